package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.AVAILABLE;
import static dev.gridplan.device.storage.Battery.CHARGE_FROM_GRID;
import static dev.gridplan.device.storage.Battery.CHARGE_TAPER;
import static dev.gridplan.device.storage.Battery.DISCHARGE_COST;
import static dev.gridplan.device.storage.Battery.DISCHARGE_TAPER;
import static dev.gridplan.device.storage.Battery.DISCHARGE_TO_GRID;
import static dev.gridplan.device.storage.Battery.MIN_CHARGE;
import static dev.gridplan.device.storage.Battery.MIN_DISCHARGE;
import static dev.gridplan.device.storage.Battery.START_COST;
import static dev.gridplan.device.storage.Battery.USAGE;

import dev.gridplan.element.Taper;
import dev.gridplan.element.model.Hedging;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Runs;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.ControlBand;
import dev.gridplan.network.control.Terminals;
import dev.gridplan.network.rule.ForcedRuns;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A battery as its controller sees it, and the control band that it is given. */
record BatteryControl(BatteryModel model, Site site) {
  /** Worths that are equal to this many parts of a unit of money go by name. */
  private static final double PARTS = 1e9;

  Terminals terminals(@Nullable Plan plan) {
    Battery battery = model.battery;
    Storage storage = model.storage;
    List<Optional<Flow>> rectifiers =
        site.network().flows(Role.IMPORT).stream().map(model.flows::rectifier).distinct().toList();
    boolean used = battery.get(USAGE).max() > 0;
    return new Terminals(
        storage.store(),
        storage.charge(),
        storage.discharge(),
        reach(plan, storage.charge(), battery.get(CHARGE_TAPER), model.flows::chargeShare),
        reach(plan, storage.discharge(), battery.get(DISCHARGE_TAPER), battery.get(AVAILABLE)::at),
        battery.get(CHARGE_FROM_GRID),
        battery.get(DISCHARGE_TO_GRID),
        rectifiers.size() == 1 ? rectifiers.get(0).orElse(null) : null,
        t -> battery.get(DISCHARGE_COST).at(t) + model.limits.cyclePrice(plan, t),
        battery.car() || !battery.get(Target.LIST).isEmpty() || used,
        storage.store().targets().findAny().isPresent() || used,
        battery.stationary(),
        new ForcedRuns.Rules(battery.get(START_COST), battery.modeNow()),
        new Terminals.Restraints(
            model.limits::floor,
            model.limits::exportFloor,
            model.sun.isEmpty() && !storage.store().yieldsToLoads()));
  }

  /**
   * The kWh that a flow could carry in each period under its taper: from the true level now, and at
   * the planned levels later.
   */
  private IntToDoubleFunction reach(
      @Nullable Plan plan, Flow flow, Taper taper, IntToDoubleFunction share) {
    if (plan == null || taper.points().isEmpty()) {
      return t -> flow.limitAt(t) * site.network().hours[t];
    }
    Storage storage = model.storage;
    double[] energy = storage.store().energy(plan);
    double perKw =
        storage.percent(
            plan.hours(0) * (flow == storage.charge() ? flow.givesAt(0) : -flow.takesAt(0)), 0);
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
   * The band in true powers. It holds for the part of the first period in which the battery can
   * run.
   */
  ElementPlan.Control control(Steering steering, Runs runs) {
    Battery battery = model.battery;
    double minutes = 60 * steering.plan().hours(0);
    Integer order = steering.stores().size() == 1 ? null : order(steering);
    double there = battery.get(AVAILABLE).at(0);
    if (there == 0 || runs.delay().applyAsDouble(0) > 0) {
      return control(order, 0, 0, there == 0 ? minutes : minutes * runs.delay().applyAsDouble(0));
    }
    double share = model.flows.chargeShare(0);
    ControlBand band = steering.band(battery.name());
    double min =
        Math.max(
            band.min() / (band.min() > 0 ? share : there),
            -model.targets.spare() / model.storage.discharge().takesAt(0));
    double max = Math.max(min, band.max() / (band.max() > 0 ? share : there));
    if (min > Runs.NONE && runs.share()[0] > 0 && runs.share()[0] < share) {
      return control(order, runs.power()[0], runs.power()[0], minutes * runs.share()[0]);
    }
    return aboveMinimums(order, min, max, minutes * share);
  }

  /** The same for a battery that the hedge alone steers. */
  ElementPlan.Control hedged(Hedging hedging) {
    Terminals terminals = terminals(null);
    ControlBand band = model.limits.narrow(hedging.band(terminals), Double.POSITIVE_INFINITY);
    return aboveMinimums(
        hedging.order(terminals), band.min(), band.max(), 60 * site.horizon.hours().at(0));
  }

  ControlBand band(Steering steering) {
    double saleable =
        model.sun.isPresent() ? StoredSun.initial(model.battery) : Double.POSITIVE_INFINITY;
    return model.charger.narrow(model.limits.narrow(cheapest(steering), saleable), steering.plan());
  }

  private ControlBand cheapest(Steering steering) {
    String name = model.battery.name();
    Terminals terminals = Objects.requireNonNull(steering.stores().get(name));
    Optional<Hedging> hedging = steering.hedging().filter(all -> all.covers(terminals));
    if (hedging.isEmpty()) {
      return ControlBand.of(terminals, steering.meritOrder(), steering.worth(name));
    }
    ControlBand hedged = hedging.get().band(terminals);

    // The hedge works on a grid of levels, so a hard need is kept by the plan's own exact curve.
    double min =
        model.mustRise()
            ? Math.max(
                hedged.min(),
                ControlBand.least(terminals, steering.meritOrder(), steering.worth(name)))
            : hedged.min();
    return new ControlBand(min, Math.max(min, hedged.max()));
  }

  /** No end of the band may lie between zero and a minimum power. */
  private ElementPlan.Control aboveMinimums(
      @Nullable Integer order, double from, double to, double minutes) {
    double leastIn = model.battery.get(MIN_CHARGE);
    double leastOut = model.battery.get(MIN_DISCHARGE);
    double min = from;
    if (from > Runs.NONE) {
      min = Math.max(from, Math.min(leastIn, to));
    } else if (from < 0 && from > Runs.NONE - leastOut) {
      min = 0;
    }
    double max = to < -Runs.NONE ? Math.min(to, -leastOut) : to;
    return control(
        order, min, Math.max(min, max < leastIn - Runs.NONE ? Math.min(0, max) : max), minutes);
  }

  private static ElementPlan.Control control(
      @Nullable Integer order, double min, double max, double minutes) {
    return new ElementPlan.Control(power(min), power(max), Decimals.round(minutes), order);
  }

  /** Rounding error must not force a mode. */
  private static double power(double kw) {
    return Math.abs(kw) < Runs.NONE ? 0 : Decimals.round(kw);
  }

  /** The store whose energy is worth least is first. */
  private int order(Steering steering) {
    String name = model.battery.name();
    double own = worthAtTerminals(steering, name);
    return 1
        + (int)
            steering.stores().keySet().stream()
                .filter(
                    other ->
                        worthAtTerminals(steering, other) < own
                            || (worthAtTerminals(steering, other) == own
                                && other.compareTo(name) < 0))
                .count();
  }

  /**
   * What a kWh delivered now costs. Of hedged batteries, the one that would last longest goes
   * first, so that all keep their power to the end.
   */
  private static double worthAtTerminals(Steering steering, String name) {
    Terminals terminals = Objects.requireNonNull(steering.stores().get(name));
    Flow discharge = terminals.discharge();
    if (discharge.limitAt(0) > 0
        && steering.hedging().filter(hedging -> hedging.covers(terminals)).isPresent()) {
      return -PARTS * Hedging.lasts(terminals);
    }
    return discharge.limitAt(0) == 0
        ? Double.POSITIVE_INFINITY
        : Math.rint(
            PARTS
                * (steering.worth(name).atThePlan() * discharge.takesAt(0) + discharge.priceAt(0)));
  }
}
