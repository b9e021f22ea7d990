package dev.gridplan.element;

import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.object;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.time.Horizon;
import org.jspecify.annotations.Nullable;

/**
 * How many units of an element the plan may buy.
 *
 * @param price what a unit costs to buy, if that is known
 * @param step the size of a module; 0 for any size
 */
public record Size(
    double costPerYear, @Nullable Double price, double min, double max, double step) {
  public static final double HOURS_A_YEAR = 8760;

  /** A count of modules that is this near a whole number is whole. */
  private static final double WHOLE = 1e-9;

  private static final Field<Double> COST_PER_YEAR =
      number("cost_per_year", Quantity.MONEY_A_YEAR)
          .orElse(0.0)
          .describedAs("What one unit costs a year. Give this or `price`.");
  private static final Field<Double> PRICE =
      number("price", Quantity.MONEY)
          .optional()
          .describedAs("What one unit costs to buy. It is spread over `years` as an annuity.");
  private static final Field<Double> YEARS =
      number("years", Quantity.NUMBER)
          .optional()
          .describedAs("How long it lasts. Required with `price`.");
  private static final Field<Double> INTEREST =
      number("interest", Quantity.PERCENT)
          .orElse(0.0)
          .describedAs("The annuity's yearly interest.");
  private static final Field<Double> STEP =
      number("step", Quantity.NUMBER)
          .orElse(0.0)
          .describedAs("The units in one module, or 0 for any size.");
  private static final Field<Double> MIN =
      number("min", Quantity.NUMBER).orElse(0.0).describedAs("The fewest units.");
  private static final Field<Double> MAX =
      number("max", Quantity.NUMBER)
          .orElse(Double.POSITIVE_INFINITY)
          .describedAs("The most units.");

  /** A type that declares this field can be sized. */
  public static final Field<Size> FIELD =
      object(
              "size",
              new Shape(
                      "size",
                      "How many units of an element to buy.",
                      COST_PER_YEAR,
                      PRICE,
                      YEARS,
                      INTEREST,
                      STEP,
                      MIN,
                      MAX)
                  .checkedBy(Size::check),
              Size::of)
          .optional()
          .describedAs(
              "Lets the plan choose how many units to buy. The other fields then describe one unit.");

  private static Values check(Values values, Fields source) {
    if (source.has(COST_PER_YEAR.name()) == source.has(PRICE.name())) {
      source.error(
          COST_PER_YEAR.name(),
          Code.MISSING_FIELD,
          "A size needs either cost_per_year, or price and years, for one unit.");
    }
    source.needs(YEARS.name(), PRICE.name());
    source.needs(INTEREST.name(), PRICE.name());
    Values whole =
        values.has(PRICE) && !values.has(YEARS)
            ? values.with(YEARS, YEARS.read().apply(source))
            : values;
    if (values.has(PRICE) && whole.get(YEARS) < 0.01) {
      source.error(YEARS.name(), Code.OUT_OF_RANGE, "Give the years that it lasts, such as 15.");
    }
    Size size = of(whole);
    if (size.min > size.max) {
      source.error(
          MAX.name(),
          Code.OUT_OF_ORDER,
          "No size lies between min and max"
              + (size.step > 0 ? " in whole steps" : "")
              + ". Widen the range.");
    }
    return whole;
  }

  private static Size of(Values values) {
    Double price = values.find(PRICE);
    double step = values.get(STEP);
    return new Size(
        price == null
            ? values.get(COST_PER_YEAR)
            : price * annuity(values.get(YEARS), values.get(INTEREST)),
        price,
        step > 0 ? step * Math.ceil(values.get(MIN) / step - WHOLE) : values.get(MIN),
        step > 0 ? step * Math.floor(values.get(MAX) / step + WHOLE) : values.get(MAX),
        step);
  }

  /** The share of a price that is paid each year: i / (1 − (1 + i)^−n). */
  public static double annuity(double years, double percent) {
    double interest = percent / 100;
    return interest == 0 ? 1 / years : interest / (1 - Math.pow(1 + interest, -years));
  }

  /** What a unit costs over a horizon. */
  public double cost(Horizon horizon) {
    return costPerYear * horizon.length() / 3600 / HOURS_A_YEAR;
  }

  public Size between(double least, double most) {
    return new Size(costPerYear, price, least, most, step);
  }
}
