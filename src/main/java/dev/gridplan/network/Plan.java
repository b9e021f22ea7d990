package dev.gridplan.network;

import dev.gridplan.solver.Solution;
import dev.gridplan.solver.program.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A solved network, from which each part reads its own results. */
public final class Plan {
  /** Prices that differ by less are equal. */
  public static final double SAME_PRICE = 1e-9;

  private final Solution.Found found;
  private final double[] hours;

  /** Prices are divided by the network's weight, so that they are its own. */
  private final double weight;

  Plan(Solution.Found found, double[] hours, double weight) {
    this.weight = weight;
    this.found = found;
    this.hours = hours;
  }

  public int periods() {
    return hours.length;
  }

  public double hours(int t) {
    return hours[t];
  }

  /** One value for each period. */
  public double[] series(IntToDoubleFunction value) {
    double[] series = new double[hours.length];
    Arrays.setAll(series, value);
    return series;
  }

  /** The sum over the periods. */
  public double sum(IntToDoubleFunction value) {
    double sum = 0;
    for (int t = 0; t < hours.length; t++) {
      sum += value.applyAsDouble(t);
    }
    return sum;
  }

  public double value(int column) {
    return found.values()[column];
  }

  double reducedCost(int column) {
    return found.reducedCosts()[column] / weight;
  }

  public double dual(int row) {
    return found.duals()[row] / weight;
  }

  List<Rule> choices() {
    return found.choices();
  }
}
