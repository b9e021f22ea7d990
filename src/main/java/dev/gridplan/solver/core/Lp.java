package dev.gridplan.solver.core;

/**
 * min cost·x subject to A·x = rhs and lower ≤ x ≤ upper, with A stored by column. Lower bounds are
 * finite.
 */
public record Lp(
    int[] start,
    int[] row,
    double[] value,
    double[] rhs,
    double[] cost,
    double[] lower,
    double[] upper) {
  public int rows() {
    return rhs.length;
  }

  public int columns() {
    return cost.length;
  }

  public int entries() {
    return start[columns()];
  }

  public Lp withBounds(double[] newLower, double[] newUpper) {
    return new Lp(start, row, value, rhs, cost, newLower, newUpper);
  }

  /** The same with other bounds on as many of the first columns as the arrays are long. */
  public Lp withFirstBounds(double[] firstLower, double[] firstUpper) {
    Lp other = withBounds(lower.clone(), upper.clone());
    System.arraycopy(firstLower, 0, other.lower, 0, firstLower.length);
    System.arraycopy(firstUpper, 0, other.upper, 0, firstUpper.length);
    return other;
  }

  public Lp withCost(double[] newCost) {
    return new Lp(start, row, value, rhs, newCost, lower, upper);
  }

  public Lp withRhs(double[] newRhs) {
    return new Lp(start, row, value, newRhs, cost, lower, upper);
  }

  /** The column's entries, weighted by {@code y}. */
  public double price(int column, double[] y) {
    double sum = 0;
    for (int k = start[column]; k < start[column + 1]; k++) {
      sum += value[k] * y[row[k]];
    }
    return sum;
  }

  /** cost − Aᵀy. */
  public double[] reducedCosts(double[] y) {
    double[] reduced = new double[columns()];
    for (int j = 0; j < reduced.length; j++) {
      reduced[j] = cost[j] - price(j, y);
    }
    return reduced;
  }

  /** Takes {@code amount} of a column off a right-hand side. */
  public void subtract(int column, double amount, double[] from) {
    for (int k = start[column]; k < start[column + 1]; k++) {
      from[row[k]] -= value[k] * amount;
    }
  }

  /** rhs − A·x. */
  public double[] residual(double[] x) {
    double[] left = rhs.clone();
    for (int j = 0; j < x.length; j++) {
      subtract(j, x[j], left);
    }
    return left;
  }

  /**
   * The program over some columns and rows.
   *
   * @param place each old row's new index, or −1 to leave it out
   */
  public Lp select(int[] columns, int[] place, double[] newRhs) {
    int size = 0;
    for (int j : columns) {
      size += start[j + 1] - start[j];
    }
    int[] newStart = new int[columns.length + 1];
    int[] newRow = new int[size];
    double[] newValue = new double[size];
    int next = 0;
    for (int c = 0; c < columns.length; c++) {
      for (int k = start[columns[c]]; k < start[columns[c] + 1]; k++) {
        if (place[row[k]] >= 0) {
          newRow[next] = place[row[k]];
          newValue[next++] = value[k];
        }
      }
      newStart[c + 1] = next;
    }
    return new Lp(
        newStart,
        newRow,
        newValue,
        newRhs,
        Vectors.pick(cost, columns),
        Vectors.pick(lower, columns),
        Vectors.pick(upper, columns));
  }
}
