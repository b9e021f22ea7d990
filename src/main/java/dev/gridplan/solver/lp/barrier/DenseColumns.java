package dev.gridplan.solver.lp.barrier;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;

/**
 * A few columns that touch most rows, such as sizes, kept out of the sparse factor S.
 *
 * <p>(S + U·Θ·Uᵀ)⁻¹ = S⁻¹ − V·(Θ⁻¹ + Uᵀ·V)⁻¹·Vᵀ with V = S⁻¹·U, by Sherman, Morrison and Woodbury.
 * Refinement mends what that loses to rounding.
 */
final class DenseColumns {
  /** A longer column would put a block of this many rows squared into the factor. */
  private static final int LONGEST_SPARSE = 400;

  private final Lp lp;
  private final int[] columns;
  private final double[][] solved;
  private final LU<Double> small = LU.R064.make();

  DenseColumns(Lp lp) {
    this.lp = lp;
    columns = Vectors.where(lp.columns(), this::isDense);
    if ((long) columns.length * lp.rows() > NormalEquations.MOST_ENTRIES) {
      throw new WorkBudget.Stop(StopReason.TOO_DENSE);
    }
    solved = new double[columns.length][lp.rows()];
  }

  private boolean isDense(int column) {
    return lp.start()[column + 1] - lp.start()[column] > LONGEST_SPARSE;
  }

  /** Null for a program that has none. */
  static @Nullable DenseColumns of(Lp lp) {
    for (int j = 0; lp.rows() > LONGEST_SPARSE && j < lp.columns(); j++) {
      if (lp.start()[j + 1] - lp.start()[j] > LONGEST_SPARSE) {
        return new DenseColumns(lp);
      }
    }
    return null;
  }

  /** The program with those columns empty. */
  Lp sparsePart() {
    Lp rest =
        lp.select(
            Vectors.where(lp.columns(), j -> !isDense(j)),
            Vectors.where(lp.rows(), i -> true),
            lp.rhs());
    int[] start = new int[lp.columns() + 1];
    for (int j = 0; j < lp.columns(); j++) {
      start[j + 1] = start[j] + (isDense(j) ? 0 : lp.start()[j + 1] - lp.start()[j]);
    }
    return new Lp(start, rest.row(), rest.value(), lp.rhs(), lp.cost(), lp.lower(), lp.upper());
  }

  boolean factor(double[] theta, NormalEquations sparse) {
    R064Store schur = R064Store.FACTORY.make(columns.length, columns.length);
    for (int a = 0; a < columns.length; a++) {
      Arrays.fill(solved[a], 0);
      lp.subtract(columns[a], -1, solved[a]);
      sparse.solve(solved[a]);
      for (int b = 0; b < columns.length; b++) {
        schur.set(b, a, lp.price(columns[b], solved[a]) + (a == b ? 1 / theta[columns[a]] : 0));
      }
    }
    return small.decompose(schur);
  }

  /** Turns S⁻¹·r into the solution of the whole system. */
  void correct(double[] y) {
    R064Store right = R064Store.FACTORY.make(columns.length, 1);
    for (int a = 0; a < columns.length; a++) {
      right.set(a, 0, lp.price(columns[a], y));
    }
    double[] weights = small.getSolution(right).toRawCopy1D();
    for (int a = 0; a < columns.length; a++) {
      Vectors.addScaled(-weights[a], solved[a], y);
    }
  }
}
