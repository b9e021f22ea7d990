package dev.gridplan.input.element;

import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.series.HorizonReader;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.RunRules;
import dev.gridplan.problem.Series;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads deferrable loads, appliances and generators. */
public final class FlexibleReader {
  private FlexibleReader() {}

  static Element deferrable(String name, Fields fields) {
    Element.DeferrableLoad load =
        new Element.DeferrableLoad(
            name,
            fields.connection(),
            fields.number("energy", Quantity.ENERGY),
            fields.series("max_power", Quantity.POWER),
            fields.number("min_power", Quantity.POWER, 0),
            window(fields),
            fields.numberOrNull("shortfall_cost", Quantity.PENALTY),
            rules(fields));
    requireMinimumFits(fields, "min_power", load.minPower(), "max_power", load.maxPower());
    return load;
  }

  static Element generator(String name, Fields fields) {
    Element.Generator generator =
        new Element.Generator(
            name,
            fields.connection(),
            fields.series("max_power", Quantity.POWER),
            fields.number("min_power", Quantity.POWER, 0),
            fields.series("fuel_cost", Quantity.PRICE),
            fields.number("running_cost", Quantity.MONEY, 0),
            rules(fields));
    requireMinimumFits(
        fields, "min_power", generator.minPower(), "max_power", generator.maxPower());
    return generator;
  }

  /** With no present state, it has been off for long. */
  static RunRules rules(Fields fields) {
    boolean on = fields.has("on_for_minutes");
    RunRules rules =
        new RunRules(
            fields.number("min_run_minutes", Quantity.NUMBER, 0),
            fields.number("min_off_minutes", Quantity.NUMBER, 0),
            fields.optional(
                "max_starts", value -> value.whole(0, RunRules.UNLIMITED), RunRules.UNLIMITED),
            fields.number("start_cost", Quantity.MONEY, 0),
            on,
            fields.number(
                on ? "on_for_minutes" : "off_for_minutes",
                Quantity.NUMBER,
                Double.POSITIVE_INFINITY));
    if (fields.has("off_for_minutes") && on) {
      fields.error(
          "off_for_minutes",
          "conflict",
          "It is either on or off. Give on_for_minutes or off_for_minutes.");
    }
    if (rules.any() && fields.number("min_power", Quantity.POWER, 0) == 0) {
      fields.error(
          "min_power",
          "missing_field",
          "Run rules need to tell on from off. Add a min_power above 0.");
    }
    return rules;
  }

  static Element appliance(String name, Fields fields) {
    String connection = fields.connection();
    List<Element.Step> profile =
        fields.each(
            "profile",
            Limits.ITEMS,
            step ->
                new Element.Step(
                    step.required("minutes", HorizonReader::minutes, 1.0),
                    step.number("power", Quantity.POWER)));
    if (fields.get("profile").node().isArray() && fields.get("profile").node().isEmpty()) {
      fields.error(
          "profile",
          "empty",
          "A profile needs at least one step, such as {\"minutes\": 90, \"power\": 1.2}.");
    }
    return new Element.Appliance(
        name,
        connection,
        profile,
        window(fields),
        fields.has("started")
            ? fields.required("started", value -> started(value, fields.context), 0.0)
            : null,
        fields.numberOrNull("skip_cost", Quantity.PENALTY));
  }

  /**
   * A time of day is its last occurrence. Callers round the horizon's start down, so a run may have
   * begun inside the first period.
   */
  private static double started(Value value, Context context) {
    Timeline timeline = context.timeline(value);
    double firstEnd = timeline.horizon().seconds().at(1);
    double elapsed =
        Times.isClock(value)
            ? timeline.next(Times.clock(value), timeline.plusDays(firstEnd, -1) - Curve.INSTANT)
            : timeline.elapsed(value);
    if (elapsed >= firstEnd) {
      throw value.refuse(
          "out_of_range",
          timeline.iso(elapsed)
              + " is after the first period, so the run has not started. Use earliest for a start that is still to come.");
    }
    return elapsed;
  }

  /** A limit of 0 throughout switches the element off, which is no contradiction. */
  static void requireMinimumFits(
      Fields fields, String minKey, double min, String maxKey, Series max) {
    if (min > 0 && max.max() > 0 && min > max.max()) {
      fields.error(
          minKey,
          "out_of_order",
          minKey
              + " ("
              + Value.show(min)
              + ") is above "
              + maxKey
              + " ("
              + Value.show(max.max())
              + "). Lower the one or raise the other.");
    }
  }

  /**
   * A time of day as {@code latest} is its next occurrence. As {@code earliest} it is the last
   * occurrence before that, so 22:00 to 06:00, asked at midnight, is the window that is already
   * open.
   */
  private static Element.Window window(Fields fields) {
    Context context = fields.context;
    double end = context.hasHorizon() ? context.horizon().length() : Double.POSITIVE_INFINITY;
    boolean fixedEarliest = !Times.isClock(fields.get("earliest"));
    double from =
        fixedEarliest ? fields.optional("earliest", value -> moment(value, context, 0), 0.0) : 0;
    double latest =
        fields.optional("latest", value -> moment(value, context, Math.max(0, from)), end);
    double earliest =
        fixedEarliest
            ? from
            : fields.required(
                "earliest",
                value ->
                    moment(
                        value,
                        context,
                        fields.has("latest")
                            ? context.timeline(value).plusDays(Math.min(latest, 1e10), -1)
                                - Curve.INSTANT
                            : -Curve.INSTANT),
                0.0);
    if (fields.has("earliest") && fields.has("latest") && earliest >= latest) {
      fields.error(
          "latest",
          "out_of_order",
          "latest is not after earliest. Give a window that ends after it starts.");
    }
    boolean recurs =
        context.isBacktest()
            && Stream.of("earliest", "latest").anyMatch(fields::has)
            && Stream.of("earliest", "latest")
                .filter(fields::has)
                .allMatch(key -> Times.isClock(fields.get(key)));
    return new Element.Window(
        earliest, Math.min(latest, end), recurs ? daily(fields, earliest, latest) : List.of());
  }

  /** A side that is left out is a day from the other. */
  private static List<Element.Window> daily(Fields fields, double earliest, double latest) {
    Timeline timeline = fields.context.timeline(fields.object);
    double opens = fields.has("earliest") ? earliest : timeline.plusDays(latest, -1);
    double[] closes =
        timeline.daily(fields.has("latest") ? latest : timeline.plusDays(earliest, 1));
    return IntStream.range(0, closes.length)
        .mapToObj(day -> new Element.Window(timeline.plusDays(opens, day), closes[day]))
        .toList();
  }

  /**
   * A boundary's index, a time, or the first time of day after {@code after}; in seconds after the
   * start.
   */
  public static double moment(Value value, Context context, double after) {
    if (Times.isClock(value)) {
      return context.timeline(value).next(Times.clock(value), after);
    }
    boolean index =
        value.node().isNumber()
            ? value.number() < Times.EARLIEST_EPOCH
            : value.node().asText().strip().matches("\\d{1,8}");
    return index
        ? context.horizon().seconds().at(value.whole(0, context.horizon().periods()))
        : context.timeline(value).elapsed(value);
  }
}
