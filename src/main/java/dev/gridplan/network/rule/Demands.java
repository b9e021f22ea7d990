package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.solver.program.ProgramBuilder;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rules over a whole horizon of one flow. */
public final class Demands {
  /** Fewer make a chain too long to hold exactly over a year; more make the factor dense. */
  private static final int PERIODS_PER_COPY = 12;

  private Demands() {}

  /**
   * Costs price × (peak − peak so far), with flow(t) ≤ peak · Δt inside the window. Every few
   * periods have their own copy of the peak, equal to the one before: a single column in every row
   * would make the normal equations dense.
   */
  public static void peak(
      Network network, Flow flow, IntPredicate window, double price, double peakSoFar) {
    ProgramBuilder builder = network.builder;
    double cost = network.objective.money(price);
    network.nameColumns(flow.owner + "_peak");
    network.nameRows(flow.owner + "_peak");
    int[] inside = IntStream.range(0, network.periods).filter(window).toArray();
    int rise = -1;
    for (int k = 0; cost > 0 && k < inside.length; k++) {
      int t = inside[k];
      if (k % PERIODS_PER_COPY == 0) {
        int before = rise;
        rise =
            builder.addColumn(
                t,
                0,
                Double.POSITIVE_INFINITY,
                cost * Math.min(PERIODS_PER_COPY, inside.length - k) / inside.length);
        if (before >= 0) {
          int same = builder.addRow(t, 0);
          builder.put(same, before, 1);
          builder.put(same, rise, -1);
        }
      }
      int under = builder.addRow(t, peakSoFar * network.hours[t]);
      builder.put(under, flow.column(t), 1);
      builder.put(under, rise, -network.hours[t]);
      builder.put(under, builder.addColumn(t, 0, Double.POSITIVE_INFINITY, 0), 1);
    }
  }

  /** Σ flow + shortfall = energy. Without a cost, the shortfall is zero. */
  public static void energy(
      Network network, Flow flow, double energy, @Nullable Double shortfallCost) {
    ProgramBuilder builder = network.builder;
    network.nameRows(flow.owner + "_energy");
    int row = builder.addRow(network.periods, energy);
    for (int t = 0; t < network.periods; t++) {
      builder.put(row, flow.column(t), 1);
    }
    network.nameColumns(flow.owner + "_shortfall");
    if (shortfallCost != null) {
      double cost = network.objective.unserved(shortfallCost);
      int shortfall = builder.addColumn(network.periods - 1, 0, energy, cost);
      Objective.preferServed(builder, shortfall);
      builder.put(row, shortfall, 1);
    } else if (network.objective.goal() == Goal.ELASTIC) {
      builder.put(
          row, builder.addColumn(network.periods - 1, 0, energy, Objective.FLEXIBLE_GIVES), 1);
    }
  }
}
