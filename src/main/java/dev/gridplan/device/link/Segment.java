package dev.gridplan.device.link;

import static dev.gridplan.element.Field.efficiency;
import static dev.gridplan.element.Field.limit;
import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perPeriod;
import static dev.gridplan.element.Field.price;

import dev.gridplan.code.Code;
import dev.gridplan.element.Declared;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.LevelCosts;
import dev.gridplan.element.Shape;
import dev.gridplan.element.Values;
import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.network.Side;
import dev.gridplan.time.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One stage of a connection. Forward is from source to target. */
record Segment(Values values) implements Declared {
  private static final Field<Series> FORWARD_EFFICIENCY =
      efficiency("efficiency_source_target")
          .describedAs("The share that is kept from source to target.");
  private static final Field<Series> BACKWARD_EFFICIENCY =
      efficiency("efficiency_target_source")
          .describedAs("The share that is kept from target to source.");
  private static final Field<Series> FORWARD_LIMIT =
      limit("max_power_source_target").describedAs("The most power from source to target.");
  private static final Field<Series> BACKWARD_LIMIT =
      limit("max_power_target_source").describedAs("The most power from target to source.");
  private static final Field<Series> FORWARD_PRICE =
      price("price_source_target").describedAs("The price of power from source to target.");
  private static final Field<Series> BACKWARD_PRICE =
      price("price_target_source").describedAs("The price of power from target to source.");
  private static final Field<Series> BELOW_PRICE =
      perPeriod("discharge_energy_price", Quantity.PENALTY)
          .orElse(Series.ZERO)
          .describedAs("The price of each kWh below `discharge_energy_threshold`.");
  private static final Field<Series> BELOW =
      perPeriod("discharge_energy_threshold", Quantity.ENERGY)
          .optional()
          .describedAs("The level that the section should end each period above.");
  private static final Field<Series> ABOVE_PRICE =
      perPeriod("charge_capacity_price", Quantity.PENALTY)
          .orElse(Series.ZERO)
          .describedAs("The price of each kWh above `charge_capacity_threshold`.");
  private static final Field<Series> ABOVE =
      perPeriod("charge_capacity_threshold", Quantity.ENERGY)
          .optional()
          .describedAs("The level that the section should end each period below.");
  private static final Field<String> PER = LevelCosts.per("per");
  static final Field<Double> SLACK_PENALTY =
      number("slack_penalty", Quantity.PENALTY)
          .optional()
          .describedAs(
              "Uses HAEO's linear form, with this price on its slacks. That form holds the lower section full.");

  static final Shape POWER_LIMIT =
      new Shape(
          "power_limit",
          "A segment that limits the power that reaches it.",
          FORWARD_LIMIT,
          BACKWARD_LIMIT);
  static final Shape SOC_PRICING =
      new Shape(
              "soc_pricing",
              "A segment that prices a section's level. The section is the source if that is one, and otherwise the target.",
              BELOW_PRICE,
              BELOW,
              ABOVE_PRICE,
              ABOVE,
              PER)
          .checkedBy(Segment::checkThresholds);
  static final Shape BATTERY_BALANCE =
      new Shape(
          "battery_balance",
          "The only segment of a connection from an upper section to a lower one. It keeps the lower one filled first.",
          SLACK_PENALTY);
  private static final List<Shape> SHAPES =
      List.of(
          new Shape(
              "efficiency",
              "A segment that loses some power.",
              FORWARD_EFFICIENCY,
              BACKWARD_EFFICIENCY),
          POWER_LIMIT,
          new Shape(
              "pricing",
              "A segment that prices the power that reaches it.",
              FORWARD_PRICE,
              BACKWARD_PRICE),
          SOC_PRICING,
          BATTERY_BALANCE);

  static final Field<List<Segment>> LIST =
      Field.<List<Segment>>of(
              "segments",
              new Kind.ListOf(new Kind.ByType("segment", SHAPES)),
              fields -> fields.each("segments", Limits.ITEMS, Segment::read))
          .orElse(List.of())
          .describedAs(
              "The stages that power passes, in this order from source to target and in reverse order on the way back.");

  /** A level at the end of each period, and the price of each kWh past it. */
  record Threshold(Side side, Series energy, Series price, boolean perHour) {}

  private static Segment read(Fields source) {
    List<String> names = SHAPES.stream().map(Shape::name).toList();
    Shape shape = SHAPES.get(names.indexOf(source.get("type").oneOf(names)));
    source.context.expand(source.context.periods(), source.object);
    return new Segment(shape.read(source));
  }

  private static Values checkThresholds(Values values, Fields source) {
    checkPriced(BELOW_PRICE, BELOW, source);
    checkPriced(ABOVE_PRICE, ABOVE, source);
    LevelCosts.check(source, PER, values.has(BELOW) || values.has(ABOVE));
    return values;
  }

  private static void checkPriced(Field<Series> price, Field<Series> threshold, Fields source) {
    if (source.has(price.name()) && !source.has(threshold.name())) {
      source.error(
          price.name(),
          Code.MISSING_FIELD,
          "This price needs its threshold. Add " + threshold.name() + ", in kWh.");
    }
  }

  @Override
  public Segment withValues(Values others) {
    return new Segment(others);
  }

  boolean is(Shape shape) {
    return values.shape().equals(shape);
  }

  Series percentKept(boolean forward) {
    return Objects.requireNonNullElse(
        find(forward ? FORWARD_EFFICIENCY : BACKWARD_EFFICIENCY), Series.HUNDRED);
  }

  Series mostPower(boolean forward) {
    return Objects.requireNonNullElse(
        find(forward ? FORWARD_LIMIT : BACKWARD_LIMIT), Series.UNLIMITED);
  }

  Series perKwh(boolean forward) {
    return Objects.requireNonNullElse(find(forward ? FORWARD_PRICE : BACKWARD_PRICE), Series.ZERO);
  }

  List<Threshold> thresholds() {
    List<Threshold> all = new ArrayList<>();
    if (has(BELOW)) {
      all.add(
          new Threshold(Side.BELOW, get(BELOW), get(BELOW_PRICE), LevelCosts.perHour(get(PER))));
    }
    if (has(ABOVE)) {
      all.add(
          new Threshold(Side.ABOVE, get(ABOVE), get(ABOVE_PRICE), LevelCosts.perHour(get(PER))));
    }
    return all;
  }
}
