package dev.gridplan.device.link;

import static dev.gridplan.device.link.Inverter.EFFICIENCY_AC_TO_DC;
import static dev.gridplan.device.link.Inverter.EFFICIENCY_DC_TO_AC;
import static dev.gridplan.device.link.Inverter.MAX_AC_TO_DC;
import static dev.gridplan.device.link.Inverter.MAX_DC_TO_AC;

import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.SimulatedLink;
import dev.gridplan.element.simulation.Simulation;
import org.jspecify.annotations.Nullable;

/** An inverter. Forward is from DC to AC, and both limits hold on the AC side. */
final class SimulatedInverter extends SimulatedLink {
  SimulatedInverter(Inverter inverter, Simulation site) {
    super(inverter, inverter.name(), inverter.connection(), site);
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    forward =
        Way.FREE
            .then(element.get(EFFICIENCY_DC_TO_AC).at(t), Double.POSITIVE_INFINITY, 0)
            .then(100, element.get(MAX_DC_TO_AC).at(t), 0);
    backward =
        Way.FREE.then(element.get(EFFICIENCY_AC_TO_DC).at(t), element.get(MAX_AC_TO_DC).at(t), 0);
    carry(
        orders == null ? 0 : orders.value(element.name(), "power_dc_to_ac") / forward.kept(),
        orders == null ? 0 : orders.value(element.name(), "power_ac_to_dc"));
  }

  @Override
  public void settle(int t) {
    record("power_dc_to_ac", t, forth() * forward.kept());
    record("power_ac_to_dc", t, back());
    exceeded(MAX_DC_TO_AC.name(), t, forth() - forward.limit(), "kW");
    exceeded(MAX_AC_TO_DC.name(), t, back() - backward.limit(), "kW");
  }
}
