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
 * @param nothing the same at each one's fewest units, where the site can run on those
 */
public record Sizing(
    Map<String, Double> sizes,
    double yearlyCost,
    double yearlyInvestment,
    @Nullable Return ideal,
    @Nullable Return replayed,
    Map<String, List<Point>> curves,
    Map<String, Point> nothing) {
  public Sizing(
      Map<String, Double> sizes,
      double yearlyCost,
      double yearlyInvestment,
      @Nullable Return ideal,
      @Nullable Return replayed,
      Map<String, List<Point>> curves) {
    this(sizes, yearlyCost, yearlyInvestment, ideal, replayed, curves, Map.of());
  }

  /**
   * What the site saves on running, before and after paying for the extra size, and the years until
   * that has paid its price.
   */
  public record Return(
      double yearlySaving, double netYearlySaving, @Nullable Double paybackYears) {}

  /**
   * The site with so many units of one element, and the others as chosen.
   *
   * @param kwh what those units store; null if they store nothing
   * @param price what the units above the fewest cost to buy, if that is known
   * @param paybackYears that price over what they save on running
   */
  public record Point(
      double size,
      double yearlyCost,
      @Nullable Double kwh,
      @Nullable Double price,
      @Nullable Double paybackYears) {
    public Point(double size, double yearlyCost) {
      this(size, yearlyCost, null, null, null);
    }
  }
}
