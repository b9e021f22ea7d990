package dev.gridplan.device.solar;

import static dev.gridplan.device.solar.Solar.CURTAILMENT;
import static dev.gridplan.device.solar.Solar.FORECAST;
import static dev.gridplan.device.solar.Solar.PRODUCTION_COST;

import dev.gridplan.element.report.Report;
import dev.gridplan.element.simulation.Bus;
import dev.gridplan.element.simulation.Controller;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Solar gives what the sun does, unless it is limited or curtailed. */
final class SimulatedSolar extends SimulatedElement {
  final Solar solar;
  final Bus.Port port;

  SimulatedSolar(Solar solar, Simulation site) {
    super(solar, site);
    this.solar = solar;
    port = new Bus.Port(site.bus(solar.connection()));
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    port.kw =
        -Math.min(
            solar.get(FORECAST).at(t),
            orders == null || !solar.get(CURTAILMENT) ? Double.POSITIVE_INFINITY : limit(orders));
  }

  private double limit(Orders orders) {
    return orders.exact()
        ? orders.value(solar.name(), "power")
        : Objects.requireNonNullElse(
            Objects.requireNonNull(orders.of(solar).caps()).powerLimit(), Double.POSITIVE_INFINITY);
  }

  @Override
  public boolean apply(Controller.Remedy remedy, Bus top, double target, int t) {
    if (remedy == Controller.Remedy.CURTAIL_ANY
        || (remedy == Controller.Remedy.CURTAIL && solar.get(CURTAILMENT))) {
      port.steer(top, target, 0);
    }
    return false;
  }

  @Override
  public double given() {
    return -port.kw;
  }

  @Override
  public void settle(int t) {
    record("power", t, given());
    record("power_curtailed", t, solar.get(FORECAST).at(t) - given());
    exceeded(
        "curtailment", t, solar.get(CURTAILMENT) ? 0 : solar.get(FORECAST).at(t) - given(), "kW");
    report.cost(Report.Account.OPERATING, given() * site.hours * solar.get(PRODUCTION_COST).at(t));
  }
}
