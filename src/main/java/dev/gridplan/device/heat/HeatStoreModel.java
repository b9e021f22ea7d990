package dev.gridplan.device.heat;

import static dev.gridplan.device.heat.HeatStore.CAPACITY;
import static dev.gridplan.device.heat.HeatStore.DISCOMFORT_COST;
import static dev.gridplan.device.heat.HeatStore.INITIAL;
import static dev.gridplan.device.heat.HeatStore.MAX;
import static dev.gridplan.device.heat.HeatStore.MIN;

import dev.gridplan.code.Code;
import dev.gridplan.element.Salvage;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Outlook;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.network.Plan;
import dev.gridplan.network.rule.Heat;
import dev.gridplan.result.Decimals;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A tank or a building. Each kelvin outside its bounds at a period's end costs discomfort cost ·
 * Δt.
 */
final class HeatStoreModel implements ElementModel {
  /** Nobody feels less, in kelvin. */
  private static final double NOTICED = 1e-4;

  final HeatStore store;
  final Heat heat;
  private final HeatTargets targets;
  private final Horizon horizon;
  private double salvage;

  /** Heat is valued a little under its lowest price, so that none is bought only to be left. */
  private static final double CAUTION = 0.9;

  HeatStoreModel(HeatStore store, Site site) {
    this.store = store;
    horizon = site.horizon;
    salvage = store.get(Salvage.FIELD).value();
    Series hours = horizon.hours();
    double capacity = store.get(CAPACITY);
    heat =
        new Heat(
            site.network(),
            store.name(),
            new Heat.Physics(
                capacity * (store.get(INITIAL) - store.get(MIN).at(0)),
                t -> store.retention(hours.at(t)),
                t ->
                    capacity
                        * (store.next(store.get(MIN).at(t), t, hours.at(t), 0)
                            - store.get(MIN).at(t + 1)),
                t -> capacity * (store.get(MAX).at(t + 1) - store.get(MIN).at(t + 1)),
                t -> store.get(DISCOMFORT_COST) * hours.at(t) / capacity,
                () -> salvage));
    targets = new HeatTargets(store, site, heat);
  }

  /**
   * Heat that is left spares the pump's cheapest hours. In a store that needs cooling it costs as
   * much.
   */
  @Override
  public void valueLeftovers(Outlook outlook) {
    if (store.get(Salvage.FIELD).auto()) {
      double drift =
          outlook
              .lastDay()
              .mapToDouble(
                  t -> {
                    double middle = (store.get(MIN).at(t) + store.get(MAX).at(t)) / 2;
                    return store.next(middle, t, horizon.hours().at(t), 0) - middle;
                  })
              .sum();
      double gain = outlook.lastDay().mapToDouble(t -> heat.bestGain(t, drift > 0)).max().orElse(0);
      salvage =
          gain > 0
              ? Decimals.round(-Math.signum(drift) * CAUTION * outlook.cheapestPower() / gain)
              : 0;
    }
  }

  @Override
  public double meanSalvage() {
    return salvage;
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
                ? store.get(INITIAL)
                : store.next(temperature[b - 1], b - 1, plan.hours(b - 1), kw[b - 1]));
    double[] excused = targets.excused(plan);
    double[] outside =
        plan.series(t -> store.discomfort(temperature[t + 1], t + 1, excused[t + 1]));
    targets.report(plan, temperature, report);
    if (store.get(Salvage.FIELD).auto()) {
      report.figure("salvage_value", salvage);
    }
    double left = salvage * store.get(CAPACITY) * (temperature[last] - store.get(MIN).at(last));
    report.unserved(plan.sum(t -> store.get(DISCOMFORT_COST) * outside[t] * plan.hours(t)));
    report.cost(Report.Account.SALVAGE, -left);
    report.heatLeft(left);
    IntStream.range(0, last)
        .filter(t -> outside[t] > NOTICED)
        .reduce((worst, t) -> outside[t] > outside[worst] + NOTICED ? t : worst)
        .ifPresent(
            t -> {
              boolean cold = temperature[t + 1] < store.get(MIN).at(t + 1);
              report.warn(
                  Code.DISCOMFORT,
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
    report.series("min_temperature", store.get(MIN).toArray(last + 1));
    report.series("max_temperature", store.get(MAX).toArray(last + 1));
    report.series("heat", kw);
    report.shadowPrice(
        "power_balance", () -> plan.series(t -> heat.price(plan, t) * store.kept(plan.hours(t))));
  }
}
