package dev.gridplan.solver.lp.barrier;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The linear algebra of a barrier iteration: a step dx, dy with A·dx = residual. */
final class NewtonSystem {
  /** The weights Θ, which the barrier sets before each {@link #factor}. */
  final double[] theta;

  final double[] dx;
  final double[] dy;

  private final WorkBudget budget;
  private final NormalEquations normal;
  private final @Nullable DenseColumns dense;
  private final int[] row;
  private final int[] column;
  private final double[] value;
  private final double[] left;

  // Kept from one refinement to the next: fresh ones were a sixth of all that a solve allocates.
  private final List<double[]> steps = new ArrayList<>();
  private final List<double[]> effects = new ArrayList<>();
  private final double[] change;
  private final double[] moved;

  NewtonSystem(Lp lp, int @Nullable [] order, WorkBudget budget) {
    this.budget = budget;
    dense = DenseColumns.of(lp);
    normal = NormalEquations.of(dense == null ? lp : dense.sparsePart(), order, budget);
    row = lp.row();
    value = lp.value();
    // One flat loop over the entries is quicker than a loop over each short column.
    column = new int[lp.entries()];
    for (int j = 0; j < lp.columns(); j++) {
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        column[k] = j;
      }
    }
    theta = new double[lp.columns()];
    dx = new double[lp.columns()];
    dy = new double[lp.rows()];
    left = new double[lp.rows()];
    change = new double[lp.rows()];
    moved = new double[lp.columns()];
  }

  long workPerFactor() {
    return normal.workPerFactor();
  }

  /** False if A·Θ·Aᵀ cannot be factored. */
  boolean factor() {
    return normal.factor(theta) && (dense == null || dense.factor(theta, normal));
  }

  boolean hasDenseColumns() {
    return dense != null;
  }

  private void solveNormal(double[] rows) {
    normal.solve(rows);
    if (dense != null) {
      dense.correct(rows);
    }
  }

  /** rows −= A·x and columns −= Aᵀy, in one pass. */
  void subtractProducts(double[] x, double[] y, double[] rows, double[] columns) {
    for (int k = 0; k < column.length; k++) {
      columns[column[k]] -= value[k] * y[row[k]];
      rows[row[k]] -= value[k] * x[column[k]];
    }
  }

  /** A·Θ·Aᵀ·dy = residual + A·Θ·pull, then dx = Θ·(Aᵀdy − pull). */
  void solve(double[] residual, double[] pull) {
    for (int j = 0; j < dx.length; j++) {
      dx[j] = -theta[j] * pull[j];
    }
    missed(residual, dy);
    solveNormal(dy);
    move(dy, dx);
  }

  /**
   * Removes what the lifted diagonal left in A·dx, by conjugate residuals with the factor as
   * preconditioner. One pass usually does. A long chain of equalities, such as a store that meets
   * no bound for months, takes several.
   */
  void refine(double[] residual, double enough, int mostPasses) {
    missed(residual, left);
    if (Vectors.largest(left) <= enough) {
      return;
    }
    Arrays.fill(change, 0);
    for (int pass = 0; pass < mostPasses && Vectors.largest(left) > enough; pass++) {
      budget.spend(dx.length / 4);
      if (pass == steps.size()) {
        steps.add(new double[left.length]);
        effects.add(new double[left.length]);
      }
      double[] step = steps.get(pass);
      double[] effect = effects.get(pass);
      System.arraycopy(left, 0, step, 0, step.length);
      solveNormal(step);
      Arrays.fill(moved, 0);
      move(step, moved);
      Arrays.fill(effect, 0);
      add(1, moved, effect);
      for (int k = 0; k < pass; k++) {
        double overlap =
            -Vectors.dot(effect, effects.get(k)) / Vectors.dot(effects.get(k), effects.get(k));
        Vectors.addScaled(overlap, effects.get(k), effect);
        Vectors.addScaled(overlap, steps.get(k), step);
      }
      double length = Vectors.dot(left, effect) / Vectors.dot(effect, effect);
      // A step this long would be along a direction that the rows cannot move in at all.
      if (!(Math.abs(length) < 1e5)) {
        break;
      }
      Vectors.addScaled(length, step, change);
      Vectors.addScaled(-length, effect, left);
    }
    move(change, dx);
    Vectors.addScaled(1, change, dy);
  }

  /** What A·dx still lacks of the residual. */
  private void missed(double[] residual, double[] into) {
    System.arraycopy(residual, 0, into, 0, into.length);
    add(-1, dx, into);
  }

  /** rows += sign · A·columns. */
  private void add(int sign, double[] columns, double[] rows) {
    for (int k = 0; k < column.length; k++) {
      rows[row[k]] += sign * value[k] * columns[column[k]];
    }
  }

  /** columns += Θ·Aᵀ·rows. */
  private void move(double[] rows, double[] columns) {
    for (int k = 0; k < column.length; k++) {
      columns[column[k]] += theta[column[k]] * value[k] * rows[row[k]];
    }
  }
}
