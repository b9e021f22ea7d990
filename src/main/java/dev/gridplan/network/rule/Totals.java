package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The energies that a flow with a minimum power can add up to. A pump that is off or at 2 kW gives
 * 0, 0.5, 1 … kWh in quarter hours, and nothing between.
 */
final class Totals {
  /**
   * After this many sums, about a millisecond, the steps are too fine to matter and are ignored.
   */
  private static final int MOST_SUMS = 40_000;

  /** Sums that differ by this share are the same, but for rounding. */
  private static final double SAME = 1e-7;

  private record Range(double low, double high) {}

  private static final Range NOTHING = new Range(0, 0);

  private Totals() {}

  /**
   * The largest total of the periods before {@code end} that is not above {@code kwh}; that amount
   * itself if all are below it.
   */
  static double atMost(Network network, Flow flow, IntToDoubleFunction minKw, int end, double kwh) {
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
  static double atLeast(
      Network network, Flow flow, IntToDoubleFunction minKw, int end, double kwh) {
    return ranges(network, flow, minKw, end, kwh).stream()
        .filter(range -> range.high >= kwh * (1 - SAME))
        .mapToDouble(range -> range.low <= kwh * (1 + SAME) ? kwh : range.low)
        .min()
        .orElse(kwh);
  }

  /** The totals in order, up to the first range that reaches {@code kwh}. */
  private static List<Range> ranges(
      Network network, Flow flow, IntToDoubleFunction minKw, int end, double kwh) {
    List<Range> ranges = List.of(NOTHING);
    Range spent = NOTHING;
    int work = 0;
    for (int t = 0; t < end; t++) {
      Range step =
          new Range(minKw.applyAsDouble(t) * network.hours[t], flow.limitAt(t) * network.hours[t]);
      // Once a step adds no new total, nor will its equals.
      if (step.high < step.low * (1 - SAME) || step.equals(spent)) {
        continue;
      }
      List<Range> sums = new ArrayList<>(ranges);
      ranges.forEach(range -> sums.add(new Range(range.low + step.low, range.high + step.high)));
      List<Range> grown = merged(sums, kwh);
      spent = grown.equals(ranges) ? step : NOTHING;
      ranges = grown;
      work += ranges.size();
      if (work > MOST_SUMS) {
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
    // Nothing above the amount is asked about, so the last range need not keep growing.
    merged.add(new Range(open.low, Math.min(open.high, Math.max(open.low, kwh))));
    return merged;
  }
}
