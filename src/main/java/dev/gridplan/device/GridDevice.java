package dev.gridplan.device;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.rule.Demands;
import dev.gridplan.problem.Element;
import java.util.Arrays;

/** A grid: an import flow, an export flow and any demand charges. */
final class GridDevice implements Device {
  private final Element.Grid grid;
  final Flow imports;
  final Flow exports;

  GridDevice(Element.Grid grid, Site site) {
    this.grid = grid;
    Network network = site.network();
    Node node = site.node(grid.connection());
    imports =
        network.add(
            new Flow(grid.name(), Role.IMPORT)
                .to(node)
                .limit("import_limit", grid.importLimit()::at)
                .price(grid.importPrice()::at));
    exports =
        network.add(
            new Flow(grid.name(), Role.EXPORT)
                .from(node)
                .limit("export_limit", grid.exportLimit()::at)
                .price(t -> -grid.exportPrice().at(t)));
    network.opposite(imports, exports);
    for (Element.DemandCharge charge : grid.demandCharges()) {
      Demands.peak(
          network, imports, t -> charge.window().at(t) > 0, charge.price(), charge.peakSoFar());
    }
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] imported = imports.power(plan);
    report.series("power_import", imported);
    report.series("power_export", exports.power(plan));
    report.series("import_price", grid.importPrice().toArray(plan.periods()));
    report.series("export_price", grid.exportPrice().toArray(plan.periods()));
    report.shadowPrice("import_limit", imports.limitPrice(plan));
    report.shadowPrice("export_limit", exports.limitPrice(plan));
    report.cost(Report.Account.IMPORT, imports.total(plan, grid.importPrice()::at));
    report.cost(Report.Account.EXPORT, -exports.total(plan, grid.exportPrice()::at));
    for (Element.DemandCharge charge : grid.demandCharges()) {
      double peak = peak(charge, imported);
      double cost = charge.price() * (peak - charge.peakSoFar());
      report.demandCharge(peak, cost);
      report.cost(Report.Account.DEMAND, cost);
    }
  }

  private static double peak(Element.DemandCharge charge, double[] imported) {
    double peak = charge.peakSoFar();
    for (int t = 0; t < imported.length; t++) {
      peak = charge.window().at(t) > 0 ? Math.max(peak, imported[t]) : peak;
    }
    return peak;
  }

  /**
   * The grid as a controller sees it. Its import cap is the limit, or the peak that the plan pays
   * for.
   */
  Meter meter(Plan plan) {
    double[] cap = grid.importLimit().toArray(plan.periods());
    for (Element.DemandCharge charge : grid.demandCharges()) {
      double peak = peak(charge, imports.power(plan));
      Arrays.setAll(
          cap,
          t -> charge.price() > 0 && charge.window().at(t) > 0 ? Math.min(cap[t], peak) : cap[t]);
    }
    return new Meter(imports, exports, grid.importPrice()::at, grid.exportPrice()::at, t -> cap[t]);
  }
}
