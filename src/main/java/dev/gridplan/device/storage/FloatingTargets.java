package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.CAPACITY;
import static dev.gridplan.device.storage.Battery.CHARGE_FROM_GRID;
import static dev.gridplan.device.storage.Battery.CHARGE_TAPER;
import static dev.gridplan.device.storage.Battery.MAX_CHARGE;
import static java.util.Objects.requireNonNull;

import dev.gridplan.element.Due;
import dev.gridplan.element.model.Hold;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Store;
import dev.gridplan.time.Horizon;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A battery's targets that are reached whenever is cheapest. On the way to one it may charge past
 * its maximum, and afterwards it may stay there.
 */
final class FloatingTargets {
  /**
   * The way past the maximum may take this many times as long as it would at full power, since the
   * last cells fill slowly.
   */
  private static final double SLOWER = 3;

  /** A battery that charges only from the sun has this many seconds for it. */
  private static final double DAYLIGHT = 12 * 3600;

  private final Battery battery;
  private final Site site;
  private final Storage storage;
  private final List<Target> targets;
  private final Map<Target, Hold> holds = new LinkedHashMap<>();

  /** The first column of the charge that is not on the way to a target. */
  private int ordinary;

  FloatingTargets(Battery battery, Site site, Storage storage) {
    this.battery = battery;
    this.site = site;
    this.storage = storage;
    targets = battery.get(Target.LIST).stream().filter(target -> target.due().floats()).toList();
    List<Target> open = targets.stream().filter(target -> !target.due().isMet()).toList();
    List<Target> high =
        open.stream().filter(target -> target.percentage() > battery.ceiling().min()).toList();
    Store store = storage.store();
    open.forEach(target -> store.constrain(() -> write(target)));
    if (!high.isEmpty()) {
      double top = high.stream().mapToDouble(Target::percentage).max().orElseThrow();
      store.mayPassCeiling(b -> battery.energy(top, b), t -> ordinary + t);
      store.constrain(() -> splitCharge(high));
    }
  }

  private double level(Target target) {
    return battery.energy(target.percentage(), target.boundary(site.horizon));
  }

  private void write(Target target) {
    Network network = site.network();
    Store store = storage.store();
    Hold hold = new Hold(network, battery.name(), target.due().spans(site.horizon));
    double conceded =
        site.softened
            .conceded(battery.name(), Violation.Kind.TARGET, target.due().field())
            .applyAsDouble(target.boundary(site.horizon) - 1);
    hold.keep(
        (row, b) -> store.addLevel(network.builder, row, b, 1),
        b -> 0,
        b -> level(target) - conceded,
        price(target));
    holds.put(target, hold);
  }

  private @Nullable Double price(Target target) {
    Objective objective = site.network().objective;
    Double cost = target.shortfallCost();
    if (cost != null) {
      return objective.soft(cost);
    }
    return objective.goal() == Goal.ELASTIC ? Objective.RESERVE_GIVES : null;
  }

  /** charge ≤ ordinary + its limit · [on the way to a target, or holding it]. */
  private void splitCharge(List<Target> high) {
    Network network = site.network();
    Flow charge = storage.charge();
    IntToDoubleFunction most =
        t ->
            Math.min(
                charge.limitAt(t) * network.hours[t],
                2 * battery.get(CAPACITY).max() / charge.givesAt(t));
    ordinary = network.nameColumns(battery.name() + "_ordinary_charge");
    IntStream.range(0, network.periods)
        .forEach(
            t ->
                Objective.preferLess(
                    network.builder,
                    network.builder.addColumn(t, 0, most.applyAsDouble(t), 0),
                    0.1));
    double[] approach = high.stream().mapToDouble(this::approach).toArray();
    for (int period = 0; period < network.periods; period++) {
      int t = period;
      double ends = site.horizon.seconds().at(t + 1);
      int row = network.atMost(t, 0);
      network.builder.put(row, charge.column(t), 1);
      network.builder.put(row, ordinary + t, -1);
      for (int k = 0; k < approach.length; k++) {
        double lead = approach[k];
        Due due = high.get(k).due();
        if (ends <= due.seconds() + Horizon.SAME_TIME
            && ends > due.earliest() - lead - due.hold()) {
          requireNonNull(holds.get(high.get(k)))
              .put(
                  row,
                  span ->
                      t < span.to() && ends >= site.horizon.seconds().at(span.from()) - lead
                          ? -most.applyAsDouble(t)
                          : 0);
        }
      }
    }
  }

  /** The seconds before a hold in which it may charge past its maximum. */
  private double approach(Target target) {
    double kwh = level(target) - battery.energy(battery.ceiling().min(), 0);
    double kw =
        Math.min(battery.get(MAX_CHARGE).max(), battery.get(CHARGE_TAPER).at(target.percentage()));
    return battery.get(CHARGE_FROM_GRID) && kw > 0
        ? Math.min(DAYLIGHT, SLOWER * 3600 * kwh / kw)
        : DAYLIGHT;
  }

  /** Makes the holds that a plan chose needs of the store, so that its control band keeps them. */
  void settle(Plan plan) {
    holds.forEach(
        (target, hold) -> {
          double[] energy = storage.store().energy(plan);
          Due.Span span = hold.chosen(plan);
          IntStream.rangeClosed(span.from(), span.to())
              .forEach(b -> storage.store().require(b, Math.min(level(target), energy[b])));
        });
  }

  boolean exist() {
    return !holds.isEmpty();
  }

  private double shortfall(Target target, Plan plan, double[] energy) {
    Hold hold = holds.get(target);
    return hold == null ? 0 : Due.lackingIn(hold.chosen(plan), b -> level(target) - energy[b]);
  }

  void report(Plan plan, double[] energy, Report report) {
    for (Target target : targets) {
      Hold hold = holds.get(target);
      double shortfall = shortfall(target, plan, energy);
      int b = hold == null ? 0 : hold.chosen(plan).to();
      report.target(
          b,
          target.percentage(),
          storage.percent(level(target) - shortfall, target.boundary(site.horizon)),
          shortfall,
          target.cost(shortfall));
      report.unserved(target.cost(shortfall));
      target
          .due()
          .next(site.horizon, at -> energy[at] > level(target) - Target.REACHED)
          .ifPresent(next -> report.next(next.getKey(), next.getValue()));
    }
  }

  void violations(Plan plan, double[] energy, Consumer<Violation> found) {
    for (Target target : targets) {
      double shortfall = target.shortfallCost() == null ? shortfall(target, plan, energy) : 0;
      int b = target.boundary(site.horizon);
      new Violation(
              Violation.Kind.TARGET,
              battery.name(),
              battery.name(),
              target.due().field(),
              b - 1,
              shortfall,
              storage.percent(level(target) - shortfall, b),
              target.seconds())
          .offer(found);
    }
  }
}
