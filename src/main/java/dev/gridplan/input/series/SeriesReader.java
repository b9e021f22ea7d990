package dev.gridplan.input.series;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.NumberForms;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.homeassistant.StateObject;
import dev.gridplan.input.syntax.Spelling;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads every form of a series, or of a single number, into the quantity's own unit. */
public final class SeriesReader {
  public static final NumberForms FORMS =
      new NumberForms() {
        @Override
        public double scalar(Value value, Quantity quantity, Context context) {
          return new SeriesReader(context, quantity).scalar(value);
        }

        @Override
        public Series series(Value value, Quantity quantity, boolean boundaries, Context context) {
          return new SeriesReader(context, quantity).series(value, boundaries);
        }
      };

  private static final List<String> KEYS = List.of("values", "points", "daily", "sum", "entity");

  /** Averages and unit factors can leave a value this far past the end of its range. */
  private static final double ROUNDING = 1e-12;

  private static final int MOST_FAULTS = 5;

  private final Context context;
  private final Quantity quantity;

  SeriesReader(Context context, Quantity quantity) {
    this.context = context;
    this.quantity = quantity;
  }

  /** A field that is one number: plain, in quotes, with a unit, or an entity's state. */
  double scalar(Value value) {
    double number = checked(unchecked(value), value, "");
    Plausibility.check(value, quantity, new double[] {number}, context.findings);
    return number;
  }

  private double unchecked(Value value) {
    if (!value.node().isObject()) {
      return number(value, Unit.OWN, true);
    }
    Fields form = new Fields(value, context);
    double number;
    if (form.has("entity")) {
      number =
          entities(form.get("entity")).stream().mapToDouble(entity -> entity.state(quantity)).sum();
    } else if (form.has("sum")) {
      number = terms(form).stream().mapToDouble(this::unchecked).sum();
    } else if (form.has("value")) {
      number = number(form.get("value"), unit(form, false), false);
    } else {
      throw value.wrongType("one number, {\"value\": 5, \"unit\": \"kW\"} or {\"entity\": {...}}");
    }
    number *= form.optional("scale", Value::number, 1.0);
    form.finish();
    return number;
  }

  /** A field with a value for each period, or for each boundary. */
  Series series(Value value, boolean boundaries) {
    double[] values = read(value, boundaries);
    for (int i = 0; i < values.length; i++) {
      if (!quantity.allows(values[i])) {
        boolean listed = value.node().isArray();
        values[i] =
            checked(
                values[i],
                listed ? value.get(i) : value,
                listed || values.length == 1
                    ? ""
                    : (boundaries ? " at boundary " : " in period ") + i);
      }
    }
    Plausibility.check(value, quantity, values, context.findings);
    return Series.of(values);
  }

  private double checked(double number, Value where, String when) {
    double nearest = Math.rint(number);
    if (quantity.allows(number)) {
      return number;
    } else if (where.node().isObject()
        && Math.abs(number - nearest) < ROUNDING
        && quantity.allows(nearest)) {
      return nearest;
    }
    throw quantity.refuse(number, where.path(), when);
  }

  /** One value if the series is constant. */
  private double[] read(Value value, boolean boundaries) {
    if (value.node().isArray()) {
      return list(value, Unit.OWN, boundaries);
    }
    if (!value.node().isObject()) {
      return new double[] {number(value, Unit.OWN, true)};
    }
    Fields form = new Fields(value, context);
    List<String> named = KEYS.stream().filter(value.node()::has).toList();
    if (named.size() != 1) {
      String hint =
          value.node().has("state")
              ? " Wrap a Home Assistant state as {\"entity\": {...}}."
              : named.isEmpty() && !value.keys().isEmpty()
                  ? Spelling.suggest(value.keys().get(0), KEYS)
                  : "";
      throw value.refuse(
          "wrong_type",
          "A series object needs exactly one of: " + String.join(", ", KEYS) + "." + hint);
    }
    context.expand(context.periods(), value);
    double[] values =
        switch (named.get(0)) {
          case "values" -> values(form, boundaries);
          case "points" -> points(form, boundaries);
          case "daily" -> daily(form, boundaries);
          case "sum" -> sum(form, boundaries);
          default -> entity(form, boundaries);
        };
    double scale = form.optional("scale", Value::number, 1.0);
    form.finish();
    Arrays.setAll(values, i -> values[i] * scale);
    return values;
  }

  /** A number that may carry its own unit in its text, unless its form has one. */
  private double number(Value value, Unit unit, boolean mayHaveUnit) {
    if (quantity == Quantity.SHARE && value.isSwitch()) {
      return value.flag() ? 1 : 0;
    }
    if (!mayHaveUnit) {
      return value.number() * unit.factor();
    }
    Value.Measured measured = value.measured();
    return measured.number()
        * (measured.unit().isEmpty()
                ? unit
                : rate(context.unit(measured.unit(), quantity, value), value))
            .factor();
  }

  private Unit unit(Fields form, boolean mayBePerPeriod) {
    if (!form.has("unit")) {
      return Unit.OWN;
    }
    Value text = form.get("unit");
    Unit unit = context.unit(text.text(), quantity, text);
    return mayBePerPeriod ? unit : rate(unit, text);
  }

  private static Unit rate(Unit unit, Value where) {
    if (unit.perPeriod()) {
      throw where.refuse(
          "wrong_unit",
          "This field is a power, and there is no telling over what time this energy is taken. Use W, kW or MW; or give energies as \"values\" or as step \"points\".");
    }
    return unit;
  }

  private double[] values(Fields form, boolean boundaries) {
    Value list = form.get("values");
    return list.node().isArray()
        ? list(list, unit(form, true), boundaries)
        : new double[] {number(list, unit(form, false), false)};
  }

  private double[] list(Value list, Unit unit, boolean boundaries) {
    double[] values = new double[list.node().size()];
    if (list.node().path(0).isObject()) {
      throw list.get(0)
          .refuse(
              "wrong_type",
              "Expected a number, but found an object. Wrap timestamped values as {\"points\": [...]}, and a tariff as {\"daily\": [...]}.");
    }
    int faults = 0;
    for (int i = 0; i < values.length && faults < MOST_FAULTS; i++) {
      JsonNode item = list.node().get(i);
      if (item.isNumber() && Math.abs(item.doubleValue()) < 1e12) {
        values[i] = item.doubleValue() * unit.factor();
      } else {
        Value typed = list.get(i);
        values[i] =
            context.findings.attempt(() -> number(typed, unit, unit.equals(Unit.OWN)), Double.NaN);
        faults += Double.isNaN(values[i]) ? 1 : 0;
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
          "wrong_length",
          "This has "
              + values.length
              + " values, but needs "
              + wanted
              + ": one for each "
              + (boundaries ? "boundary of the " + horizon.periods() + " periods" : "period")
              + ". Give that many, or one number for all."
              + (commas ? " If the numbers have decimal commas, write points instead." : ""));
    }
    if (faults > 0) {
      throw Refusal.reported();
    }
    if (unit.perPeriod()) {
      Arrays.setAll(values, t -> values[t] / horizon.hours().at(t));
    }
    return values;
  }

  private double[] points(Fields form, boolean boundaries) {
    Curve.Shape shape = shape(form);
    Unit unit = unit(form, shape == Curve.Shape.STEP);
    Timeline timeline = context.timeline(form.object);
    int errors = context.findings.errors.size();
    List<Curve.Point> points =
        form.each(
            "points",
            Limits.VALUES,
            point ->
                new Curve.Point(
                    point.required("time", timeline::elapsed, Double.NaN),
                    Double.NaN,
                    point.required("value", value -> number(value, Unit.OWN, false), Double.NaN),
                    point.object));
    if (context.findings.errors.size() > errors) {
      throw Refusal.reported();
    }
    if (points.size() < (unit.perPeriod() ? 2 : 1)) {
      throw form.get("points")
          .refuse(
              "empty",
              "There are too few points. Give at least two, each as {\"time\": ..., \"value\": ...}.");
    }
    return resample(Curve.through(points, shape).in(unit), form, boundaries);
  }

  private static Curve.Shape shape(Fields form) {
    return form.keyword("interpolation", "step", "linear").equals("step")
        ? Curve.Shape.STEP
        : Curve.Shape.LINEAR;
  }

  private double[] resample(Curve curve, Fields form, boolean boundaries) {
    String beyond = form.keyword("beyond", "error", "hold", "repeat_daily");
    return Coverage.extend(curve, beyond, context, form.object)
        .resample(context.horizon(), boundaries);
  }

  private double[] daily(Fields form, boolean boundaries) {
    Unit unit = unit(form, false);
    return DailySchedule.read(form, value -> number(value, unit, !form.has("unit")))
        .resample(context.horizon(), boundaries);
  }

  private double[] sum(Fields form, boolean boundaries) {
    double[] total = new double[context.periods() + (boundaries ? 1 : 0)];
    boolean refused = false;
    for (Value term : terms(form)) {
      context.expand(total.length, term);
      double[] values = context.findings.attempt(() -> read(term, boundaries), new double[0]);
      refused |= values.length == 0;
      for (int i = 0; !refused && i < total.length; i++) {
        total[i] += values[values.length == 1 ? 0 : i];
      }
    }
    if (refused) {
      throw Refusal.reported();
    }
    return total;
  }

  private static List<Value> terms(Fields form) {
    List<Value> terms = form.get("sum").items("series");
    if (terms.isEmpty()) {
      throw form.get("sum")
          .refuse("empty", "A sum needs at least one series. For nothing, write 0.");
    }
    return terms;
  }

  private List<StateObject> entities(Value given) {
    List<Value> states = given.node().isArray() ? given.items("state objects") : List.of(given);
    if (states.isEmpty() || states.size() > Limits.ITEMS) {
      throw given.refuse(
          "wrong_length", "Give one state object, or a list of 1 to " + Limits.ITEMS + " of them.");
    }
    return states.stream().map(state -> new StateObject(state, context)).toList();
  }

  /**
   * Forecasts add up where they overlap and join where they do not; plain numbers add to every
   * period.
   */
  private double[] entity(Fields form, boolean boundaries) {
    List<StateObject> entities = entities(form.get("entity"));
    List<Curve> curves = new ArrayList<>();
    List<Curve> present = new ArrayList<>();
    double constant = 0;
    for (StateObject entity : entities) {
      Optional<StateObject.Forecast> forecast = entity.forecast();
      Optional<StateObject.Forecast> interval =
          forecast.isEmpty() && entities.size() > 1 ? entity.presentInterval() : Optional.empty();
      forecast.ifPresent(found -> curves.add(curve(entity, found, form)));
      interval.ifPresent(found -> present.add(curve(entity, found, form)));
      constant += forecast.isEmpty() && interval.isEmpty() ? entity.state(quantity) : 0;
    }
    // A present interval fills the time before the forecasts, and is never counted on top of them.
    double forecastStart =
        curves.stream()
            .mapToDouble(curve -> curve.firstPiece().start())
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    present.stream()
        .filter(curve -> curve.firstPiece().start() < forecastStart)
        .forEach(
            curve -> {
              Curve.Piece now = curve.firstPiece();
              curves.add(
                  new Curve(
                      List.of(
                          Curve.Piece.flat(
                              now.start(), Math.min(now.end(), forecastStart), now.first()))));
            });
    if (curves.isEmpty()) {
      // A plain number covers any horizon, so these are only checked.
      shape(form);
      form.keyword("beyond", "error", "hold", "repeat_daily");
      return new double[] {constant};
    }
    double[] values = resample(Curve.sum(curves), form, boundaries);
    for (int i = 0; i < values.length; i++) {
      values[i] += constant;
    }
    return values;
  }

  private Curve curve(StateObject entity, StateObject.Forecast forecast, Fields form) {
    Curve.Shape shape = form.has("interpolation") ? shape(form) : forecast.shape();
    Unit unit = entity.unit(forecast.unit(), quantity);
    return Curve.through(forecast.points(), shape)
        .in(
            shape == Curve.Shape.STEP && forecast.points().size() > 1
                ? unit
                : rate(unit, entity.value));
  }
}
