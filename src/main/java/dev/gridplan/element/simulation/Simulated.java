package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;

/** An element that can be replayed. */
public interface Simulated extends Element {
  SimulatedElement simulate(Simulation site);
}
