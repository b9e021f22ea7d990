package dev.gridplan.device.grid;

import static dev.gridplan.device.grid.DemandCharge.ENERGY_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.INTERVAL_MINUTES;
import static dev.gridplan.device.grid.DemandCharge.PEAKS;
import static dev.gridplan.device.grid.DemandCharge.PEAKS_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.PEAK_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.PRICE;
import static dev.gridplan.device.grid.DemandCharge.STEPS;
import static dev.gridplan.device.grid.DemandCharge.WINDOW;
import static dev.gridplan.device.grid.Grid.ALLOWANCES;
import static dev.gridplan.device.grid.Grid.DEMAND_CHARGES;
import static dev.gridplan.device.grid.Grid.EXPORT_PREMIUM;
import static dev.gridplan.device.grid.Grid.EXPORT_PRICE;
import static dev.gridplan.device.grid.Grid.IMPORT_LIMIT;
import static dev.gridplan.device.grid.Grid.IMPORT_PRICE;
import static dev.gridplan.device.grid.Grid.NETTING_MINUTES;
import static dev.gridplan.device.grid.Grid.NETTING_SO_FAR;
import static dev.gridplan.device.grid.Grid.STANDING_CHARGE;

import dev.gridplan.hedge.PeakReserve;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.rule.Interval;
import dev.gridplan.network.rule.Peaks;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A grid's tariff as rows and costs. Only the cheapest plan heeds them, but the top of the last
 * step binds every plan.
 */
final class TariffRows {
  private final Grid grid;
  private final Horizon horizon;
  private final Network network;
  private final ProgramBuilder builder;
  private final Flow imports;
  private final Flow exports;
  private final List<Interval> netted;

  /** The net import of each netting interval; its net export is the next column. */
  private int firstNet;

  /** The rows that move the price of a kWh. */
  private final List<Priced> priced = new ArrayList<>();

  /**
   * {@code dual} is the row's, kept to what the tariff can charge: at a kink, and under an on/off
   * choice, the solver's may be anything.
   */
  private record Priced(
      ToDoubleFunction<Plan> dual, Interval interval, double onImport, double onExport) {}

  /** Less than this many kWh is none. */
  private static final double NONE = 1e-8;

  private static double between(double value, double one, double other) {
    return Math.max(Math.min(one, other), Math.min(Math.max(one, other), value));
  }

  TariffRows(Grid grid, Horizon horizon, Network network, Flow imports, Flow exports) {
    this.grid = grid;
    this.horizon = horizon;
    this.network = network;
    this.imports = imports;
    this.exports = exports;
    builder = network.builder;

    boolean cheapest = network.objective.goal() == Goal.CHEAPEST;
    netted =
        cheapest && grid.get(NETTING_MINUTES) > 0
            ? Intervals.of(horizon, grid.get(NETTING_MINUTES), grid.get(NETTING_SO_FAR))
            : List.of();
    network.addFixedCost(t -> grid.get(STANDING_CHARGE) / 24);
    netting();
    grid.get(ALLOWANCES).stream()
        .filter(allowance -> cheapest && allowance.get(Allowance.BONUS) != 0)
        .forEach(this::allowance);
    grid.get(DEMAND_CHARGES).stream()
        .filter(charge -> !charge.isFree() && (cheapest || !charge.get(STEPS).isEmpty()))
        .forEach(this::demandCharge);
  }

  /** so far + Σ (import − export) = net import − net export, at the interval's mean prices. */
  private void netting() {
    network.name(grid.name() + "_netting");
    firstNet = builder.columns();
    for (Interval interval : netted) {
      double buy =
          network.objective.money(Intervals.mean(interval, grid.get(IMPORT_PRICE), horizon));
      double sell =
          network.objective.money(Intervals.mean(interval, grid.get(EXPORT_PRICE), horizon));
      int row = builder.addRow(interval.last(), -interval.soFar());
      int bought =
          builder.addColumn(
              interval.last(),
              0,
              Math.max(0, interval.soFar()) + interval.sum(t -> builder.upper(imports.column(t))),
              buy);
      int sold =
          builder.addColumn(
              interval.last(),
              0,
              Math.max(0, -interval.soFar()) + interval.sum(t -> builder.upper(exports.column(t))),
              -sell);
      interval.put(builder, row, imports, 1);
      interval.put(builder, row, exports, -1);
      builder.put(row, bought, -1);
      builder.put(row, sold, 1);
      Objective.preferLess(builder, bought, 1);
      builder.addRule(new Rule.Exclusive(bought, sold));
      builder.addOffset(-interval.soFar() * (interval.soFar() > 0 ? buy : sell));
      // An allowance on the net amounts widens what a kWh can cost.
      priced.add(
          new Priced(
              plan ->
                  grid.get(ALLOWANCES).isEmpty()
                      ? -between(
                          -plan.dual(row),
                          Intervals.mean(interval, grid.get(IMPORT_PRICE), horizon),
                          Intervals.mean(interval, grid.get(EXPORT_PRICE), horizon))
                      : plan.dual(row),
              interval,
              1,
              -1));
    }
  }

  /**
   * Σ kWh + unused − beyond = what is left, where each unused kWh forgoes the bonus. A negative
   * bonus needs unused · beyond = 0.
   */
  private void allowance(Allowance allowance) {
    network.name(grid.name() + "_allowance");
    double bonus = network.objective.money(allowance.get(Allowance.BONUS));
    int next = 0;
    for (double from = 0; from < horizon.length() - Horizon.SAME_TIME; ) {
      double to = from;
      while (to < horizon.length()
          && allowance.round(horizon, to) == allowance.round(horizon, from)) {
        to = horizon.endOfInterval(to, 1440);
      }
      Interval round =
          Intervals.between(horizon, from, to, 0, 0).weighted(allowance.get(Allowance.WINDOW)::at);
      double left =
          allowance.get(Allowance.ENERGY) - (from == 0 ? allowance.get(Allowance.USED) : 0);
      builder.addOffset(-bonus * Math.max(0, left));
      int row = builder.addRow(round.last(), 0);
      for (; next < netted.size() && netted.get(next).start() < to; next++) {
        double inside = Intervals.mean(netted.get(next), allowance.get(Allowance.WINDOW), horizon);
        builder.put(row, firstNet + 2 * next + (allowance.export() ? 1 : 0), inside);
        left += inside * Math.max(0, (allowance.export() ? -1 : 1) * netted.get(next).soFar());
      }
      if (netted.isEmpty()) {
        round.put(builder, row, allowance.export() ? exports : imports, 1);
      }
      int unused = builder.addColumn(round.last(), 0, Math.max(0, left), bonus);
      int beyond = builder.addColumn(round.last(), 0, Double.POSITIVE_INFINITY, 0);
      builder.addToRhs(row, left);
      builder.put(row, unused, 1);
      builder.put(row, beyond, -1);
      if (netted.isEmpty()) {
        priced.add(
            new Priced(
                plan -> {
                  if (plan.value(unused) > NONE) {
                    return allowance.get(Allowance.BONUS);
                  }
                  return plan.value(beyond) > NONE || bonus < 0
                      ? 0
                      : between(plan.dual(row), 0, allowance.get(Allowance.BONUS));
                },
                round,
                allowance.export() ? 0 : 1,
                allowance.export() ? 1 : 0));
      }
      if (bonus < 0) {
        builder.addRule(new Rule.Exclusive(unused, beyond));
      }
      from = to;
    }
  }

  private List<Interval> intervals(DemandCharge charge) {
    return Intervals.of(horizon, charge.get(INTERVAL_MINUTES), charge.get(ENERGY_SO_FAR)).stream()
        .map(interval -> interval.weighted(t -> Math.ceil(charge.get(WINDOW).at(t))))
        .filter(interval -> interval.sum(t -> 1) > 0)
        .toList();
  }

  private Map<Long, List<Interval>> byDay(List<Interval> intervals) {
    return intervals.stream()
        .collect(
            Collectors.groupingBy(
                interval -> horizon.day(interval.start()), TreeMap::new, Collectors.toList()));
  }

  private void demandCharge(DemandCharge charge) {
    network.name(grid.name() + "_peak");
    List<Interval> intervals = intervals(charge);
    double soFar = charge.measureSoFar();
    double cost = network.objective.money(charge.get(PRICE));
    List<DemandCharge.Step> steps =
        charge.get(STEPS).subList(charge.step(soFar), charge.get(STEPS).size());
    boolean pastTheTop =
        !steps.isEmpty()
            && (Double.isInfinite(steps.get(0).upTo())
                || soFar > steps.get(0).upTo() + DemandCharge.ON_STEP);
    if (intervals.isEmpty() || pastTheTop) {
      return;
    }
    int rise =
        charge.get(PEAKS) == 1
            ? Peaks.rise(network, imports, intervals, soFar, cost)
            : Peaks.meanOfHighest(network, days(charge, intervals), charge.get(PEAKS), soFar, cost);
    if (!steps.isEmpty()) {
      Peaks.steps(
          network,
          rise,
          Math.max(0, steps.get(0).upTo() - soFar),
          IntStream.range(1, steps.size())
              .mapToDouble(k -> steps.get(k).upTo() - steps.get(k - 1).upTo())
              .toArray(),
          IntStream.range(1, steps.size())
              .mapToDouble(
                  k -> network.objective.money(steps.get(k).cost() - steps.get(k - 1).cost()))
              .toArray());
    }
  }

  private List<Peaks.Day> days(DemandCharge charge, List<Interval> intervals) {
    List<Peaks.Day> days =
        new ArrayList<>(
            charge.get(PEAKS_SO_FAR).stream().map(peak -> new Peaks.Day(peak, -1)).toList());
    Map<Long, List<Interval>> byDay = byDay(intervals);
    byDay.putIfAbsent(horizon.day(0), List.of());
    byDay.forEach(
        (day, inside) -> {
          double soFar = day == horizon.day(0) ? charge.get(PEAK_SO_FAR) : 0;
          days.add(new Peaks.Day(soFar, Peaks.rise(network, imports, inside, soFar, 0)));
        });
    return days;
  }

  /**
   * The grid as a controller sees it: what one more kWh costs or earns under the plan, and the
   * import that raises no peak.
   */
  Meter meter(Plan plan) {
    double[] buy = plan.series(imports::priceAt);
    double[] sell = plan.series(t -> -exports.priceAt(t));
    for (Priced row : priced) {
      double dual = row.dual.applyAsDouble(plan);
      for (int k = 0; k < row.interval.shares().length; k++) {
        double price = dual * row.interval.shares()[k];
        buy[row.interval.first() + k] -= row.onImport * price;
        sell[row.interval.first() + k] += row.onExport * price;
      }
    }
    double[] cap = grid.get(IMPORT_LIMIT).toArray(plan.periods());
    grid.get(DEMAND_CHARGES).stream()
        .filter(charge -> !charge.isFree())
        .forEach(charge -> lowerCaps(charge, plan, cap));
    // Once an interval nets to nothing, one more kWh is sold at the export price, whatever the last
    // was worth.
    boolean exportCosts =
        sell[0] < 0
            || (!netted.isEmpty()
                && plan.value(firstNet) <= NONE
                && Intervals.mean(netted.get(0), grid.get(EXPORT_PRICE), horizon) < 0
                && plan.value(firstNet + 1) <= NONE);
    return new Meter(
        imports,
        exports,
        t -> buy[t],
        t -> sell[t],
        t -> cap[t],
        grid.get(IMPORT_LIMIT)::at,
        grid.get(EXPORT_PREMIUM)::at,
        exportCosts,
        grid.get(DEMAND_CHARGES).stream()
            .filter(charge -> !charge.isFree())
            .map(charge -> peak(charge, plan))
            .toList());
  }

  /** The rest of the month may bring a higher peak than this plan sees. */
  private Meter.Peak peak(DemandCharge charge, Plan plan) {
    double paid = charge.measureSoFar();
    double price = charge.get(STEPS).isEmpty() ? charge.get(PRICE) : charge.stepSlope(paid);
    List<Interval> intervals = intervals(charge);
    return new Meter.Peak(
        new PeakReserve.Charge(
            price,
            t -> Math.ceil(charge.get(WINDOW).at(t)),
            0,
            horizon.periods(),
            charge.topOfStep(paid)),
        kw -> {
          if (intervals.isEmpty() || charge.get(WINDOW).at(0) == 0) {
            return Double.POSITIVE_INFINITY;
          }
          Interval first = intervals.get(0);
          return Math.max(0, charge.topOfStep(kw) * first.hours() - first.soFar())
              / first.sum(plan::hours);
        });
  }

  /**
   * Each interval may average its day's planned peak, or the lowest peak that counts. Its room is
   * spread over its periods.
   */
  private void lowerCaps(DemandCharge charge, Plan plan, double[] cap) {
    ToDoubleFunction<Interval> kwh =
        interval -> interval.soFar() + interval.sum(t -> imports.energy(plan, t));
    List<Interval> intervals = intervals(charge);
    Map<Long, Double> peaks = new HashMap<>(Map.of(horizon.day(0), charge.get(PEAK_SO_FAR)));
    intervals.forEach(
        interval ->
            peaks.merge(
                horizon.day(interval.start()),
                kwh.applyAsDouble(interval) / interval.hours(),
                Math::max));
    List<Double> days =
        Stream.concat(charge.get(PEAKS_SO_FAR).stream(), peaks.values().stream())
            .sorted(Comparator.reverseOrder())
            .toList();
    double lowest = days.size() < charge.get(PEAKS) ? 0 : days.get(charge.get(PEAKS) - 1);
    double spare =
        charge.get(STEPS).isEmpty()
            ? 0
            : Math.max(
                0,
                charge.get(STEPS).get(charge.step(charge.measure(days))).upTo()
                    - charge.measure(days));
    for (Interval interval : intervals) {
      double allowed =
          Math.max(lowest, peaks.getOrDefault(horizon.day(interval.start()), 0.0)) + spare;
      double room =
          Math.max(0, allowed * interval.hours() - kwh.applyAsDouble(interval))
              / interval.sum(plan::hours);
      for (int t = interval.first(); t <= interval.last(); t++) {
        cap[t] =
            charge.get(WINDOW).at(t) > 0
                ? Math.min(cap[t], imports.energy(plan, t) / plan.hours(t) + room)
                : cap[t];
      }
    }
  }
}
