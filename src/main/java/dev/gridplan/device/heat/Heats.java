package dev.gridplan.device.heat;

import static dev.gridplan.element.Field.flag;
import static dev.gridplan.element.Field.label;
import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perPeriod;

import dev.gridplan.code.Code;
import dev.gridplan.element.Declared;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Shape;
import dev.gridplan.element.Values;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;

/** One store that a pump heats or cools. */
record Heats(Values values) implements Declared {
  /** Heat exchangers need some lift, in kelvin, however mild the weather. */
  private static final double LEAST_LIFT = 5;

  private static final Field<Double> SHARE =
      number("carnot_share", Quantity.NUMBER)
          .describedAs("The share of the ideal COP that it reaches, such as 0.45.");
  private static final Field<Double> SUPPLY =
      number("supply_temperature", Quantity.TEMPERATURE)
          .describedAs("The temperature that it delivers.");
  private static final Field<Series> SOURCE =
      perPeriod("source_temperature", Quantity.TEMPERATURE)
          .describedAs("The temperature of the air or ground outside.");
  private static final Shape CARNOT =
      new Shape(
          "carnot",
          "A COP that follows the weather: the share, times the supply in kelvin, over a lift of at least 5 K.",
          SHARE,
          SUPPLY,
          SOURCE);

  private static final Field<Boolean> COOLS =
      flag("cools", false)
          .describedAs("Whether it takes heat out. List a store twice to both heat and cool it.");
  private static final Field<Series> COP =
      Field.of(
              "cop",
              Kind.anyOf(new Kind.PerPeriod(Quantity.NUMBER), new Kind.ObjectOf(CARNOT)),
              Heats::readCop)
          .orElse(Series.ONE)
          .describedAs("The kWh of heat for each kWh of electricity.");
  private static final Field<String> STORE =
      label("store").describedAs("The name of a heat store.");
  static final Shape SHAPE =
      new Shape("heats", "One store that a heat pump heats or cools.", COOLS, COP, STORE);

  private static Series readCop(Fields source) {
    Value given = source.get("cop");
    if (CARNOT.fields().stream().anyMatch(field -> given.node().has(field.name()))) {
      return carnot(CARNOT.read(given, source.context), given, source);
    }
    Series cop = source.series("cop", Quantity.NUMBER);
    if (cop.min() <= 0 || cop.max() > 30) {
      source.error(
          "cop",
          Code.OUT_OF_RANGE,
          "A COP is the kWh of heat for each kWh of electricity, such as 3.5. Give one above 0 and at most 30.");
    }
    return cop;
  }

  /** COP = share · supply / lift, in kelvin. */
  private static Series carnot(Values carnot, Value given, Fields source) {
    double share = carnot.get(SHARE);
    if (share <= 0 || share > 1) {
      source.context.findings.error(
          Code.OUT_OF_RANGE,
          given.get(SHARE.name()).path(),
          "Give a share above 0 and at most 1, such as 0.45.");
    }
    double supply = carnot.get(SUPPLY);
    boolean cools = source.flag(COOLS.name(), false);
    return carnot
        .get(SOURCE)
        .map(
            (t, outside) ->
                share
                    * (supply + 273.15)
                    / Math.max(LEAST_LIFT, cools ? outside - supply : supply - outside));
  }

  @Override
  public Heats withValues(Values others) {
    return new Heats(others);
  }

  String store() {
    return get(STORE);
  }

  boolean cools() {
    return get(COOLS);
  }

  /** The kWh of heat that the store gains for each one of electricity. */
  double gain(int t) {
    return cools() ? -get(COP).at(t) : get(COP).at(t);
  }

  /** Its series in a result. */
  String series() {
    return (cools() ? "cooling_" : "heating_") + store();
  }
}
