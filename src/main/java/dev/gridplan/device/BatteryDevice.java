package dev.gridplan.device;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.Steps;
import dev.gridplan.network.Store;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Series;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A battery or a car: one store, and one connection with efficiency, limits, prices and SOC prices.
 *
 * <p>E(t+1) = E(t) + (η_charge · charge − discharge / η_discharge − usage) · Δt, with powers at the
 * terminals.
 */
final class BatteryDevice implements Device {
  private final Element.Battery battery;
  private final Site site;
  private final Storage storage;
  private final @Nullable Flow usage;

  BatteryDevice(Element.Battery battery, Site site) {
    this.battery = battery;
    this.site = site;
    Element.Bands bands = battery.bands();
    Store store =
        site.network()
            .add(
                new Store(
                    battery.name(),
                    "initial_charge_percentage",
                    battery.initialEnergy(),
                    level(bands.floor()),
                    b -> highest(battery, b)));
    storage = new Storage(store, charge(store), discharge(store), battery.capacity());
    usage =
        battery.usage().max() == 0
            ? null
            : site.network()
                .add(
                    new Flow(battery.name(), Role.USAGE)
                        .from(store.inside())
                        .limit("usage", battery.usage()::at)
                        .fixed(true));
    store.tolerateStart(storage.charge(), storage.discharge(), t -> battery.usage().at(t) > 0);
    store.salvage(battery.costs().salvageValue());
    priceBands(store);
    meetTargets(store);
    switchTerminals();
    if (battery.terminals().maxDischarge().max() == 0) {
      new Steps(site.network(), storage.charge(), battery.terminals().minCharge())
          .fills(store, battery.usage()::at);
    }
  }

  private static double highest(Element.Battery battery, int boundary) {
    return battery.energy(battery.bands().ceiling().at(boundary), boundary);
  }

  private IntToDoubleFunction level(Series percent) {
    return b -> battery.energy(percent.at(b), b);
  }

  private Flow charge(Store store) {
    Element.Terminals terminals = battery.terminals();
    Flow flow =
        new Flow(battery.name(), battery.car() ? Role.CAR_CHARGE : Role.CHARGE)
            .from(site.node(battery.connection()))
            .to(store.inside(), Site.fraction(terminals.chargeEfficiency()))
            .price(this::chargeIncentive);
    return site.network().add(limit(flow, "max_charge_power", terminals.maxCharge()));
  }

  private Flow discharge(Store store) {
    Element.Terminals terminals = battery.terminals();
    Flow flow =
        new Flow(battery.name(), battery.car() ? Role.CAR_DISCHARGE : Role.DISCHARGE)
            .from(store.inside(), Site.fraction(terminals.dischargeEfficiency()))
            .to(site.node(battery.connection()))
            .price(t -> battery.costs().discharge().at(t) + dischargeIncentive(t));
    return site.network().add(limit(flow, "max_discharge_power", terminals.maxDischarge()));
  }

  /** A battery that is there for part of a period gets that part of its limit. */
  private Flow limit(Flow flow, String field, Series most) {
    Series available = battery.terminals().available();
    return flow.limit(
        t -> available.at(t) == 0 && most.at(t) > 0 ? "available" : field,
        t -> available.at(t) == 0 ? 0 : available.at(t) * most.at(t));
  }

  /** −i · (1 − r), with the ramp r = t / max(T − 1, 1). */
  private double chargeIncentive(int t) {
    return -battery.costs().earlyChargeIncentive() * (1 - ramp(t));
  }

  /** i · (1 + r). */
  private double dischargeIncentive(int t) {
    return battery.costs().earlyChargeIncentive() * (1 + ramp(t));
  }

  private double ramp(int t) {
    return (double) t / Math.max(site.horizon.periods() - 1, 1);
  }

  /** Costs undercharge · max(0, min − E) + overcharge · max(0, E − max). */
  private void priceBands(Store store) {
    Element.Costs costs = battery.costs();
    IntToDoubleFunction min = level(battery.bands().min());
    IntToDoubleFunction max = level(battery.bands().max());
    store.priceBelow(
        t -> min.applyAsDouble(t + 1), site.perPeriod(costs.undercharge(), costs.perHour()));
    store.priceAbove(
        t -> max.applyAsDouble(t + 1), site.perPeriod(costs.overcharge(), costs.perHour()));
  }

  /** E(b) ≥ target, or a cost of shortfall cost · max(0, target − E(b)). */
  private void meetTargets(Store store) {
    for (Element.Target target : battery.targets()) {
      double level = battery.energy(target.percentage(), target.boundary());
      Double cost = target.shortfallCost();
      if (cost == null) {
        store.require(target.boundary(), level);
      } else if (target.boundary() > 0) {
        store.priceBelow(t -> level, t -> t + 1 == target.boundary() ? cost : 0);
      } else {
        site.network()
            .addFixedCost(
                t ->
                    t == 0
                        ? cost
                            * Math.max(0, level - battery.initialEnergy())
                            / site.horizon.hours().at(0)
                        : 0);
      }
    }
  }

  private void switchTerminals() {
    Network network = site.network();
    Element.Terminals terminals = battery.terminals();
    network.opposite(storage.charge(), storage.discharge());
    network.atLeast(storage.charge(), terminals.minCharge(), "min_charge_power");
    for (GridDevice grid : site.grids()) {
      if (!terminals.chargeFromGrid()) {
        network.neverBoth(storage.charge(), grid.imports, "charge_from_grid");
      }
      if (!terminals.dischargeToGrid()) {
        network.neverBoth(storage.discharge(), grid.exports, "discharge_to_grid");
      }
    }
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] energy = storage.report(plan, report);
    int last = plan.periods();
    Element.Bands bands = battery.bands();
    Element.Costs costs = battery.costs();
    report.series("min_charge_percentage", bands.min().toArray(last + 1));
    report.series("max_charge_percentage", bands.max().toArray(last + 1));
    if (bands.undercharge() != null) {
      report.series("undercharge_percentage", bands.floor().toArray(last + 1));
    }
    if (bands.overcharge() != null) {
      report.series("overcharge_percentage", bands.ceiling().toArray(last + 1));
    }

    IntToDoubleFunction under = site.perPeriod(costs.undercharge(), costs.perHour());
    IntToDoubleFunction over = site.perPeriod(costs.overcharge(), costs.perHour());
    report.cost(Report.Account.OPERATING, storage.discharge().total(plan, costs.discharge()::at));
    report.cost(
        Report.Account.INCENTIVES,
        storage.charge().total(plan, this::chargeIncentive)
            + storage.discharge().total(plan, this::dischargeIncentive));
    report.cost(
        Report.Account.PENALTIES,
        plan.sum(
            t ->
                under.applyAsDouble(t)
                        * Math.max(0, battery.energy(bands.min().at(t + 1), t + 1) - energy[t + 1])
                    + over.applyAsDouble(t)
                        * Math.max(
                            0, energy[t + 1] - battery.energy(bands.max().at(t + 1), t + 1))));
    report.cost(
        Report.Account.SALVAGE,
        -costs.salvageValue() * (energy[last] - battery.energy(bands.floor().at(last), last)));
    for (Element.Target target : battery.targets()) {
      double shortfall = shortfall(target, energy);
      double cost = shortfall * Objects.requireNonNullElse(target.shortfallCost(), 0.0);
      report.target(
          target, storage.percent(energy[target.boundary()], target.boundary()), shortfall, cost);
      report.cost(Report.Account.PENALTIES, cost);
    }
  }

  private double shortfall(Element.Target target, double[] energy) {
    return Math.max(
        0, battery.energy(target.percentage(), target.boundary()) - energy[target.boundary()]);
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    String name = battery.name();
    double[] energy = storage.store().energy(plan);
    storage.violations(
        energy,
        name,
        battery.bands().undercharge() == null ? "min_charge_percentage" : "undercharge_percentage",
        battery.bands().overcharge() == null ? "max_charge_percentage" : "overcharge_percentage",
        found);
    for (int k = 0; k < battery.targets().size(); k++) {
      Element.Target target = battery.targets().get(k);
      int b = target.boundary();
      if (target.shortfallCost() == null) {
        new Violation(
                Violation.Kind.TARGET,
                name,
                name,
                "targets/" + k,
                b - 1,
                shortfall(target, energy),
                storage.percent(energy[b], b))
            .offer(found);
      }
    }
    if (usage != null) {
      Violation.ofFlow(
          Violation.Kind.USAGE, name, name, "usage", battery.usage(), usage.power(plan), found);
    }
  }
}
