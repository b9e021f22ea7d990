package dev.gridplan.study;

import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.element.simulation.Timer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A price's mean at each time of day over a replay. */
final class DailyPrices {
  /** Means that differ by less are equal. */
  private static final double SAME = 1e-9;

  private final double[] means;
  private final int minutes;

  DailyPrices(Simulation site, IntToDoubleFunction price) {
    minutes = (int) Math.max(1, Math.rint(site.hours * 60));
    means = new double[1440 / minutes];
    int[] counts = new int[means.length];
    for (int t = site.from; t < site.end(); t++) {
      int slot =
          Math.floorMod(
              (long)
                  Math.floor(
                      site.horizon.wallClock(site.horizon.seconds().at(t) + 1) / 60 / minutes),
              means.length);
      means[slot] += price.applyAsDouble(t);
      counts[slot]++;
    }
    Arrays.setAll(
        means, slot -> counts[slot] == 0 ? Double.POSITIVE_INFINITY : means[slot] / counts[slot]);
  }

  double lowest() {
    return Arrays.stream(means).min().orElseThrow();
  }

  private double at(int slot) {
    return means[Math.floorMod(slot, means.length)];
  }

  /**
   * The windows that an owner would try: each stretch at the lowest rate, or where the price moves
   * all day, its cheapest few hours. None for a flat rate.
   */
  List<Timer.Window> cheapWindows() {
    double lowest = lowest();
    List<Timer.Window> windows = new ArrayList<>();
    for (int slot = 0; slot < means.length; slot++) {
      if (at(slot) < lowest + SAME && at(slot - 1) >= lowest + SAME) {
        int length = 1;
        while (at(slot + length) < lowest + SAME) {
          length++;
        }
        windows.add(new Timer.Window(slot * minutes, length * minutes));
      }
    }
    if (windows.stream().anyMatch(window -> window.minutes() < 180)) {
      IntStream.of(2, 3, 4, 6)
          .map(hours -> Math.max(1, hours * 60 / minutes))
          .filter(length -> length < means.length)
          .forEach(length -> windows.add(cheapest(length)));
    }
    return windows.stream().distinct().limit(8).toList();
  }

  private Timer.Window cheapest(int length) {
    int start =
        IntStream.range(0, means.length)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    first -> IntStream.range(first, first + length).mapToDouble(this::at).sum()))
            .orElseThrow();
    return new Timer.Window(start * minutes, length * minutes);
  }
}
