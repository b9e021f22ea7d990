package dev.gridplan.device.grid;

import static dev.gridplan.element.Field.keyword;
import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perPeriod;

import dev.gridplan.element.Declared;
import dev.gridplan.element.Field;
import dev.gridplan.element.Shape;
import dev.gridplan.element.Values;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;

/**
 * The first {@code energy} − {@code used} kWh inside the window are better for the user by {@code
 * bonus} each.
 */
record Allowance(Values values) implements Declared {
  private static final Field<String> RESET =
      keyword("reset", "daily", "monthly")
          .optional()
          .describedAs("When it starts again. By default it never does.");
  private static final Field<String> DIRECTION =
      keyword("direction", "import", "export").describedAs("Which kWh count.");
  static final Field<Double> ENERGY =
      number("energy", Quantity.ENERGY).describedAs("How many kWh get the bonus.");
  static final Field<Double> BONUS =
      number("bonus", Quantity.PRICE)
          .describedAs(
              "How much better each of those kWh is for you. A negative bonus makes them worse.");
  static final Field<Series> WINDOW =
      perPeriod("window", Quantity.SHARE)
          .orElse(Series.ONE)
          .describedAs("1 in the periods that count, and 0 in the others.");
  static final Field<Double> USED =
      number("used", Quantity.ENERGY)
          .orElse(0.0)
          .with(Trait.REFINES)
          .describedAs("How much of it is already used.");

  static final Shape SHAPE =
      new Shape(
              "allowance",
              "Another price for the first so many kWh.",
              RESET,
              DIRECTION,
              ENERGY,
              BONUS,
              WINDOW,
              USED)
          .checkedBy(Allowance::check);

  private static Values check(Values values, Fields source) {
    source.optional(RESET.name(), value -> source.context.timeline(value) != null, false);
    Intervals.checkWindow(values.get(WINDOW), source);
    return values;
  }

  @Override
  public Allowance withValues(Values others) {
    return new Allowance(others);
  }

  boolean export() {
    return get(DIRECTION).equals("export");
  }

  /** A number that changes whenever the allowance starts again. */
  long round(Horizon horizon, double elapsed) {
    if (!has(RESET)) {
      return 0;
    }
    return get(RESET).equals("daily") ? horizon.day(elapsed) : horizon.month(elapsed);
  }
}
