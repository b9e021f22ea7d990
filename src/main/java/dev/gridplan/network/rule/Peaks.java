package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.List;

/** The highest averages of a flow, and what they cost. */
public final class Peaks {
  /** Fewer make a chain too long to hold exactly over a year; more make the factor dense. */
  private static final int INTERVALS_PER_COPY = 12;

  private Peaks() {}

  /**
   * Σ flow ≤ (so far + rise) · hours in each interval, at a cost for each kW of the rise, whose
   * column it returns.
   *
   * <p>Every few intervals have their own copy of the rise, equal to the one before: a single
   * column in every row would make the normal equations dense.
   */
  public static int rise(
      Network network, Flow flow, List<Interval> intervals, double soFar, double cost) {
    ProgramBuilder builder = network.builder;
    int rise = -1;
    for (int k = 0; k < intervals.size(); k++) {
      Interval interval = intervals.get(k);
      int t = interval.last();
      if (k % INTERVALS_PER_COPY == 0) {
        int before = rise;
        rise =
            builder.addColumn(
                t,
                0,
                Double.POSITIVE_INFINITY,
                cost * Math.min(INTERVALS_PER_COPY, intervals.size() - k) / intervals.size());
        if (cost == 0) {
          Objective.preferLess(builder, rise, 0.1);
        }
        if (before >= 0) {
          int same = builder.addRow(t, 0);
          builder.put(same, before, 1);
          builder.put(same, rise, -1);
        }
      }
      int under = network.atMost(t, soFar * interval.hours() - interval.soFar());
      interval.put(builder, under, flow, 1);
      builder.put(under, rise, -interval.hours());
    }
    return rise;
  }

  /** One day's peak: so many kW, plus a column's rise unless that is −1. */
  public record Day(double soFar, int rise) {}

  /**
   * The mean of the highest {@code count} days is the least α + Σ max(0, day − α) / count. Returns
   * a column for its rise above {@code soFar}.
   */
  public static int meanOfHighest(
      Network network, List<Day> days, int count, double soFar, double cost) {
    ProgramBuilder builder = network.builder;
    int last = network.periods - 1;
    int rise = builder.addColumn(last, 0, Double.POSITIVE_INFINITY, cost);
    int level = builder.addColumn(last, 0, Double.POSITIVE_INFINITY, 0);
    Objective.preferLess(builder, rise, 0.1);
    Objective.preferLess(builder, level, 0.1);
    int mean = network.atMost(network.periods, soFar);
    builder.put(mean, rise, -1);
    builder.put(mean, level, 1);
    for (Day day : days) {
      int above = builder.addColumn(last, 0, Double.POSITIVE_INFINITY, 0);
      int row = network.atMost(network.periods, -day.soFar);
      Objective.preferLess(builder, above, 0.1);
      builder.put(row, day.rise, day.rise < 0 ? 0 : 1);
      builder.put(row, level, -1);
      builder.put(row, above, -1);
      builder.put(mean, above, 1.0 / count);
    }
    return rise;
  }

  /**
   * rise ≤ room + Σ width · taken, where each step is taken whole, and only after the one before.
   * The last may have no top.
   */
  public static void steps(
      Network network, int rise, double room, double[] widths, double[] costs) {
    ProgramBuilder builder = network.builder;
    int last = network.periods - 1;
    int under = network.atMost(network.periods, room);
    builder.put(under, rise, 1);
    for (int k = 0, before = -1; k < widths.length; k++) {
      int taken = builder.addColumn(last, 0, 1, costs[k]);
      Objective.preferLess(builder, taken, 1);
      builder.addRule(new Rule.AtLeast(taken, 1));
      if (Double.isFinite(widths[k])) {
        builder.put(under, taken, -widths[k]);
      } else {
        int beyond = builder.addColumn(last, 0, Double.POSITIVE_INFINITY, 0);
        int untaken = builder.addColumn(last, 0, 1, 0);
        int one = builder.addRow(network.periods, 1);
        Objective.preferLess(builder, beyond, 1);
        builder.put(under, beyond, -1);
        builder.put(one, taken, 1);
        builder.put(one, untaken, 1);
        builder.addRule(new Rule.Exclusive(beyond, untaken));
      }
      if (before >= 0) {
        int order = network.atMost(network.periods, 0);
        builder.put(order, taken, 1);
        builder.put(order, before, -1);
      }
      before = taken;
    }
    network.mayOverpay();
  }
}
