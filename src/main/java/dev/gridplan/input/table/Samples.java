package dev.gridplan.input.table;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One channel's values in the order of time, with one for each instant. NaN stands for an empty
 * cell.
 */
record Samples(double[] times, double[] values) {
  /** How many steps to each side show what the usual step is. */
  private static final int NEAR = 4;

  /** Repeats of a row are left out, and so are empty rows in the hour that the clocks skip. */
  static Samples inOrder(
      double[] times, double[] values, int[] rows, Sheet sheet, Instants instants) {
    boolean sorted = IntStream.range(1, times.length).allMatch(k -> times[k] > times[k - 1]);
    if (sorted && !Double.isNaN(times[0])) {
      return new Samples(times, values);
    }
    int[] kept = new int[times.length];
    int count = 0;
    for (int k :
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(at -> times[at]))
            .toList()) {
      int before = count == 0 ? -1 : kept[count - 1];
      if (Double.isNaN(times[k])) {
        if (Math.abs(values[k]) > 0) {
          throw instants.skipped(rows[k]);
        }
      } else if (before < 0 || times[k] > times[before]) {
        kept[count++] = k;
      } else if (Double.isNaN(values[before])
          || sheet.timing() == Sheet.Timing.CHANGES
          || (values[before] == 0 && Math.abs(values[k]) > 0 && instants.springsAt(times[k]))) {
        kept[count - 1] = k;
      } else if (values[k] != values[before]
          && !Double.isNaN(values[k])
          && !(values[k] == 0 && instants.springsAt(times[k]))) {
        throw instants.springsAt(times[k])
            ? instants.skipped(rows[before])
            : Code.DUPLICATE_TIME.refusal(
                "",
                "Lines "
                    + sheet.line(rows[before])
                    + " and "
                    + sheet.line(rows[k])
                    + " have the same time but other values. Keep one; if the clocks went back, set horizon.time_zone.");
      }
    }
    return new Samples(
        Arrays.stream(kept, 0, count).mapToDouble(k -> times[k]).toArray(),
        Arrays.stream(kept, 0, count).mapToDouble(k -> values[k]).toArray());
  }

  int count() {
    return times.length;
  }

  double highest() {
    return Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
  }

  /**
   * Each value lasts until the next time, or from the one before. Where evenly spaced rows stop for
   * a while, there is a gap.
   */
  Curve intervals(boolean ends) {
    double[] widths = widths();
    List<Curve.Piece> pieces = new ArrayList<>();
    for (int k = 0; k < count() && count() > 1; k++) {
      double width = widths[Math.max(0, Math.min(widths.length - 1, ends ? k - 1 : k))];
      if (!Double.isNaN(values[k])) {
        pieces.add(
            Curve.Piece.flat(
                ends ? times[k] - width : times[k], ends ? times[k] : times[k] + width, values[k]));
      }
    }
    return new Curve(pieces);
  }

  private double[] widths() {
    double[] steps =
        IntStream.range(1, count()).mapToDouble(k -> times[k] - times[k - 1]).toArray();
    double[] widths = steps.clone();
    int even = 0;
    int holes = 0;
    for (int k = 0; k < steps.length; k++) {
      boolean alike = k > 0 && Math.abs(steps[k] - steps[k - 1]) < 0.2 * steps[k];
      even += alike ? 1 : 0;
      if (k == 0 || !alike || widths[k - 1] < steps[k - 1]) {
        double[] near =
            Arrays.copyOfRange(steps, Math.max(0, k - NEAR), Math.min(steps.length, k + NEAR + 1));
        Arrays.sort(near);
        widths[k] = steps[k] > 1.9 * near[near.length / 2] ? near[near.length / 2] : steps[k];
        holes += widths[k] < steps[k] ? 1 : 0;
      }
    }
    // Rows that mark only changes, as a tariff's do, are not evenly spaced.
    return even >= 3 && even >= 0.6 * (steps.length - 1 - 2 * holes) ? widths : steps;
  }

  /**
   * Each value lasts until the next, and the last until {@code end} or for the shortest of the last
   * steps.
   */
  Curve held(double end) {
    double step =
        IntStream.range(Math.max(1, count() - NEAR), count())
            .mapToDouble(k -> times[k] - times[k - 1])
            .min()
            .orElse(0);
    return new Curve(
        IntStream.range(0, count())
            .filter(k -> !Double.isNaN(values[k]))
            .mapToObj(
                k ->
                    Curve.Piece.flat(
                        times[k],
                        k + 1 < count() ? times[k + 1] : Math.max(end, times[k] + step),
                        values[k]))
            .filter(piece -> piece.end() > piece.start())
            .toList());
  }
}
