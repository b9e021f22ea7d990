package dev.gridplan.device.load;

import static dev.gridplan.device.load.Load.FORECAST;
import static dev.gridplan.device.load.Load.SHED_COST;

import dev.gridplan.element.simulation.Bus;
import dev.gridplan.element.simulation.Controller;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.time.Series;
import org.jspecify.annotations.Nullable;

/** A load takes what it really took, unless the plan sheds it or the supply fails. */
final class SimulatedLoad extends SimulatedElement {
  final Load load;
  final Bus.Port port;

  SimulatedLoad(Load load, Simulation site) {
    super(load, site);
    this.load = load;
    port = new Bus.Port(site.bus(load.connection()));
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    boolean shed =
        orders != null
            && load.find(SHED_COST) != null
            && orders.value(load.name(), "power_shed") > NONE;
    port.kw =
        Math.min(
            load.get(FORECAST).at(t),
            orders != null && shed ? orders.value(load.name(), "power") : Double.POSITIVE_INFINITY);
  }

  @Override
  public double taken() {
    return port.kw;
  }

  @Override
  public void settle(int t) {
    double shed = load.get(FORECAST).at(t) - port.kw;
    Series price = load.find(SHED_COST);
    record("power", t, port.kw);
    record("power_shed", t, shed);
    if (price == null) {
      exceeded("forecast", t, shed, "kW");
    } else {
      report.unserved(shed * site.hours * price.at(t));
    }
  }

  @Override
  public boolean apply(Controller.Remedy remedy, Bus top, double target, int t) {
    if (remedy == Controller.Remedy.SHED_ANY
        || (remedy == Controller.Remedy.SHED_AT_A_PRICE && load.has(SHED_COST))) {
      port.steer(top, target, 0);
    }
    return false;
  }
}
