package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Slice;
import dev.gridplan.solver.core.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Splits what is left of an optimal face into independent blocks, after solving every row that has
 * one free column.
 */
public final class Blocks {
  private final Lp lp;
  private final double[] x;
  private final boolean[] settled;
  private final double[] left;
  private final int[] freeInRow;

  private Blocks(Lp lp, double[] x, boolean[] settled) {
    this.lp = lp;
    this.x = x;
    this.settled = settled;
    left = lp.rhs().clone();
    freeInRow = new int[lp.rows()];
  }

  /**
   * The blocks. Columns that a single row determines are solved into {@code x} and marked {@code
   * settled}.
   */
  public static List<Slice> of(Lp lp, double[] x, boolean[] settled) {
    return of(lp, x, settled, Vectors.inverse(new int[0], x.length));
  }

  /**
   * The same, where a column and its {@link TiePresolve#opposites opposite} count as one: their
   * difference.
   */
  static List<Slice> of(Lp lp, double[] x, boolean[] settled, int[] opposite) {
    Blocks blocks = new Blocks(lp, x, settled);
    blocks.peel(opposite);
    return blocks.split();
  }

  private void peel(int[] opposite) {
    boolean[] paired = new boolean[x.length];
    // A row with one free column left finds it in the XOR of its free columns.
    int[] lastFree = new int[lp.rows()];
    for (int j = 0; j < x.length; j++) {
      if (settled[j]) {
        lp.subtract(j, x[j], left);
        continue;
      }
      if (opposite[j] >= 0) {
        paired[opposite[j]] = true;
      }
      for (int k = lp.start()[j]; !paired[j] && k < lp.start()[j + 1]; k++) {
        freeInRow[lp.row()[k]]++;
        lastFree[lp.row()[k]] ^= j;
      }
    }
    int[] ready = new int[lp.rows()];
    int count = 0;
    for (int i = 0; i < ready.length; i++) {
      if (freeInRow[i] == 1) {
        ready[count++] = i;
      }
    }
    for (int next = 0; next < count; next++) {
      int row = ready[next];
      if (freeInRow[row] != 1) {
        continue;
      }
      int j = lastFree[row];
      int entry = lp.start()[j];
      while (lp.row()[entry] != row) {
        entry++;
      }
      if (opposite[j] >= 0) {
        fix(opposite[j], lp.lower()[j] - left[row] / lp.value()[entry]);
      }
      fix(j, left[row] / lp.value()[entry]);
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        lastFree[lp.row()[k]] ^= j;
        if (--freeInRow[lp.row()[k]] == 1) {
          ready[count++] = lp.row()[k];
        }
      }
    }
  }

  private void fix(int column, double value) {
    x[column] = Math.max(lp.lower()[column], Math.min(lp.upper()[column], value));
    settled[column] = true;
    lp.subtract(column, x[column], left);
  }

  private List<Slice> split() {
    int[] free = Vectors.where(x.length, j -> !settled[j]);
    int[] root = Vectors.where(lp.rows(), i -> true);
    for (int j : free) {
      for (int k = lp.start()[j] + 1; k < lp.start()[j + 1]; k++) {
        int one = find(root, lp.row()[k - 1]);
        int other = find(root, lp.row()[k]);
        root[Math.max(one, other)] = Math.min(one, other);
      }
    }
    // Block 0 gathers the columns that touch no row.
    int[] block = new int[lp.rows()];
    int[] place = new int[lp.rows()];
    int[] rowCount = new int[lp.rows() + 1];
    int blocks = 1;
    for (int i = 0; i < block.length; i++) {
      if (freeInRow[i] > 0) {
        block[i] = root[i] == i ? blocks++ : block[find(root, i)];
        place[i] = rowCount[block[i]]++;
      }
    }
    int[] columnCount = new int[blocks];
    for (int j : free) {
      columnCount[blockOf(j, block)]++;
    }
    int[][] rows = new int[blocks][];
    int[][] columns = new int[blocks][];
    Arrays.setAll(rows, b -> new int[rowCount[b]]);
    Arrays.setAll(columns, b -> new int[columnCount[b]]);
    for (int i = 0; i < block.length; i++) {
      if (freeInRow[i] > 0) {
        rows[block[i]][place[i]] = i;
      }
    }
    Arrays.fill(columnCount, 0);
    for (int j : free) {
      int b = blockOf(j, block);
      columns[b][columnCount[b]++] = j;
    }
    List<Slice> slices = new ArrayList<>();
    for (int b = 0; b < blocks; b++) {
      if (columns[b].length > 0) {
        slices.add(
            new Slice(
                lp.select(columns[b], place, Vectors.pick(left, rows[b])), columns[b], rows[b]));
      }
    }
    return slices;
  }

  private int blockOf(int column, int[] block) {
    return lp.start()[column] == lp.start()[column + 1] ? 0 : block[lp.row()[lp.start()[column]]];
  }

  private static int find(int[] root, int row) {
    int at = row;
    while (root[at] != at) {
      root[at] = root[root[at]];
      at = root[at];
    }
    return at;
  }
}
