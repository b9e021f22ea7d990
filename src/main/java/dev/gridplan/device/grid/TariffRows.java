package dev.gridplan.device.grid;

import static dev.gridplan.device.grid.DemandCharge.STEPS;
import static dev.gridplan.device.grid.Grid.ALLOWANCES;
import static dev.gridplan.device.grid.Grid.DEMAND_CHARGES;
import static dev.gridplan.device.grid.Grid.EXPORT_PREMIUM;
import static dev.gridplan.device.grid.Grid.EXPORT_PRICE;
import static dev.gridplan.device.grid.Grid.IMPORT_LIMIT;
import static dev.gridplan.device.grid.Grid.IMPORT_PRICE;
import static dev.gridplan.device.grid.Grid.STANDING_CHARGE;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.rule.Interval;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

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
  private final List<PeakRows> peaks;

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
    netted = cheapest ? Netting.of(grid).intervals(horizon, grid.get(Netting.SO_FAR)) : List.of();
    peaks =
        grid.get(DEMAND_CHARGES).stream()
            .filter(charge -> !charge.isFree())
            .flatMap(
                charge ->
                    PeakRows.of(charge, charge.export() ? exports : imports, horizon).stream())
            .toList();
    network.addFixedCost(t -> grid.get(STANDING_CHARGE) / 24);
    netting();
    grid.get(ALLOWANCES).stream()
        .filter(allowance -> cheapest && allowance.get(Allowance.BONUS) != 0)
        .forEach(this::allowance);
    peaks.stream()
        .filter(peak -> cheapest || !peak.charge().get(STEPS).isEmpty())
        .forEach(peak -> peak.write(network));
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
    double[] exportCap = grid.get(Grid.EXPORT_LIMIT).toArray(plan.periods());
    peaks.forEach(peak -> peak.lowerCaps(plan, peak.charge().export() ? exportCap : cap));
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
        t -> exportCap[t],
        grid.get(EXPORT_PREMIUM)::at,
        exportCosts,
        peaks.stream()
            .filter(peak -> !peak.charge().export())
            .map(peak -> peak.peak(plan))
            .toList());
  }

  /**
   * The kW above which the sun should be curtailed now. A small charge on the export peak is not
   * worth lost sun.
   */
  double exportCapNow(Plan plan, Meter meter) {
    double[] cap = plan.series(meter.exportCap());
    return peaks.stream()
            .anyMatch(
                peak ->
                    peak.charge().export()
                        && peak.from() == 0
                        && peak.isWorthCurtailing(plan, cap, meter.exportPrice().applyAsDouble(0)))
        ? cap[0]
        : exports.limitAt(0);
  }
}
