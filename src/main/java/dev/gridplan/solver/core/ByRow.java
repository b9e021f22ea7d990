package dev.gridplan.solver.core;

/** A program's matrix, stored by row. */
public record ByRow(int[] start, int[] column, double[] value) {
  public static ByRow of(Lp lp) {
    int[] start = new int[lp.rows() + 1];
    for (int k = 0; k < lp.entries(); k++) {
      start[lp.row()[k] + 1]++;
    }
    Vectors.accumulate(start);
    int[] next = start.clone();
    int[] column = new int[lp.entries()];
    double[] value = new double[lp.entries()];
    for (int j = 0; j < lp.columns(); j++) {
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        int at = next[lp.row()[k]]++;
        column[at] = j;
        value[at] = lp.value()[k];
      }
    }
    return new ByRow(start, column, value);
  }
}
