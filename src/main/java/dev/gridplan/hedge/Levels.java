package dev.gridplan.hedge;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Evenly spaced levels of stored energy, in kWh. A cost is kept for each, and is a straight line
 * between them.
 */
public record Levels(double lowest, double step) {
  /** Twice as many changed the savings of measured homes by under two points. */
  static final int STEPS = 24;

  public static Levels between(double lowest, double highest) {
    return new Levels(lowest, (highest - lowest) / STEPS);
  }

  public double at(int index) {
    return lowest + index * step;
  }

  public double interpolate(double[] costs, double kwh) {
    double place = Math.max(0, Math.min(STEPS, (kwh - lowest) / step));
    int below = Math.min(STEPS - 1, (int) place);
    return costs[below] + (place - below) * (costs[below + 1] - costs[below]);
  }

  /** A cost for each level. */
  public double[] map(DoubleUnaryOperator cost) {
    double[] costs = new double[STEPS + 1];
    Arrays.setAll(costs, index -> cost.applyAsDouble(at(index)));
    return costs;
  }
}
