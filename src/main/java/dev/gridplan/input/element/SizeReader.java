package dev.gridplan.input.element;

import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.problem.ElementType;
import dev.gridplan.problem.Size;
import java.util.EnumSet;
import java.util.Optional;

/** Reads the size of a battery, a solar array or an inverter. */
public final class SizeReader {
  private SizeReader() {}

  public static Optional<Size> read(Fields element, ElementType type) {
    if (!EnumSet.of(ElementType.BATTERY, ElementType.EV, ElementType.SOLAR, ElementType.INVERTER)
        .contains(type)) {
      return Optional.empty();
    }
    if (element.has("size")
        && type == ElementType.INVERTER
        && !element.has("max_power_dc_to_ac")
        && !element.has("max_power_ac_to_dc")) {
      element.error(
          "size",
          "missing_field",
          "A size multiplies the inverter's limits, and it has none. Give one unit's, as in max_power_dc_to_ac: 1.");
    }
    return element.optional(
        "size", value -> Optional.of(read(new Fields(value, element.context))), Optional.empty());
  }

  private static Size read(Fields fields) {
    if (fields.has("cost_per_year") == fields.has("price")) {
      fields.error(
          "cost_per_year",
          "missing_field",
          "A size needs either cost_per_year, or price and years, for one unit.");
    }
    fields.needs("years", "price");
    fields.needs("interest", "price");
    Double price = fields.numberOrNull("price", Quantity.MONEY);
    double step = fields.number("step", Quantity.NUMBER, 0);
    double min = fields.number("min", Quantity.NUMBER, 0);
    double max = fields.number("max", Quantity.NUMBER, Double.POSITIVE_INFINITY);
    Size size =
        new Size(
            price == null
                ? fields.number("cost_per_year", Quantity.MONEY, 0)
                : price * annuity(fields),
            price,
            step > 0 ? step * Math.ceil(min / step - 1e-9) : min,
            step > 0 ? step * Math.floor(max / step + 1e-9) : max,
            step);
    if (size.min() > size.max()) {
      fields.error(
          "max",
          "out_of_order",
          "No size lies between min and max"
              + (step > 0 ? " in whole steps" : "")
              + ". Widen the range.");
    }
    fields.finish();
    return size;
  }

  /** The share of a price that is paid each year: i / (1 − (1 + i)^−n). */
  private static double annuity(Fields fields) {
    double years = fields.number("years", Quantity.NUMBER);
    double interest = fields.number("interest", Quantity.PERCENT, 0) / 100;
    if (years < 0.01) {
      fields.error("years", "out_of_range", "Give the years that it lasts, such as 15.");
    }
    return interest == 0 ? 1 / years : interest / (1 - Math.pow(1 + interest, -years));
  }
}
