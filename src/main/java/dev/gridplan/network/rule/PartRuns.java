package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A minimum power for a flow that may stop inside a period. */
public final class PartRuns {
  private PartRuns() {}

  /**
   * flow = whole + part, where whole is 0 or at least the minimum, and Σ part / minimum ≤ {@code
   * stops}. A part is a shorter run at the minimum, so it needs a supply that can carry that power.
   *
   * @param share the share of each period for which the flow can run
   * @return the first of the parts' columns
   */
  public static int atLeast(
      Network network, Flow flow, double kw, IntToDoubleFunction share, int stops, String field) {
    ProgramBuilder builder = network.builder;
    int whole = network.nameColumns(flow.owner + "_whole");
    for (int t = 0; t < network.periods; t++) {
      builder.addColumn(t, 0, flow.ratedAt(t) * network.hours[t], 0);
    }
    int part = parts(network, flow, kw, share, stops);
    int sum = network.addRows(flow.owner + "_parts");
    for (int t = 0; t < network.periods; t++) {
      builder.put(sum + t, flow.column(t), 1);
      builder.put(sum + t, whole + t, -1);
      builder.put(sum + t, part + t, -1);
    }
    network.addSwitch(
        flow.owner,
        field,
        t -> new Rule.AtLeast(whole + t, kw * share.applyAsDouble(t) * network.hours[t]));
    return part;
  }

  /** 0 ≤ part ≤ minimum, and Σ part / minimum ≤ stops. */
  private static int parts(
      Network network, Flow flow, double kw, IntToDoubleFunction share, int stops) {
    ProgramBuilder builder = network.builder;
    network.nameRows(flow.owner + "_stops");
    int total = builder.addRow(network.periods, stops);
    int first = network.nameColumns(flow.owner + "_part");
    for (int t = 0; t < network.periods; t++) {
      double least = kw * share.applyAsDouble(t) * network.hours[t];
      boolean runs = least > 0 && flow.ratedAt(t) >= kw * share.applyAsDouble(t);
      Objective.preferLess(builder, builder.addColumn(t, 0, runs ? least : 0, 0), 1);
      builder.put(total, first + t, runs ? 1 / least : 0);
    }
    builder.put(total, builder.addColumn(network.periods - 1, 0, stops, 0), 1);
    network.defer(
        () ->
            IntStream.range(0, network.periods)
                .filter(t -> Supply.limit(flow, t) < kw)
                .forEach(t -> builder.setUpper(first + t, 0)));
    return first;
  }
}
