package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.AVAILABLE;
import static dev.gridplan.device.storage.Battery.CAPACITY;
import static dev.gridplan.device.storage.Battery.CHARGE_EFFICIENCY;
import static dev.gridplan.device.storage.Battery.CHARGE_FROM_GRID;
import static dev.gridplan.device.storage.Battery.CHARGE_TAPER;
import static dev.gridplan.device.storage.Battery.CYCLIC;
import static dev.gridplan.device.storage.Battery.DISCHARGE_COST;
import static dev.gridplan.device.storage.Battery.DISCHARGE_EFFICIENCY;
import static dev.gridplan.device.storage.Battery.DISCHARGE_TAPER;
import static dev.gridplan.device.storage.Battery.DISCHARGE_TO_GRID;
import static dev.gridplan.device.storage.Battery.EARLY_CHARGE_INCENTIVE;
import static dev.gridplan.device.storage.Battery.INITIAL;
import static dev.gridplan.device.storage.Battery.MAX;
import static dev.gridplan.device.storage.Battery.MAX_CHARGE;
import static dev.gridplan.device.storage.Battery.MAX_DISCHARGE;
import static dev.gridplan.device.storage.Battery.MIN;
import static dev.gridplan.device.storage.Battery.MIN_CHARGE;
import static dev.gridplan.device.storage.Battery.MIN_DISCHARGE;
import static dev.gridplan.device.storage.Battery.MODE_NOW;
import static dev.gridplan.device.storage.Battery.OVERCHARGE_COST;
import static dev.gridplan.device.storage.Battery.STANDBY;
import static dev.gridplan.device.storage.Battery.START_COST;
import static dev.gridplan.device.storage.Battery.UNDERCHARGE_COST;
import static dev.gridplan.device.storage.Battery.USAGE;

import dev.gridplan.element.Element;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.RunState;
import dev.gridplan.element.simulation.SimulatedStore;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.element.simulation.Timer;
import dev.gridplan.hedge.Mode;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Replay;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A battery or a car, inside its band. */
final class SimulatedBattery extends SimulatedStore {
  private final Battery battery;

  private final SimulatedTargets targets;
  private final SimulatedLimits limits;
  private final RunState charger;

  /** Whether it runs for a part of this period, so that its average may be under its minimum. */
  private boolean inPart;

  private Mode mode;
  private int modeChanges;
  private double cycles;

  /** The level that a plain charger keeps to once the record holds no further target. */
  private final double lastTarget;

  SimulatedBattery(Battery battery, Simulation site) {
    super(battery, battery.connection(), battery.energy(battery.get(INITIAL), site.from), site);
    this.battery = battery;
    mode = battery.modeNow();
    lastTarget =
        battery.get(Target.LIST).stream()
            .max(Comparator.comparingDouble(Target::seconds))
            .map(Target::percentage)
            .orElse(battery.get(USAGE).max() > 0 ? 100.0 : 0.0);

    targets = new SimulatedTargets(battery, site, energy);
    limits = new SimulatedLimits(battery, site);
    charger = new RunState(battery.runRules(), site);
  }

  private double percent(double kwh, int boundary) {
    return battery.get(CAPACITY).at(boundary) > 0
        ? 100 * kwh / battery.get(CAPACITY).at(boundary)
        : 0;
  }

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    Element ruled = battery.runRules().any() ? charger.dailyRules(t, end).applyTo(ahead) : ahead;
    Element now =
        limits
            .ahead(ruled, t)
            .with(INITIAL, site.exact ? percent(energy, t) : asRead(percent(energy, t)))
            .with(Target.LIST, targets.ahead(t, end))
            .with(CYCLIC, false)
            .with(MODE_NOW, mode.label());
    return List.of(site.exact ? now.with(EARLY_CHARGE_INCENTIVE, 0.0) : now);
  }

  /** The level at the period's end if nothing flows at the terminals. */
  private double idle(int t) {
    return energy * battery.retention(site.hours)
        - (battery.get(USAGE).at(t) + battery.get(STANDBY)) * site.hours;
  }

  /** The kW that would end period t at a level. */
  private double reaching(double level, int t) {
    double kw = (level - idle(t)) / site.hours;
    return kw > 0
        ? kw * 100 / battery.get(CHARGE_EFFICIENCY).at(t)
        : kw * battery.get(DISCHARGE_EFFICIENCY).at(t) / 100;
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    double there = battery.get(AVAILABLE).at(t);
    double now = percent(energy, t);
    double floor = battery.energy(battery.floor().at(t + 1), t + 1);
    highest =
        there == 0
            ? 0
            : Math.min(
                Math.min(
                    there * battery.get(MAX_CHARGE).at(t),
                    battery
                        .get(CHARGE_TAPER)
                        .most(
                            now,
                            percent(site.hours, t) * battery.get(CHARGE_EFFICIENCY).at(t) / 100,
                            there)),
                Math.max(
                    0,
                    reaching(
                        battery.energy(
                            Math.max(targets.highest(), battery.ceiling().at(t + 1)), t + 1),
                        t)));
    double empty =
        Math.max(floor > 0 ? floor : -battery.get(STANDBY) * site.hours, limits.floor(t, idle(t)));
    if (orders != null
        && site.bestEffort()
        && orders.value(battery.name(), "power_discharge") > NONE) {
      // A best-effort plan may spend the reserve.
      empty =
          Math.min(
              empty,
              idle(t)
                  - orders.value(battery.name(), "power_discharge")
                      * site.hours
                      * 100
                      / battery.get(DISCHARGE_EFFICIENCY).at(t));
    }
    lowest =
        there == 0
            ? 0
            : -Math.min(
                Math.min(
                    there * battery.get(MAX_DISCHARGE).at(t),
                    battery
                        .get(DISCHARGE_TAPER)
                        .most(
                            now,
                            -percent(site.hours, t) * 100 / battery.get(DISCHARGE_EFFICIENCY).at(t),
                            there)),
                Math.max(0, -reaching(empty, t)));
    inPart = there < 1;
    if (orders == null) {
      plain(t);
      return;
    }
    ElementPlan.Control control =
        Objects.requireNonNull(Objects.requireNonNull(orders.of(battery).now()).control());
    double planned = orders.net(battery.name(), "power_charge", "power_discharge");
    inPart |=
        orders.exact()
            || control.minutes() < 60 * site.hours - NONE
            || (battery.car() && orders.period() > 0);
    rank = Objects.requireNonNullElse(control.order(), 0);
    band(inPart ? planned : control.minPower(), inPart ? planned : control.maxPower());
    enter(Mode.valueOf(control.mode().toUpperCase(Locale.ROOT)));
  }

  private void enter(Mode next) {
    modeChanges += next == mode ? 0 : 1;
    report.cost(
        Report.Account.OPERATING,
        next == mode || next == Mode.SELF_CONSUMPTION || battery.runRules().any()
            ? 0
            : battery.get(START_COST));
    mode = next;
  }

  /**
   * A battery stores a surplus and covers demand. A car charges at once, as far as its next target,
   * or to its top if it has none.
   */
  private void plain(int t) {
    double least = battery.energy(battery.get(MIN).at(t + 1), t + 1);
    double most = battery.energy(battery.get(MAX).at(t + 1), t + 1);
    Target next = targets.next(t);
    double wanted = next == null ? 0 : targets.level(next);
    rank = 0;
    if (battery.car()) {
      double untargeted =
          battery.get(USAGE).max() > 0 ? Math.min(most, battery.energy(lastTarget, t + 1)) : 0;
      double goal = next == null ? untargeted : Math.max(least, wanted);
      boolean waits =
          site.timer.charge().exists() && !site.timer.charge().holds(site.minuteOfDay());
      double kw = Math.max(0, reaching(waits ? least : goal, t));
      inPart = true;
      band(kw, kw);
    } else {
      // It keeps a reserve or a target by charging only when it must.
      boolean due =
          next != null
              && site.horizon.boundaryBy(next.seconds() - next.due().hold())
                  <= t + 1 + reaching(wanted, t) / Math.max(NONE, highest);
      double from = reaching(Math.max(least, due ? wanted : 0), t);
      boolean rises = due || least > battery.energy(battery.get(MIN).at(t), t);
      from = rises && battery.get(CHARGE_FROM_GRID) ? from : Math.min(0, from);
      timed(from, Math.max(from, Math.max(0, reaching(most, t))), t);
    }
  }

  /** Narrows a plain inverter's band by the timer's settings. */
  private void timed(double from, double to, int t) {
    Timer timer = site.timer;
    int minute = site.minuteOfDay();
    double min = from;
    double max = to;
    if (timer.export().holds(minute)
        && battery.get(DISCHARGE_TO_GRID)
        && percent(energy, t) > timer.exportLevel()
        && idle(t) > limits.exportFloor(t, idle(t))) {
      double kept = Math.min(idle(t), limits.exportFloor(t, idle(t)));
      max = Math.max(from, reaching(Math.max(kept, battery.energy(timer.exportLevel(), t + 1)), t));
    } else if (timer.charge().holds(minute) || timer.reserve() > 0) {
      boolean inWindow = timer.charge().holds(minute);
      double toLevel =
          Math.min(
              to,
              reaching(
                  battery.energy(Math.max(timer.reserve(), inWindow ? timer.level() : 0), t + 1),
                  t));
      double held = inWindow && timer.held() ? Math.max(0, toLevel) : toLevel;
      min = Math.max(from, battery.get(CHARGE_FROM_GRID) ? held : Math.min(0, held));
    }
    band(min, Math.max(min, max));
  }

  @Override
  public Set<Timer.Setting> settings() {
    if (battery.car()) {
      return Set.of(Timer.Setting.CHARGE_WINDOW);
    }
    return battery.get(DISCHARGE_TO_GRID)
        ? Set.of(Timer.Setting.CHARGE_WINDOW, Timer.Setting.LEVEL, Timer.Setting.EXPORT_WINDOW)
        : Set.of(Timer.Setting.CHARGE_WINDOW, Timer.Setting.LEVEL);
  }

  @Override
  public double percentage(int boundary) {
    return battery.car() ? Double.NaN : percent(energy, boundary);
  }

  @Override
  public boolean stopIfTooLow() {
    boolean low =
        !inPart
            && (port.kw > 0
                ? port.kw < battery.get(MIN_CHARGE) - NONE
                : port.kw < 0 && -port.kw < battery.get(MIN_DISCHARGE) - NONE);
    if (low) {
      lowest = 0;
      highest = 0;
      band(0, 0);
    }
    return low;
  }

  @Override
  public void settle(int t) {
    double level =
        idle(t)
            + site.hours
                * (taken() * battery.get(CHARGE_EFFICIENCY).at(t) / 100
                    - given() * 100 / battery.get(DISCHARGE_EFFICIENCY).at(t));
    exceeded("usage", t, -level / site.hours - battery.get(STANDBY), "kW");
    double before = energy;
    cycles +=
        percent(given() * site.hours * 100 / battery.get(DISCHARGE_EFFICIENCY).at(t), t) / 100;
    book(t, Math.max(0, level), battery.get(CAPACITY));
    double floor = battery.energy(battery.floor().at(t + 1), t + 1);
    if (floor > battery.energy(battery.floor().at(t), t) || battery.get(USAGE).at(t) > 0) {
      exceeded(battery.floorField().name(), t, floor - energy, "kWh");
    }
    report.cost(Report.Account.OPERATING, given() * site.hours * battery.get(DISCHARGE_COST).at(t));
    report.cost(
        Report.Account.PENALTIES,
        (battery.levelCostsPerHour() ? site.hours : 1)
            * (battery.get(UNDERCHARGE_COST).at(t)
                    * Math.max(0, battery.energy(battery.get(MIN).at(t + 1), t + 1) - energy)
                + battery.get(OVERCHARGE_COST).at(t)
                    * Math.max(0, energy - battery.energy(battery.get(MAX).at(t + 1), t + 1))));
    targets.judge(
        t, Math.max(before, energy + battery.get(USAGE).at(t) * site.hours), energy, this);
    report.cost(Report.Account.OPERATING, charger.run(taken() > NONE));
    if (battery.runRules().any() && site.endsDay(t)) {
      charger.newRound();
    }
  }

  @Override
  public void afterAllSettled(int t) {
    double resold =
        limits.book(
            t,
            taken() * site.hours * battery.get(CHARGE_EFFICIENCY).at(t) / 100,
            given() * site.hours * 100 / battery.get(DISCHARGE_EFFICIENCY).at(t),
            energy);
    exceeded(DISCHARGE_TO_GRID.name(), t, resold, "kWh");
  }

  @Override
  public void finish() {
    int last = site.end();
    double days = (last - site.from) * site.hours / 24;
    use = new Replay.Use(Decimals.round(modeChanges / days), Decimals.round(cycles / days));
    report.cost(
        Report.Account.SALVAGE,
        -site.salvageValue(this) * (energy - battery.energy(battery.floor().at(last), last)));
  }

  /**
   * Advice is rounded, which leaves a level a hair from its bound. No sensor reads that finely, and
   * a solver cannot prove such a plan.
   */
  private static double asRead(double percent) {
    return Math.rint(percent * 1e6) / 1e6;
  }
}
