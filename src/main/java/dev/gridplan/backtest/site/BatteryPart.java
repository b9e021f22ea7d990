package dev.gridplan.backtest.site;

import dev.gridplan.device.report.Report;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Hardware;
import dev.gridplan.problem.Series;
import dev.gridplan.result.ElementPlan;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A battery or a car, inside its band. */
final class BatteryPart extends StorePart {
  private final Element.Battery battery;
  private final Hardware hardware;

  /** The targets that are still to come, in order. */
  private final Deque<Element.Target> targets;

  /** Whether it runs for a part of this period, so that its average may be under its minimum. */
  private boolean inPart;

  BatteryPart(Element.Battery battery, Simulation site) {
    super(
        battery,
        battery.connection(),
        battery.energy(battery.initialPercentage(), site.from),
        site);
    this.battery = battery;
    hardware = battery.hardware();
    targets =
        battery.targets().stream()
            .filter(target -> target.seconds() > site.horizon.seconds().at(site.from))
            .sorted(Comparator.comparingDouble(Element.Target::seconds))
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  private double percent(double kwh, int boundary) {
    return battery.capacity().at(boundary) > 0 ? 100 * kwh / battery.capacity().at(boundary) : 0;
  }

  @Override
  List<Element> ahead(Element ahead, int t, int end) {
    Element.Battery next = (Element.Battery) ahead;
    Series seconds = site.horizon.seconds();
    Element.Costs costs = next.costs();
    return List.of(
        new Element.Battery(
            next.name(),
            next.connection(),
            next.car(),
            next.capacity(),
            percent(energy, t),
            next.bands(),
            next.terminals(),
            site.exact
                ? new Element.Costs(
                    costs.undercharge(),
                    costs.overcharge(),
                    costs.perHour(),
                    costs.discharge(),
                    0,
                    costs.salvageValue())
                : costs,
            next.usage(),
            targets.stream()
                .takeWhile(target -> target.seconds() <= seconds.at(end))
                .map(
                    target ->
                        new Element.Target(
                            target.boundary() - t,
                            target.seconds() - seconds.at(t),
                            target.percentage(),
                            target.shortfallCost()))
                .toList(),
            new Hardware(
                hardware.chargeTaper(),
                hardware.dischargeTaper(),
                hardware.minDischarge(),
                hardware.selfDischarge(),
                hardware.standby(),
                false)));
  }

  /** The level at the period's end if nothing flows at the terminals. */
  private double idle(int t) {
    return energy * hardware.retention(site.hours)
        - (battery.usage().at(t) + hardware.standby()) * site.hours;
  }

  /** The kW that would end period t at a level. */
  private double reaching(double level, int t) {
    double kw = (level - idle(t)) / site.hours;
    return kw > 0
        ? kw * 100 / battery.terminals().chargeEfficiency().at(t)
        : kw * battery.terminals().dischargeEfficiency().at(t) / 100;
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    Element.Terminals at = battery.terminals();
    Element.Bands bands = battery.bands();
    double there = at.available().at(t);
    double now = percent(energy, t);
    double floor = battery.energy(bands.floor().at(t + 1), t + 1);
    highest =
        there == 0
            ? 0
            : Math.min(
                Math.min(
                    there * at.maxCharge().at(t),
                    hardware
                        .chargeTaper()
                        .most(
                            now,
                            percent(site.hours, t) * at.chargeEfficiency().at(t) / 100,
                            there)),
                Math.max(0, reaching(battery.energy(bands.ceiling().at(t + 1), t + 1), t)));
    lowest =
        there == 0
            ? 0
            : -Math.min(
                Math.min(
                    there * at.maxDischarge().at(t),
                    hardware
                        .dischargeTaper()
                        .most(
                            now,
                            -percent(site.hours, t) * 100 / at.dischargeEfficiency().at(t),
                            there)),
                Math.max(0, -reaching(floor > 0 ? floor : -hardware.standby() * site.hours, t)));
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
  }

  /**
   * A battery stores a surplus and covers demand. A car charges at once, as far as its next target,
   * or to its top if it has none.
   */
  private void plain(int t) {
    double least = battery.energy(battery.bands().min().at(t + 1), t + 1);
    double most = battery.energy(battery.bands().max().at(t + 1), t + 1);
    Element.Target next = targets.peek();
    double wanted = next == null ? 0 : battery.energy(next.percentage(), next.boundary());
    rank = 0;
    if (battery.car()) {
      double kw =
          Math.max(
              0,
              reaching(
                  next == null ? battery.usage().max() > 0 ? most : 0 : Math.max(least, wanted),
                  t));
      inPart = true;
      band(kw, kw);
    } else {
      // It keeps a reserve or a target by charging only when it must.
      boolean due =
          next != null && next.boundary() <= t + 1 + reaching(wanted, t) / Math.max(NONE, highest);
      double from = reaching(Math.max(least, due ? wanted : 0), t);
      boolean rises = due || least > battery.energy(battery.bands().min().at(t), t);
      from = rises && battery.terminals().chargeFromGrid() ? from : Math.min(0, from);
      band(from, Math.max(from, Math.max(0, reaching(most, t))));
    }
  }

  @Override
  boolean stopIfTooLow() {
    boolean low =
        !inPart
            && (port.kw > 0
                ? port.kw < battery.terminals().minCharge() - NONE
                : port.kw < 0 && -port.kw < hardware.minDischarge() - NONE);
    if (low) {
      lowest = 0;
      highest = 0;
      band(0, 0);
    }
    return low;
  }

  @Override
  void settle(int t) {
    Element.Bands bands = battery.bands();
    Element.Costs costs = battery.costs();
    double level =
        idle(t)
            + site.hours
                * (taken() * battery.terminals().chargeEfficiency().at(t) / 100
                    - given() * 100 / battery.terminals().dischargeEfficiency().at(t));
    exceeded("usage", t, -level / site.hours - hardware.standby(), "kW");
    double before = energy;
    book(t, Math.max(0, level), battery.capacity());
    double floor = battery.energy(bands.floor().at(t + 1), t + 1);
    if (floor > battery.energy(bands.floor().at(t), t) || battery.usage().at(t) > 0) {
      exceeded(
          bands.undercharge() == null ? "min_charge_percentage" : "undercharge_percentage",
          t,
          floor - energy,
          "kWh");
    }
    report.cost(Report.Account.OPERATING, given() * site.hours * costs.discharge().at(t));
    report.cost(
        Report.Account.PENALTIES,
        (costs.perHour() ? site.hours : 1)
            * (costs.undercharge().at(t)
                    * Math.max(0, battery.energy(bands.min().at(t + 1), t + 1) - energy)
                + costs.overcharge().at(t)
                    * Math.max(0, energy - battery.energy(bands.max().at(t + 1), t + 1))));
    while (!targets.isEmpty()
        && targets.element().seconds() <= site.horizon.seconds().at(t + 1) + 5e-4) {
      Element.Target target = targets.remove();
      judge(
          target,
          t,
          target.boundary() > t
              ? energy
              : Math.max(before, energy + battery.usage().at(t) * site.hours));
    }
  }

  private void judge(Element.Target target, int t, double reached) {
    double shortfall =
        Math.max(0, battery.energy(target.percentage(), target.boundary()) - reached);
    double cost = shortfall * Objects.requireNonNullElse(target.shortfallCost(), 0.0);
    report.target(
        new Element.Target(target.boundary() - site.from, 0, target.percentage(), null),
        percent(reached, target.boundary()),
        shortfall,
        cost);
    report.unserved(cost);
    exceeded("targets", t, target.shortfallCost() == null ? shortfall : 0, "kWh");
  }

  @Override
  void finish() {
    int last = site.from + site.span.periods();
    report.cost(
        Report.Account.SALVAGE,
        -battery.costs().salvageValue()
            * (energy - battery.energy(battery.bands().floor().at(last), last)));
  }
}
