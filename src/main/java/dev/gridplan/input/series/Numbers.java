package dev.gridplan.input.series;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.util.Arrays;
import java.util.Locale;

/**
 * Reads single numbers and lists of them, with their units. {@code bare} is the unit of a number
 * that names none.
 */
record Numbers(Context context, Quantity quantity, Unit bare) {
  /** The same, for the parts of a form that may name a unit. */
  Numbers in(Fields form) {
    return form.has("unit")
        ? new Numbers(
            context, quantity, context.unit(form.get("unit").text(), quantity, form.get("unit")))
        : this;
  }

  /** A number that may carry its own unit in its text. */
  double one(Value value) {
    if (quantity == Quantity.SHARE && value.isSwitch()) {
      return value.flag() ? 1 : 0;
    }
    Value.Measured measured = value.measured();
    Unit unit =
        measured.unit().isEmpty() ? bare : context.unit(complete(measured.unit()), quantity, value);
    double number = rate(unit, value).convert(measured.number());
    context.notePrice(
        value,
        quantity,
        number,
        unit.isCents(),
        measured.unit().isEmpty() && bare.equals(Unit.OWN));
    return number;
  }

  /** A typed price such as 8.5p is per kWh. */
  private String complete(String unit) {
    boolean whole =
        unit.contains("/")
            || unit.contains(" per ")
            || unit.toLowerCase(Locale.ROOT).matches(".*wh?");
    return !whole && (quantity == Quantity.PRICE || quantity == Quantity.PENALTY)
        ? unit + "/kWh"
        : unit;
  }

  /** A number as it stands, for a form that applies its unit later. */
  double plain(Value value) {
    if (quantity == Quantity.SHARE && value.isSwitch()) {
      return value.flag() ? 1 : 0;
    }
    return value.number();
  }

  static Unit rate(Unit unit, Value where) {
    if (unit.perPeriod()) {
      throw where.refuse(
          Code.WRONG_UNIT,
          "This field is a power, and there is no telling over what time this energy is taken. Use W, kW, MW or kWh/day; or give energies as \"values\" or as step \"points\".");
    }
    return unit;
  }

  /** Refuses an energy where only a power will do. */
  Numbers asRate(Fields form) {
    rate(bare, form.get("unit"));
    return this;
  }

  /** One value for each period, or for each boundary. */
  double[] list(Value list, boolean boundaries) {
    double[] values = new double[list.node().size()];
    if (list.node().path(0).isObject()) {
      throw list.get(0)
          .refuse(
              Code.WRONG_TYPE,
              "Expected a number, but found an object. Wrap timestamped values as {\"points\": [...]}, and a tariff as {\"daily\": [...]}.");
    }
    int errors = context.findings.errorCount();
    for (int i = 0; i < values.length; i++) {
      JsonNode item = list.node().get(i);
      if (item.isNumber() && Math.abs(item.doubleValue()) < 1e12) {
        values[i] = bare.convert(item.doubleValue());
      } else {
        Value typed = list.get(i);
        values[i] =
            context.findings.attempt(
                () -> bare.equals(Unit.OWN) ? one(typed) : bare.convert(plain(typed)), Double.NaN);
      }
    }
    Horizon horizon = context.horizon();
    int wanted = horizon.periods() + (boundaries ? 1 : 0);
    if (values.length != wanted) {
      boolean commas =
          values.length > wanted + 1
              && values.length <= 2 * wanted
              && Arrays.stream(values).allMatch(v -> v == Math.rint(v));
      throw list.refuse(
          Code.WRONG_LENGTH,
          "This has "
              + values.length
              + " values, but needs "
              + wanted
              + ": one for each "
              + (boundaries ? "boundary of the " + horizon.periods() + " periods" : "period")
              + ". Give that many, or one number for all."
              + (commas ? " If the numbers have decimal commas, write points instead." : ""));
    }
    if (context.findings.errorCount() > errors) {
      throw Refusal.reported();
    }
    if (bare.perPeriod()) {
      Arrays.setAll(values, t -> values[t] / horizon.hours().at(t));
    }
    return values;
  }
}
