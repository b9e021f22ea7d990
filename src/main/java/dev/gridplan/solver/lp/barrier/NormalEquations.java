package dev.gridplan.solver.lp.barrier;

import dev.gridplan.solver.core.ByRow;
import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;

/** Solves A·Θ·Aᵀ·y = r for changing diagonal Θ, with ojAlgo's sparse LDL. */
final class NormalEquations {
  /** Just above ojAlgo's ε, for each row. */
  private static final double LEAST_LIFT = 4e-16;

  /**
   * Above this many multiplications a row, a minimum-degree order repays its cost; measured on
   * sites of 5 to 50 batteries.
   */
  private static final double REORDER_FLOPS = 250;

  /**
   * From this many up, the rows are tried from last to first: those that join outcomes in the first
   * period then cause no fill.
   */
  private static final double REVERSE_FLOPS = 8;

  /** The same for an order that a whole search will use. */
  private static final double REUSED_REORDER_FLOPS = 20;

  /** About 100 MB of factor. */
  static final long MOST_ENTRIES = 8_000_000;

  /** One factorisation cannot be interrupted, so it is kept to a few tenths of a second. */
  private static final double MOST_FLOPS = 6e8;

  private final int size;
  private final SparseQDLDL ldl = new SparseQDLDL();
  private final SparseQDLDL.EliminationTree tree;
  private final R064CSC matrix;
  private final Upper pattern;

  /** The row of the program that stands at each place. */
  private final int[] order;

  private final double[] scale;
  private final double[] scratch;
  private final long workPerFactor;

  /**
   * In the given order of rows; or, with none, in the order of their periods unless that fills the
   * factor.
   */
  static NormalEquations of(Lp lp, int @Nullable [] order, WorkBudget budget) {
    return new NormalEquations(lp, order, REORDER_FLOPS, budget);
  }

  static NormalEquations forReuse(Lp lp, WorkBudget budget) {
    return new NormalEquations(lp, null, REUSED_REORDER_FLOPS, budget);
  }

  private NormalEquations(Lp lp, int @Nullable [] given, double reorderFlops, WorkBudget budget) {
    size = lp.rows();
    long products = 0;
    for (int j = 0; j < lp.columns(); j++) {
      long length = (long) lp.start()[j + 1] - lp.start()[j];
      products += length * (length + 1) / 2;
    }
    if (products > MOST_ENTRIES) {
      throw new WorkBudget.Stop(StopReason.TOO_DENSE);
    }
    budget.checkTime();
    ByRow byRow = ByRow.of(lp);
    int[] best = given == null ? Vectors.where(size, i -> true) : given;
    Upper upper = Upper.of(lp, byRow, best, (int) products);
    budget.checkTime();
    Fill fill = upper.fill();
    if (given == null && fill.flops > REVERSE_FLOPS * size) {
      int[] other =
          fill.flops > reorderFlops * size
              ? MinimumDegree.order(upper.start, upper.row, MOST_ENTRIES, budget)
              : IntStream.range(0, size).map(i -> size - 1 - i).toArray();
      Upper reordered = Upper.of(lp, byRow, other, (int) products);
      Fill otherFill = reordered.fill();
      if (otherFill.flops < fill.flops) {
        best = other;
        upper = reordered;
        fill = otherFill;
      }
    }
    if (fill.entries > MOST_ENTRIES || fill.flops > MOST_FLOPS) {
      throw new WorkBudget.Stop(StopReason.TOO_DENSE);
    }
    order = best;
    pattern = upper;
    matrix = new R064CSC(size, size, new double[upper.row.length], upper.row, upper.start);
    tree = ldl.computeEliminationTree(matrix);
    scale = new double[size];
    scratch = new double[size];
    workPerFactor = size + (long) (fill.flops / 50);
    budget.checkTime();
  }

  int[] order() {
    return order;
  }

  long workPerFactor() {
    return workPerFactor;
  }

  /** Factors the matrix for these weights; false if it cannot be done. */
  boolean factor(double[] theta) {
    // ojAlgo refuses a pivot below rows·ε·largest, so the diagonal is scaled to one and lifted just
    // above that.
    for (double lift = LEAST_LIFT * Math.max(size, 16);
        size > 0 && lift < Tolerances.MOST_LIFT;
        lift *= 100) {
      assemble(theta, lift);
      if (ldl.factor(matrix, tree) && ldl.isSolvable()) {
        return true;
      }
    }
    return size == 0;
  }

  private void assemble(double[] theta, double lift) {
    double[] values = matrix.values;
    int[] start = pattern.start;
    int[] row = pattern.row;
    int[] target = pattern.target;
    int[] source = pattern.source;
    double[] product = pattern.product;
    Arrays.fill(values, 0);
    for (int p = 0; p < target.length; p++) {
      values[target[p]] += product[p] * theta[source[p]];
    }
    for (int i = 0; i < size; i++) {
      double diagonal = values[start[i]] + Tolerances.DIAGONAL;
      double own = 1 / Math.sqrt(diagonal);
      scale[i] = own;
      values[start[i]] = 1 + lift;
      for (int k = start[i] + 1; k < start[i + 1]; k++) {
        values[k] *= own * scale[row[k]];
      }
    }
  }

  /** Replaces {@code r} by the solution. */
  void solve(double[] r) {
    for (int i = 0; i < size; i++) {
      scratch[i] = r[order[i]] * scale[i];
    }
    ldl.ftran(scratch);
    for (int i = 0; i < size; i++) {
      r[order[i]] = scratch[i] * scale[i];
    }
  }

  private record Fill(long entries, double flops) {}

  /**
   * The upper triangle by column, diagonal first. Entry {@code target[p]} gains {@code
   * product[p]·Θ[source[p]]}.
   */
  private record Upper(int[] start, int[] row, int[] target, int[] source, double[] product) {
    static Upper of(Lp lp, ByRow byRow, int[] order, int products) {
      int size = order.length;
      int[] place = Vectors.inverse(order, size);
      int[] start = new int[size + 1];
      int[] row = new int[products + size];
      int[] target = new int[products];
      int[] source = new int[products];
      double[] product = new double[products];
      int[] entryOf = new int[size];
      Arrays.fill(entryOf, -1);
      int entries = 0;
      int p = 0;
      for (int i = 0; i < size; i++) {
        entryOf[i] = entries;
        row[entries++] = i;
        for (int r = byRow.start()[order[i]]; r < byRow.start()[order[i] + 1]; r++) {
          int j = byRow.column()[r];
          for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
            int other = place[lp.row()[k]];
            if (other <= i) {
              if (entryOf[other] < start[i]) {
                entryOf[other] = entries;
                row[entries++] = other;
              }
              target[p] = entryOf[other];
              source[p] = j;
              product[p++] = byRow.value()[r] * lp.value()[k];
            }
          }
        }
        start[i + 1] = entries;
      }
      return new Upper(start, Arrays.copyOf(row, entries), target, source, product);
    }

    /**
     * The factor's size, counted along the elimination tree; counting stops once it is too large.
     */
    Fill fill() {
      int size = start.length - 1;
      int[] parent = new int[size];
      int[] seen = new int[size];
      int[] below = new int[size];
      long entries = 0;
      long flops = 0;
      for (int i = 0; i < size; i++) {
        parent[i] = -1;
        seen[i] = i;
        for (int k = start[i] + 1; k < start[i + 1]; k++) {
          for (int at = row[k]; seen[at] != i; at = parent[at]) {
            if (parent[at] < 0) {
              parent[at] = i;
            }
            seen[at] = i;
            entries++;
            flops += ++below[at];
          }
        }
        if (entries > MOST_ENTRIES) {
          return new Fill(entries, Double.POSITIVE_INFINITY);
        }
      }
      return new Fill(entries, (double) flops);
    }
  }
}
