package dev.gridplan.device.grid;

import static dev.gridplan.device.grid.Grid.ALLOWANCES;
import static dev.gridplan.device.grid.Grid.DEMAND_CHARGES;
import static dev.gridplan.device.grid.Grid.EXPORT_PRICE;
import static dev.gridplan.device.grid.Grid.IMPORT_PRICE;
import static dev.gridplan.device.grid.Grid.STANDING_CHARGE;

import dev.gridplan.element.Element;
import dev.gridplan.element.report.Report;
import dev.gridplan.network.rule.Interval;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bills a grid's physical flows, period by period. It knows nothing of the program, so it also
 * checks it.
 */
final class Billing {
  private final Grid grid;

  private final Horizon horizon;
  private final Netting netting;
  private final List<PeakMeter> peaks;
  private final double[] used;

  /** The present netting interval, and its import less its export. */
  private @Nullable Interval interval;

  private double net;

  /** Each series' mean over that interval, which can be a year long. */
  private final IdentityHashMap<Series, Double> means = new IdentityHashMap<>();

  private double imports;
  private double exports;
  private double standing;

  Billing(Grid grid, Horizon horizon) {
    netting = Netting.of(grid);
    this.grid = grid;
    this.horizon = horizon;

    peaks =
        grid.get(DEMAND_CHARGES).stream().map(charge -> new PeakMeter(charge, horizon)).toList();
    used =
        grid.get(ALLOWANCES).stream()
            .mapToDouble(allowance -> allowance.get(Allowance.USED))
            .toArray();
    net = grid.get(Netting.SO_FAR);
  }

  /** Takes the next period's average kW. */
  void add(int t, double importKw, double exportKw) {
    for (PeakMeter peak : peaks) {
      peak.add(t, importKw, exportKw);
    }
    standing += grid.get(STANDING_CHARGE) * horizon.hours().at(t) / 24;
    if (!netting.exists() && used.length == 0) {
      buy(
          importKw * horizon.hours().at(t),
          exportKw * horizon.hours().at(t),
          series -> series.at(t));
      return;
    }
    double end = horizon.seconds().at(t + 1);
    for (double from = horizon.seconds().at(t); from < end - Horizon.SAME_TIME; ) {
      double next =
          netting.exists() ? netting.end(horizon, from) : horizon.endOfInterval(from, 1440);
      double to = Math.min(end, next);
      double hours =
          horizon.hours().at(t) * (horizon.shareBefore(t, to) - horizon.shareBefore(t, from));
      if (netting.exists()) {
        net((importKw - exportKw) * hours, from, next, next <= end + Horizon.SAME_TIME);
      } else {
        buy(importKw * hours, exportKw * hours, series -> series.at(t));
      }
      for (int k = 0; k < used.length; k++) {
        Allowance allowance = grid.get(ALLOWANCES).get(k);
        used[k] = allowance.round(horizon, from) == allowance.round(horizon, to) ? used[k] : 0;
      }
      from = to;
    }
  }

  private void net(double kwh, double from, double next, boolean ends) {
    Interval present = interval == null ? Intervals.between(horizon, from, next, 0, 0) : interval;
    buy(
        Math.max(0, net + kwh) - Math.max(0, net),
        Math.max(0, -net - kwh) - Math.max(0, -net),
        series -> means.computeIfAbsent(series, key -> Intervals.mean(present, key, horizon)));
    if (ends) {
      means.clear();
    }
    net = ends ? 0 : net + kwh;
    interval = ends ? null : present;
  }

  private void buy(double bought, double sold, ToDoubleFunction<Series> now) {
    imports += bought * now.applyAsDouble(grid.get(IMPORT_PRICE));
    exports -= sold * now.applyAsDouble(grid.get(EXPORT_PRICE));
    for (int k = 0; k < used.length; k++) {
      Allowance allowance = grid.get(ALLOWANCES).get(k);
      double before = Math.min(allowance.get(Allowance.ENERGY), used[k]);
      used[k] +=
          (allowance.export() ? sold : bought) * now.applyAsDouble(allowance.get(Allowance.WINDOW));
      double bonus =
          allowance.get(Allowance.BONUS)
              * (Math.min(allowance.get(Allowance.ENERGY), used[k]) - before);
      imports -= allowance.export() ? 0 : bonus;
      exports -= allowance.export() ? bonus : 0;
    }
  }

  /** Passes on the bill's parts, and each demand charge's peak and cost. */
  void report(Report report) {
    report.cost(Report.Account.IMPORT, imports);
    report.cost(Report.Account.EXPORT, exports);
    report.cost(Report.Account.STANDING, standing);
    for (PeakMeter peak : peaks) {
      report.demandCharge(peak.peak(), peak.cost());
      report.cost(Report.Account.DEMAND, peak.cost());
    }
  }

  /** Passes on the state that a call for the time after this would send. */
  void carry(Report report) {
    if (netting.exists()) {
      report.next(Netting.SO_FAR.name(), net);
    }
    for (int k = 0; k < peaks.size(); k++) {
      peaks.get(k).carry(DEMAND_CHARGES.name() + "/" + k + "/", report);
    }
    for (int k = 0; k < used.length; k++) {
      report.next(ALLOWANCES.name() + "/" + k + "/" + Allowance.USED.name(), used[k]);
    }
  }

  /** One demand charge's peak in kW. */
  double peak(int charge) {
    return peaks.get(charge).peak();
  }

  double total() {
    return imports + exports + standing + peaks.stream().mapToDouble(PeakMeter::cost).sum();
  }

  /** {@code ahead}, which is this grid over the time to come, with what has been used so far. */
  Element state(Element ahead) {
    return ahead
        .with(
            DEMAND_CHARGES,
            IntStream.range(0, peaks.size())
                .mapToObj(k -> peaks.get(k).state(ahead.get(DEMAND_CHARGES).get(k)))
                .toList())
        .with(
            ALLOWANCES,
            IntStream.range(0, used.length)
                .mapToObj(
                    k ->
                        new Allowance(
                            ahead.get(ALLOWANCES).get(k).values().with(Allowance.USED, used[k])))
                .toList())
        .with(Netting.SO_FAR, net);
  }
}
