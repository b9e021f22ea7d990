package dev.gridplan.device.grid;

import static dev.gridplan.device.grid.DemandCharge.ENERGY_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.INTERVAL_MINUTES;
import static dev.gridplan.device.grid.DemandCharge.ON_STEP;
import static dev.gridplan.device.grid.DemandCharge.PEAKS;
import static dev.gridplan.device.grid.DemandCharge.PEAKS_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.PEAK_SO_FAR;
import static dev.gridplan.device.grid.DemandCharge.PRICE;
import static dev.gridplan.device.grid.DemandCharge.STEPS;
import static dev.gridplan.device.grid.DemandCharge.WINDOW;

import dev.gridplan.hedge.PeakReserve;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.rule.Interval;
import dev.gridplan.network.rule.Peaks;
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
 * One demand charge in one billing period, as rows and as caps for a controller.
 *
 * @param charge the charge with its state at the start of that billing period
 * @param intervals those that count, each weighted by the window
 * @param from when the billing period starts in the horizon, in seconds, and {@code to} when it
 *     ends
 */
record PeakRows(
    DemandCharge charge,
    Flow flow,
    List<Interval> intervals,
    Horizon horizon,
    double from,
    double to) {
  /**
   * One for each billing period that the horizon reaches. A period that lies in two counts in both.
   */
  static List<PeakRows> of(DemandCharge charge, Flow flow, Horizon horizon) {
    List<Interval> counted =
        Intervals.of(horizon, charge.get(INTERVAL_MINUTES), charge.get(ENERGY_SO_FAR)).stream()
            .map(interval -> interval.weighted(charge.get(WINDOW)::at))
            .filter(interval -> interval.sum(t -> 1) > 0)
            .toList();
    List<PeakRows> all = new ArrayList<>();
    for (double at = 0;
        at < horizon.length() - Horizon.SAME_TIME;
        at = all.get(all.size() - 1).to) {
      double from = at;
      double to = charge.cycle(horizon).end(horizon, from);
      List<Interval> inside =
          counted.stream()
              .filter(
                  interval ->
                      interval.start() < to - Horizon.SAME_TIME
                          && (charge.get(INTERVAL_MINUTES) > 0
                              ? interval.start() > from - Horizon.SAME_TIME
                              : horizon.seconds().at(interval.last() + 1)
                                  > from + Horizon.SAME_TIME))
              .map(
                  interval ->
                      new Interval(
                          interval.first(),
                          interval.shares(),
                          interval.hours(),
                          interval.soFar(),
                          Math.max(from, interval.start())))
              .toList();
      all.add(new PeakRows(from == 0 ? charge : charge.afresh(), flow, inside, horizon, from, to));
    }
    return all;
  }

  void write(Network network) {
    network.name(flow.owner + "_peak");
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
            ? Peaks.rise(network, flow, intervals, soFar, cost)
            : Peaks.meanOfHighest(network, days(network), charge.get(PEAKS), soFar, cost);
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

  private List<Peaks.Day> days(Network network) {
    List<Peaks.Day> days =
        new ArrayList<>(
            charge.get(PEAKS_SO_FAR).stream().map(peak -> new Peaks.Day(peak, -1)).toList());
    Map<Long, List<Interval>> byDay =
        intervals.stream()
            .collect(
                Collectors.groupingBy(
                    interval -> horizon.day(interval.start()), TreeMap::new, Collectors.toList()));
    byDay.putIfAbsent(horizon.day(from), List.of());
    byDay.forEach(
        (day, inside) -> {
          double soFar = day == horizon.day(from) ? charge.get(PEAK_SO_FAR) : 0;
          days.add(new Peaks.Day(soFar, Peaks.rise(network, flow, inside, soFar, 0)));
        });
    return days;
  }

  /** What a kW more on the peak costs. */
  private double price() {
    return charge.get(STEPS).isEmpty()
        ? charge.get(PRICE)
        : charge.stepSlope(charge.measureSoFar());
  }

  /** The rest of the billing period may bring a higher peak than this plan sees. */
  Meter.Peak peak(Plan plan) {
    int end =
        to < horizon.length()
            ? horizon.boundaryBy(to - 2 * Horizon.SAME_TIME) + 1
            : horizon.periods();
    return new Meter.Peak(
        new PeakReserve.Charge(
            price(),
            charge.get(WINDOW)::at,
            horizon.boundaryBy(from),
            end,
            charge.topOfStep(charge.measureSoFar())),
        kw -> {
          if (from > 0 || intervals.isEmpty() || charge.get(WINDOW).at(0) == 0) {
            return Double.POSITIVE_INFINITY;
          }
          Interval first = intervals.get(0);
          return Math.max(0, charge.topOfStep(kw) * first.hours() - first.soFar())
              / first.sum(plan::hours);
        });
  }

  /**
   * Whether a kW more on the peak costs more than it could earn in the hours that the plan exports
   * at its cap.
   */
  boolean isWorthCurtailing(Plan plan, double[] cap, double exportPrice) {
    double hours =
        plan.sum(
            t ->
                flow.energy(plan, t) > 0
                        && flow.energy(plan, t) >= (cap[t] - ON_STEP) * plan.hours(t)
                    ? plan.hours(t)
                    : 0);
    return price() * charge.get(WINDOW).at(0) > exportPrice * Math.max(1, hours);
  }

  /**
   * Each interval may average its day's planned peak, or the lowest peak that counts. Its room is
   * spread over its periods.
   */
  void lowerCaps(Plan plan, double[] cap) {
    ToDoubleFunction<Interval> kwh =
        interval -> interval.soFar() + interval.sum(t -> flow.energy(plan, t));
    Map<Long, Double> peaks = new HashMap<>(Map.of(horizon.day(from), charge.get(PEAK_SO_FAR)));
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
    double reached =
        days.stream().limit(charge.get(PEAKS)).mapToDouble(kw -> kw).sum() / charge.get(PEAKS);
    double free =
        charge.get(STEPS).isEmpty()
            ? charge.measure(days)
            : charge.get(STEPS).get(charge.step(charge.measure(days))).upTo();
    for (Interval interval : intervals) {
      double allowed =
          Math.max(lowest, peaks.getOrDefault(horizon.day(interval.start()), 0.0))
              + Math.max(0, free - reached);
      double room =
          Math.max(0, allowed * interval.hours() - kwh.applyAsDouble(interval))
              / interval.sum(plan::hours);
      for (int t = interval.first(); t <= interval.last(); t++) {
        cap[t] =
            charge.get(WINDOW).at(t) > 0
                ? Math.min(cap[t], flow.energy(plan, t) / plan.hours(t) + room)
                : cap[t];
      }
    }
  }
}
