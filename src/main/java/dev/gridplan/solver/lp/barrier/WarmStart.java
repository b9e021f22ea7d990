package dev.gridplan.solver.lp.barrier;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Slice;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;

/**
 * What an earlier program over the same matrix leaves for the next.
 *
 * @param x a point on its optimal face
 * @param y its duals
 * @param order a fill-reducing order of the rows
 */
public record WarmStart(double[] x, double[] y, int[] order) {
  /** Finds the order, with more effort than one solve would repay. */
  public static int[] order(Lp lp, WorkBudget budget) {
    DenseColumns dense = DenseColumns.of(lp);
    return NormalEquations.forReuse(dense == null ? lp : dense.sparsePart(), budget).order();
  }

  /** The same for a slice of the program. */
  public WarmStart within(Slice slice) {
    int[] place = Vectors.pick(Vectors.inverse(slice.rows(), y.length), order);
    return new WarmStart(
        Vectors.pick(x, slice.columns()),
        Vectors.pick(y, slice.rows()),
        Vectors.pick(place, Vectors.where(place.length, i -> place[i] >= 0)));
  }
}
