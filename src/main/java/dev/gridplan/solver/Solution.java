package dev.gridplan.solver;

import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.program.Rule;
import java.util.List;
import java.util.function.Supplier;

/** What a {@link Solver} found. */
public sealed interface Solution {
  /** How the answer was reached. */
  Trace trace();

  /**
   * A point that obeys every row, bound and rule.
   *
   * @param prices worked out when first asked for, as many callers want none
   * @param choices the rules whose side was fixed when the duals were found
   * @param rounding how far the objective can be off because large terms cancel in it
   * @param gap a proven bound on how far the objective is above the best possible
   */
  record Found(
      double[] values,
      Supplier<Prices> prices,
      List<Rule> choices,
      double objective,
      double rounding,
      double gap,
      Trace trace)
      implements Solution {
    public double[] duals() {
      return prices.get().duals;
    }

    public double[] reducedCosts() {
      return prices.get().reducedCosts;
    }
  }

  /**
   * The change in the objective per unit added to each row's right-hand side, and to each column.
   */
  record Prices(double[] duals, double[] reducedCosts) {}

  /** No point obeys every row, bound and rule. */
  record Infeasible(Trace trace) implements Solution {}

  /** The objective falls without limit along {@code ray}. */
  record Unbounded(double[] ray, Trace trace) implements Solution {}

  /** Neither a point nor a proof that there is none. */
  record Stopped(StopReason reason, Trace trace) implements Solution {}

  /**
   * The way to an answer.
   *
   * @param fallback whether the first method failed its certificate and the other one answered
   * @param programs how many linear programs were solved, tie-breaks aside
   */
  record Trace(boolean fallback, int programs, boolean searched, boolean timedOut) {}
}
