package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Runs;
import dev.gridplan.device.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.Store;
import dev.gridplan.network.control.Terminals;
import dev.gridplan.network.rule.PartRuns;
import dev.gridplan.network.rule.Permissions;
import dev.gridplan.network.rule.Steps;
import dev.gridplan.network.rule.Supply;
import dev.gridplan.network.rule.Tapers;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Hardware;
import dev.gridplan.problem.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A battery or a car: one store, and one connection with efficiency, limits, prices and SOC prices.
 *
 * <p>E(t+1) = E(t) + (η_charge · charge − discharge / η_discharge − usage) · Δt, with powers at the
 * terminals.
 */
final class BatteryDevice implements Device {
  final Element.Battery battery;
  final Storage storage;
  final Targets targets;
  private final Site site;
  private final @Nullable Flow usage;

  BatteryDevice(Element.Battery battery, Site site) {
    this.battery = battery;
    this.site = site;
    targets = new Targets(battery, site);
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
                    site.leeway
                        .ease(
                            new Flow(battery.name(), Role.USAGE),
                            "usage",
                            Violation.Kind.USAGE,
                            battery.usage()::at)
                        .from(store.inside())
                        .fixed(true));
    store.tolerateStart(storage.charge(), storage.discharge(), t -> battery.usage().at(t) > 0);
    store.salvage(battery.costs().salvageValue());
    limitsOfHardware(store);
    priceBands(store);
    storage.concede(site.leeway);
    targets.write(store);
    site.network().opposite(storage.charge(), storage.discharge());
    offOrAtLeastMinimum();
    Supply.holdsWhileRunning(site.network(), storage.charge(), this::chargeShare);
    site.network().defer(this::obeyPermissions);
  }

  private void limitsOfHardware(Store store) {
    Hardware hardware = battery.hardware();
    Series hours = site.horizon.hours();
    Series there = battery.terminals().available();
    if (hardware.cyclic()) {
      store.cycle();
    }
    if (hardware.leaks()) {
      store.leak(
          t -> hardware.retention(hours.at(t)),
          t -> hardware.standby() * hours.at(t),
          site.horizon.periods());
    }
    taper(store, storage.charge(), hardware.chargeTaper(), this::chargeShare);
    taper(store, storage.discharge(), hardware.dischargeTaper(), there::at);
    if (hardware.minDischarge() > 0) {
      site.network()
          .atLeast(
              storage.discharge(),
              t -> hardware.minDischarge() * there.at(t),
              "min_discharge_power");
    }
  }

  private void taper(Store store, Flow flow, Hardware.Taper taper, IntToDoubleFunction share) {
    if (!taper.points().isEmpty()) {
      double[] percent =
          DoubleStream.concat(
                  DoubleStream.of(0, 100),
                  taper.points().stream().mapToDouble(Hardware.Taper.Point::percentage))
              .sorted()
              .distinct()
              .toArray();
      store.constrain(
          () ->
              Tapers.limit(
                  site.network(),
                  store,
                  flow,
                  percent,
                  Arrays.stream(percent).map(taper::at).toArray(),
                  battery.capacity()::at,
                  share));
    }
  }

  /**
   * The kWh that a flow could carry in each period, given the taper: from the true level now, and
   * at the planned levels later.
   */
  private IntToDoubleFunction reach(
      Plan plan, Flow flow, Hardware.Taper taper, IntToDoubleFunction share) {
    if (taper.points().isEmpty()) {
      return t -> flow.limitAt(t) * plan.hours(t);
    }
    double[] energy = storage.store().energy(plan);
    double perKw =
        storage.percent(
            plan.hours(0)
                * (flow.target() == storage.store().inside() ? flow.givesAt(0) : -flow.takesAt(0)),
            0);
    return t ->
        plan.hours(t)
            * Math.min(
                flow.limitAt(t),
                t == 0
                    ? taper.most(storage.percent(energy[0], 0), perKw, share.applyAsDouble(0))
                    : share.applyAsDouble(t)
                        * taper.at(
                            (storage.percent(energy[t], t) + storage.percent(energy[t + 1], t + 1))
                                / 2));
  }

  /**
   * The share of a period that passes before the battery is there. It arrives if it is there for
   * more of the next period than of the last.
   */
  private double delay(int t) {
    Series available = battery.terminals().available();
    double next = t + 1 < site.horizon.periods() ? available.at(t + 1) : 0;
    return next > Math.max(available.at(t), t > 0 ? available.at(t - 1) : 0)
        ? 1 - available.at(t)
        : 0;
  }

  /** The share of a period for which the battery can charge. */
  double chargeShare(int t) {
    double there = battery.terminals().available().at(t);
    return targets.inTime(t) == 1
        ? there
        : Math.max(0, Math.min(there, targets.inTime(t) - delay(t)));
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
    return site.network()
        .add(
            limit(
                flow,
                "max_charge_power",
                terminals.maxCharge(),
                battery.hardware().chargeTaper(),
                this::chargeShare));
  }

  private Flow discharge(Store store) {
    Element.Terminals terminals = battery.terminals();
    Flow flow =
        new Flow(battery.name(), battery.car() ? Role.CAR_DISCHARGE : Role.DISCHARGE)
            .from(store.inside(), Site.fraction(terminals.dischargeEfficiency()))
            .to(site.node(battery.connection()))
            .price(t -> battery.costs().discharge().at(t) + dischargeIncentive(t));
    return site.network()
        .add(
            limit(
                flow,
                "max_discharge_power",
                terminals.maxDischarge(),
                battery.hardware().dischargeTaper(),
                terminals.available()::at));
  }

  /** A battery that is there for part of a period gets that part of its limit. */
  private static Flow limit(
      Flow flow, String field, Series most, Hardware.Taper taper, IntToDoubleFunction share) {
    double top = taper.highest();
    return flow.limit(
        t ->
            share.applyAsDouble(t) == 0 && most.at(t) > 0
                ? "available"
                : top < most.at(t) ? field.replaceFirst("max_(.*)_power", "$1_taper") : field,
        t -> share.applyAsDouble(t) == 0 ? 0 : share.applyAsDouble(t) * Math.min(top, most.at(t)));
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

  /** charge = 0, or charge ≥ minimum · share. */
  private void offOrAtLeastMinimum() {
    double least = battery.terminals().minCharge();
    if (least > 0 && site.inParts()) {
      PartRuns.atLeast(
          site.network(),
          storage.charge(),
          least,
          this::chargeShare,
          1 + battery.targets().size(),
          "min_charge_power");
    } else if (least > 0) {
      site.network().atLeast(storage.charge(), t -> least * chargeShare(t), "min_charge_power");
      if (battery.terminals().maxDischarge().max() == 0
          && site.leeway.concessions().isEmpty()
          && !battery.hardware().leaks()
          && !battery.hardware().cyclic()
          && !site.network().isSized(battery.name())) {
        new Steps(site.network(), storage.charge(), t -> least * chargeShare(t))
            .fills(storage.store(), battery.usage()::at);
      }
    }
  }

  /**
   * charge · import = 0, or behind an inverter charge · import · rectified = 0; discharge · export
   * = 0.
   */
  private void obeyPermissions() {
    Network network = site.network();
    for (GridDevice grid : site.grids()) {
      if (!battery.terminals().chargeFromGrid()) {
        rectifier(grid)
            .ifPresentOrElse(
                rectified ->
                    Permissions.neverAll(
                        network, storage.charge(), grid.imports, rectified, "charge_from_grid"),
                () -> network.neverBoth(storage.charge(), grid.imports, "charge_from_grid"));
      }
      if (!battery.terminals().dischargeToGrid()) {
        network.neverBoth(storage.discharge(), grid.exports, "discharge_to_grid");
      }
    }
  }

  private Optional<Flow> rectifier(GridDevice grid) {
    return Permissions.rectifierBetween(
        Objects.requireNonNull(grid.imports.target()),
        site.node(battery.connection()),
        site.rectifiers);
  }

  /** The battery as its controller sees it. */
  Terminals terminals(Plan plan) {
    List<Optional<Flow>> rectifiers =
        site.grids().stream().map(this::rectifier).distinct().toList();
    return new Terminals(
        storage.store(),
        storage.charge(),
        storage.discharge(),
        reach(plan, storage.charge(), battery.hardware().chargeTaper(), this::chargeShare),
        reach(
            plan,
            storage.discharge(),
            battery.hardware().dischargeTaper(),
            battery.terminals().available()::at),
        battery.terminals().chargeFromGrid(),
        battery.terminals().dischargeToGrid(),
        rectifiers.size() == 1 ? rectifiers.get(0).orElse(null) : null,
        battery.costs().discharge()::at,
        battery.car() || !battery.targets().isEmpty() || battery.usage().max() > 0);
  }

  Runs runs(Plan plan) {
    double[] power = storage.power(plan);
    return Runs.of(
        power,
        t -> power[t] > 0 ? chargeShare(t) : battery.terminals().available().at(t),
        t -> power[t] > 0 ? battery.terminals().minCharge() : 0,
        this::delay);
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
    targets.report(storage, energy, report);
    report.runs(runs(plan));
    if (battery.terminals().available().min() < 1) {
      report.series("available", battery.terminals().available().toArray(last));
    }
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
    targets.violations(storage, energy, found);
    if (usage != null) {
      Violation.ofFlow(
          Violation.Kind.USAGE, name, name, "usage", battery.usage(), usage.power(plan), found);
    }
  }
}
