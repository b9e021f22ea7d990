package dev.gridplan.input.document;

import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.element.FlexibleReader;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the backtest member. */
final class BacktestReader {
  private static final double WARM_UP = 14 * Times.DAY;

  private BacktestReader() {}

  static Backtest read(Fields fields, List<Element> elements) {
    Horizon horizon = fields.context.horizon();
    double width = horizon.seconds().at(1);
    if (horizon.hours().max() - horizon.hours().min() > 1e-9 || Times.DAY % width != 0) {
      throw new Refusal(
          "out_of_range",
          "/horizon",
          "A backtest needs periods of one width, which divides the day. Give, for example, 15, 30 or 60 minutes.");
    }
    if (!fields.context.weights().isEmpty()) {
      throw fields.object.refuse(
          "conflict",
          "A backtest's series are what really happened, so they have no scenarios. Remove them; options.scenarios makes outcomes from past errors.");
    }
    int from =
        fields.optional("from", value -> boundary(value, fields.context), (int) (WARM_UP / width));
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
                        actual(element).filter(series -> series.size() > 1).isPresent()
                            && !forecasts.containsKey(element.name()));
    if (from >= to) {
      fields.error(
          "from",
          "out_of_order",
          "The replay would start "
              + (fields.has("from") ? "" : "two weeks in, which is ")
              + "no earlier than it ends. Give a longer record, or an earlier \"from\".");
    } else if (learns && from * width < Times.DAY) {
      fields.error(
          "from",
          "history_too_short",
          "A forecast needs at least a day before \"from\" to learn from. Start later, or set \"forecasts\".");
    } else if (learns && from * width < 7 * Times.DAY) {
      fields.warn(
          "from",
          "short_history",
          "The first forecasts are learnt from less than a week, so they are rough. Start two weeks in.");
    }
    if (replan > lookAhead) {
      fields.error(
          "replan_minutes",
          "out_of_order",
          "A plan must last until the next. Lower this, or raise look_ahead_hours.");
    }
    Backtest backtest =
        new Backtest(
            from,
            to,
            lookAhead,
            replan,
            fields.keyword("present", "last", "known").equals("known"),
            forecasts,
            published);
    fields.finish();
    return backtest;
  }

  private static int boundary(Value value, Context context) {
    double elapsed = FlexibleReader.moment(value, context, 0);
    Horizon horizon = context.horizon();
    int boundary = horizon.boundaryBy(elapsed);
    if (boundary < 0 || elapsed - horizon.seconds().at(boundary) > Curve.INSTANT) {
      throw value.refuse(
          "out_of_range",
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
    if (periods < 1 || periods > Limits.PERIODS || Math.abs(periods - Math.rint(periods)) > 1e-6) {
      throw value.refuse(
          "out_of_range",
          "Give a whole number of periods, which are " + Value.show(width / 60) + " minutes each.");
    }
    return (int) Math.rint(periods);
  }

  private static int published(Value value, Context context) {
    if (!value.node().isObject()) {
      value.oneOf(List.of("known"));
      return -1;
    }
    Fields fields = new Fields(value, context);
    int second = fields.required("published", Times::clock, -1);
    fields.finish();
    return second;
  }

  private static Optional<Series> actual(Element element) {
    return element instanceof Element.Load load
        ? Optional.of(load.forecast())
        : element instanceof Element.Solar solar ? Optional.of(solar.forecast()) : Optional.empty();
  }

  /** One word for all, or a word or a series for each. */
  private static Map<String, Series> forecasts(Fields fields, List<Element> elements) {
    Map<String, Series> forecasts = new HashMap<>();
    Value given = fields.get("forecasts");
    Fields each = given.node().isObject() ? new Fields(given, fields.context) : null;
    for (Element element : elements) {
      actual(element)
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
