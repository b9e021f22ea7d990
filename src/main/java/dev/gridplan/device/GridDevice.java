package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.tariff.Billing;
import dev.gridplan.device.tariff.TariffRows;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Tariff;
import java.util.List;

/** A grid: an import flow, an export flow and its tariff. */
final class GridDevice implements Device {
  final Flow imports;
  final Flow exports;
  final TariffRows tariff;
  private final Element.Grid grid;
  private final Horizon horizon;

  GridDevice(Element.Grid grid, Site site) {
    this.grid = grid;
    horizon = site.horizon;
    Network network = site.network();
    Node node = site.node(grid.connection());
    // Under netting, it is each interval's net energy that has the price.
    boolean netted = grid.tariff().nettingMinutes() > 0;
    imports =
        network.add(
            new Flow(grid.name(), Role.IMPORT)
                .to(node)
                .limit("import_limit", grid.importLimit()::at)
                .price(t -> netted ? 0 : grid.importPrice().at(t)));
    exports =
        network.add(
            new Flow(grid.name(), Role.EXPORT)
                .from(node)
                .limit("export_limit", grid.exportLimit()::at)
                .price(t -> netted ? 0 : -grid.exportPrice().at(t)));
    network.opposite(imports, exports);
    tariff = new TariffRows(grid, horizon, network, imports, exports);
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] imported = imports.power(plan);
    double[] exported = exports.power(plan);
    Billing billing = new Billing(grid, horizon, false);
    for (int t = 0; t < imported.length; t++) {
      billing.add(t, imported[t], exported[t]);
    }
    report.series("power_import", imported);
    report.series("power_export", exported);
    report.series("import_price", grid.importPrice().toArray(plan.periods()));
    report.series("export_price", grid.exportPrice().toArray(plan.periods()));
    report.shadowPrice("import_limit", () -> imports.limitPrice(plan));
    report.shadowPrice("export_limit", () -> exports.limitPrice(plan));
    billing.report(report);
    List<Tariff.DemandCharge> charges = grid.tariff().demandCharges();
    if (!charges.isEmpty()) {
      report.series(
          "demand_window",
          plan.series(t -> charges.stream().anyMatch(charge -> charge.window().at(t) > 0) ? 1 : 0));
    }
  }
}
