package dev.gridplan.element.model;

import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Violation;
import dev.gridplan.hedge.Mode;
import dev.gridplan.network.Plan;
import dev.gridplan.network.control.ControlBand;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.control.Terminals;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  /** For a grid or a generator: its prices before there is a plan. */
  default Optional<Meter> listedPrices() {
    return Optional.empty();
  }

  /** Judges what it holds at the end. It is called once every element is built. */
  default void valueLeftovers(Outlook outlook) {}

  /**
   * For a store that follows a control band: its terminals, as a controller sees them, with or
   * without a plan.
   */
  default Optional<Terminals> terminals(@Nullable Plan plan) {
    return Optional.empty();
  }

  /** For such a store: its band, if it were the only one to leave the plan. */
  default ControlBand band(Steering steering) {
    return new ControlBand(0, 0);
  }

  /**
   * For a store that follows a control band: the inverter's mode before the first period, and then
   * in each one.
   */
  default List<Mode> modes(Plan plan) {
    return List.of();
  }

  /** For such a store: adds a cost for each forced run to the program. */
  default void priceForcedRuns(double cost) {}

  /** The mean worth of a kWh over its whole range, once {@link #valueLeftovers} has judged it. */
  default double meanSalvage() {
    return 0;
  }

  /**
   * Whether its advice hangs on the plan. If no element's does, a hedged site can be steered
   * without solving anything.
   */
  default boolean needsPlan() {
    return true;
  }

  /**
   * What {@link #advice} would say of the caps and the control band, for an element that needs no
   * plan.
   */
  default Advice adviceWithoutPlan(Hedging hedging) {
    return Advice.NONE;
  }

  /**
   * For such a store: whether a forced run could move to other periods at no cost, so that a plan
   * with fewer changes may exist.
   */
  default boolean hasNeedlessRuns(Plan plan) {
    return false;
  }
}
