package dev.gridplan.element.model;

import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Plan;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.control.Terminals;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** An element, built into a network. */
public interface ElementModel {
  /** Reports the element's plan and costs, worked out from the physical quantities. */
  void report(Plan plan, Report report);

  /** Reports each hard need that gave way in a plan of the elastic model. */
  default void violations(Plan plan, Consumer<Violation> found) {}

  /** Columns besides its flows that say what it does in the first period. */
  default IntStream otherDecisions() {
    return IntStream.empty();
  }

  /** What to do now. {@code own} is the element's report. */
  default Advice advice(Steering steering, Report own) {
    return Advice.NONE;
  }

  /** For a grid: its flows and prices, as a controller sees them. */
  default Optional<Meter> meter(Plan plan) {
    return Optional.empty();
  }

  /** For a store that follows a control band: its terminals, as a controller sees them. */
  default Optional<Terminals> terminals(Plan plan) {
    return Optional.empty();
  }
}
