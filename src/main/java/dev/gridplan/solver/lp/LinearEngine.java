package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Method;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Slice;
import dev.gridplan.solver.core.SolverLog;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import dev.gridplan.solver.lp.barrier.Barrier;
import dev.gridplan.solver.lp.barrier.WarmStart;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves linear programs by one method after another, until an answer passes its certificate. */
public final class LinearEngine {
  private static final double NO_CUTOFF = Double.POSITIVE_INFINITY;

  /**
   * Up to here the simplex takes milliseconds. A search can do without one answer, so it does not
   * wait for more.
   */
  static final int QUICK_SIMPLEX_ROWS = 200;

  public final WorkBudget budget;
  private final Scale scale;
  private final boolean simplexFirst;
  private final List<Method> methods;
  private int programs;
  private boolean fallback;
  private boolean searching;
  private final Orderings orderings = new Orderings();
  private final SettledBlocks settledBlocks = new SettledBlocks();

  public LinearEngine(boolean simplexFirst, Scale scale, WorkBudget budget) {
    this.simplexFirst = simplexFirst;
    this.scale = scale;
    this.budget = budget;
    methods =
        simplexFirst
            ? List.of(Simplex.INSTANCE, Barrier.QUICK, Barrier.CAREFUL, Barrier.WIDE)
            : List.of(Barrier.QUICK, Barrier.CAREFUL, Barrier.WIDE, Simplex.INSTANCE);
  }

  public Scale scale() {
    return scale;
  }

  public void searching(boolean now) {
    searching = now;
  }

  public int programs() {
    return programs;
  }

  /** Whether the last program was answered by the method that is not this engine's own. */
  public boolean fellBack() {
    return fallback;
  }

  /** The rules that {@code x} breaks by more than rounding error. */
  public List<Rule> broken(List<Rule> rules, double[] x) {
    double tolerance = Tolerances.AT_BOUND * scale.amount();
    List<Rule> broken = new ArrayList<>();
    for (Rule rule : rules) {
      if (rule.breach(x) > tolerance) {
        broken.add(rule);
      }
    }
    return broken;
  }

  public Verdict solve(Lp lp, double[][] ties) {
    return solve(lp, ties, NO_CUTOFF, null);
  }

  /**
   * {@code near} is the answer to the same program under slightly different bounds, to start from.
   */
  public Verdict solve(Lp lp, double[][] ties, double cutoff, Verdict.@Nullable Optimal near) {
    programs++;
    fallback = false;
    budget.spend(lp.columns());
    if (Certificate.plainlyInfeasible(lp, scale)) {
      return new Verdict.None();
    }
    Slice free = Slice.of(lp, j -> lp.lower()[j] < lp.upper()[j], lp.lower());
    if (free.columns().length == 0) {
      return new Verdict.Optimal(
          lp.lower().clone(),
          new double[lp.rows()],
          Vectors.dot(lp.cost(), lp.lower()),
          lp.lower());
    }
    Verdict quick =
        near == null || simplexFirst
            ? null
            : attempt(
                Barrier.from(
                    new WarmStart(near.centre(), near.y(), orderings.of(lp, budget)).within(free)),
                lp,
                free,
                ties,
                cutoff);
    if (quick != null) {
      log(free, "warm barrier", quick);
      return quick;
    }
    for (Method method : methods) {
      if (method == Simplex.INSTANCE
          && searching
          && !simplexFirst
          && free.lp().rows() > QUICK_SIMPLEX_ROWS) {
        break;
      }
      fallback = (method == Simplex.INSTANCE) != simplexFirst;
      Verdict found = attempt(method, lp, free, ties, cutoff);
      Verdict verdict = found != null ? found : withoutOptimum(method, lp, free);
      log(free, method == Simplex.INSTANCE ? "simplex" : "barrier", verdict);
      if (verdict != null) {
        return verdict;
      }
    }
    return new Verdict.Unknown();
  }

  private void log(Slice free, String method, @Nullable Verdict verdict) {
    SolverLog.debug(
        () ->
            "program "
                + programs
                + ": "
                + free.lp().rows()
                + " rows, "
                + free.columns().length
                + " columns, "
                + method
                + ": "
                + describe(verdict));
  }

  /**
   * A certified optimum, or a proof from the method's own duals that there is none under the
   * cutoff; otherwise null.
   */
  private @Nullable Verdict attempt(
      Method method, Lp whole, Slice free, double[][] ties, double cutoff) {
    Lp lp = free.lp();
    double freeCutoff =
        cutoff - Vectors.dot(whole.cost(), whole.lower()) + Vectors.dot(lp.cost(), lp.lower());
    Method.Attempt attempt = method.solve(lp, freeCutoff, budget);
    if (attempt.outcome() == Method.Outcome.OPTIMAL) {
      TieBreaker breaker = new TieBreaker(ties, simplexFirst, scale, budget);
      double[] x =
          (searching && ties.length > 0 ? breaker.remembering(settledBlocks) : breaker)
              .settle(lp, free.columns(), attempt, 0);
      if (x != null && Certificate.optimal(lp, x, attempt.y(), scale)) {
        double[] all = Vectors.scatter(x, free.columns(), whole.lower().clone());
        double[] y = Vectors.scatter(attempt.y(), free.rows(), new double[whole.rows()]);
        double[] centre =
            searching ? Vectors.scatter(attempt.x(), free.columns(), whole.lower().clone()) : all;

        return new Verdict.Optimal(all, y, Vectors.dot(whole.cost(), all), centre);
      }
    } else if (Certificate.excludes(lp, attempt.y(), freeCutoff, scale)) {
      return new Verdict.None();
    }
    return null;
  }

  /** A proof that the program is infeasible or unbounded, if it is. */
  private @Nullable Verdict withoutOptimum(Method method, Lp whole, Slice free) {
    Lp lp = free.lp();
    if (provesInfeasible(method, lp)) {
      return new Verdict.None();
    }
    double[] ray = ray(method, lp);
    return ray == null
        ? null
        : new Verdict.Ray(Vectors.scatter(ray, free.columns(), new double[whole.columns()]));
  }

  /**
   * Minimises the total by which the rows are missed; the duals of that program are Farkas weights.
   */
  private boolean provesInfeasible(Method method, Lp lp) {
    int columns = lp.columns() + 2 * lp.rows();
    int[] start = Arrays.copyOf(lp.start(), columns + 1);
    int[] row = Arrays.copyOf(lp.row(), lp.entries() + 2 * lp.rows());
    double[] value = Arrays.copyOf(lp.value(), row.length);
    double[] cost = new double[columns];
    double[] upper = Arrays.copyOf(lp.upper(), columns);
    double[] missed = lp.residual(lp.lower());
    double most = scale.amount();
    for (double miss : missed) {
      most += 2 * Math.abs(miss);
    }
    for (int j = lp.columns(); j < columns; j++) {
      int slack = j - lp.columns();
      row[start[j]] = slack / 2;
      value[start[j]] = slack % 2 == 0 ? 1 : -1;
      start[j + 1] = start[j] + 1;
      cost[j] = 1;
      upper[j] = most;
    }
    Lp elastic =
        new Lp(start, row, value, lp.rhs(), cost, Arrays.copyOf(lp.lower(), columns), upper);
    return Certificate.excludes(lp, method.solve(elastic, NO_CUTOFF, budget).y(), NO_CUTOFF, scale);
  }

  /**
   * A direction d ≥ 0 over the unlimited columns with A·d = 0 and cost·d &lt; 0, if there is one.
   */
  private double @Nullable [] ray(Method method, Lp lp) {
    double[] zero = new double[lp.columns()];
    double[] one = new double[lp.columns()];
    Arrays.fill(one, 1);
    Slice open =
        Slice.of(
            lp.withRhs(new double[lp.rows()]).withBounds(zero, one),
            j -> Double.isInfinite(lp.upper()[j]),
            zero);
    if (open.columns().length == 0) {
      return null;
    }
    Method.Attempt attempt = method.solve(open.lp(), NO_CUTOFF, budget);
    if (attempt.outcome() != Method.Outcome.OPTIMAL) {
      return null;
    }
    // The shortest such direction leaves out circulation that earns nothing.
    double[] d =
        new TieBreaker(new double[][] {one}, simplexFirst, new Scale(1, 1), budget)
            .settle(open.lp(), open.columns(), attempt, 0);
    return d != null && Vectors.dot(open.lp().cost(), d) < -Tolerances.REDUCED_COST * scale.price()
        ? Vectors.scatter(d, open.columns(), zero)
        : null;
  }

  private static String describe(@Nullable Verdict verdict) {
    if (verdict instanceof Verdict.Optimal point) {
      return "optimal at " + SolverLog.number(point.cost());
    }
    if (verdict == null) {
      return "not certified";
    }
    return verdict instanceof Verdict.Ray ? "unbounded" : "infeasible or cut off";
  }
}
