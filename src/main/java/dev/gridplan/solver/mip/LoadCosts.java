package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Slice;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.PricedRuns;
import dev.gridplan.solver.program.Program;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What each load of one machine costs in each period, at a point's prices.
 *
 * <p>The rows that join periods are priced by their duals and left out, so that every period stands
 * alone. One linear program then answers for all the periods at once. Unlike a marginal price, it
 * sees that a 3 kW heater takes a 1 kW surplus and buys the rest.
 */
final class LoadCosts {
  /**
   * The machine's energy earns this many times the usual price, so it takes all that it can get.
   */
  private static final double URGENT = 1e3;

  private final Program program;
  private final LinearEngine engine;
  private final PricedRuns machine;

  /** The machine's own rows, which its choice of runs accounts for. */
  private final boolean[] own;

  private final boolean[] joinsPeriods;

  /** {@code rowPlace} gives the place of each of the builder's rows in the program. */
  LoadCosts(Program program, IntUnaryOperator rowPlace, LinearEngine engine, PricedRuns machine) {
    this.program = program;
    this.engine = engine;
    this.machine = machine;
    Lp lp = program.lp;
    own = new boolean[lp.rows()];
    joinsPeriods = new boolean[lp.rows()];
    int first = machine.firstColumn();
    for (int j = 0; j < lp.columns(); j++) {
      boolean state = first != machine.firstFlow() && j >= first && j < first + program.periods();
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        own[lp.row()[k]] |= state;
        joinsPeriods[lp.row()[k]] |= program.rowPeriod[lp.row()[k]] != program.columnPeriod[j];
      }
    }
    for (int t = 0; t < program.periods(); t++) {
      own[rowPlace.applyAsInt(machine.firstRow() + t)] = true;
    }
  }

  /** The costs by load and period, or null if a program has no answer. */
  double @Nullable [][] at(double[] duals) {
    Lp lp = program.lp;
    double[] y = new double[lp.rows()];
    Arrays.setAll(y, i -> joinsPeriods[i] && !own[i] ? duals[i] : 0);
    double[] cost = lp.reducedCosts(y);
    Arrays.setAll(
        cost, j -> Math.abs(cost[j]) < Tolerances.COST * engine.scale().price() ? 0 : cost[j]);
    int[] rows = Vectors.where(lp.rows(), i -> !joinsPeriods[i] && !own[i]);
    int[] columns =
        Vectors.where(
            lp.columns(),
            j ->
                IntStream.range(lp.start()[j], lp.start()[j + 1])
                    .anyMatch(k -> !joinsPeriods[lp.row()[k]] && !own[lp.row()[k]]));
    double[][] loads = machine.loads();
    double[][] costs = new double[loads.length][program.periods()];
    for (int load = 0; load < loads.length; load++) {
      Slice alone = Slice.of(wanting(loads[load], cost), columns, rows, lp.rhs());
      if (!(engine.solve(alone.lp(), new double[0][]) instanceof Verdict.Optimal point)) {
        return null;
      }
      for (int c = 0; c < columns.length; c++) {
        int t = program.columnPeriod[columns[c]];
        boolean lacks =
            columns[c] == machine.firstFlow() + t
                && point.x()[c] < loads[load][t] - Tolerances.MOVED * engine.scale().amount();
        costs[load][t] += lacks ? Double.POSITIVE_INFINITY : cost[columns[c]] * point.x()[c];
      }
    }
    return costs;
  }

  private Lp wanting(double[] kwh, double[] cost) {
    double[] urgent = cost.clone();
    double[] upper = program.lp.upper().clone();
    for (int t = 0; t < kwh.length; t++) {
      urgent[machine.firstFlow() + t] = -URGENT * engine.scale().price();
      upper[machine.firstFlow() + t] = kwh[t];
    }
    return program.lp.withCost(urgent).withBounds(program.lp.lower(), upper);
  }
}
