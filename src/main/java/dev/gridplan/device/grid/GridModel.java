package dev.gridplan.device.grid;

import static dev.gridplan.device.grid.DemandCharge.WINDOW;
import static dev.gridplan.device.grid.Grid.ALLOWANCES;
import static dev.gridplan.device.grid.Grid.DEMAND_CHARGES;
import static dev.gridplan.device.grid.Grid.EXPORT_LIMIT;
import static dev.gridplan.device.grid.Grid.EXPORT_PREMIUM;
import static dev.gridplan.device.grid.Grid.EXPORT_PRICE;
import static dev.gridplan.device.grid.Grid.IMPORT_LIMIT;
import static dev.gridplan.device.grid.Grid.IMPORT_PRICE;

import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Hedging;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.Meter;
import dev.gridplan.time.Horizon;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A grid: an import flow, an export flow and its tariff. */
final class GridModel implements ElementModel {
  private final Flow imports;
  private final Flow exports;
  private final TariffRows tariff;
  private final Grid grid;
  private final Horizon horizon;

  GridModel(Grid grid, Site site) {
    this.grid = grid;
    horizon = site.horizon;
    Network network = site.network();
    Node node = site.node(grid.connection());
    // Under netting, it is each interval's net energy that has the price.
    boolean netted = Netting.of(grid).exists();
    imports =
        network.add(
            new Flow(grid.name(), Role.IMPORT)
                .to(node)
                .limit("import_limit", grid.get(IMPORT_LIMIT)::at)
                .price(t -> netted ? 0 : grid.get(IMPORT_PRICE).at(t)));
    exports =
        network.add(
            new Flow(grid.name(), Role.EXPORT)
                .from(node)
                .limit("export_limit", grid.get(EXPORT_LIMIT)::at)
                .price(t -> netted ? 0 : -grid.get(EXPORT_PRICE).at(t)));
    network.opposite(imports, exports);
    tariff = new TariffRows(grid, horizon, network, imports, exports);
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] imported = imports.power(plan);
    double[] exported = exports.power(plan);
    Billing billing = new Billing(grid, horizon);
    for (int t = 0; t < imported.length; t++) {
      billing.add(t, imported[t], exported[t]);
      if (t == 0) {
        billing.carry(report);
      }
    }
    report.series("power_import", imported);
    report.series("power_export", exported);
    report.series("import_price", grid.get(IMPORT_PRICE).toArray(plan.periods()));
    report.series("export_price", grid.get(EXPORT_PRICE).toArray(plan.periods()));
    report.shadowPrice("import_limit", () -> imports.limitPrice(plan));
    report.shadowPrice("export_limit", () -> exports.limitPrice(plan));
    billing.report(report);
    List<DemandCharge> charges = grid.get(DEMAND_CHARGES);
    if (!charges.isEmpty()) {
      report.series(
          "demand_window",
          plan.series(
              t ->
                  charges.stream()
                      .mapToDouble(charge -> charge.get(WINDOW).at(t))
                      .max()
                      .orElse(0)));
    }
  }

  @Override
  public Optional<Meter> meter(Plan plan) {
    return Optional.of(tariff.meter(plan));
  }

  /** While exporting costs money, the export cap is no more than the plan cannot avoid. */
  @Override
  public Advice advice(Steering steering, Report own) {
    Meter meter = Objects.requireNonNull(steering.meters().get(grid.name()));
    Plan plan = steering.plan();
    double cap = meter.importCap().applyAsDouble(0);
    double[] peaks = steering.hedging().map(Hedging::peaks).orElse(new double[0]);
    double hedged =
        IntStream.range(0, peaks.length)
            .mapToDouble(k -> meter.peaks().get(k).capNow().applyAsDouble(peaks[k]))
            .min()
            .orElse(0);
    return Advice.caps(
        Math.min(meter.importLimit().applyAsDouble(0), Math.max(cap, hedged)),
        meter.exportCosts()
            ? exports.energy(plan, 0) / plan.hours(0)
            : tariff.exportCapNow(plan, meter),
        Double.POSITIVE_INFINITY);
  }

  @Override
  public Optional<Meter> listedPrices() {
    return Optional.of(
        new Meter(
            imports,
            exports,
            grid.get(IMPORT_PRICE)::at,
            grid.get(EXPORT_PRICE)::at,
            imports::limitAt,
            imports::limitAt,
            exports::limitAt,
            grid.get(EXPORT_PREMIUM)::at,
            false,
            List.of()));
  }

  @Override
  public boolean needsPlan() {
    return grid.get(IMPORT_PRICE).min() <= 0
        || grid.get(EXPORT_PRICE).min() < 0
        || Netting.of(grid).exists()
        || !grid.get(ALLOWANCES).isEmpty()
        || !grid.get(DEMAND_CHARGES).isEmpty();
  }

  @Override
  public Advice adviceWithoutPlan(Hedging hedging) {
    return Advice.caps(imports.limitAt(0), exports.limitAt(0), Double.POSITIVE_INFINITY);
  }
}
