package dev.gridplan.device.heat;

import static dev.gridplan.device.heat.HeatStore.CAPACITY;
import static dev.gridplan.device.heat.HeatStore.INITIAL;
import static dev.gridplan.device.heat.HeatStore.MAX;
import static dev.gridplan.device.heat.HeatStore.MIN;

import dev.gridplan.code.Code;
import dev.gridplan.element.Due;
import dev.gridplan.element.model.Hold;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.rule.Heat;
import dev.gridplan.result.Decimals;
import dev.gridplan.time.Horizon;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A heat store's targets. On the way to one, and while it cools afterwards, it is no discomfort to
 * be above the upper bound.
 */
final class HeatTargets {
  /** The way past the upper bound may take this many times as long as it would at full power. */
  private static final double SLOWER = 2;

  private final HeatStore store;
  private final Site site;
  private final Heat heat;
  private final Horizon horizon;
  private final Map<HeatTarget, Hold> holds = new LinkedHashMap<>();

  HeatTargets(HeatStore store, Site site, Heat heat) {
    this.store = store;
    this.site = site;
    this.heat = heat;
    horizon = site.horizon;
    List<HeatTarget> all = store.get(HeatTarget.LIST);
    if (!all.isEmpty()) {
      heat.expectTargets(
          store.get(CAPACITY)
              * Math.max(
                  0,
                  all.stream().mapToDouble(HeatTarget::temperature).max().orElseThrow()
                      - store.get(MAX).min()));
      site.network().defer(this::write);
    }
  }

  private void write() {
    Network network = site.network();
    double capacity = store.get(CAPACITY);
    for (HeatTarget target : store.get(HeatTarget.LIST)) {
      if (!target.due().isMet()) {
        Hold hold = new Hold(network, store.name(), target.due().spans(horizon));
        hold.keep(
            heat::addLevel,
            heat::lowest,
            b -> capacity * (target.temperature() - store.get(MIN).at(b)),
            network.objective.soft(target.price(store) / capacity));
        holds.put(target, hold);
      }
    }
    Map<List<Object>, double[]> known = new HashMap<>();
    double[] cooling = coolingAfterHold();
    heat.excused()
        .forEach(
            (t, column) -> {
              int row = network.atMost(t, capacity * cooling[t + 1]);
              network.builder.put(row, column, 1);
              holds.forEach(
                  (target, hold) ->
                      hold.put(
                          row,
                          span ->
                              -capacity
                                  * at(
                                      known.computeIfAbsent(
                                          List.of(target, span), key -> excused(target, span)),
                                      t + 1)));
            });
  }

  private static double at(double[] kelvin, int boundary) {
    return boundary < kelvin.length ? kelvin[boundary] : 0;
  }

  /** The kelvin above the bound while it cools from a target that was met before the horizon. */
  private double[] coolingAfterHold() {
    double[] kelvin = new double[horizon.periods() + 1];
    double top =
        store.get(HeatTarget.LIST).stream()
            .mapToDouble(HeatTarget::temperature)
            .max()
            .orElseThrow();
    cool(kelvin, 0, Math.min(top, store.get(INITIAL)));
    return kelvin;
  }

  /** The kelvin above the upper bound, by boundary, that a hold over a span excuses. */
  private double[] excused(HeatTarget target, Due.Span span) {
    double[] kelvin = new double[horizon.periods() + 1];
    double over = target.temperature() - store.get(MAX).at(span.from());
    for (int b = span.to(); b >= 0 && over > 0; b--) {
      kelvin[b] = over;
      over -= b > span.from() || b == 0 ? 0 : heat.mostPumped(b - 1) / store.get(CAPACITY) / SLOWER;
    }
    return Arrays.copyOf(kelvin, cool(kelvin, span.to(), target.temperature()));
  }

  /**
   * Fills in the kelvin above the bound as it cools from a boundary on, and returns the first
   * boundary that is inside.
   */
  private int cool(double[] kelvin, int from, double start) {
    int b = from;
    for (double temperature = start; b < kelvin.length && temperature > store.get(MAX).at(b); b++) {
      kelvin[b] = temperature - store.get(MAX).at(b);
      temperature =
          b + 1 < kelvin.length
              ? Math.min(start, store.next(temperature, b, horizon.hours().at(b), 0))
              : 0;
    }
    return Math.min(kelvin.length, Math.max(b, from + 1));
  }

  /** The kelvin above the upper bound, by boundary, that a plan's holds excuse. */
  double[] excused(Plan plan) {
    if (heat.excused().isEmpty()) {
      return new double[horizon.periods() + 1];
    }
    double[] kelvin = coolingAfterHold();
    holds.forEach(
        (target, hold) -> {
          double[] own = excused(target, hold.chosen(plan));
          Arrays.setAll(kelvin, b -> kelvin[b] + at(own, b));
        });
    double most =
        store.get(HeatTarget.LIST).stream().mapToDouble(HeatTarget::temperature).max().orElseThrow()
            - store.get(MAX).min();
    return Arrays.stream(kelvin).map(each -> Math.min(most, each)).toArray();
  }

  void report(Plan plan, double[] temperature, Report report) {
    for (HeatTarget target : store.get(HeatTarget.LIST)) {
      Hold hold = holds.get(target);
      double lacking =
          hold == null
              ? 0
              : Due.lackingIn(hold.chosen(plan), b -> target.temperature() - temperature[b]);
      report.unserved(lacking * target.price(store));
      if (lacking > HeatTarget.REACHED) {
        report.warn(
            Code.DISCOMFORT,
            target.due().field(),
            store.name()
                + " stays "
                + Decimals.text(lacking, 2)
                + " K short of this target. Give it more time, or raise its shortfall_cost.");
      }
      target
          .due()
          .next(horizon, b -> temperature[b] > target.temperature() - HeatTarget.REACHED)
          .ifPresent(next -> report.next(next.getKey(), next.getValue()));
    }
  }
}
