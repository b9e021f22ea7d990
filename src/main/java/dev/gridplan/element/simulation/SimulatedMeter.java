package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;

/**
 * A metered connection. The first one takes what the site leaves, and any other keeps to the plan.
 */
public abstract class SimulatedMeter extends SimulatedElement {
  protected final Bus.Port port;

  protected SimulatedMeter(Element element, Simulation site) {
    super(element, site);
    port = new Bus.Port(site.bus(element.connection()));
  }

  /** The caps and limits of the present period. */
  protected abstract Controller.Bounds bounds();

  /** The bill so far. */
  protected abstract double billed();

  @Override
  public double given() {
    return Math.max(0, -port.kw);
  }

  @Override
  public double taken() {
    return Math.max(0, port.kw);
  }
}
