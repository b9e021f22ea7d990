package dev.gridplan.device;

import dev.gridplan.network.Plan;
import java.util.function.Consumer;

/** An element, built into a network. */
public interface Device {
  /** Reports the element's plan and costs, worked out from the physical quantities. */
  void report(Plan plan, Report report);

  /** Reports each hard need that gave way in a plan of the elastic model. */
  default void violations(Plan plan, Consumer<Violation> found) {}
}
