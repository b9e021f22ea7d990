package dev.gridplan.result;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One element's part of a plan.
 *
 * @param links the balance points that it joins: {@code connection}, or {@code source} and {@code
 *     target}
 * @param shortfall for a deferrable load, the kWh that it goes without
 */
public record ElementPlan(
    String type,
    Map<String, String> links,
    Map<String, double[]> series,
    Map<String, double[]> shadowPrices,
    List<Target> targets,
    List<DemandCharge> demandCharges,
    @Nullable Double shortfall,
    @Nullable Run run,
    @Nullable Now now) {
  /** A battery target: the percentage asked for and reached, and the kWh short. */
  public record Target(
      int boundary,
      @Nullable String time,
      double percentage,
      double reachedPercentage,
      double shortfall,
      double cost) {}

  /** The peak in kW once the plan has run, and what its rise costs. */
  public record DemandCharge(double peak, double cost) {}

  /** When an appliance runs. */
  public record Run(int startBoundary, @Nullable String start, @Nullable String end) {}

  /**
   * What to do in the first period.
   *
   * @param minutes how long the action lasts
   * @param powerMinutes how long it lasts at this power
   */
  public record Now(
      Action action, double power, double minutes, double powerMinutes, @Nullable String until) {}

  /** An action in an inverter's terms. */
  public enum Action {
    CHARGE_FROM_GRID,
    CHARGE_FROM_SOLAR,
    CHARGE_FROM_STORAGE,
    HOLD,
    DISCHARGE_TO_HOUSE,
    EXPORT,
    RUN,
    WAIT;

    /** The action as a document spells it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
