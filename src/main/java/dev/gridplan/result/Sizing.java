package dev.gridplan.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the chosen sizes are worth, a year.
 *
 * @param yearlyCost everything that the site then costs, the sizes included
 * @param ideal against the smallest sizes, with a perfect forecast; null if those have no plan
 * @param replayed the same in a backtest
 * @param curves the yearly cost at sizes around each one, with the others as chosen
 */
public record Sizing(
    Map<String, Double> sizes,
    double yearlyCost,
    double yearlyInvestment,
    @Nullable Return ideal,
    @Nullable Return replayed,
    Map<String, List<Point>> curves) {
  /**
   * What the site saves on running, before and after paying for the extra size, and the years until
   * that has paid its price.
   */
  public record Return(
      double yearlySaving, double netYearlySaving, @Nullable Double paybackYears) {}

  public record Point(double size, double yearlyCost) {}
}
