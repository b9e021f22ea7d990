package dev.gridplan.device;

import dev.gridplan.device.report.Runs;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.control.Band;
import dev.gridplan.network.control.EnergyWorth;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.control.Offers;
import dev.gridplan.network.control.Sources;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;

/** Turns a solved site's first period into rules that stay right when the forecast is wrong. */
public final class Steering {
  private final Site site;
  private final Plan plan;
  private final Map<String, Meter> meters = new LinkedHashMap<>();
  private final Map<String, BatteryDevice> batteries = new LinkedHashMap<>();
  private final Map<String, EnergyWorth> worths = new HashMap<>();
  private final Offers offers;

  /**
   * Steers the meter toward zero for so many minutes, with the battery between these kW. Order 1
   * discharges first.
   */
  public record Control(double min, double max, double minutes, OptionalInt order) {}

  /** Every outcome's steering, this one included, and their weights. */
  private List<Steering> outcomes = List.of();

  private double[] weights = {};

  /** Takes the worth of stored energy as its mean over several outcomes. */
  public Steering expecting(List<Steering> all, double[] probabilities) {
    outcomes = all;
    weights = probabilities;
    return this;
  }

  public Steering(Site site, Plan plan) {
    this.site = site;
    this.plan = plan;
    site.grids().forEach(grid -> meters.put(grid.imports.owner, grid.tariff.meter(plan)));
    site.devices()
        .forEach(
            (name, device) -> {
              if (device instanceof BatteryDevice battery) {
                batteries.put(name, battery);
              }
            });
    offers = new Offers(site.network(), plan, List.copyOf(meters.values()), batteries.size() > 1);
  }

  private EnergyWorth worth(String name) {
    return worths.computeIfAbsent(
        name,
        key ->
            outcomes.size() < 2
                ? ownWorth(name)
                : EnergyWorth.mean(
                    outcomes.stream().map(outcome -> outcome.ownWorth(name)).toList(), weights));
  }

  private EnergyWorth ownWorth(String name) {
    // Each battery may leave the plan at once, so where a need is hard they share the spare supply.
    boolean hard =
        batteries.values().stream()
            .anyMatch(
                other ->
                    other.storage.store().targets().findAny().isPresent()
                        || other.battery.usage().max() > 0);
    return EnergyWorth.of(battery(name).terminals(plan), offers, hard ? 1.0 / batteries.size() : 1);
  }

  private BatteryDevice battery(String name) {
    return Objects.requireNonNull(batteries.get(name));
  }

  /**
   * A battery's band, in true powers: it holds for the part of the first period in which the
   * battery can run.
   */
  public Control control(String name) {
    BatteryDevice device = battery(name);
    Runs runs = device.runs(plan);
    double minutes = 60 * plan.hours(0);
    double there = device.battery.terminals().available().at(0);
    if (there == 0 || runs.delay().applyAsDouble(0) > 0) {
      return new Control(
          0, 0, there == 0 ? minutes : minutes * runs.delay().applyAsDouble(0), order(name));
    }
    double share = device.chargeShare(0);
    Band band = Band.of(device.terminals(plan), offers, worth(name));
    double min =
        Math.max(
            band.min() / (band.min() > 0 ? share : there),
            -device.targets.spare() / device.storage.discharge().takesAt(0));
    double max = Math.max(min, band.max() / (band.max() > 0 ? share : there));
    double least = device.battery.terminals().minCharge();
    if (min > Runs.NONE && runs.share()[0] < share) {
      return new Control(runs.power()[0], runs.power()[0], minutes * runs.share()[0], order(name));
    }
    double leastOut = device.battery.hardware().minDischarge();
    min =
        min > Runs.NONE
            ? Math.max(min, Math.min(least, max))
            : min < 0 && min > Runs.NONE - leastOut ? 0 : min;
    max = max < -Runs.NONE ? Math.min(max, -leastOut) : max;
    return new Control(
        min,
        Math.max(min, max < least - Runs.NONE ? Math.min(0, max) : max),
        minutes * share,
        order(name));
  }

  private OptionalInt order(String name) {
    if (batteries.size() == 1) {
      return OptionalInt.empty();
    }
    double own = worthAtTerminals(name);
    return OptionalInt.of(
        1
            + (int)
                batteries.keySet().stream()
                    .filter(
                        other ->
                            worthAtTerminals(other) < own
                                || (worthAtTerminals(other) == own && other.compareTo(name) < 0))
                    .count());
  }

  /** What a kWh delivered now costs, rounded so that equal batteries go by name. */
  private double worthAtTerminals(String name) {
    Flow discharge = battery(name).storage.discharge();
    return discharge.limitAt(0) == 0
        ? Double.POSITIVE_INFINITY
        : Math.rint(1e9 * (worth(name).atThePlan() * discharge.takesAt(0) + discharge.priceAt(0)));
  }

  /** In kW; infinity if there is none. */
  public double importCap(String grid) {
    return Objects.requireNonNull(meters.get(grid)).importCap().applyAsDouble(0);
  }

  /** The limit; or, while exporting costs money, no more than the plan cannot avoid. */
  public double exportCap(String grid) {
    Meter meter = Objects.requireNonNull(meters.get(grid));
    return meter.exportCosts()
        ? meter.exports().energy(plan, 0) / plan.hours(0)
        : meter.exports().limitAt(0);
  }

  /**
   * The planned kW, where the plan curtails sun that the site could use or sell; otherwise
   * infinity.
   */
  public double powerLimit(String solar) {
    Flow sun = ((SolarDevice) Objects.requireNonNull(site.devices().get(solar))).flow;
    double kw = sun.energy(plan, 0) / plan.hours(0);
    if (kw >= sun.limitAt(0) - Runs.NONE) {
      return Double.POSITIVE_INFINITY;
    }
    boolean unwanted = Objects.requireNonNull(sun.target()).price(plan)[0] < sun.priceAt(0) - 1e-9;
    boolean paidToImport =
        meters.values().stream()
            .anyMatch(
                meter ->
                    meter.imports().energy(plan, 0) > Runs.NONE
                        && meter.importPrice().applyAsDouble(0) <= sun.priceAt(0));
    boolean makesRoom =
        batteries.values().stream()
            .map(battery -> battery.storage.discharge())
            .anyMatch(out -> out.energy(plan, 0) > Runs.NONE && out.target() == sun.target());
    return unwanted || paidToImport || makesRoom ? kw : Double.POSITIVE_INFINITY;
  }

  /** The source of most of what a battery or a section charges in a period. */
  public Sources.Kind source(String name, int t) {
    Storage storage =
        site.devices().get(name) instanceof SectionDevice section
            ? section.storage
            : battery(name).storage;
    return new Sources(site.network(), plan).main(storage.charge(), t);
  }

  public boolean exports(int t) {
    for (Meter meter : meters.values()) {
      if (meter.exports().energy(plan, t) > Runs.NONE * plan.hours(t)) {
        return true;
      }
    }
    return false;
  }
}
