package dev.gridplan.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan and what it costs.
 *
 * @param gap a proven bound on how far {@code objective} is above the best possible
 * @param boundaries the T+1 times in ISO 8601, or none if the horizon has no start
 * @param elements by name, in the order of the request
 */
public record Schedule(
    double objective,
    double gap,
    Cost cost,
    double[] hours,
    List<String> boundaries,
    Map<String, ElementPlan> elements,
    List<PolicyUse> policies,
    @Nullable Baseline baseline,
    List<Outcome> outcomes,
    @Nullable Replay backtest,
    @Nullable Sizing sizing) {
  public Schedule(
      double objective,
      double gap,
      Cost cost,
      double[] hours,
      List<String> boundaries,
      Map<String, ElementPlan> elements,
      List<PolicyUse> policies,
      @Nullable Baseline baseline) {
    this(
        objective,
        gap,
        cost,
        hours,
        boundaries,
        elements,
        policies,
        baseline,
        List.of(),
        null,
        null);
  }

  /**
   * One way in which things may turn out. {@code shown} marks the one that {@code elements} holds.
   */
  public record Outcome(
      double weight,
      double bill,
      double objective,
      boolean shown,
      Map<String, double[]> statesOfCharge) {}

  /** The parts of the objective. */
  public record Cost(
      double imports,
      double exports,
      double demand,
      double operating,
      double penalties,
      double incentives,
      double salvage,
      double standing,
      double investment) {
    public Cost(
        double imports,
        double exports,
        double demand,
        double operating,
        double penalties,
        double incentives,
        double salvage) {
      this(imports, exports, demand, operating, penalties, incentives, salvage, 0, 0);
    }

    /** Each part from the same part of several costs. */
    public static Cost of(ToDoubleFunction<ToDoubleFunction<Cost>> combine) {
      double[] p =
          Decimals.round(
              Stream.<ToDoubleFunction<Cost>>of(
                      Cost::imports,
                      Cost::exports,
                      Cost::demand,
                      Cost::operating,
                      Cost::penalties,
                      Cost::incentives,
                      Cost::salvage,
                      Cost::standing,
                      Cost::investment)
                  .mapToDouble(combine)
                  .toArray());
      return new Cost(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8]);
    }

    /** The money that meets the meter. */
    public double bill() {
      return Decimals.round(imports + exports + demand + standing);
    }

    public double total() {
      return Decimals.round(
          imports
              + exports
              + demand
              + operating
              + penalties
              + incentives
              + salvage
              + standing
              + investment);
    }

    /** The parts by their names in a document. */
    public Map<String, Double> parts() {
      Map<String, Double> parts = new LinkedHashMap<>();
      parts.put("import", imports);
      parts.put("export", exports);
      parts.put("demand", demand);
      parts.put("operating", operating);
      parts.put("penalties", penalties);
      parts.put("incentives", incentives);
      parts.put("salvage", salvage);
      if (standing != 0) {
        parts.put("standing", standing);
      }
      if (investment != 0) {
        parts.put("investment", investment);
      }
      return parts;
    }
  }

  /** The kWh that a policy met, and their cost. */
  public record PolicyUse(String name, double energy, double cost) {}

  /**
   * The same site under a plain inverter.
   *
   * @param savings the baseline's bill less the plan's, plus the worth of the extra energy that the
   *     plan leaves stored and of the extra load that it serves
   * @param storedEnergy the kWh that the baseline leaves stored
   * @param storedValue their worth at the batteries' salvage values
   * @param unserved the baseline's shed load and shortfalls, at their prices
   * @param fuel what the baseline's generators cost
   */
  public record Baseline(
      double bill,
      double savings,
      double storedEnergy,
      double storedValue,
      double planStoredEnergy,
      double planStoredValue,
      double unserved,
      double planUnserved,
      double fuel,
      double planFuel) {
    public Baseline(
        double bill,
        double savings,
        double storedEnergy,
        double storedValue,
        double planStoredEnergy,
        double planStoredValue) {
      this(bill, savings, storedEnergy, storedValue, planStoredEnergy, planStoredValue, 0, 0, 0, 0);
    }
  }
}
