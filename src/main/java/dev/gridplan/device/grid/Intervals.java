package dev.gridplan.device.grid;

import dev.gridplan.code.Code;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.network.rule.Interval;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a horizon along the clock. */
final class Intervals {
  private Intervals() {}

  /**
   * The intervals of so many minutes, or for 0 the periods. Those of one day that lie inside one
   * period are alike, and count as one.
   */
  static List<Interval> of(Horizon horizon, double minutes, double soFar) {
    List<Interval> intervals = new ArrayList<>();
    for (int t = 0; minutes == 0 && t < horizon.periods(); t++) {
      intervals.add(
          new Interval(t, new double[] {1}, horizon.hours().at(t), 0, horizon.seconds().at(t)));
    }
    for (double from = 0; minutes > 0 && from < horizon.length() - Horizon.SAME_TIME; ) {
      double to = horizon.endOfInterval(from, minutes);
      double limit =
          Math.min(
              horizon.seconds().at(horizon.boundaryBy(from) + 1),
              horizon.endOfInterval(from, 1440));
      int more = from == 0 || minutes > 60 ? 0 : (int) Math.max(0, (limit - to) / 60 / minutes);
      to += more * 60 * minutes;
      intervals.add(between(horizon, from, to, (1 + more) * minutes / 60, from == 0 ? soFar : 0));
      from = to;
    }
    return intervals;
  }

  static Interval between(Horizon horizon, double from, double to, double hours, double soFar) {
    int first = horizon.boundaryBy(from);
    int last =
        Math.min(
            horizon.periods() - 1, Math.max(first, horizon.boundaryBy(to - 2 * Horizon.SAME_TIME)));
    return new Interval(
        first,
        IntStream.rangeClosed(first, last)
            .mapToDouble(t -> horizon.shareBefore(t, to) - horizon.shareBefore(t, from))
            .toArray(),
        hours,
        soFar,
        from);
  }

  /** A series' mean by time, over the part of an interval that lies in the horizon. */
  static double mean(Interval interval, Series series, Horizon horizon) {
    return interval.sum(t -> series.at(t) * horizon.hours().at(t))
        / interval.sum(horizon.hours()::at);
  }

  /**
   * The length of an interval of the clock, which is 0 if there is none. With no start, the horizon
   * begins at midnight.
   */
  static Field<Double> field(String name) {
    return Field.of(name, new Kind.Whole(1, 1440), Intervals::minutes, 0.0).orElse(0.0);
  }

  private static double minutes(Value value) {
    int minutes = value.whole(1, 1440);
    if (1440 % minutes != 0) {
      throw value.refuse(
          Code.OUT_OF_RANGE,
          "Intervals of the clock must divide the day. Give minutes such as 15, 30 or 60.");
    }
    return minutes;
  }
}
