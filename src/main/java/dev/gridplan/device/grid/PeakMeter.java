package dev.gridplan.device.grid;

import static dev.gridplan.device.grid.DemandCharge.ENERGY_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.INTERVAL_MINUTES;
import static dev.gridplan.device.grid.DemandCharge.PEAKS;
import static dev.gridplan.device.grid.DemandCharge.PEAKS_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.PEAK_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.WINDOW;

import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Follows one demand charge through time. */
final class PeakMeter {
  private final DemandCharge charge;
  private final Horizon horizon;
  private final boolean monthly;
  private final List<Double> earlier;
  private double today;
  private double energy;
  private double paid;
  private double before;

  PeakMeter(DemandCharge charge, Horizon horizon, boolean monthly) {
    this.charge = charge;
    this.horizon = horizon;
    this.monthly = monthly;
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

  void add(int t, double kw) {
    double minutes = charge.get(INTERVAL_MINUTES);
    double end = horizon.seconds().at(t + 1);
    for (double from = horizon.seconds().at(t); from < end - Horizon.SAME_TIME; ) {
      double next = minutes == 0 ? end : horizon.endOfInterval(from, minutes);
      double to = Math.min(end, next);
      if (charge.get(WINDOW).at(t) > 0) {
        energy += kw * (to - from) / 3600;
        today = Math.max(today, minutes == 0 ? kw : energy * 60 / minutes);
      }
      energy = next <= end + Horizon.SAME_TIME ? 0 : energy;
      if ((monthly || charge.get(PEAKS) > 1) && horizon.day(to) != horizon.day(from)) {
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
    } else if (charge.get(PEAKS) > 1) {
      earlier.add(today);
      today = 0;
    }
  }
}
