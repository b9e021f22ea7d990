package dev.gridplan.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The energies that a flow with a minimum power can add up to. A pump that is off or at 2 kW gives
 * 0, 0.5, 1 … kWh in quarter hours, and nothing between.
 */
final class Totals {
  /** With more separate ranges than this the gaps are too fine to matter, and are closed. */
  private static final int MOST_RANGES = 256;

  /** Sums that differ by this share are the same, but for rounding. */
  private static final double SAME = 1e-7;

  private record Range(double low, double high) {}

  private Totals() {}

  /**
   * The largest total of the periods before {@code end} that is not above {@code kwh}; that amount
   * itself if all are below it.
   */
  static double atMost(Network network, Flow flow, double minKw, int end, double kwh) {
    List<Range> ranges = ranges(network, flow, minKw, end, kwh);
    if (ranges.get(ranges.size() - 1).high < kwh) {
      return kwh;
    }
    return ranges.stream()
        .filter(range -> range.low <= kwh * (1 + SAME))
        .mapToDouble(range -> range.high >= kwh * (1 - SAME) ? kwh : range.high)
        .max()
        .orElse(kwh);
  }

  /** The smallest total that is not below {@code kwh}; that amount itself if none is. */
  static double atLeast(Network network, Flow flow, double minKw, int end, double kwh) {
    return ranges(network, flow, minKw, end, kwh).stream()
        .filter(range -> range.high >= kwh * (1 - SAME))
        .mapToDouble(range -> range.low <= kwh * (1 + SAME) ? kwh : range.low)
        .min()
        .orElse(kwh);
  }

  /** The totals in order, up to the first range that reaches {@code kwh}. */
  private static List<Range> ranges(Network network, Flow flow, double minKw, int end, double kwh) {
    List<Range> ranges = List.of(new Range(0, 0));
    for (int t = 0; t < end; t++) {
      double least = minKw * network.hours[t];
      double most = flow.limit.applyAsDouble(t) * network.hours[t];
      if (most < least * (1 - SAME)) {
        continue;
      }
      List<Range> sums = new ArrayList<>(ranges);
      ranges.forEach(range -> sums.add(new Range(range.low + least, range.high + most)));
      ranges = merged(sums, kwh);
      if (ranges.size() > MOST_RANGES) {
        return List.of(new Range(0, Double.POSITIVE_INFINITY));
      }
    }
    return ranges;
  }

  private static List<Range> merged(List<Range> sums, double kwh) {
    sums.sort(Comparator.comparingDouble(Range::low));
    List<Range> merged = new ArrayList<>();
    Range open = sums.get(0);
    for (Range next : sums) {
      if (next.low <= open.high * (1 + SAME)) {
        open = new Range(open.low, Math.max(open.high, next.high));
      } else if (open.high >= kwh) {
        break;
      } else {
        merged.add(open);
        open = next;
      }
    }
    merged.add(open);
    return merged;
  }
}
