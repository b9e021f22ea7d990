package dev.gridplan.input.series;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.homeassistant.ActionResponse;
import dev.gridplan.input.homeassistant.Forecast;
import dev.gridplan.input.syntax.Spelling;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The forms of a series that bring their own clock. Each gives a curve in the field's unit.
 *
 * @param gaps whether a missing reading is a gap rather than an error, as it is in a history or
 *     where {@code beyond} can fill it
 */
record TimedForms(Numbers numbers, boolean gaps) {
  /** The keys that name a form. */
  static final List<String> KEYS =
      List.of(
          "values",
          "points",
          "daily",
          "sum",
          "entity",
          "response",
          "csv",
          "file",
          "history",
          "scenarios",
          "quantiles");

  /**
   * Meters and inverters read a little below zero at rest: up to this share of their highest value.
   */
  private static final double OFFSET = 0.02;

  /** The one key of an object that names its form. */
  static String form(Value value) {
    List<String> named = KEYS.stream().filter(value.node()::has).toList();
    if (named.size() != 1) {
      String hint;
      if (value.node().has("state")) {
        hint = " Wrap a Home Assistant state as {\"entity\": {...}}.";
      } else {
        hint =
            named.isEmpty() && !value.keys().isEmpty()
                ? Spelling.suggest(value.keys().get(0), KEYS)
                : "";
      }
      throw value.refuse(
          Code.WRONG_TYPE,
          "A series object needs exactly one of: " + String.join(", ", KEYS) + "." + hint);
    }

    return named.get(0).equals("values") && value.node().has("start") ? "spaced" : named.get(0);
  }

  static boolean isTimed(String form) {
    return Set.of("points", "spaced", "response", "csv", "file").contains(form);
  }

  static Curve.Shape shape(Fields form) {
    return form.keyword("interpolation", "step", "linear").equals("step")
        ? Curve.Shape.STEP
        : Curve.Shape.LINEAR;
  }

  Curve read(String name, Fields form) {
    return switch (name) {
      case "points" -> withoutOffset(points(form), form);
      case "spaced" -> withoutOffset(spaced(form), form);
      case "response" -> response(form);
      default -> withoutOffset(form.context.forms.table(form, numbers.quantity()), form);
    };
  }

  /** A record of the past, with gaps where nothing is known. */
  Curve history(Value value) {
    if (!value.node().isObject()) {
      throw value.wrongType(
          "a series with its own times, such as {\"csv\": ...} or {\"points\": [...]}");
    }
    Fields form = new Fields(value, numbers.context());
    String name = form(value);
    Curve curve;
    if (name.equals("sum")) {
      TimedForms terms = new TimedForms(numbers.in(form), true);
      curve = Curve.sum(SeriesReader.terms(form).stream().map(terms::history).toList());
    } else if (name.equals("entity")
        && new Entities(form, numbers.quantity(), true).hasForecast()) {
      curve = new Entities(form, numbers.quantity(), true).curve(50);
    } else if (isTimed(name)) {
      curve =
          name.equals("file") || name.equals("csv")
              ? read(name, form)
              : read(name, form).withGaps();
    } else {
      throw value.refuse(
          Code.WRONG_TYPE,
          "A history needs its own times. Give \"csv\", \"points\", a \"response\", or \"values\" with a \"start\" and \"minutes\".");
    }
    double scale = form.optional("scale", Value::number, 1.0);
    form.finish();
    return scale == 1 ? curve : curve.times(scale);
  }

  private Curve points(Fields form) {
    Context context = numbers.context();
    Curve.Shape shape = shape(form);
    Unit unit =
        (shape == Curve.Shape.STEP ? numbers.in(form) : numbers.in(form).asRate(form)).bare();
    Timeline timeline = context.timeline(form.object);
    int errors = context.findings.errorCount();
    List<Curve.Point> points =
        form.each(
            "points",
            Limits.VALUES,
            point ->
                new Curve.Point(
                    point.required("time", timeline::elapsed, Double.NaN),
                    Double.NaN,
                    point.required(
                        "value",
                        value -> isGap(value) ? Double.NaN : numbers.plain(value),
                        Double.NaN),
                    point.object));
    if (context.findings.errorCount() > errors) {
      throw Refusal.reported();
    }
    if (points.size() < (unit.perPeriod() ? 2 : 1)) {
      throw form.get("points")
          .refuse(
              Code.EMPTY,
              "There are too few points. Give at least two, each as {\"time\": ..., \"value\": ...}.");
    }
    return known(Curve.through(withoutRepeats(points, form), shape).pieces(), form).in(unit);
  }

  private boolean isGap(Value value) {
    return gaps && (value.isNoReading() || value.keyword().equals("nan"));
  }

  /** Where a reading may be missing, two readings that disagree count as none. */
  private List<Curve.Point> withoutRepeats(List<Curve.Point> points, Fields form) {
    if (!gaps
        || form.object.get("beyond").exists()
        || IntStream.range(1, points.size())
            .allMatch(k -> points.get(k).time() > points.get(k - 1).time())) {
      return points;
    }
    Map<Double, Curve.Point> byTime = new LinkedHashMap<>();
    for (Curve.Point point : points) {
      Curve.Point earlier = byTime.putIfAbsent(point.time(), point);
      if (earlier != null && Double.compare(earlier.value(), point.value()) != 0) {
        form.context.findings.warn(
            Code.ROWS_SKIPPED,
            point.source().path(),
            "This reading has the same time as "
                + earlier.source().path()
                + " but another value, so both are skipped.");
        byTime.put(
            point.time(), new Curve.Point(point.time(), point.end(), Double.NaN, point.source()));
      }
    }
    return List.copyOf(byTime.values());
  }

  private static Curve known(List<Curve.Piece> pieces, Fields form) {
    List<Curve.Piece> known =
        pieces.stream().filter(piece -> !Double.isNaN(piece.first() + piece.last())).toList();
    if (known.isEmpty()) {
      throw form.object.refuse(Code.EMPTY, "This series holds no numbers. Give it some.");
    }
    return new Curve(known);
  }

  private Curve spaced(Fields form) {
    double start = numbers.context().timeline(form.object).elapsed(form.get("start"));
    double width = 60 * HorizonReader.minutes(form.get("minutes"));
    Value list = form.get("values");
    if (!list.node().isArray()) {
      throw list.wrongType("a list of numbers");
    }
    List<Curve.Piece> pieces = new ArrayList<>();
    for (int i = 0; i < list.node().size(); i++) {
      JsonNode item = list.node().get(i);
      double value;
      if (item.isNumber() && Math.abs(item.doubleValue()) < 1e12) {
        value = item.doubleValue();
      } else {
        value = isGap(list.get(i)) ? Double.NaN : numbers.plain(list.get(i));
      }
      pieces.add(Curve.Piece.flat(start + i * width, start + (i + 1) * width, value));
    }
    return known(pieces, form).in(numbers.in(form).bare());
  }

  /** Several responses, such as one for each day, join. */
  private Curve response(Fields form) {
    Value given = form.get("response");
    String own = form.has("unit") ? form.get("unit").text() : "";
    List<Forecast> parts =
        (given.node().isArray() ? given.items("responses") : List.of(given))
            .stream()
                .map(one -> new ActionResponse(one, form.get("key"), numbers.context()).read(own))
                .toList();
    List<Curve.Point> points = parts.stream().flatMap(part -> part.points().stream()).toList();
    if (points.isEmpty()) {
      throw given.refuse(
          Code.EMPTY, "The response holds no values. Try again once they are published.");
    }
    Forecast first = parts.get(0);
    Unit unit =
        first.unit().isEmpty()
            ? Unit.OWN
            : numbers.context().unit(first.unit(), numbers.quantity(), given);
    return withoutOffset(
        known(Curve.through(withoutRepeats(points, form), first.shape()).pieces(), form).in(unit),
        form);
  }

  Curve withoutOffset(Curve curve, Fields form) {
    if (numbers.quantity() != Quantity.POWER) {
      return curve;
    }
    double least = curve.pieces().stream().mapToDouble(Curve.Piece::first).min().orElse(0);
    double most = curve.pieces().stream().mapToDouble(Curve.Piece::first).max().orElse(0);
    if (least >= 0 || -least > OFFSET * most) {
      return curve;
    }
    form.context.findings.warn(
        Code.SMALL_NEGATIVES,
        form.object.path(),
        "Some readings are just below zero, down to "
            + Value.show(least)
            + " kW, as a meter's are at rest. They count as 0.");
    return curve.map(kw -> Math.max(0, kw));
  }
}
