package dev.gridplan.device.tariff;

import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Series;
import dev.gridplan.problem.Tariff;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Follows one demand charge through time. */
final class PeakMeter {
  private final Tariff.DemandCharge charge;
  private final Horizon horizon;
  private final boolean monthly;
  private final List<Double> earlier;
  private double today;
  private double energy;
  private double paid;
  private double before;

  PeakMeter(Tariff.DemandCharge charge, Horizon horizon, boolean monthly) {
    this.charge = charge;
    this.horizon = horizon;
    this.monthly = monthly;
    earlier = new ArrayList<>(charge.peaksSoFar());
    today = charge.peakSoFar();
    energy = charge.energySoFar();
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
  Tariff.DemandCharge state(Series window) {
    return charge.with(window, today, energy, List.copyOf(earlier));
  }

  void add(int t, double kw) {
    double minutes = charge.intervalMinutes();
    double end = horizon.seconds().at(t + 1);
    for (double from = horizon.seconds().at(t); from < end - 5e-4; ) {
      double next = minutes == 0 ? end : horizon.endOfInterval(from, minutes);
      double to = Math.min(end, next);
      if (charge.window().at(t) > 0) {
        energy += kw * (to - from) / 3600;
        today = Math.max(today, minutes == 0 ? kw : energy * 60 / minutes);
      }
      energy = next <= end + 5e-4 ? 0 : energy;
      if ((monthly || charge.peaks() > 1) && horizon.day(to) != horizon.day(from)) {
        endDay(monthly && horizon.month(to) != horizon.month(from) && to < horizon.length());
      }
      from = to;
    }
  }

  private void endDay(boolean endOfMonth) {
    if (endOfMonth) {
      paid = cost();
      earlier.clear();
      today = 0;
      before = charge.cost(0);
    } else if (charge.peaks() > 1) {
      earlier.add(today);
      today = 0;
    }
  }
}
