package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.AVAILABLE;
import static dev.gridplan.device.storage.Battery.CAPACITY;
import static dev.gridplan.device.storage.Battery.CHARGE_TAPER;
import static dev.gridplan.device.storage.Battery.CYCLIC;
import static dev.gridplan.device.storage.Battery.DISCHARGE_COST;
import static dev.gridplan.device.storage.Battery.DISCHARGE_TAPER;
import static dev.gridplan.device.storage.Battery.EARLY_CHARGE_INCENTIVE;
import static dev.gridplan.device.storage.Battery.MAX;
import static dev.gridplan.device.storage.Battery.MIN;
import static dev.gridplan.device.storage.Battery.MIN_CHARGE;
import static dev.gridplan.device.storage.Battery.MIN_DISCHARGE;
import static dev.gridplan.device.storage.Battery.OVERCHARGE;
import static dev.gridplan.device.storage.Battery.OVERCHARGE_COST;
import static dev.gridplan.device.storage.Battery.RUNS_HEDGED;
import static dev.gridplan.device.storage.Battery.STANDBY;
import static dev.gridplan.device.storage.Battery.START_COST;
import static dev.gridplan.device.storage.Battery.UNDERCHARGE;
import static dev.gridplan.device.storage.Battery.UNDERCHARGE_COST;
import static dev.gridplan.device.storage.Battery.USAGE;

import dev.gridplan.code.Code;
import dev.gridplan.element.Salvage;
import dev.gridplan.element.Size;
import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Hedging;
import dev.gridplan.element.model.Outlook;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.hedge.Mode;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.Side;
import dev.gridplan.network.Store;
import dev.gridplan.network.control.ControlBand;
import dev.gridplan.network.control.Terminals;
import dev.gridplan.network.rule.Supply;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.time.Series;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A battery or a car: one store, and one connection with efficiency, limits, prices and SOC prices.
 *
 * <p>E(t+1) = E(t) + (η_charge · charge − discharge / η_discharge − usage) · Δt, with powers at the
 * terminals.
 */
final class BatteryModel implements ElementModel {
  final Battery battery;
  final Storage storage;
  final Targets targets;
  final BatteryFlows flows;
  final FloatingTargets floating;
  final DischargeLimits limits;
  final Optional<StoredSun> sun;
  final Charger charger;
  private final Site site;
  private final @Nullable Flow usage;
  private Leftover leftover;

  BatteryModel(Battery battery, Site site) {
    this.battery = battery;
    this.site = site;
    targets = new Targets(battery, site);
    flows = new BatteryFlows(battery, site, targets);
    Store store =
        site.network()
            .add(
                new Store(
                    battery.name(),
                    "initial_charge_percentage",
                    battery.initialEnergy(),
                    level(battery.floor()),
                    b -> highest(battery, b)));
    storage =
        new Storage(store, flows.charge(store), flows.discharge(store), battery.get(CAPACITY));
    usage =
        battery.get(USAGE).max() == 0
            ? null
            : site.network()
                .add(
                    site.softened
                        .ease(
                            new Flow(battery.name(), Role.USAGE),
                            "usage",
                            Violation.Kind.USAGE,
                            battery.get(USAGE)::at)
                        .from(store.inside())
                        .fixed(true));
    store.tolerateStart(storage.charge(), storage.discharge(), t -> battery.get(USAGE).at(t) > 0);
    leftover = leftover(new double[] {battery.get(Salvage.FIELD).value()});
    leftover.write(store, site.network());
    limitsOfHardware(store);
    priceLevels(store);
    if (site.reservesYield(battery.name())) {
      store.yieldToLoads();
    }
    storage.concede(site.softened, battery.floorField().name());
    targets.write(store);
    floating = new FloatingTargets(battery, site, storage);
    limits = new DischargeLimits(battery, site, storage);
    sun =
        battery.get(StoredSun.ONLY)
            ? Optional.of(new StoredSun(battery, site, storage))
            : Optional.empty();
    site.network().opposite(storage.charge(), storage.discharge());
    charger = new Charger(battery, site, storage, flows::chargeShare);
    Supply.holdsWhileRunning(site.network(), storage.charge(), flows::chargeShare);
    site.network().defer(() -> flows.obeyPermissions(storage));
    if (startCost() > 0) {
      site.network().defer(() -> priceForcedRuns(site.network().objective.money(startCost())));
    }
  }

  private Leftover leftover(double[] worth) {
    int last = site.horizon.periods();
    return new Leftover(worth, storage.store().floor(last), storage.store().ceiling(last));
  }

  private Leftover judged(Outlook outlook) {
    return leftover(outlook.storedWorth(new BatteryControl(this, site).terminals(null)));
  }

  @Override
  public void valueLeftovers(Outlook outlook) {
    if (battery.get(Salvage.FIELD).auto()) {
      leftover = judged(outlook);
      leftover.write(storage.store(), site.network());
    }
  }

  private double startCost() {
    return battery.get(RUNS_HEDGED)
            || battery.runRules().any()
            || site.network().objective.goal() != Goal.CHEAPEST
        ? 0
        : battery.get(START_COST);
  }

  private BatteryModes modes() {
    return new BatteryModes(battery, storage, site.network());
  }

  @Override
  public void priceForcedRuns(double cost) {
    modes().price(cost);
  }

  @Override
  public List<Mode> modes(Plan plan) {
    return modes().in(plan);
  }

  /** With no worth at the end, a plan sells now what the house will buy back after it. */
  private void warnIfSoldForNothing(Plan plan, double[] energy, Report report) {
    Store store = storage.store();
    Optional<Flow> sold =
        site.network().flows(Role.EXPORT).stream()
            .filter(flow -> flow.energy(plan, 0) > Runs.NONE)
            .findFirst();
    boolean couldKeep =
        storage.discharge().energy(plan, 0) > Runs.NONE
            || storage.charge().energy(plan, 0)
                < storage.charge().limitAt(0) * plan.hours(0) - Runs.NONE;
    if (sold.isPresent()
        && couldKeep
        && IntStream.rangeClosed(1, plan.periods())
            .allMatch(b -> energy[b] < store.ceiling(b) - Runs.NONE)) {
      double stored =
          storage.discharge().energy(plan, 0) > Runs.NONE
              ? storage.discharge().takesAt(0)
              : storage.charge().givesAt(0);
      double worth = judged(new Outlook(site)).next(energy[plan.periods()]);
      if (worth * stored > -sold.get().priceAt(0) + battery.get(EARLY_CHARGE_INCENTIVE)) {
        report.warn(
            Code.NO_SALVAGE_VALUE,
            Salvage.FIELD.name(),
            "What is left in "
                + battery.name()
                + " at the end counts for nothing, so the plan exports now what would be worth about "
                + Decimals.text(worth, 3)
                + " a kWh later. Set salvage_value to \"auto\", or to 0 if that is meant.");
      }
    }
  }

  private void limitsOfHardware(Store store) {
    Series hours = site.horizon.hours();
    Series there = battery.get(AVAILABLE);
    if (battery.get(CYCLIC)) {
      store.cycle();
    }
    if (battery.leaks()) {
      store.leak(
          t -> battery.retention(hours.at(t)),
          t -> battery.get(STANDBY) * hours.at(t),
          site.horizon.periods());
    }
    flows.taper(store, storage.charge(), battery.get(CHARGE_TAPER), flows::chargeShare);
    flows.taper(store, storage.discharge(), battery.get(DISCHARGE_TAPER), there::at);
    if (battery.get(MIN_DISCHARGE) > 0) {
      site.network()
          .atLeast(
              storage.discharge(),
              t -> battery.get(MIN_DISCHARGE) * there.at(t),
              "min_discharge_power");
    }
  }

  private static double highest(Battery battery, int boundary) {
    return battery.energy(battery.ceiling().at(boundary), boundary);
  }

  private IntToDoubleFunction level(Series percent) {
    return b -> battery.energy(percent.at(b), b);
  }

  /** Costs undercharge · max(0, min − E) + overcharge · max(0, E − max). */
  private void priceLevels(Store store) {
    IntToDoubleFunction min = level(battery.get(MIN));
    IntToDoubleFunction max = level(battery.get(MAX));
    store.price(
        Side.BELOW,
        t -> min.applyAsDouble(t + 1),
        site.perPeriod(battery.get(UNDERCHARGE_COST), battery.levelCostsPerHour()));
    store.price(
        Side.ABOVE,
        t -> max.applyAsDouble(t + 1),
        site.perPeriod(battery.get(OVERCHARGE_COST), battery.levelCostsPerHour()));
  }

  @Override
  public Optional<Terminals> terminals(@Nullable Plan plan) {
    if (plan != null) {
      floating.settle(plan);
    }
    return Optional.of(new BatteryControl(this, site).terminals(plan));
  }

  @Override
  public ControlBand band(Steering steering) {
    return new BatteryControl(this, site).band(steering);
  }

  @Override
  public boolean needsPlan() {
    return !battery.stationary()
        || mustRise()
        || floating.exist()
        || limits.capsCycles()
        || sun.isPresent()
        || !battery.get(CHARGE_TAPER).points().isEmpty()
        || !battery.get(DISCHARGE_TAPER).points().isEmpty();
  }

  /** Whether a target or a rising floor asks it to charge. */
  boolean mustRise() {
    Store store = storage.store();
    return IntStream.rangeClosed(1, site.horizon.periods())
        .anyMatch(b -> store.needed(b) > store.needed(b - 1));
  }

  @Override
  public Advice adviceWithoutPlan(Hedging hedging) {
    return Advice.of(
        site.horizon,
        ElementPlan.Action.HOLD,
        0,
        0,
        0,
        new BatteryControl(this, site).hedged(hedging));
  }

  @Override
  public Advice advice(Steering steering, Report own) {
    BatteryControl control = new BatteryControl(this, site);
    ElementPlan.Control band = control.control(steering, own.runs().orElseThrow());
    Advice advice = storage.advice(steering, own, band);
    return steering.wantsSchedule() ? advice.with(new Slots(this, steering).of(own)) : advice;
  }

  private Runs runs(Plan plan) {
    double[] power = storage.power(plan);
    return Runs.of(
        power,
        t -> power[t] > 0 ? flows.chargeShare(t) : battery.get(AVAILABLE).at(t),
        t -> power[t] > 0 ? battery.get(MIN_CHARGE) : 0,
        flows::delay);
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] energy = storage.report(plan, report);
    int last = plan.periods();
    report.series("min_charge_percentage", battery.get(MIN).toArray(last + 1));
    report.series("max_charge_percentage", battery.get(MAX).toArray(last + 1));
    if (battery.find(UNDERCHARGE) != null) {
      report.series("undercharge_percentage", battery.floor().toArray(last + 1));
    }
    if (battery.find(OVERCHARGE) != null) {
      report.series("overcharge_percentage", battery.ceiling().toArray(last + 1));
    }

    IntToDoubleFunction under =
        site.perPeriod(battery.get(UNDERCHARGE_COST), battery.levelCostsPerHour());
    IntToDoubleFunction over =
        site.perPeriod(battery.get(OVERCHARGE_COST), battery.levelCostsPerHour());
    report.cost(
        Report.Account.OPERATING, storage.discharge().total(plan, battery.get(DISCHARGE_COST)::at));
    report.cost(
        Report.Account.INCENTIVES,
        storage.charge().total(plan, flows::chargeIncentive)
            + storage.discharge().total(plan, flows::dischargeIncentive));
    report.cost(
        Report.Account.PENALTIES,
        plan.sum(
            t ->
                under.applyAsDouble(t)
                        * Math.max(
                            0, battery.energy(battery.get(MIN).at(t + 1), t + 1) - energy[t + 1])
                    + over.applyAsDouble(t)
                        * Math.max(
                            0, energy[t + 1] - battery.energy(battery.get(MAX).at(t + 1), t + 1))));
    report.cost(Report.Account.SALVAGE, -leftover.of(energy[last]));
    report.salvageValue(leftover.perKwh(energy[last]), battery.get(CYCLIC));
    if (battery.get(Salvage.FIELD).auto()) {
      report.figure("salvage_value", leftover.perKwh(energy[last]));
    } else if (battery.get(Salvage.FIELD).source() == Salvage.Source.UNSET
        && battery.stationary()
        && !battery.has(Size.FIELD)
        && site.network().objective.goal() == Goal.CHEAPEST) {
      warnIfSoldForNothing(plan, energy, report);
    }
    if (startCost() > 0) {
      report.cost(Report.Account.OPERATING, startCost() * modes().starts(plan));
    }
    targets.report(storage, energy, report);
    floating.report(plan, energy, report);
    limits.report(plan, report);
    sun.ifPresent(stored -> stored.report(plan, energy, report));
    charger.report(plan, report);
    report.runs(runs(plan));
    if (battery.get(AVAILABLE).min() < 1) {
      report.series("available", battery.get(AVAILABLE).toArray(last));
    }
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    String name = battery.name();
    double[] energy = storage.store().energy(plan);
    storage.violations(
        plan, energy, name, battery.floorField().name(), battery.ceilingField().name(), found);
    targets.violations(storage, energy, found);
    floating.violations(plan, energy, found);
    limits.violations(plan, energy, found);
    charger.violations(plan, found);
    if (usage != null) {
      Violation.ofFlow(
          Violation.Kind.USAGE, name, name, "usage", battery.get(USAGE), usage.power(plan), found);
    }
  }

  @Override
  public double meanSalvage() {
    return leftover.perKwh(leftover.ceiling());
  }

  @Override
  public boolean hasNeedlessRuns(Plan plan) {
    return battery.get(START_COST) == 0 && modes().couldJoinRuns(plan);
  }
}
