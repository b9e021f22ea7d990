package dev.gridplan.solver.lp.barrier;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Method;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.SolverLog;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor-corrector method. It finds the optimal face: which columns sit at a bound in
 * every cheapest point.
 *
 * <p>In scaled terms: A·x = b, x + s = u, Aᵀy + z − w = c, with x·z = s·w = μ driven to zero.
 */
public final class Barrier {
  /** The barrier as first tried. */
  public static final Method QUICK = method(Tuning.USUAL);

  /**
   * Shorter steps, a stronger regularisation and refined solves, for the programs on which {@link
   * #QUICK} fails.
   */
  public static final Method CAREFUL = method(new Tuning(true, 100, Tolerances.DAMPING, 3e-3));

  /** For the programs whose answer has flows far above any amount in their data. */
  public static final Method WIDE = method(new Tuning(false, 1e6, Tolerances.DAMPING, 0));

  /**
   * The figures are those that left the fewest fallbacks on 4,500 random sites.
   *
   * @param box see {@link #start}
   * @param damping keeps Θ finite for a column that is at no bound
   * @param regularisation more damping, per unit of μ, which keeps flow that circulates for free
   *     from swamping its rows
   */
  private record Tuning(boolean careful, double box, double damping, double regularisation) {
    static final Tuning USUAL = new Tuning(false, 10, Tolerances.DAMPING, 1e-4);
  }

  /**
   * A warm start keeps this share of the cold one, so that it is off the bounds (Skajaa, Andersen
   * and Ye).
   */
  private static final double COLD_SHARE = 0.01;

  /**
   * μ is held at this share of the primal residual, or columns that must still move would be stuck
   * at their bounds.
   */
  private static final double LAG = 1e-3;

  private static final int REFINEMENTS = 4;
  private static final int CAREFUL_REFINEMENTS = 20;
  private static final int MOST_ITERATIONS = 120;

  /** A warm start that needs more has lost its way, and a cold one is quicker. */
  private static final int MOST_WARM_ITERATIONS = 35;

  private final Lp lp;
  private final Tuning tuning;
  private final WorkBudget budget;
  private final Scale scale;
  private final NewtonSystem system;
  private final int n;
  private final boolean[] boxed;
  private final double[] b;
  private final double[] c;
  private final double[] u;
  private final double[] x;
  private final double[] s;
  private final double[] z;
  private final double[] w;
  private final double[] y;
  private final double[] overX;
  private final double[] overS;
  private final double[] theta;
  private final double[] damping;
  private final double[] reduced;
  private final double[] primalResidual;
  private final double[] h;
  private final double[] dx;
  private final double[] dz;
  private final double[] dw;
  private final double[] dy;

  private double mu;
  private double bound;
  private double primalError;
  private double dualError;
  private double primalStep;
  private double dualStep;

  private static Method method(Tuning tuning) {
    return (lp, cutoff, budget) ->
        new Barrier(lp, tuning, null, budget).run(cutoff, MOST_ITERATIONS);
  }

  /** {@link #QUICK}, from near an earlier answer. */
  public static Method from(WarmStart earlier) {
    return (lp, cutoff, budget) ->
        new Barrier(lp, Tuning.USUAL, earlier, budget).run(cutoff, MOST_WARM_ITERATIONS);
  }

  private Barrier(Lp lp, Tuning tuning, @Nullable WarmStart earlier, WorkBudget budget) {
    this.lp = lp;
    this.tuning = tuning;
    this.budget = budget;
    scale = Scale.of(lp);
    system = new NewtonSystem(lp, earlier == null ? null : earlier.order(), budget);
    budget.checkTime();
    n = lp.columns();
    b = lp.residual(lp.lower());
    for (int i = 0; i < b.length; i++) {
      b[i] /= scale.amount();
    }
    boxed = new boolean[n];
    c = new double[n];
    u = new double[n];
    x = new double[n];
    s = new double[n];
    z = new double[n];
    w = new double[n];
    overX = new double[n];
    overS = new double[n];
    theta = system.theta;
    damping = new double[n];
    reduced = new double[n];
    h = new double[n];
    dx = system.dx;
    dz = new double[n];
    dw = new double[n];
    y = new double[b.length];
    dy = system.dy;
    primalResidual = new double[b.length];
    start();
    if (earlier != null) {
      moveToward(earlier);
    }
  }

  private void moveToward(WarmStart earlier) {
    Arrays.setAll(y, i -> earlier.y()[i] / scale.price());
    for (int j = 0; j < n; j++) {
      double before =
          Math.max(0, Math.min(u[j], (earlier.x()[j] - lp.lower()[j]) / scale.amount()));
      double cost = c[j] - lp.price(j, y);
      x[j] = before + COLD_SHARE * (x[j] - before);
      s[j] = u[j] - x[j];
      z[j] = Math.max(cost, 0) + COLD_SHARE * z[j];
      w[j] = Math.max(-cost, 0) + COLD_SHARE * w[j];
    }
  }

  /**
   * A column with no upper bound, or a far one, is held to {@code box} times the most that any row
   * can ask for. Flow that can circulate for free drifts to the middle of that box, so a tight one
   * keeps more digits.
   */
  private void start() {
    double largest = Math.max(1, Vectors.largest(b));
    double[] reach = new double[b.length];
    for (int j = 0; j < n; j++) {
      c[j] = lp.cost()[j] / scale.price();
      u[j] = (lp.upper()[j] - lp.lower()[j]) / scale.amount();
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        reach[lp.row()[k]] += u[j] < 1e3 * largest ? Math.abs(lp.value()[k]) * u[j] : 0;
      }
    }
    double farthest = tuning.box * (largest + Vectors.largest(reach));
    for (int j = 0; j < n; j++) {
      boolean near = u[j] < 1e3 * largest;
      boxed[j] = !near && u[j] > farthest;
      u[j] = boxed[j] ? farthest : u[j];
      if (near) {
        x[j] = u[j] / 2;
      } else {
        x[j] = (tuning.careful ? 30 : 3) * largest;
      }
      s[j] = u[j] - x[j];
      double push = tuning.careful ? 10 : 1;
      z[j] = push / x[j] + Math.max(c[j], 0);
      w[j] = push / s[j] + (near ? Math.max(-c[j], 0) : 0);
      damping[j] = tuning.damping / x[j];
    }
  }

  private Method.Attempt run(double cutoff, int mostIterations) {
    double scaledCutoff =
        (cutoff - Vectors.dot(lp.cost(), lp.lower())) / (scale.amount() * scale.price());
    double dearest = 1;
    for (int j = 0; j < n; j++) {
      dearest += u[j] * Math.max(c[j], 0);
    }
    double primalTolerance = Tolerances.RESIDUAL * (1 + Vectors.largest(b));
    double dualTolerance = Tolerances.RESIDUAL * (1 + Vectors.largest(c));
    for (int iteration = 0; iteration < mostIterations; iteration++) {
      budget.spend(n + system.workPerFactor());
      measure();
      log(iteration);
      if (bound > Math.min(scaledCutoff, 2 * dearest)) {
        return Method.Attempt.without(Method.Outcome.CUT_OFF, duals());
      }
      if (!(mu < 1e15) || !system.factor()) {
        break;
      }
      double predicted = predict();
      boolean exhausted = mu < Tolerances.EXHAUSTED_MU;
      double slack = exhausted ? 1e3 : 1;
      if (mu < Tolerances.RESIDUAL
          && primalError <= slack * primalTolerance
          && dualError <= slack * dualTolerance
          && (exhausted || faceIsClear())) {
        return finish();
      }
      if (mu < Tolerances.COLLAPSED_MU
          || (primalError > 1e8 * mu && primalError > 1e3 * primalTolerance)) {
        break;
      }
      double ratio = Math.min(1, predicted / mu);
      double lagging = primalError > primalTolerance ? Math.min(0.3, LAG * primalError / mu) : 0;
      correct(mu * Math.max(ratio * ratio * ratio, Math.max(lagging, tuning.careful ? 0.03 : 0)));
      step(tuning.careful ? 0.95 : 0.9995);
    }
    return Method.Attempt.without(Method.Outcome.FAILED, duals());
  }

  /** Residuals, μ, the weights Θ = 1/(z/x + w/s) and the lower bound b·y + Σ u·min(0, c − Aᵀy). */
  private void measure() {
    System.arraycopy(c, 0, reduced, 0, n);
    System.arraycopy(b, 0, primalResidual, 0, b.length);
    system.subtractProducts(x, y, primalResidual, reduced);
    for (int j = 0; j < n; j++) {
      double over = 1 / (x[j] * s[j]);
      overX[j] = over * s[j];
      overS[j] = over * x[j];
    }
    double products = 0;
    double below = 0;
    double error = 0;
    for (int j = 0; j < n; j++) {
      products += x[j] * z[j] + s[j] * w[j];
      below += u[j] * (reduced[j] - Math.abs(reduced[j]));
      double off = Math.abs(reduced[j] - z[j] + w[j]);
      error = off > error ? off : error;
    }
    mu = products / (2 * n);
    bound = Vectors.dot(b, y) + below / 2;
    dualError = error;
    primalError = Vectors.largest(primalResidual);
    double regularisation = tuning.regularisation * mu;
    for (int j = 0; j < n; j++) {
      theta[j] = 1 / (z[j] * overX[j] + w[j] * overS[j] + damping[j] + regularisation);
    }
  }

  private void newton(double[] pull) {
    system.solve(primalResidual, pull);
    boolean thorough = tuning.careful || system.hasDenseColumns();
    if (thorough || mu < Tolerances.REFINE_BELOW_MU) {
      system.refine(
          primalResidual,
          Math.max(
              Tolerances.REFINED_RESIDUAL,
              Tolerances.REFINED_SHARE * Math.min(primalError, 1e3 * mu)),
          thorough ? CAREFUL_REFINEMENTS : REFINEMENTS);
    }
  }

  /** The affine step, which aims at μ = 0. Returns the μ that it would reach. */
  private double predict() {
    newton(reduced);
    double lowest = 0;
    double highest = -1;
    double second = 0;
    double primal = 0;
    for (int j = 0; j < n; j++) {
      double ofX = dx[j] * overX[j];
      double ofS = -dx[j] * overS[j];
      dz[j] = -z[j] * (1 + ofX);
      dw[j] = -w[j] * (1 + ofS);
      lowest = ofX < lowest ? ofX : lowest;
      lowest = ofS < lowest ? ofS : lowest;
      highest = ofX > highest ? ofX : highest;
      highest = ofS > highest ? ofS : highest;
      primal += dx[j] * (z[j] - w[j]);
      second += dx[j] * (dz[j] - dw[j]);
    }
    double alpha = 1 / Math.max(1, -lowest);
    double beta = 1 / Math.max(1, 1 + highest);
    double total = 2 * n * mu;
    return Math.max(0, total + alpha * primal - beta * (total + primal) + alpha * beta * second)
        / (2 * n);
  }

  /** The step that aims at x·z = s·w = target, with the affine step's second-order term. */
  private void correct(double target) {
    // Once below μ, the residual shrinks only as fast. Otherwise a program with no interior sends
    // its duals to infinity.
    double kept = primalError < mu ? Math.min(0.9, target / mu) : 0;
    for (int i = 0; i < primalResidual.length; i++) {
      primalResidual[i] *= 1 - kept;
    }
    for (int j = 0; j < n; j++) {
      dz[j] = (target - dx[j] * dz[j]) * overX[j];
      dw[j] = (target + dx[j] * dw[j]) * overS[j];
      h[j] = reduced[j] - dz[j] + dw[j];
    }
    newton(h);
    double primal = Tolerances.LEAST_STEP_RATIO;
    double dual = Tolerances.LEAST_STEP_RATIO;
    for (int j = 0; j < n; j++) {
      double ofX = dx[j] * overX[j];
      double ofS = -dx[j] * overS[j];
      dz[j] -= z[j] * (1 + ofX);
      dw[j] -= w[j] * (1 + ofS);
      primal = -ofX > primal ? -ofX : primal;
      primal = -ofS > primal ? -ofS : primal;
      if (-dz[j] > dual * z[j]) {
        dual = -dz[j] / z[j];
      }
      if (-dw[j] > dual * w[j]) {
        dual = -dw[j] / w[j];
      }
    }
    primalStep = 1 / primal;
    dualStep = 1 / dual;
  }

  private void step(double share) {
    double alpha = Math.min(1, share * primalStep);
    double beta = Math.min(1, share * dualStep);
    for (int j = 0; j < n; j++) {
      x[j] += alpha * dx[j];
      s[j] -= alpha * dx[j];
    }
    for (int j = 0; j < n; j++) {
      z[j] += beta * dz[j];
      w[j] += beta * dw[j];
    }
    for (int i = 0; i < y.length; i++) {
      y[i] += beta * dy[i];
    }
  }

  /**
   * The share of the way to its nearer bound that the affine step takes a column. Near the end it
   * is 1 for a column that belongs there and 0 for any other, whatever the column's size (Tapia's
   * indicator).
   */
  private double approach(int j) {
    boolean low = x[j] < s[j];
    double stiffness = low ? z[j] * overX[j] : w[j] * overS[j];
    // This near a bound, the step is mostly rounding error and its share says nothing.
    if (stiffness > 1e11
        || stiffness < Tolerances.FREE_STIFFNESS
        || (stiffness > 1e3 && Math.min(x[j], s[j]) < Tolerances.NEGLIGIBLE)) {
      return stiffness > 1 ? 1 : 0;
    }
    return low ? -dx[j] * overX[j] : dx[j] * overS[j];
  }

  private double shortOfBound(int j) {
    return Math.abs(x[j] < s[j] ? x[j] + dx[j] : s[j] - dx[j]);
  }

  private boolean faceIsClear() {
    for (int j = 0; j < n; j++) {
      double share = approach(j);
      // A column that heads for a bound but stops short of it may belong just inside.
      if (Math.abs(share) > 0.02
          && (Math.abs(share - 1) > 0.02 || shortOfBound(j) > Tolerances.ON_BOUND)) {
        return false;
      }
    }
    return true;
  }

  /** Takes the whole affine step, which lands on the face. */
  private Method.Attempt finish() {
    double[] values = new double[n];
    boolean[] settled = new boolean[n];
    for (int j = 0; j < n; j++) {
      settled[j] = approach(j) > 0.5 && shortOfBound(j) < Tolerances.AT_BOUND;
      if (settled[j]) {
        values[j] = x[j] < s[j] ? lp.lower()[j] : lp.upper()[j];
        if (boxed[j] && x[j] >= s[j]) {
          return Method.Attempt.without(Method.Outcome.FAILED, duals());
        }
      } else {
        values[j] =
            Math.min(lp.upper()[j], lp.lower()[j] + Math.max(0, x[j] + dx[j]) * scale.amount());
      }
    }
    for (int i = 0; i < y.length; i++) {
      y[i] += dy[i];
    }
    return new Method.Attempt(Method.Outcome.OPTIMAL, values, duals(), settled);
  }

  private double[] duals() {
    double[] duals = new double[y.length];
    Arrays.setAll(duals, i -> y[i] * scale.price());
    return duals;
  }

  private void log(int iteration) {
    if (SolverLog.enabled()) {
      SolverLog.debug(
          () ->
              "  barrier "
                  + iteration
                  + ": mu "
                  + SolverLog.number(mu)
                  + ", primal residual "
                  + SolverLog.number(primalError)
                  + ", dual residual "
                  + SolverLog.number(dualError));
    }
  }
}
