package dev.gridplan.solver.core;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Some columns of a program, with the rest held still, and the rows that they touch. */
public record Slice(Lp lp, int[] columns, int[] rows) {
  /** The columns that pass {@code free}; every other one stays at its value in {@code x}. */
  public static Slice of(Lp whole, IntPredicate free, double[] x) {
    int[] columns = new int[whole.columns()];
    int count = 0;
    double[] left = whole.rhs().clone();
    boolean[] touched = new boolean[whole.rows()];
    for (int j = 0; j < columns.length; j++) {
      if (free.test(j)) {
        columns[count++] = j;
        for (int k = whole.start()[j]; k < whole.start()[j + 1]; k++) {
          touched[whole.row()[k]] = true;
        }
      } else if (x[j] != 0) {
        whole.subtract(j, x[j], left);
      }
    }
    return of(
        whole, Arrays.copyOf(columns, count), Vectors.where(touched.length, i -> touched[i]), left);
  }

  /** The given columns and rows, against the right-hand side {@code rhs} of the whole program. */
  public static Slice of(Lp whole, int[] columns, int[] rows, double[] rhs) {
    return new Slice(
        whole.select(columns, Vectors.inverse(rows, whole.rows()), Vectors.pick(rhs, rows)),
        columns,
        rows);
  }
}
