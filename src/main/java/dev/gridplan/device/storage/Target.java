package dev.gridplan.device.storage;

import static dev.gridplan.element.Field.may;
import static dev.gridplan.element.Field.number;

import dev.gridplan.code.Code;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Shape;
import dev.gridplan.element.Values;
import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * At least this full at a time. It is hard, unless it has a cost per kWh short.
 *
 * @param boundary the last boundary at or before that time
 * @param seconds the time itself, after the horizon's start
 */
record Target(int boundary, double seconds, double percentage, @Nullable Double shortfallCost) {
  private static final Field<Boolean> TIME =
      may(
          "time",
          Kind.Plain.TIME,
          "When it is due. A time of day is its next occurrence. Give this or `boundary`.");
  private static final Field<Boolean> BOUNDARY =
      may(
          "boundary",
          new Kind.Whole(0, Limits.PERIODS),
          "The index of the boundary at which it is due.");
  private static final Field<Double> PERCENTAGE =
      number("percentage", Quantity.PERCENT).describedAs("The level to reach.");
  private static final Field<Double> SHORTFALL_COST =
      number("shortfall_cost", Quantity.PENALTY)
          .optional()
          .describedAs("The price of each kWh short. With none, the target is hard.");
  private static final Shape SHAPE =
      new Shape(
          "target",
          "A level that a battery or a car must have reached by some time.",
          TIME,
          BOUNDARY,
          PERCENTAGE,
          SHORTFALL_COST);

  static final Field<List<Target>> LIST =
      Field.<List<Target>>of(
              "targets",
              new Kind.ListOf(new Kind.ObjectOf(SHAPE)),
              source ->
                  source.each("targets", Limits.ITEMS, Target::read).stream()
                      .flatMap(List::stream)
                      .toList())
          .orElse(List.of())
          .describedAs("Levels that it must have reached by given times.");

  /** In a backtest, a time of day is a target on every day. */
  private static List<Target> read(Fields source) {
    Context context = source.context;
    double first = due(source);
    Values values = SHAPE.read(source);
    double[] times = {first};
    if (context.isBacktest() && Times.isClock(source.get(TIME.name()))) {
      times = context.timeline(source.object).daily(first);
      context.expand(10L * times.length, source.object);
    }
    return Arrays.stream(times)
        .mapToObj(
            at ->
                new Target(
                    context.hasHorizon() ? context.horizon().boundaryBy(at) : 0,
                    at,
                    values.get(PERCENTAGE),
                    values.find(SHORTFALL_COST)))
        .toList();
  }

  private static double due(Fields source) {
    Context context = source.context;
    if (source.has(TIME.name()) == source.has(BOUNDARY.name())) {
      context.findings.error(
          Code.MISSING_FIELD,
          source.object.path(),
          "A target needs either \"time\" or \"boundary\", and not both.");
      return 0;
    }
    return source.has(TIME.name())
        ? source.required(TIME.name(), value -> elapsed(value, context), 0.0)
        : source.required(
            BOUNDARY.name(),
            value -> context.horizon().seconds().at(value.whole(0, context.horizon().periods())),
            0.0);
  }

  private static double elapsed(Value time, Context context) {
    Timeline timeline = context.timeline(time);
    double elapsed =
        Times.isClock(time) ? timeline.next(Times.clock(time), 0) : timeline.elapsed(time);
    Horizon horizon = timeline.horizon();
    if (elapsed < -Curve.INSTANT || elapsed > horizon.length() + Curve.INSTANT) {
      throw time.refuse(
          Code.OUT_OF_RANGE,
          timeline.iso(elapsed)
              + " is outside the horizon, which runs from "
              + timeline.iso(0)
              + " to "
              + timeline.iso(horizon.length())
              + ". Move the target, or extend the horizon.");
    }
    return Math.max(0, Math.min(horizon.length(), elapsed));
  }
}
