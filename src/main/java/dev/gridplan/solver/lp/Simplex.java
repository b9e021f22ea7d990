package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Method;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.SolverLog;
import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.WorkBudget;
import java.util.Arrays;
import java.util.function.Function;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;
import org.ojalgo.structure.Mutate2D;

/** ojAlgo's simplex on one linear program. */
public final class Simplex implements Method {
  static final Simplex INSTANCE = new Simplex(LinearSolver::solve);

  /**
   * The dense tableau is ojAlgo's quicker form; this many cells are 96 MB, and hold two days of
   * 5-minute periods.
   */
  private static final long MOST_CELLS = 12_000_000;

  /**
   * A sparse factorisation takes up to this long for each row squared; measured natively at 3,000
   * to 9,000 rows. A warm JVM takes a quarter of it.
   */
  private static final long FACTOR_NANOS = 100;

  /** ojAlgo ignores reduced costs below 5e-8, so typical prices are lifted well above that. */
  private static final double PRICE_LIFT = 1024;

  private final Function<LinearSolver, Optimisation.Result> run;

  /** {@code run} starts ojAlgo's solver, which throws on a singular basis. */
  Simplex(Function<LinearSolver, Optimisation.Result> run) {
    this.run = run;
  }

  /** Whether a program is small enough for ojAlgo's dense tableau. */
  public static boolean fitsTableau(Lp lp) {
    return (long) lp.rows() * (lp.rows() + lp.columns()) <= MOST_CELLS;
  }

  @Override
  public Attempt solve(Lp lp, double cutoff, WorkBudget budget) {
    // ojAlgo looks at the clock between iterations, but not inside a sparse factorisation, so time
    // is kept back for one.
    long uninterrupted = fitsTableau(lp) ? 0 : FACTOR_NANOS * lp.rows() * lp.rows();
    if (budget.nanosLeft() <= uninterrupted) {
      throw new WorkBudget.Stop(StopReason.TIME_LIMIT);
    }
    Scale scale = Scale.of(lp);
    double price = scale.price() / PRICE_LIFT;
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = !fitsTableau(lp);
    options.iterations_abort = 50 * (lp.rows() + lp.columns());
    LinearSolver solver = build(lp, scale.amount(), price).build(options);
    budget.spend(0);
    options.time_abort = Math.max(0, budget.nanosLeft() - uninterrupted) / 1_000_000 + 1;
    Optimisation.Result result;
    try {
      result = run.apply(solver);
    } catch (RuntimeException singular) {
      SolverLog.recovered("The simplex", singular);
      return Attempt.without(Outcome.FAILED, new double[lp.rows()]);
    }
    budget.spend(100 + (long) lp.rows() * lp.rows() * lp.columns() / 30 + lp.columns() * 4L);
    if (!result.getState().isOptimal()) {
      if (budget.nanosLeft() <= uninterrupted) {
        throw new WorkBudget.Stop(StopReason.TIME_LIMIT);
      }
      return Attempt.without(Outcome.FAILED, new double[lp.rows()]);
    }

    Access1D<?> multipliers = result.getDualSolution().orElseThrow().get();
    double[] y = new double[lp.rows()];
    // ojAlgo's multipliers have the opposite sign to shadow prices.
    Arrays.setAll(y, i -> -multipliers.doubleValue(i) * price);
    double[] x = new double[lp.columns()];
    boolean[] settled = new boolean[x.length];
    for (int j = 0; j < x.length; j++) {
      double value = lp.lower()[j] + result.doubleValue(j) * scale.amount();
      x[j] = Math.max(lp.lower()[j], Math.min(lp.upper()[j], value));
      double reduced = lp.cost()[j] - lp.price(j, y);
      double end = reduced > 0 ? lp.lower()[j] : lp.upper()[j];
      if (Math.abs(reduced)
              > Tolerances.SIMPLEX_REDUCED_COST * scale.price()
                  + Tolerances.DATA * Math.abs(lp.cost()[j])
          && Math.abs(x[j] - end) < Tolerances.AT_BOUND * scale.amount()) {
        settled[j] = true;
        x[j] = end;
      }
    }
    return new Attempt(Outcome.OPTIMAL, x, y, settled);
  }

  private static LinearSolver.Builder build(Lp lp, double amount, double price) {
    double[] cost = new double[lp.columns()];
    Arrays.setAll(cost, j -> lp.cost()[j] / price);
    double[] range = new double[lp.columns()];
    Arrays.setAll(range, j -> (lp.upper()[j] - lp.lower()[j]) / amount);
    double[] left = lp.residual(lp.lower());
    // ojAlgo needs a row, so a program without any gets 0 = 0.
    double[] rhs = new double[Math.max(1, left.length)];
    for (int i = 0; i < left.length; i++) {
      rhs[i] = left[i] / amount;
    }
    LinearSolver.Builder builder = LinearSolver.newBuilder(cost);
    Mutate2D body = builder.equalities(rhs);
    for (int j = 0; j < cost.length; j++) {
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        body.set(lp.row()[k], j, lp.value()[k]);
      }
    }
    return builder.lower(0.0).upper(range);
  }
}
