package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;

/**
 * A metered connection. The first one takes what the site leaves, and any other keeps to the plan.
 */
public abstract class SimulatedMeter extends SimulatedElement {
  protected final Bus.Port port;
  private double highest;

  protected SimulatedMeter(Element element, Simulation site) {
    super(element, site);
    port = new Bus.Port(site.bus(element.connection()));
  }

  /** The caps and limits of the present period. */
  protected abstract Controller.Bounds bounds();

  /** What a kWh costs or earns in a period of the record. */
  public abstract double price(int t, boolean export);

  /** The most kW that it has imported. */
  public double highestImport() {
    return highest;
  }

  @Override
  public void afterAllSettled(int t) {
    highest = Math.max(highest, given());
  }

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
