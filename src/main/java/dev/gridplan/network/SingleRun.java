package dev.gridplan.network;

import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A flow that follows one of several runs: flow(t) = Σ start(s) · energy(s, t), with Σ start = 1
 * and each start 0 or 1.
 */
public final class SingleRun {
  private final int firstStart;
  private final int[] starts;

  /**
   * Writes the choice.
   *
   * @param starts the periods in which a run may start
   * @param run the kWh in each period of a run, from its start on
   */
  public SingleRun(
      Network network, Flow flow, int[] starts, IntFunction<double[]> run, double energy) {
    this.starts = starts.clone();
    ProgramBuilder builder = network.builder;
    int firstRow = network.addRows(flow.owner + "_profile");
    for (int t = 0; t < network.periods; t++) {
      builder.put(firstRow + t, flow.first + t, 1);
    }
    network.nameRows(flow.owner + "_once");
    int once = builder.addRow(network.periods, 1);
    firstStart = network.nameColumns(flow.owner + "_start");
    for (int start : starts) {
      int column = builder.addColumn(start, 0, 1, 0);
      builder.put(once, column, 1);
      double[] kwh = run.apply(start);
      for (int k = 0; k < kwh.length; k++) {
        builder.put(firstRow + start + k, column, -kwh[k]);
      }
      Objective.preferEarly(builder, column, start);
      builder.addRule(new Rule.AtLeast(column, 1));
    }
    if (network.objective.goal() == Goal.ELASTIC) {
      int skip =
          builder.addColumn(
              network.periods - 1, 0, 1, Objective.FLEXIBLE_GIVES * Math.max(energy, 1e-3));
      builder.put(once, skip, 1);
    }
  }

  /** The period in which the run starts; empty if the elastic model left it out. */
  public OptionalInt start(Plan plan) {
    return IntStream.range(0, starts.length)
        .filter(k -> plan.value(firstStart + k) > 0.5)
        .map(k -> starts[k])
        .findFirst();
  }
}
