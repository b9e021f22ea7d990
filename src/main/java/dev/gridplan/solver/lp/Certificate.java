package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;

/** Checks answers with plain arithmetic on the program itself, whichever method gave them. */
public final class Certificate {
  private static final double FARTHEST = 1e6;

  private Certificate() {}

  /**
   * Whether {@code x} is within its bounds and meets every row, to eight digits of the row's size.
   */
  public static boolean feasible(Lp lp, double[] x, Scale scale) {
    double[] left = lp.rhs().clone();
    double[] size = new double[left.length];
    for (int j = 0; j < x.length; j++) {
      if (!(x[j] >= lp.lower()[j] && x[j] <= lp.upper()[j])) {
        return false;
      }
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        double term = lp.value()[k] * x[j];
        left[lp.row()[k]] -= term;
        size[lp.row()[k]] += Math.abs(term);
      }
    }
    for (int i = 0; i < left.length; i++) {
      if (!(Math.abs(left[i])
          <= Tolerances.ROW * scale.amount() + Tolerances.ROW_SHARE * size[i])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether {@code y} proves that the feasible point {@code x} is the cheapest: right signs, and no
   * duality gap.
   */
  public static boolean optimal(Lp lp, double[] x, double[] y, Scale scale) {
    double turnover = scale.amount() * scale.price();
    for (int j = 0; j < x.length; j++) {
      turnover += Math.abs(lp.cost()[j] * x[j]);
    }
    return Math.abs(Vectors.dot(lp.cost(), x) - lowerBound(lp, lp.cost(), y, x, scale.price()))
        <= Tolerances.COST * turnover;
  }

  /**
   * Weak duality: no feasible point costs less than rhs·y + Σ min over the bounds of (cost −
   * Aᵀy)·x. A reduced cost that is rounding error is taken at {@code near}, so that an infinite
   * bound does not magnify it.
   */
  public static double lowerBound(Lp lp, double[] cost, double[] y, double[] near, double price) {
    double bound = Vectors.dot(lp.rhs(), y);
    for (int j = 0; j < cost.length; j++) {
      double reduced = cost[j];
      double size = Math.abs(cost[j]);
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        double term = lp.value()[k] * y[lp.row()[k]];
        reduced -= term;
        size += Math.abs(term);
      }
      boolean rounding =
          Math.abs(reduced) <= Tolerances.REDUCED_COST * price + Tolerances.SUM * size;
      bound += reduced * (rounding ? near[j] : cheaperBound(lp, j, reduced));
    }
    return bound;
  }

  /**
   * Whether {@code y} proves that no point costs less than {@code cutoff}, or that there is no
   * point at all (Farkas).
   */
  public static boolean excludes(Lp lp, double[] y, double cutoff, Scale scale) {
    return strictBound(lp, lp.cost(), y, scale) > cutoff
        || strictBound(lp, new double[lp.columns()], y, scale)
            > Tolerances.AT_BOUND * Vectors.largest(y) * scale.amount();
  }

  /**
   * The same bound for duals that may be diverging, so nothing passes for rounding, and the sum's
   * own rounding is taken off. A column without a bound is taken to stay below {@link #FARTHEST}
   * times the program's largest amount.
   */
  private static double strictBound(Lp lp, double[] cost, double[] y, Scale scale) {
    double largest = Math.max(scale.amount(), Vectors.largest(lp.rhs()));
    double bound = 0;
    double size = 0;
    for (int i = 0; i < y.length; i++) {
      bound += lp.rhs()[i] * y[i];
      size += Math.abs(lp.rhs()[i] * y[i]);
    }
    for (int j = 0; j < cost.length; j++) {
      double reduced = cost[j] - lp.price(j, y);
      double upper =
          Double.isFinite(lp.upper()[j]) ? lp.upper()[j] : lp.lower()[j] + FARTHEST * largest;
      double term = reduced * (reduced > 0 ? lp.lower()[j] : upper);
      bound += term;
      size += Math.abs(term);
    }
    return bound - Tolerances.SUM * size;
  }

  /** Whether the bounds cross, or one row alone asks for more than its columns' bounds allow. */
  static boolean plainlyInfeasible(Lp lp, Scale scale) {
    double[] least = new double[lp.rows()];
    double[] most = new double[lp.rows()];
    for (int j = 0; j < lp.columns(); j++) {
      double lower = lp.lower()[j];
      double upper = lp.upper()[j];
      if (lower > upper) {
        return true;
      }
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        double value = lp.value()[k];
        least[lp.row()[k]] += value * (value > 0 ? lower : upper);
        most[lp.row()[k]] += value * (value > 0 ? upper : lower);
      }
    }
    for (int i = 0; i < least.length; i++) {
      double slack = Tolerances.AT_BOUND * scale.amount() + Tolerances.DATA * Math.abs(lp.rhs()[i]);
      if (least[i] > lp.rhs()[i] + slack || most[i] < lp.rhs()[i] - slack) {
        return true;
      }
    }
    return false;
  }

  private static double cheaperBound(Lp lp, int column, double reducedCost) {
    return reducedCost > 0 ? lp.lower()[column] : lp.upper()[column];
  }
}
