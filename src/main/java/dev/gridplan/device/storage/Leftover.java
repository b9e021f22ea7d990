package dev.gridplan.device.storage;

import dev.gridplan.network.Network;
import dev.gridplan.network.Store;

/**
 * What a battery's energy is worth at the end.
 *
 * @param worth of a kWh in each equal part of the range, from the lowest up
 */
record Leftover(double[] worth, double floor, double ceiling) {
  private double top(int part) {
    return floor + (ceiling - floor) * (part + 1) / worth.length;
  }

  /**
   * Every kWh is worth what those of the top part are, and each kWh that a lower part lacks costs
   * the difference.
   */
  void write(Store store, Network network) {
    store.salvage(worth[worth.length - 1]);
    for (int part = 0; part + 1 < worth.length; part++) {
      double level = top(part);
      double more = worth[part] - worth[part + 1];
      if (more > 0) {
        store.valueBelow(level, more, network.periods);
      }
    }
  }

  double of(double energy) {
    double value = worth[worth.length - 1] * (energy - floor);
    for (int part = 0; part + 1 < worth.length; part++) {
      value += (worth[part] - worth[part + 1]) * (Math.min(energy, top(part)) - floor);
    }
    return value;
  }

  /** The mean worth of the kWh that are left, or that of the first one if none is. */
  double perKwh(double energy) {
    return worth.length == 1 || energy <= top(0) ? worth[0] : of(energy) / (energy - floor);
  }

  /** The worth of one kWh more. */
  double next(double energy) {
    return worth[
        (int)
            Math.max(
                0,
                Math.min(worth.length - 1, (energy - floor) / (ceiling - floor) * worth.length))];
  }
}
