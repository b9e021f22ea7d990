package dev.gridplan.device.grid;

import static dev.gridplan.device.grid.DemandCharge.STEPS;
import static dev.gridplan.device.grid.DemandCharge.WINDOW;
import static dev.gridplan.device.grid.Grid.DEMAND_CHARGES;
import static dev.gridplan.device.grid.Grid.EXPORT_LIMIT;
import static dev.gridplan.device.grid.Grid.EXPORT_PRICE;
import static dev.gridplan.device.grid.Grid.IMPORT_LIMIT;
import static dev.gridplan.device.grid.Grid.IMPORT_PRICE;

import dev.gridplan.element.Element;
import dev.gridplan.element.simulation.Controller;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.SimulatedMeter;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.element.simulation.Timer;
import dev.gridplan.result.ElementPlan;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A grid, which keeps to the caps that it is given and bills what flows. */
final class SimulatedGrid extends SimulatedMeter {
  private final Grid grid;
  private final Billing billing;
  private Controller.Bounds bounds = new Controller.Bounds(0, 0, 0, 0);

  SimulatedGrid(Grid grid, Simulation site) {
    super(grid, site);
    this.grid = grid;

    billing = new Billing(grid, site.horizon);
  }

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    return List.of(billing.state(ahead));
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    ElementPlan.Caps caps = orders == null || orders.exact() ? null : orders.of(grid).caps();
    double shaved = Double.POSITIVE_INFINITY;
    for (int k = 0; k < grid.get(DEMAND_CHARGES).size(); k++) {
      DemandCharge charge = grid.get(DEMAND_CHARGES).get(k);
      if (!charge.export() && charge.get(WINDOW).at(t) > 0) {
        // A peak that is already paid for is not shaved.
        shaved =
            Math.min(
                shaved, Math.max(site.timer.peak(), billing.peak(k)) / charge.get(WINDOW).at(t));
      }
    }
    double importLimit = grid.get(IMPORT_LIMIT).at(t);
    double exportLimit = grid.get(EXPORT_LIMIT).at(t);
    bounds =
        new Controller.Bounds(
            caps == null ? Math.min(importLimit, shaved) : capped(importLimit, caps.importCap()),
            importLimit,
            caps == null ? exportLimit : capped(exportLimit, caps.exportCap()),
            exportLimit);
    port.kw = orders == null ? 0 : orders.net(grid.name(), "power_export", "power_import");
  }

  private static double capped(double limit, @Nullable Double cap) {
    return cap == null ? limit : Math.min(limit, cap);
  }

  @Override
  protected Controller.Bounds bounds() {
    return bounds;
  }

  @Override
  protected double billed() {
    return billing.total();
  }

  @Override
  public void settle(int t) {
    billing.add(t, given(), taken());
    exceeded("import_limit", t, given() - grid.get(IMPORT_LIMIT).at(t), "kW");
    exceeded("export_limit", t, taken() - grid.get(EXPORT_LIMIT).at(t), "kW");
    for (int k = 0; k < grid.get(DEMAND_CHARGES).size(); k++) {
      List<DemandCharge.Step> steps = grid.get(DEMAND_CHARGES).get(k).get(STEPS);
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
    record("import_price", t, grid.get(IMPORT_PRICE).at(t));
    record("export_price", t, grid.get(EXPORT_PRICE).at(t));
  }

  @Override
  public void finish() {
    billing.report(report);
  }

  @Override
  public double price(int t, boolean export) {
    return grid.get(export ? EXPORT_PRICE : IMPORT_PRICE).at(t);
  }

  @Override
  public Set<Timer.Setting> settings() {
    return grid.get(DEMAND_CHARGES).stream().allMatch(DemandCharge::export)
        ? Set.of()
        : Set.of(Timer.Setting.PEAK);
  }
}
