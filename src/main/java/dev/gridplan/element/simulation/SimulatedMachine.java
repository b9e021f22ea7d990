package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;
import dev.gridplan.element.RunRules;

/** An element that runs at the planned power, under run rules. */
public abstract class SimulatedMachine extends SimulatedElement {
  public final Bus.Port port;
  protected final RunState state;

  public SimulatedMachine(Element element, RunRules rules, Simulation site) {
    super(element, site);
    state = new RunState(rules, site);
    port = new Bus.Port(site.bus(element.connection()));
  }

  @Override
  public double given() {
    return Math.max(0, -port.kw);
  }

  @Override
  public double taken() {
    return Math.max(0, port.kw);
  }

  /** Records the power, and returns what a start in period t cost. */
  public double run(int t) {
    record("power", t, Math.abs(port.kw));
    return state.run(Math.abs(port.kw) > NONE);
  }
}
