package dev.gridplan.input.document;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Shape;
import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Moments;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Backtest;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the backtest member. */
final class BacktestReader {
  /** A count of periods that is this near a whole number is whole. */
  private static final double WHOLE = 1e-6;

  private static final double WARM_UP = 14 * Times.DAY;

  private static final Kind LEARN = Kind.keyword("learn", "perfect");
  private static final Field<Boolean> FROM =
      Field.may(
          "from",
          Kind.Plain.MOMENT,
          "Where the replay starts; by default two weeks in, or in a comparison at the record's start. What lies before is history, and stores hold their initial charge here.");
  private static final Field<Boolean> TO =
      Field.may("to", Kind.Plain.MOMENT, "Where the replay ends; by default with the record.");
  private static final Field<Boolean> LOOK_AHEAD =
      Field.may("look_ahead_hours", Kind.Plain.NUMBER, "How far each plan looks; by default 24.");
  private static final Field<Boolean> REPLAN =
      Field.may(
          "replan_minutes", Kind.Plain.NUMBER, "How often it plans; by default in every period.");
  private static final Field<Boolean> FORECASTS =
      Field.may(
          "forecasts",
          Kind.anyOf(LEARN, new Kind.MapOf(Kind.anyOf(LEARN, new Kind.PerPeriod(Quantity.POWER)))),
          "`learn`, which is the default, or `perfect`. Or, by the name of each load and solar element, one of those or the forecasts that were made.");
  private static final Field<Integer> PUBLISHED =
      Field.of("published", Kind.Plain.TEXT, Times::clock, -1)
          .describedAs(
              "The time of day from which tomorrow's prices are known. Later ones are learnt.");
  private static final Shape PUBLICATION =
      new Shape("publication", "When a market's prices become known.", PUBLISHED);
  private static final Field<Boolean> PRICES =
      Field.may(
          "prices",
          Kind.anyOf(Kind.keyword("known"), new Kind.ObjectOf(PUBLICATION)),
          "Whether all prices are known ahead, which is the default. A `daily` tariff always is.");
  private static final Field<String> PRESENT =
      Field.keyword("present", "last", "known")
          .orElse("last")
          .describedAs(
              "Whether a plan's first period has the last measured load and sun, or the true ones.");
  static final Shape SHAPE =
      new Shape(
          "backtest",
          "Replays the series as a record of what really happened.",
          FROM,
          TO,
          LOOK_AHEAD,
          REPLAN,
          FORECASTS,
          PRICES,
          PRESENT);

  private BacktestReader() {}

  /** A comparison bills the whole record, unless it says where to start. */
  static Backtest read(Fields fields, List<Element> elements, boolean compared) {
    Horizon horizon = fields.context.horizon();
    double width = horizon.seconds().at(1);
    if (horizon.hours().max() - horizon.hours().min() > Horizon.SAME_TIME / 3600
        || Times.DAY % width != 0) {
      throw Code.OUT_OF_RANGE.refusal(
          "/horizon",
          "A backtest needs periods of one width, which divides the day. Give, for example, 15, 30 or 60 minutes.");
    }
    if (!fields.context.weights().isEmpty()) {
      throw fields.object.refuse(
          Code.CONFLICT,
          "A backtest's series are what really happened, so they have no scenarios. Remove them; options.scenarios makes outcomes from past errors.");
    }
    boolean whole = compared && !fields.has("from");
    int from =
        fields.optional(
            "from", value -> boundary(value, fields.context), whole ? 0 : (int) (WARM_UP / width));
    int to = fields.optional("to", value -> boundary(value, fields.context), horizon.periods());
    int lookAhead =
        fields.optional(
            "look_ahead_hours", value -> periods(value, 3600, width), (int) (Times.DAY / width));
    int replan = fields.optional("replan_minutes", value -> periods(value, 60, width), 1);
    Map<String, Series> forecasts = forecasts(fields, elements);
    int published = fields.optional("prices", value -> published(value, fields.context), -1);
    boolean learns =
        published >= 0
            || elements.stream()
                .anyMatch(
                    element ->
                        element.forecast().filter(series -> series.size() > 1).isPresent()
                            && !forecasts.containsKey(element.name()));
    if (from >= to) {
      fields.error(
          "from",
          Code.OUT_OF_ORDER,
          "The replay would start "
              + (whole || fields.has("from") ? "" : "two weeks in, which is ")
              + "no earlier than it ends. Give a longer record, or an earlier \"from\".");
    } else if (!whole && learns && from * width < Times.DAY) {
      fields.error(
          "from",
          Code.HISTORY_TOO_SHORT,
          "A forecast needs at least a day before \"from\" to learn from. Start later, or set \"forecasts\".");
    } else if (!whole && learns && from * width < 7 * Times.DAY) {
      fields.warn(
          "from",
          Code.SHORT_HISTORY,
          "The first forecasts are learnt from less than a week, so they are rough. Start two weeks in.");
    }
    if (replan > lookAhead) {
      fields.error(
          "replan_minutes",
          Code.OUT_OF_ORDER,
          "A plan must last until the next. Lower this, or raise look_ahead_hours.");
    }
    Backtest backtest =
        new Backtest(
            from,
            whole && learns ? (int) (Times.DAY / width) : from,
            to,
            lookAhead,
            replan,
            SHAPE.read(fields).get(PRESENT).equals("known"),
            forecasts,
            published);
    fields.finish();
    return backtest;
  }

  private static int boundary(Value value, Context context) {
    double elapsed = Moments.read(value, context, 0);
    Horizon horizon = context.horizon();
    int boundary = horizon.boundaryBy(elapsed);
    if (boundary < 0 || elapsed - horizon.seconds().at(boundary) > Curve.INSTANT) {
      throw value.refuse(
          Code.OUT_OF_RANGE,
          "Give a time at which a period starts or ends, from "
              + horizon.iso(0)
              + " to "
              + horizon.iso(horizon.periods())
              + ".");
    }
    return boundary;
  }

  private static int periods(Value value, double seconds, double width) {
    double periods = value.number() * seconds / width;
    if (periods < 1 || periods > Limits.PERIODS || Math.abs(periods - Math.rint(periods)) > WHOLE) {
      throw value.refuse(
          Code.OUT_OF_RANGE,
          "Give a whole number of periods, which are " + Value.show(width / 60) + " minutes each.");
    }
    return (int) Math.rint(periods);
  }

  private static int published(Value value, Context context) {
    if (!value.node().isObject()) {
      value.oneOf(List.of("known"));
      return -1;
    }
    return PUBLICATION.read(value, context).get(PUBLISHED);
  }

  /** One word for all, or a word or a series for each. */
  private static Map<String, Series> forecasts(Fields fields, List<Element> elements) {
    Map<String, Series> forecasts = new HashMap<>();
    Value given = fields.get("forecasts");
    Fields each = given.node().isObject() ? new Fields(given, fields.context) : null;
    for (Element element : elements) {
      element
          .forecast()
          .ifPresent(
              actual -> {
                Value own = each == null ? given : each.get(element.name());
                if (each != null && own.exists() && !own.node().isTextual()) {
                  forecasts.put(element.name(), each.series(element.name(), Quantity.POWER));
                } else if (own.exists()
                    && own.oneOf(List.of("learn", "perfect")).equals("perfect")) {
                  forecasts.put(element.name(), actual);
                }
              });
    }
    Optional.ofNullable(each).ifPresent(Fields::finish);
    return Map.copyOf(forecasts);
  }
}
