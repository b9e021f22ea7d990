package dev.gridplan.backtest.site;

import dev.gridplan.device.tariff.Billing;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Tariff;
import dev.gridplan.result.ElementPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A meter. The first one takes what the site leaves; any other keeps to the plan. */
final class GridPart extends Part {
  final Element.Grid grid;
  final Bus.Port port;
  final Billing billing;
  double importCap;
  double exportCap;

  GridPart(Element.Grid grid, Simulation site) {
    super(grid, site);
    this.grid = grid;
    port = new Bus.Port(site.bus(grid.connection()));
    billing = new Billing(grid, site.horizon, true);
  }

  @Override
  List<Element> ahead(Element ahead, int t, int end) {
    Element.Grid next = (Element.Grid) ahead;
    return List.of(
        new Element.Grid(
            next.name(),
            next.connection(),
            next.importPrice(),
            next.exportPrice(),
            next.importLimit(),
            next.exportLimit(),
            billing.state(next.tariff())));
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    ElementPlan.Caps caps = orders == null || orders.exact() ? null : orders.of(grid).caps();
    importCap =
        Math.min(
            grid.importLimit().at(t),
            caps == null || caps.importCap() == null ? Double.POSITIVE_INFINITY : caps.importCap());
    exportCap =
        Math.min(
            grid.exportLimit().at(t),
            caps == null || caps.exportCap() == null ? Double.POSITIVE_INFINITY : caps.exportCap());
    port.kw = orders == null ? 0 : orders.net(grid.name(), "power_export", "power_import");
  }

  @Override
  double given() {
    return Math.max(0, -port.kw);
  }

  @Override
  double taken() {
    return Math.max(0, port.kw);
  }

  @Override
  void settle(int t) {
    billing.add(t, given(), taken());
    exceeded("import_limit", t, given() - grid.importLimit().at(t), "kW");
    exceeded("export_limit", t, taken() - grid.exportLimit().at(t), "kW");
    for (int k = 0; k < grid.tariff().demandCharges().size(); k++) {
      List<Tariff.Step> steps = grid.tariff().demandCharges().get(k).steps();
      if (!steps.isEmpty()) {
        exceeded(
            "demand_charges/" + k + "/steps",
            t,
            billing.peak(k) - steps.get(steps.size() - 1).upTo(),
            "kW");
      }
    }
    record("power_import", t, given());
    record("power_export", t, taken());
    record("import_price", t, grid.importPrice().at(t));
    record("export_price", t, grid.exportPrice().at(t));
  }

  @Override
  void finish() {
    billing.report(report);
  }
}
