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
 * @param caps the {@code now} of a grid or of solar
 * @param skipped for an appliance, whether its run is left out
 * @param figures single numbers by their names in a document, such as the {@code salvage_value}
 *     that was judged
 * @param next what each field that holds state will be after the first period, by its path in the
 *     element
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
    @Nullable Now now,
    @Nullable Caps caps,
    @Nullable Boolean skipped,
    List<Slot> schedule,
    Map<String, Double> figures,
    Map<String, Double> next) {
  public ElementPlan(
      String type,
      Map<String, String> links,
      Map<String, double[]> series,
      Map<String, double[]> shadowPrices,
      List<Target> targets,
      List<DemandCharge> demandCharges,
      @Nullable Double shortfall,
      @Nullable Run run,
      @Nullable Now now,
      @Nullable Caps caps,
      @Nullable Boolean skipped) {
    this(
        type,
        links,
        series,
        shadowPrices,
        targets,
        demandCharges,
        shortfall,
        run,
        now,
        caps,
        skipped,
        List.of(),
        Map.of(),
        Map.of());
  }

  public ElementPlan(
      String type,
      Map<String, String> links,
      Map<String, double[]> series,
      Map<String, double[]> shadowPrices,
      List<Target> targets,
      List<DemandCharge> demandCharges,
      @Nullable Double shortfall,
      @Nullable Run run,
      @Nullable Now now) {
    this(
        type, links, series, shadowPrices, targets, demandCharges, shortfall, run, now, null, null);
  }

  /** One setting of an inverter's timer, from one boundary to another. */
  public record Slot(
      int startBoundary,
      int endBoundary,
      @Nullable String start,
      @Nullable String end,
      String mode,
      double power,
      double percentage) {}

  /** Limits in kW that come before any battery's band; null where there is none. */
  public record Caps(
      @Nullable Double importCap, @Nullable Double exportCap, @Nullable Double powerLimit) {}

  /**
   * Steer the meter toward zero, with the battery's power (kW, charging positive) inside this band.
   *
   * @param minutes how long the band holds
   * @param order among several batteries, 1 discharges first and charges last
   */
  public record Control(double minPower, double maxPower, double minutes, @Nullable Integer order) {
    /** The inverter mode that the band needs. */
    public String mode() {
      if (minPower > 0) {
        return "force_charge";
      }
      return maxPower < 0 ? "force_discharge" : "self_consumption";
    }
  }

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
   * @param temperatures for a heat pump, what each store should reach by the end of the first
   *     period
   */
  public record Now(
      Action action,
      double power,
      double minutes,
      double powerMinutes,
      @Nullable String until,
      @Nullable Control control,
      Map<String, Double> temperatures) {
    public Now(
        Action action, double power, double minutes, double powerMinutes, @Nullable String until) {
      this(action, power, minutes, powerMinutes, until, null, Map.of());
    }
  }

  /** An action in an inverter's terms. */
  public enum Action {
    CHARGE_FROM_GRID,
    CHARGE_FROM_SOLAR,
    CHARGE_FROM_STORAGE,
    HOLD,
    DISCHARGE_TO_HOUSE,
    EXPORT,
    RUN,
    WAIT,
    CHARGE_FROM_GENERATOR;

    /** The action as a document spells it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
