package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.solver.program.ProgramBuilder;
import org.jspecify.annotations.Nullable;

/** Rules over many periods of one flow. */
public final class Demands {

  private Demands() {}

  /**
   * Σ flow + shortfall = energy, from one boundary to another. Without a cost, the shortfall is
   * zero.
   */
  public static void energy(
      Network network, Flow flow, int from, int to, double energy, @Nullable Double shortfallCost) {
    ProgramBuilder builder = network.builder;
    network.nameRows(flow.owner + "_energy");
    int row = builder.addRow(to, energy);
    for (int t = from; t < to; t++) {
      builder.put(row, flow.column(t), 1);
    }
    network.nameColumns(flow.owner + "_shortfall");
    if (shortfallCost != null) {
      double cost = network.objective.unserved(shortfallCost);
      int shortfall = builder.addColumn(Math.max(0, to - 1), 0, energy, cost);
      Objective.preferServed(builder, shortfall);
      builder.put(row, shortfall, 1);
    } else if (network.objective.goal() == Goal.ELASTIC) {
      builder.put(
          row, builder.addColumn(Math.max(0, to - 1), 0, energy, Objective.FLEXIBLE_GIVES), 1);
    }
  }
}
