package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Violation;
import dev.gridplan.network.Plan;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** An element, built into a network. */
public interface Device {
  /** Reports the element's plan and costs, worked out from the physical quantities. */
  void report(Plan plan, Report report);

  /** Reports each hard need that gave way in a plan of the elastic model. */
  default void violations(Plan plan, Consumer<Violation> found) {}

  /** Columns besides its flows that say what it does in the first period. */
  default IntStream otherDecisions() {
    return IntStream.empty();
  }
}
