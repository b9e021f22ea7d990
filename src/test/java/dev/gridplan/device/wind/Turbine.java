package dev.gridplan.device.wind;

import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.Size;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Bus;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Role;
import dev.gridplan.time.Series;

/** A device that exists only in this test, to show that one folder is all that a device needs. */
record Turbine(Values values) implements Modelled, Simulated {
  static final Field<Series> WIND =
      Field.perPeriod("wind_power", Quantity.POWER)
          .scalesWithSize()
          .describedAs("The power that the wind gives.");
  static final ElementType TYPE =
      ElementType.of("turbine", "A wind turbine.", Turbine::new, CONNECTION, WIND, Size.FIELD)
          .being(Feature.ORIGIN)
          .reports("power_wind", "kW given.");

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public ElementModel model(Site site) {
    Flow flow =
        site.network()
            .add(
                new Flow(name(), Role.SOLAR)
                    .to(site.node(connection()))
                    .limit(WIND.name(), get(WIND)::at));
    return (plan, report) -> report.series("power_wind", flow.power(plan));
  }

  @Override
  public SimulatedElement simulate(Simulation simulation) {
    Bus.Port port = new Bus.Port(simulation.bus(connection()));
    return new SimulatedElement(this, simulation) {
      @Override
      public void order(int t, Orders orders) {
        port.kw = -get(WIND).at(t);
      }

      @Override
      public void settle(int t) {
        record("power_wind", t, -port.kw);
      }
    };
  }
}
