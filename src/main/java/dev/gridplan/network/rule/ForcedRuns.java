package dev.gridplan.network.rule;

import dev.gridplan.hedge.Mode;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Counts a battery's forced runs: the stretches in which it charges while the site imports, or
 * discharges while the site exports.
 */
public final class ForcedRuns {
  /** What each run costs, and the mode that the inverter is in. */
  public record Rules(double startCost, Mode now) {}

  /**
   * A run moves at least this share of the most that it could, or it would go on through a pause
   * for free.
   */
  private static final double TRICKLE = 0.01;

  private ForcedRuns() {}

  /**
   * flow = free + forced, free · meter = 0, trickle · on ≤ forced ≤ most · on, trickle · on ≤
   * meter, and start ≥ on(t) − on(t−1).
   */
  public static void price(
      Network network,
      Flow flow,
      List<Flow> meters,
      IntToDoubleFunction mostKwh,
      double cost,
      boolean underWay) {
    ProgramBuilder builder = network.builder;
    network.name(flow.owner + "_forced");
    int before = -1;
    for (int t = 0; t < network.periods; t++) {
      double most = Math.min(builder.upper(flow.column(t)), mostKwh.applyAsDouble(t));
      int on = builder.addColumn(t, 0, most > 0 ? 1 : 0, 0);
      int free = builder.addColumn(t, 0, most, 0);
      int start = builder.addColumn(t, 0, 1, cost);
      Objective.preferLess(builder, free, 0.1);
      Objective.preferLess(builder, on, -0.01);
      builder.addRule(new Rule.AtLeast(on, 1));
      int under = network.atMost(t, 0);
      int over = network.atMost(t, 0);
      int metered = network.atMost(t, 0);
      builder.put(under, flow.column(t), 1);
      builder.put(under, free, -1);
      builder.put(under, on, -most);
      builder.put(over, flow.column(t), -1);
      builder.put(over, free, 1);
      builder.put(over, on, TRICKLE * most);
      builder.put(metered, on, TRICKLE * most);
      for (Flow meter : meters) {
        builder.put(metered, meter.column(t), -1);
        builder.addRule(new Rule.Exclusive(free, meter.column(t)));
      }
      int begins = network.atMost(t, t == 0 && underWay ? 1 : 0);
      builder.put(begins, on, 1);
      builder.put(begins, start, -1);
      builder.put(begins, before, before < 0 ? 0 : -1);
      before = on;
    }
    network.mayOverpay();
  }
}
