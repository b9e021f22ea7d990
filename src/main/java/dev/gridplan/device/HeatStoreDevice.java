package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.network.Plan;
import dev.gridplan.network.rule.Heat;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Series;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A tank or a building. Each kelvin outside its bounds at a period's end costs discomfort cost ·
 * Δt.
 */
final class HeatStoreDevice implements Device {
  /** Nobody feels less, in kelvin. */
  private static final double NOTICED = 1e-4;

  final Element.HeatStore store;
  final Heat heat;
  private final Horizon horizon;

  HeatStoreDevice(Element.HeatStore store, Site site) {
    this.store = store;
    horizon = site.horizon;
    Series hours = horizon.hours();
    double capacity = store.capacity();
    heat =
        new Heat(
            site.network(),
            store.name(),
            new Heat.Physics(
                capacity * (store.initial() - store.min().at(0)),
                t -> store.retention(hours.at(t)),
                t ->
                    capacity
                        * (store.next(store.min().at(t), t, hours.at(t), 0)
                            - store.min().at(t + 1)),
                t -> capacity * (store.max().at(t + 1) - store.min().at(t + 1)),
                t -> store.discomfortCost() * hours.at(t) / capacity,
                store.salvageValue()));
  }

  @Override
  public void report(Plan plan, Report report) {
    int last = plan.periods();
    double[] kw =
        plan.series(t -> heat.pumped(plan, t) / store.kept(plan.hours(t)) / plan.hours(t));
    double[] temperature = new double[last + 1];
    Arrays.setAll(
        temperature,
        b ->
            b == 0
                ? store.initial()
                : store.next(temperature[b - 1], b - 1, plan.hours(b - 1), kw[b - 1]));
    double[] outside = plan.series(t -> store.discomfort(temperature[t + 1], t + 1));
    double left =
        store.salvageValue() * store.capacity() * (temperature[last] - store.min().at(last));
    report.unserved(plan.sum(t -> store.discomfortCost() * outside[t] * plan.hours(t)));
    report.cost(Report.Account.SALVAGE, -left);
    report.heatLeft(left);
    IntStream.range(0, last)
        .filter(t -> outside[t] > NOTICED)
        .reduce((worst, t) -> outside[t] > outside[worst] + NOTICED ? t : worst)
        .ifPresent(
            t -> {
              boolean cold = temperature[t + 1] < store.min().at(t + 1);
              report.warn(
                  "discomfort",
                  cold ? "min_temperature" : "max_temperature",
                  store.name()
                      + " is up to "
                      + Math.rint(outside[t] * 100) / 100
                      + " K too "
                      + (cold ? "cold" : "warm")
                      + ", at "
                      + Objects.requireNonNullElse(horizon.iso(t + 1), "boundary " + (t + 1))
                      + ". If its pump has power to spare then, raise discomfort_cost.");
            });
    report.series("temperature", temperature);
    report.series("min_temperature", store.min().toArray(last + 1));
    report.series("max_temperature", store.max().toArray(last + 1));
    report.series("heat", kw);
    report.shadowPrice(
        "power_balance", () -> plan.series(t -> heat.price(plan, t) * store.kept(plan.hours(t))));
  }
}
