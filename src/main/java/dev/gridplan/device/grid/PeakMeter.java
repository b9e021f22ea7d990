package dev.gridplan.device.grid;

import static dev.gridplan.device.grid.DemandCharge.ENERGY_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.INTERVAL_MINUTES;
import static dev.gridplan.device.grid.DemandCharge.PEAKS;
import static dev.gridplan.device.grid.DemandCharge.PEAKS_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.PEAK_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.WINDOW;

import dev.gridplan.element.report.Report;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Follows one demand charge through time. */
final class PeakMeter {
  private final DemandCharge charge;
  private final Horizon horizon;
  private final BillingCycle cycle;
  private final List<Double> earlier;
  private double today;
  private double energy;
  private double paid;
  private double before;

  /** When the present billing period ends; NaN before the first period. */
  private double periodEnd = Double.NaN;

  PeakMeter(DemandCharge charge, Horizon horizon) {
    this.charge = charge;
    this.horizon = horizon;
    cycle = charge.cycle(horizon);
    earlier = new ArrayList<>(charge.get(PEAKS_SO_FAR));
    today = charge.get(PEAK_SO_FAR);
    energy = charge.get(ENERGY_SO_FAR);
    before = charge.cost(peak());
  }

  double peak() {
    return charge.measure(Stream.concat(earlier.stream(), Stream.of(today)).toList());
  }

  /** What the rises have cost. */
  double cost() {
    return paid + charge.cost(peak()) - before;
  }

  /** The charge as a plan from here on sees it. */
  DemandCharge state(DemandCharge ahead) {
    return new DemandCharge(
        ahead
            .values()
            .with(PEAK_SO_FAR, today)
            .with(ENERGY_SO_FAR, energy)
            .with(PEAKS_SO_FAR, List.copyOf(earlier)));
  }

  /** Takes a period's average kW each way. */
  void add(int t, double importKw, double exportKw) {
    double kw = charge.get(WINDOW).at(t) * (charge.export() ? exportKw : importKw);
    double minutes = charge.get(INTERVAL_MINUTES);
    double end = horizon.seconds().at(t + 1);
    periodEnd = Double.isNaN(periodEnd) ? cycle.end(horizon, horizon.seconds().at(t)) : periodEnd;
    for (double from = horizon.seconds().at(t); from < end - Horizon.SAME_TIME; ) {
      double next = minutes == 0 ? Math.min(end, periodEnd) : horizon.endOfInterval(from, minutes);
      double to = Math.min(end, next);
      if (charge.get(WINDOW).at(t) > 0) {
        energy += kw * (to - from) / 3600;
        today = Math.max(today, minutes == 0 ? kw : energy * 60 / minutes);
      }
      energy = next <= end + Horizon.SAME_TIME ? 0 : energy;
      if (to > periodEnd - Horizon.SAME_TIME && to < horizon.length()) {
        startBillingPeriod(to);
      } else if (charge.get(PEAKS) > 1 && horizon.day(to) != horizon.day(from)) {
        earlier.add(today);
        today = 0;
      }
      from = to;
    }
  }

  private void startBillingPeriod(double now) {
    paid = cost();
    earlier.clear();
    today = 0;
    before = charge.cost(peak());
    periodEnd = cycle.end(horizon, now);
  }

  /** Passes on the state that the next call needs, under a charge's path. */
  void carry(String path, Report report) {
    report.next(path + PEAK_SO_FAR.name(), today);
    if (charge.get(INTERVAL_MINUTES) > 0) {
      report.next(path + ENERGY_SO_FAR.name(), energy);
    }
    for (int day = 0; day < earlier.size(); day++) {
      report.next(path + PEAKS_SO_FAR.name() + "/" + day, earlier.get(day));
    }
  }
}
