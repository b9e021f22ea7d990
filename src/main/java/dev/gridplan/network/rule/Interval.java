package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.solver.program.ProgramBuilder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A weighted sum of a flow's periods, such as an interval of the clock.
 *
 * @param shares the share of each period's energy that counts, from period {@code first} on
 * @param hours the time over which it is averaged
 * @param soFar the kWh that it had before the horizon
 */
public record Interval(int first, double[] shares, double hours, double soFar, double start) {
  public int last() {
    return first + shares.length - 1;
  }

  /** Adds sign · Σ share · flow to the left of a row. */
  public void put(ProgramBuilder builder, int row, Flow flow, double sign) {
    for (int k = 0; k < shares.length; k++) {
      builder.put(row, flow.column(first + k), sign * shares[k]);
    }
  }

  public double sum(IntToDoubleFunction value) {
    double sum = 0;
    for (int k = 0; k < shares.length; k++) {
      sum += shares[k] == 0 ? 0 : shares[k] * value.applyAsDouble(first + k);
    }
    return sum;
  }

  /** The same, with each period's share multiplied. */
  public Interval weighted(IntToDoubleFunction weight) {
    double[] weighted = new double[shares.length];
    Arrays.setAll(weighted, k -> shares[k] * weight.applyAsDouble(first + k));
    return new Interval(first, weighted, hours, soFar, start);
  }
}
