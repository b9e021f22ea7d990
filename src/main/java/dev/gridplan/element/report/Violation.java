package dev.gridplan.element.report;

import dev.gridplan.time.Series;
import java.util.function.Consumer;

/**
 * A hard need that cannot be met.
 *
 * @param place the node or element where it shows
 * @param element the element whose {@code field} states the need
 * @param period the period, or for a level the period that ends at it; −1 for the first boundary
 * @param amount kW for a shortage, a surplus or usage; otherwise kWh
 * @param reached for a level, the percentage that can be reached
 * @param deadline a target's own time in seconds, which may lie inside a period; otherwise NaN
 */
public record Violation(
    Kind kind,
    String place,
    String element,
    String field,
    int period,
    double amount,
    double reached,
    double deadline) {
  public Violation(
      Kind kind,
      String place,
      String element,
      String field,
      int period,
      double amount,
      double reached) {
    this(kind, place, element, field, period, amount, reached, Double.NaN);
  }

  /** Less than this is rounding. */
  private static final double ROUNDING = 1e-10;

  /** The kinds of need, from the most basic on. */
  public enum Kind {
    SHORTAGE,
    SURPLUS,
    USAGE,
    TARGET,
    RESERVE,
    OVERFULL,
    ENERGY,
    APPLIANCE,
    RUN
  }

  /** Passes this violation on, unless its amount is rounding. */
  public void offer(Consumer<Violation> found) {
    if (amount > ROUNDING) {
      found.accept(this);
    }
  }

  /** The periods in which a fixed flow fell short of its forecast. */
  public static void ofFlow(
      Kind kind,
      String place,
      String element,
      String field,
      Series forecast,
      double[] power,
      Consumer<Violation> found) {
    for (int t = 0; t < power.length; t++) {
      new Violation(kind, place, element, field, t, forecast.at(t) - power[t], 0).offer(found);
    }
  }
}
