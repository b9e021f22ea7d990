package dev.gridplan.solver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks from an optimal face to the point on it that the tie objectives prefer, one objective after another. Each step
 * stays on the face before it, so no tie-break can raise the cost or change a dual.
 */
final class TieBreaker {
  /** Up to this many rows ojAlgo's simplex is quicker than the barrier; measured on the blocks of real homes. */
  static int SIMPLEX_ROWS = Integer.getInteger("sr", 12);

  private final double[][] ties;
  private final boolean simplexFirst;
  private final Scale scale;
  private final Effort effort;

  TieBreaker(double[][] ties, boolean simplexFirst, Scale scale, Effort effort) {
    this.ties = ties;
    this.simplexFirst = simplexFirst;
    this.scale = scale;
    this.effort = effort;
  }

  /**
   * The preferred point, or null if the face turns out to be wrong.
   *
   * @param origin each column's index in the tie objectives
   */
  double @Nullable [] settle(Lp lp, int[] origin, Method.Attempt face, int level) {
    double[] x = face.x();
    for (Slice block : Blocks.of(lp, x, face.settled())) {
      double[] best = solve(block.lp(), Vectors.pick(origin, block.columns()), level, Vectors.pick(x, block.columns()));
      if (best == null) {
        return null;
      }
      Vectors.scatter(best, block.columns(), x);
    }
    return Certificate.feasible(lp, x, scale) ? x : null;
  }

  private double @Nullable [] solve(Lp block, int[] origin, int level, double[] known) {
    if (level == ties.length) {
      return known;
    }
    double[] weights = Vectors.pick(ties[level], origin);
    if (Vectors.largest(weights) == 0) {
      return solve(block, origin, level + 1, known);
    }
    Lp lp = block.withCost(weights);
    for (Method method : methods(lp)) {
      Method.Attempt attempt = method.solve(lp, Double.POSITIVE_INFINITY, effort);
      if (attempt.outcome() == Method.Outcome.OPTIMAL) {
        double[] x = settle(lp, origin, attempt, level + 1);
        if (x != null) {
          return x;
        }
      }
    }
    return null;
  }

  private List<Method> methods(Lp lp) {
    if (!Simplex.fitsTableau(lp)) {
      return List.of(Barrier.QUICK, Barrier.CAREFUL, Barrier.WIDE);
    }
    return simplexFirst || lp.rows() <= SIMPLEX_ROWS
        ? List.of(Simplex.INSTANCE, Barrier.QUICK, Barrier.CAREFUL, Barrier.WIDE)
        : List.of(Barrier.QUICK, Barrier.CAREFUL, Barrier.WIDE, Simplex.INSTANCE);
  }
}
