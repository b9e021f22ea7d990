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
          .describedAs("The share of each period's kWh that counts, from 0 to 1.");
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

    return values;
  }

  @Override
  public Allowance withValues(Values others) {
    return new Allowance(others);
  }

  boolean export() {
    return get(DIRECTION).equals("export");
  }

  /** Whether it starts again only where a billing period does. */
  boolean lastsThrough(BillingCycle cycle) {
    return !has(RESET)
        || (get(RESET).equals("monthly")
            && cycle.months() == 1
            && cycle.first().getDayOfMonth() == 1);
  }

  /** A number that changes whenever the allowance starts again. */
  long round(Horizon horizon, double elapsed) {
    if (!has(RESET)) {
      return 0;
    }
    return get(RESET).equals("daily") ? horizon.day(elapsed) : horizon.month(elapsed);
  }
}
