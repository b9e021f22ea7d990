package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.ByRow;
import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import dev.gridplan.solver.lp.barrier.Projection;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Settles the ties that need no solver. Most of a home's blocks are a line, or flat under most tie
 * objectives.
 */
final class TiePresolve {
  private TiePresolve() {}

  /**
   * A test of whether weights·x is the same at every point of a block, which it is if weights = Aᵀy
   * for some y.
   */
  static Predicate<double[]> constantOn(Lp block, WorkBudget budget) {
    ByRow byRow = ByRow.of(block);
    return new Predicate<>() {
      private @Nullable Projection projection;

      @Override
      public boolean test(double[] weights) {
        Substitution y =
            projection == null
                ? Substitution.of(byRow.start(), byRow.column(), byRow.value(), weights)
                : null;
        if (y == null) {
          projection = projection == null ? new Projection(block, budget) : projection;
          return projection.vanishes(weights);
        }
        double tau = y.forced();
        Vectors.addScaled(Double.isNaN(tau) ? 0 : tau, y.drift(), y.miss());
        return Vectors.largest(y.miss()) <= Tolerances.DATA * Vectors.largest(weights);
      }
    };
  }

  /**
   * If the block's points lie on one line, the end that the first objective with a preference
   * prefers. Otherwise null.
   */
  static double @Nullable [] endOfLine(Lp block, double[][] ties, int[] origin, int level) {
    // More columns than this leave at least two of them open.
    Substitution line =
        block.columns() > block.rows() + 1
            ? null
            : Substitution.of(block.start(), block.row(), block.value(), block.rhs());
    if (line == null) {
      return null;
    }
    double tau = line.forced();
    for (int k = level; Double.isNaN(tau) && k < ties.length; k++) {
      double rise = 0;
      double size = 0;
      for (int j = 0; j < origin.length; j++) {
        rise += ties[k][origin[j]] * line.slope()[j];
        size += Math.abs(ties[k][origin[j]] * line.slope()[j]);
      }
      if (Math.abs(rise) > Tolerances.REDUCED_COST * size) {
        tau = farthest(block, line, rise < 0);
      }
    }
    if (!Double.isFinite(tau)) {
      return null;
    }
    double[] x = new double[origin.length];
    for (int j = 0; j < x.length; j++) {
      double move = tau * line.slope()[j];
      double value = line.base()[j] + move;
      double rounding = Tolerances.SUM * (Math.abs(line.base()[j]) + Math.abs(move));
      if (value <= block.lower()[j] + rounding) {
        x[j] = block.lower()[j];
      } else {
        x[j] = value >= block.upper()[j] - rounding ? block.upper()[j] : value;
      }
    }
    return x;
  }

  /** The τ at which the first column meets a bound, going up or down. */
  private static double farthest(Lp block, Substitution line, boolean up) {
    int sign = up ? 1 : -1;
    double least = Tolerances.DATA * Vectors.largest(line.slope());
    double reach = Double.POSITIVE_INFINITY;
    for (int j = 0; j < block.columns(); j++) {
      double slope = sign * line.slope()[j];
      if (Math.abs(slope) > least) {
        reach =
            Math.min(
                reach,
                ((slope > 0 ? block.upper()[j] : block.lower()[j]) - line.base()[j]) / slope);
      }
    }
    return sign * reach;
  }

  /**
   * For each free column, a later one that undoes it, as the two directions of a lossless link do;
   * otherwise −1. Only pairs whose circulation the ties dislike count, so one of the two ends at
   * its lower bound.
   */
  static int[] opposites(Lp lp, boolean[] settled, double[][] ties, int[] origin, int level) {
    int[] opposite = new int[lp.columns()];
    Arrays.fill(opposite, -1);
    // A column's opposite has the same rows. Only the latest column of each sum of rows is kept,
    // which may miss a pair and is harmless.
    int[] latest = new int[4 * lp.rows() + 1];
    for (int j = lp.columns() - 1; j >= 0; j--) {
      if (settled[j]) {
        continue;
      }
      int key = 0;
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        key += (lp.row()[k] * 0x9E3779B1) >>> 8;
      }
      int slot = Math.floorMod(key, latest.length);
      int other = latest[slot];
      boolean pair =
          other > 0 && cancel(lp, j, other) && disliked(ties, origin[j], origin[other], level);
      opposite[j] = pair ? other : -1;
      latest[slot] = pair ? 0 : j;
    }
    return opposite;
  }

  private static boolean cancel(Lp lp, int one, int other) {
    int matches = 0;
    int length = lp.start()[one + 1] - lp.start()[one];
    for (int k = 0;
        length <= 2 && length == lp.start()[other + 1] - lp.start()[other] && k < length * length;
        k++) {
      int own = lp.start()[one] + k / length;
      int theirs = lp.start()[other] + k % length;
      matches +=
          lp.row()[own] == lp.row()[theirs] && lp.value()[own] == -lp.value()[theirs] ? 1 : 0;
    }
    return length > 0 && matches == length;
  }

  private static boolean disliked(double[][] ties, int one, int other, int level) {
    for (int k = level; k < ties.length; k++) {
      if (ties[k][one] + ties[k][other] != 0) {
        return ties[k][one] + ties[k][other] > 0;
      }
    }
    return false;
  }
}
