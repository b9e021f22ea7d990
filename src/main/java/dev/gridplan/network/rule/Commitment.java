package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A machine that is on or off in each period, with rules on its starts and stops: the unit
 * commitment of Rajan and Takriti.
 */
public final class Commitment {
  /** A limit within this share of the minimum power allows it. */
  private static final double SAME_POWER = 1e-12;

  /**
   * The rules, in seconds.
   *
   * @param held how long it must stay as it is at the start
   * @param stopsEarly whether a run may end inside a period
   */
  public record Rules(
      double minKw,
      double runningCost,
      double minRun,
      double minOff,
      int maxStarts,
      double startCost,
      boolean on,
      double held,
      boolean stopsEarly) {
    /** Whether it matters when a run starts or stops. */
    boolean hasStarts() {
      return minRun > 0 || minOff > 0 || startCost > 0 || maxStarts < Integer.MAX_VALUE;
    }
  }

  /** Times closer than this, in seconds, are the same. */
  static final double SAME_TIME = 1e-3;

  private final Network network;
  private final ProgramBuilder builder;
  private final Flow flow;
  private final Rules rules;
  private final IntToDoubleFunction share;
  private final double[] seconds;

  /** The first column of each series. */
  private final int on;

  private final int start;
  private final int stop;
  private final int cut;
  private final List<Integer> excuses = new ArrayList<>();

  /** {@code share} is the part of each period for which it can run. */
  public Commitment(Network network, Flow flow, Rules rules, IntToDoubleFunction share) {
    this.network = network;
    this.flow = flow;
    this.rules = rules;
    this.share = share;
    builder = network.builder;
    seconds = new double[network.periods + 1];
    for (int t = 0; t < network.periods; t++) {
      seconds[t + 1] =
          seconds[t]
              + 3600 * network.hours[t] * (share.applyAsDouble(t) > 0 ? share.applyAsDouble(t) : 1);
    }
    boolean counted =
        rules.minRun > 0
            || rules.minOff > 0
            || rules.maxStarts < Integer.MAX_VALUE
            || rules.startCost > 0
            || rules.stopsEarly;
    on =
        columns(
            "on",
            t -> canRun(t) && (rules.on || seconds[t] >= rules.held - SAME_TIME) ? 1 : 0,
            t -> rules.runningCost * network.hours[t]);
    start = columns("start", t -> counted ? 1 : 0, t -> rules.startCost);
    stop = columns("stop", t -> counted ? 1 : 0, t -> 0);
    cut = columns("cut", t -> rules.stopsEarly ? 1 : 0, t -> 0);
    // A relaxed plan that is on wherever its power allows leaves the search less to round.
    for (int t = 0; t < network.periods && rules.minKw > 0; t++) {
      Objective.preferLess(builder, on + t, -0.5);
    }
    network.addSwitch(
        flow.owner,
        rules.minRun > 0 ? "min_run_minutes" : "min_power",
        t -> new Rule.AtLeast(on + t, 1));
    network.name(flow.owner + "_commitment");
    for (int t = 0; t < network.periods; t++) {
      powerWhileOn(t);
      if (counted) {
        startsAndStops(t);
        minimumRun(t);
        minimumOff(t);
      }
    }
    startsWithin(0, network.periods, rules.maxStarts);
    IntToDoubleFunction most = t -> canRun(t) ? flow.limitAt(t) * network.hours[t] : 0;
    if (flow.role == Role.GENERATOR) {
      network.defer(
          () ->
              builder.addPatterns(
                  new CycleCharging(on, flow, rules, seconds, most, network.batteries())));
    } else {
      builder.addPatterns(
          new SumUpRounding(
              on,
              flow,
              rules,
              seconds,
              t -> rules.minKw * share.applyAsDouble(t) * network.hours[t],
              most));
    }
    if (rules.minKw == 0) {
      network.mayOverpay();
    }
  }

  private boolean canRun(int t) {
    return flow.limitAt(t) > 0
        && flow.limitAt(t) >= rules.minKw * share.applyAsDouble(t) * (1 - SAME_POWER);
  }

  private int columns(String name, IntToDoubleFunction upper, IntToDoubleFunction cost) {
    int first = builder.nameColumns(flow.owner + "_" + name);
    for (int t = 0; t < network.periods; t++) {
      Objective.preferLess(
          builder,
          builder.addColumn(
              t, 0, upper.applyAsDouble(t), network.objective.money(cost.applyAsDouble(t))),
          0.1);
    }
    return first;
  }

  /** flow = min · (on − cut) + extra, and extra ≤ (max − min) · (on − cut). */
  private void powerWhileOn(int t) {
    double least = rules.minKw * share.applyAsDouble(t) * network.hours[t];
    double range = Math.max(0, flow.limitAt(t) * network.hours[t] - least);
    int row = builder.addRow(t, 0);
    builder.put(row, flow.column(t), 1);
    builder.put(row, on + t, -least);
    builder.put(row, cut + t, least);
    if (range > 0) {
      int extra = builder.addColumn(t, 0, range, 0);
      int under = network.atMost(t, 0);
      builder.put(row, extra, -1);
      builder.put(under, extra, 1);
      builder.put(under, on + t, -range);
      builder.put(under, cut + t, range);
    }
  }

  /**
   * on(t) − on(t−1) = start − stop, and cut(t−1) ≤ stop(t): only a run's last period is cut short.
   */
  private void startsAndStops(int t) {
    int row = builder.addRow(t, t == 0 && rules.on ? 1 : 0);
    builder.put(row, on + t, 1);
    builder.put(row, on + t - 1, t > 0 ? -1 : 0);
    builder.put(row, start + t, -1);
    builder.put(row, stop + t, 1);
    if (rules.stopsEarly && t > 0) {
      int last = network.atMost(t, 0);
      builder.put(last, cut + t - 1, 1);
      builder.put(last, stop + t, -1);
    }
  }

  /**
   * The share of period t that lies before a time. A run in whole periods takes all of one that it
   * reaches.
   */
  private double reached(int t, double time) {
    double part =
        time - seconds[t] < SAME_TIME
            ? 0
            : Math.min(1, (time - seconds[t]) / (seconds[t + 1] - seconds[t]));
    return rules.stopsEarly ? part : Math.ceil(part);
  }

  /**
   * Σ starts that still need period t ≤ on − cut. A run that is under way counts too, for as long
   * as it can go on.
   */
  private void minimumRun(int t) {
    double held =
        rules.on && seconds[t] < rules.held && IntStream.rangeClosed(0, t).allMatch(this::canRun)
            ? reached(t, rules.held)
            : 0;
    int row = network.atMost(t, -held);
    builder.put(row, on + t, -1);
    builder.put(row, cut + t, 1);
    for (int from = t;
        from >= 0 && (from == t || reached(t, seconds[from] + rules.minRun) > 0);
        from--) {
      builder.put(
          row, start + from, rules.stopsEarly ? reached(t, seconds[from] + rules.minRun) : 1);
    }
    if (held > 0 && network.objective.goal() == Goal.ELASTIC) {
      excuses.add(
          builder.addColumn(t, 0, held, Objective.FLEXIBLE_GIVES * rules.minKw * network.hours[t]));
      builder.put(row, excuses.get(t), -1);
    }
  }

  /** Σ stops that still need period t ≤ 1 − on. */
  private void minimumOff(int t) {
    int row = network.atMost(t, 1);
    builder.put(row, on + t, 1);
    for (int from = t;
        from >= 0 && (from == t || reached(t, seconds[from] + rules.minOff) > 0);
        from--) {
      builder.put(row, stop + from, 1);
    }
  }

  /** Σ start ≤ the most allowed, from one boundary to another. */
  public void startsWithin(int from, int to, int most) {
    if (most < to - from) {
      int row = network.atMost(to, most);
      IntStream.range(from, to).forEach(t -> builder.put(row, start + t, 1));
    }
  }

  /** In a plan of the elastic model, the kWh by which a run that is under way stops too soon. */
  public double stoppedEarly(Plan plan) {
    return IntStream.range(0, excuses.size())
        .mapToDouble(t -> plan.value(excuses.get(t)) * rules.minKw * network.hours[t])
        .sum();
  }
}
