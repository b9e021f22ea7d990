package dev.gridplan.device.tariff;

import dev.gridplan.device.report.Report;
import dev.gridplan.network.rule.Interval;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Series;
import dev.gridplan.problem.Tariff;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bills a grid's physical flows, period by period. It knows nothing of the program, so it also
 * checks it.
 */
public final class Billing {
  private final Element.Grid grid;
  private final Tariff tariff;
  private final Horizon horizon;
  private final List<PeakMeter> peaks;
  private final double[] used;

  /** The present netting interval, and its import less its export. */
  private @Nullable Interval interval;

  private double net;
  private double imports;
  private double exports;
  private double standing;

  /** With {@code monthly}, demand charges start again each month. */
  public Billing(Element.Grid grid, Horizon horizon, boolean monthly) {
    this.grid = grid;
    this.horizon = horizon;
    tariff = grid.tariff();
    peaks =
        tariff.demandCharges().stream()
            .map(charge -> new PeakMeter(charge, horizon, monthly))
            .toList();
    used = tariff.allowances().stream().mapToDouble(Tariff.Allowance::used).toArray();
    net = tariff.nettingSoFar();
  }

  /** Takes the next period's average kW. */
  public void add(int t, double importKw, double exportKw) {
    for (PeakMeter peak : peaks) {
      peak.add(t, importKw);
    }
    standing += tariff.standingCharge() * horizon.hours().at(t) / 24;
    if (tariff.nettingMinutes() == 0 && used.length == 0) {
      buy(
          importKw * horizon.hours().at(t),
          exportKw * horizon.hours().at(t),
          series -> series.at(t));
      return;
    }
    double end = horizon.seconds().at(t + 1);
    for (double from = horizon.seconds().at(t); from < end - 5e-4; ) {
      double next =
          horizon.endOfInterval(from, tariff.nettingMinutes() > 0 ? tariff.nettingMinutes() : 1440);
      double to = Math.min(end, next);
      double hours =
          horizon.hours().at(t) * (horizon.shareBefore(t, to) - horizon.shareBefore(t, from));
      if (tariff.nettingMinutes() > 0) {
        net((importKw - exportKw) * hours, from, next, next <= end + 5e-4);
      } else {
        buy(importKw * hours, exportKw * hours, series -> series.at(t));
      }
      for (int k = 0; k < used.length; k++) {
        Tariff.Allowance allowance = tariff.allowances().get(k);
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
        series -> Intervals.mean(present, series, horizon));
    net = ends ? 0 : net + kwh;
    interval = ends ? null : present;
  }

  private void buy(double bought, double sold, ToDoubleFunction<Series> now) {
    imports += bought * now.applyAsDouble(grid.importPrice());
    exports -= sold * now.applyAsDouble(grid.exportPrice());
    for (int k = 0; k < used.length; k++) {
      Tariff.Allowance allowance = tariff.allowances().get(k);
      double before = Math.min(allowance.energy(), used[k]);
      used[k] += (allowance.export() ? sold : bought) * now.applyAsDouble(allowance.window());
      double bonus = allowance.bonus() * (Math.min(allowance.energy(), used[k]) - before);
      imports -= allowance.export() ? 0 : bonus;
      exports -= allowance.export() ? bonus : 0;
    }
  }

  /** Passes on the bill's parts, and each demand charge's peak and cost. */
  public void report(Report report) {
    report.cost(Report.Account.IMPORT, imports);
    report.cost(Report.Account.EXPORT, exports);
    report.cost(Report.Account.STANDING, standing);
    for (PeakMeter peak : peaks) {
      report.demandCharge(peak.peak(), peak.cost());
      report.cost(Report.Account.DEMAND, peak.cost());
    }
  }

  /** One demand charge's peak in kW. */
  public double peak(int charge) {
    return peaks.get(charge).peak();
  }

  public double total() {
    return imports + exports + standing + peaks.stream().mapToDouble(PeakMeter::cost).sum();
  }

  /** {@code ahead}, which is this tariff over the time to come, with what has been used so far. */
  public Tariff state(Tariff ahead) {
    return ahead.with(
        IntStream.range(0, peaks.size())
            .mapToObj(k -> peaks.get(k).state(ahead.demandCharges().get(k).window()))
            .toList(),
        IntStream.range(0, used.length)
            .mapToObj(
                k -> ahead.allowances().get(k).with(ahead.allowances().get(k).window(), used[k]))
            .toList(),
        net);
  }
}
