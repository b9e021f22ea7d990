package dev.gridplan.input.table;

import dev.gridplan.input.field.Curve;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells a meter's rising readings from the energies of intervals, and turns the one into the other.
 */
final class MeterReadings {
  /** A counter that falls below this share of its reading has started again from 0. */
  private static final double RESET = 0.1;

  private MeterReadings() {}

  /**
   * The readings without empty cells, and without those that dip for a moment as a sensor restarts.
   */
  private static Samples steady(Samples all) {
    int[] known =
        IntStream.range(0, all.count()).filter(k -> !Double.isNaN(all.values()[k])).toArray();
    IntStream.Builder kept = IntStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < known.length; k++) {
      double level = last;
      double value = all.values()[known[k]];
      if (!(value < RESET * level
          && Arrays.stream(known, k, Math.min(known.length, k + 4))
              .anyMatch(next -> all.values()[next] >= level))) {
        kept.add(known[k]);
        last = value;
      }
    }
    int[] rows = kept.build().toArray();
    return new Samples(
        Arrays.stream(rows).mapToDouble(k -> all.times()[k]).toArray(),
        Arrays.stream(rows).mapToDouble(k -> all.values()[k]).toArray());
  }

  static boolean neverFall(Samples samples) {
    double[] values = steady(samples).values();
    return IntStream.range(1, values.length).allMatch(k -> values[k] >= values[k - 1]);
  }

  /**
   * Whether they only rise, but for a new meter or a reset each day. A few rows must also be far
   * larger than their steps, or {@code named} as readings.
   */
  static boolean rise(Samples all, boolean named) {
    Samples samples = steady(all);
    double[] values = samples.values();
    int rises = 0;
    int resets = 0;
    int falls = 0;
    double gained = 0;
    for (int k = 1; k < values.length; k++) {
      rises += values[k] > values[k - 1] ? 1 : 0;
      resets += values[k] < RESET * values[k - 1] ? 1 : 0;
      falls += values[k] < values[k - 1] ? 1 : 0;
      gained += Math.max(0, values[k] - values[k - 1]);
    }
    if (rises < 2
        || 100 * (falls - resets) > rises
        || 6 * resets > rises
        || values.length < 0.9 * Arrays.stream(all.values()).filter(Double::isFinite).count()) {
      return false;
    }
    boolean large = values[0] > 20 * gained / rises;
    return rises >= 12
        || (rises >= Math.min(5, values.length - 1) && (large || (named && rises >= 5)));
  }

  /**
   * After a reset the reading is the energy, if it is one that the meter could have seen. Any other
   * fall leaves a gap.
   */
  static Curve differences(Samples all) {
    Samples samples = steady(all);
    double[] values = samples.values();
    double most =
        IntStream.range(1, values.length)
            .mapToDouble(k -> values[k] - values[k - 1])
            .max()
            .orElse(0);
    return new Curve(
        IntStream.range(1, values.length)
            .mapToObj(
                k -> {
                  boolean reset = values[k] < RESET * values[k - 1] && values[k] <= most;
                  return Curve.Piece.flat(
                      samples.times()[k - 1],
                      samples.times()[k],
                      values[k] - (reset ? 0 : values[k - 1]));
                })
            .filter(piece -> piece.first() >= 0)
            .toList());
  }
}
