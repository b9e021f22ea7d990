package dev.gridplan.device.heat;

import static dev.gridplan.device.heat.HeatStore.CAPACITY;
import static dev.gridplan.device.heat.HeatStore.DISCOMFORT_COST;
import static dev.gridplan.device.heat.HeatStore.INITIAL;
import static dev.gridplan.device.heat.HeatStore.MAX;
import static dev.gridplan.device.heat.HeatStore.MIN;

import dev.gridplan.element.Due;
import dev.gridplan.element.Element;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.time.Horizon;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/** A tank or a building. */
final class SimulatedHeatStore extends SimulatedElement {
  final HeatStore store;
  private double temperature;

  /**
   * The targets that are still to come, in order, and the temperature at each boundary if there are
   * any.
   */
  private final Deque<HeatTarget> targets;

  private final double[] history;

  /** The temperature up to which it is no discomfort to be above the bound, because of a target. */
  private double excusedTo;

  /** The kW of heat that the pumps give it in this period. */
  double heat;

  SimulatedHeatStore(HeatStore store, Simulation site) {
    super(store, site);
    this.store = store;
    temperature = store.get(INITIAL);
    recordLevel("temperature", site.from, temperature);
    targets =
        store.get(HeatTarget.LIST).stream()
            .filter(
                target ->
                    target.due().seconds() - target.due().hold()
                        > site.horizon.seconds().at(site.from))
            .sorted(Comparator.comparingDouble(target -> target.due().seconds()))
            .collect(Collectors.toCollection(ArrayDeque::new));
    history = new double[targets.isEmpty() ? 0 : site.horizon.periods() + 1];
    Arrays.fill(history, 0, Math.min(history.length, site.from + 1), Double.NEGATIVE_INFINITY);
    excusedTo = Double.NEGATIVE_INFINITY;
  }

  private Due seenFrom(HeatTarget target, int t) {
    Due due = target.due();
    return due.from(
        site.horizon.seconds().at(t),
        due.floats()
            ? due.heldBy(
                site.horizon, t, b -> history[b] > target.temperature() - HeatTarget.REACHED)
            : 0);
  }

  /**
   * The temperature that a thermostat with so many kW of heat must aim at in period t, to meet the
   * next target just in time.
   */
  double aim(int t, double kw) {
    HeatTarget next = targets.peek();
    if (next == null || seenFrom(next, t).isMet()) {
      return Double.NEGATIVE_INFINITY;
    }
    double needed =
        3600
            * (2 * site.hours
                + Math.max(0, next.temperature() - temperature)
                    * store.get(CAPACITY)
                    / Math.max(NONE, kw));
    return site.horizon.seconds().at(t) + needed >= next.due().seconds() - next.due().hold()
        ? next.temperature()
        : Double.NEGATIVE_INFINITY;
  }

  private void judgeTargets(int t) {
    if (history.length > 0) {
      history[t + 1] = temperature;
    }
    HeatTarget next = targets.peek();
    excusedTo = next == null ? Math.min(excusedTo, temperature) : next.temperature();
    while (!targets.isEmpty()
        && targets.element().due().seconds()
            <= site.horizon.seconds().at(t + 1) + Horizon.SAME_TIME) {
      HeatTarget target = targets.remove();
      double lacking =
          Math.min(
              target.temperature() - store.get(MIN).min(),
              target.due().shortfall(site.horizon, b -> target.temperature() - history[b]));
      report.unserved(lacking > HeatTarget.REACHED ? lacking * target.price(store) : 0);
      exceeded("targets", t, lacking > HeatTarget.REACHED ? lacking : 0, "K");
    }
  }

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    return List.of(
        ahead
            .with(INITIAL, temperature)
            .with(
                HeatTarget.LIST,
                targets.stream()
                    .takeWhile(target -> target.due().seconds() <= site.horizon.seconds().at(end))
                    .map(
                        target ->
                            new HeatTarget(
                                seenFrom(target, t), target.temperature(), target.shortfallCost()))
                    .toList()));
  }

  /** The further kW of heat that would end period t at a temperature. */
  double toReach(double wanted, int t) {
    return (wanted - store.next(temperature, t, site.hours, heat))
        * store.get(CAPACITY)
        / store.kept(site.hours)
        / site.hours;
  }

  @Override
  public void settle(int t) {
    temperature = store.next(temperature, t, site.hours, heat);
    record("heat", t, heat);
    recordLevel("temperature", t + 1, temperature);
    heat = 0;
    judgeTargets(t);
    double outside =
        store.discomfort(temperature, t + 1, Math.max(0, excusedTo - store.get(MAX).at(t + 1)));
    report.unserved(store.get(DISCOMFORT_COST) * site.hours * outside);
    exceeded(
        temperature < store.get(MIN).at(t + 1) ? "min_temperature" : "max_temperature",
        t,
        outside,
        "K");
  }

  @Override
  public void finish() {
    report.cost(
        Report.Account.SALVAGE,
        -site.salvageValue(this)
            * store.get(CAPACITY)
            * (temperature - store.get(MIN).at(site.end())));
  }
}
