package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A flow that follows one of several runs: flow(t) = Σ start(s) · energy(s, t), with Σ start = 1
 * and each start 0 or 1.
 */
public final class SingleRun {
  /**
   * A run that takes no energy is weighed as this many kWh, so that it is still not left out for
   * free.
   */
  private static final double LEAST_ENERGY = 1e-3;

  private final int firstStart;
  private final int[] starts;

  /** Ties a flow to its runs, and returns the first of the rows that do so. */
  public static int profile(Network network, Flow flow) {
    int firstRow = network.addRows(flow.owner + "_profile");
    for (int t = 0; t < network.periods; t++) {
      network.builder.put(firstRow + t, flow.column(t), 1);
    }
    return firstRow;
  }

  /**
   * Writes the choice of one run. A flow may have several.
   *
   * @param firstRow what {@link #profile} gave
   * @param starts the period in which each run starts
   * @param run the kWh in each period of the run with this index, from its start on
   * @param skipCost what it costs to leave the run out; null if that is not allowed
   */
  public SingleRun(
      Network network,
      Flow flow,
      int firstRow,
      int[] starts,
      IntFunction<double[]> run,
      double energy,
      @Nullable Double skipCost) {
    this.starts = starts.clone();
    ProgramBuilder builder = network.builder;
    network.nameRows(flow.owner + "_once");
    int once = builder.addRow(network.periods, 1);
    firstStart = network.nameColumns(flow.owner + "_start");
    for (int index = 0; index < starts.length; index++) {
      int start = starts[index];
      int column = builder.addColumn(start, 0, 1, 0);
      builder.put(once, column, 1);
      double[] kwh = run.apply(index);
      for (int k = 0; k < kwh.length; k++) {
        builder.put(firstRow + start + k, column, -kwh[k]);
      }
      Objective.preferEarly(builder, column, start);
      builder.addRule(new Rule.AtLeast(column, 1));
    }
    if (skipCost != null || network.objective.goal() == Goal.ELASTIC) {
      double size = Math.max(energy, LEAST_ENERGY);
      int skip =
          builder.addColumn(
              network.periods - 1,
              0,
              1,
              skipCost == null
                  ? Objective.FLEXIBLE_GIVES * size
                  : network.objective.unserved(skipCost / size) * size);
      Objective.preferServed(builder, skip);
      builder.put(once, skip, 1);
      if (skipCost != null) {
        builder.addRule(new Rule.AtLeast(skip, 1));
      }
    }
  }

  /** The index of the chosen run; empty if the run is left out. */
  public OptionalInt chosen(Plan plan) {
    return IntStream.range(0, starts.length)
        .filter(k -> plan.value(firstStart + k) > 0.5)
        .findFirst();
  }
}
