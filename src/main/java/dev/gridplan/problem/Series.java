package dev.gridplan.problem;

import java.util.Arrays;

/** One value per period or per boundary, or one value for them all. Immutable. */
public final class Series {
  public static final Series ZERO = constant(0);
  public static final Series ONE = constant(1);
  public static final Series HUNDRED = constant(100);

  /** No limit. */
  public static final Series UNLIMITED = constant(Double.POSITIVE_INFINITY);

  private final double[] values;

  private Series(double[] values) {
    this.values = values;
  }

  public static Series constant(double value) {
    return new Series(new double[] {value});
  }

  public static Series of(double[] values) {
    return new Series(values.clone());
  }

  public double at(int index) {
    return values[values.length == 1 ? 0 : index];
  }

  public double min() {
    return Arrays.stream(values).min().orElseThrow();
  }

  public double max() {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** The first {@code length} values, as a new array. */
  public double[] toArray(int length) {
    double[] all = Arrays.copyOf(values, length);
    if (values.length == 1) {
      Arrays.fill(all, values[0]);
    }
    return all;
  }
}
