package dev.gridplan.device.link;

import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;

/** A node: a balance point and nothing else. */
public record Junction(Values values) implements Modelled, Simulated {
  public static final ElementType TYPE =
      ElementType.of("node", "A balance point, such as a switchboard.", Junction::new)
          .being(Feature.BALANCE_POINT, Feature.BUS);

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public ElementModel model(Site site) {
    Node node = site.node(name());
    return new ElementModel() {
      @Override
      public void report(Plan plan, Report report) {
        report.shadowPrice("power_balance", () -> node.price(plan));
      }

      @Override
      public boolean needsPlan() {
        return false;
      }
    };
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedElement(this, site) {};
  }
}
