package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.SolverLog;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.program.Program;
import java.util.Arrays;
import java.util.function.Consumer;

/** The best point so far that obeys every rule, and the proven bound under it. */
public final class Incumbent {
  /** This many times the optimal gap is three cents for a home. */
  private static final double NOTICEABLE = 30;

  private final Scale scale;
  private final double offset;
  private double[] x = new double[0];
  private double cost = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  public Incumbent(Scale scale, double offset) {
    this.scale = scale;
    this.offset = offset;
  }

  private double wanted = Double.NaN;

  /** In a branch, the cost of the best point outside it. */
  private double rival = Double.POSITIVE_INFINITY;

  /** Sets the gap that the caller will settle for; NaN for the usual one. */
  public void aimFor(double gap) {
    wanted = gap;
  }

  /** Whether the caller has named a gap, and so pays for it with time. */
  boolean insisted() {
    return !Double.isNaN(wanted);
  }

  /**
   * Searches a branch of a program, which the best point need not lie in, and keeps what it finds
   * even if the time runs out. Returns the bound that was proven for the branch.
   */
  double searchBranch(Program program, double proven, Consumer<Incumbent> search) {
    return search(program, proven, new Incumbent(scale, offset), search);
  }

  /** The same where the branch has more columns, and only a point that beats this one is of use. */
  double searchWider(Program program, double proven, Consumer<Incumbent> search) {
    Incumbent own = new Incumbent(scale, offset);
    own.x = x;
    own.cost = cost;
    return search(program, proven, own, search);
  }

  private double search(Program program, double proven, Incumbent own, Consumer<Incumbent> search) {
    own.wanted = wanted;
    own.bound = proven;
    own.rival = Math.min(rival, cost);
    try {
      search.accept(own);
    } finally {
      if (own.exists()) {
        offer(own.cost, Arrays.copyOf(own.x, program.lp.columns()), program.ties);
      }
    }
    return own.bound();
  }

  public boolean exists() {
    return Double.isFinite(cost);
  }

  public double[] x() {
    return x;
  }

  double cost() {
    return cost;
  }

  public double bound() {
    return Math.min(bound, cost);
  }

  double gap() {
    return cost - bound();
  }

  public void raiseBound(double proven) {
    bound = Math.max(bound, proven);
  }

  /** Costs closer than this are a tie. */
  double noise() {
    return Tolerances.COST * (scale.amount() * scale.price() + (exists() ? Math.abs(cost) : 0));
  }

  /** The gap that counts as optimal; tighter than the contract's 0.001 where prices are tiny. */
  double tolerance() {
    return tolerance(cost);
  }

  /** The same, for a point of this cost. */
  double tolerance(double near) {
    return insisted()
        ? Math.max(wanted, noise())
        : 0.9
            * Math.max(
                Math.min(Tolerances.OPTIMAL_GAP, 0.02 * scale.price()),
                Tolerances.OPTIMAL_GAP_SHARE * Math.abs(near + offset));
  }

  boolean closed() {
    return exists() && isNoGain(bound);
  }

  /** Whether the best point is so far above a bound that a second search is worth its time. */
  boolean isFarAbove(double least) {
    double known = Math.min(cost, rival);
    return Double.isInfinite(known) || known - least > NOTICEABLE * tolerance(known);
  }

  /** Whether points that cost at least so much are not worth looking for. */
  boolean isNoGain(double least) {
    double known = Math.min(cost, rival);
    return Double.isFinite(known) && known - least <= tolerance(known);
  }

  /**
   * Whether a point is cheaper than this one, or as cheap and preferred by the first tie objective
   * that differs.
   */
  boolean beatenBy(double otherCost, double[] other, double[][] ties) {
    if (Math.abs(otherCost - cost) > noise()) {
      return otherCost < cost;
    }
    for (double[] tie : ties) {
      double own = 0;
      double theirs = 0;
      for (int j = Math.min(x.length, other.length) - 1; j >= 0; j--) {
        own += tie[j] * x[j];
        theirs += tie[j] * other[j];
      }
      if (Math.abs(own - theirs) > Tolerances.COST * (scale.amount() + Math.abs(own))) {
        return theirs < own;
      }
    }
    return false;
  }

  /** Gives the point a value for each slack column that cuts have added to its program. */
  void pad(Lp withCuts) {
    int known = x.length;
    if (exists() && known < withCuts.columns()) {
      x = Arrays.copyOf(x, withCuts.columns());
      double[] left = withCuts.residual(x);
      for (int j = known; j < x.length; j++) {
        x[j] = left[withCuts.row()[withCuts.start()[j]]];
      }
    }
  }

  /** Keeps the point if it is better. */
  void offer(double otherCost, double[] other, double[][] ties) {
    if (beatenBy(otherCost, other, ties)) {
      cost = otherCost;
      x = other;
      SolverLog.debug(
          () ->
              "incumbent "
                  + SolverLog.number(cost + offset)
                  + ", bound "
                  + SolverLog.number(bound + offset));
    }
  }
}
