package dev.gridplan.input.series;

import com.fasterxml.jackson.databind.node.MissingNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.NumberForms;
import dev.gridplan.input.field.Plausibility;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Readings;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.file.FileSeries;
import dev.gridplan.input.file.Library;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reads every form of a series, or of a single number, into the quantity's own unit. */
public final class SeriesReader {
  /** Quantiles that cross by less do not cross. */
  private static final double SAME_VALUE = 1e-9;

  /** The forms of a problem that has these files. */
  public static NumberForms forms(FileSeries files) {
    return new NumberForms() {
      @Override
      public Curve table(Fields form, Quantity quantity) {
        return files.read(form, quantity);
      }

      @Override
      public double scalar(Value value, Quantity quantity, Context context) {
        return new SeriesReader(new Numbers(context, quantity, Unit.OWN), false).scalar(value);
      }

      @Override
      public Series series(Value value, Quantity quantity, boolean boundaries, Context context) {
        return new SeriesReader(new Numbers(context, quantity, Unit.OWN), boundaries).series(value);
      }
    };
  }

  /** The forms of a document that has no files. */
  public static NumberForms forms() {
    return forms(new FileSeries(new Library(new Value(MissingNode.getInstance(), "/files"), null)));
  }

  /** Averages and unit factors can leave a value this far past the end of its range. */
  private static final double ROUNDING = 1e-12;

  /** A sensor's level may be this many points outside its range. */
  private static final double SENSOR_ERROR = 2;

  /** The forms whose parts are read one by one. */
  private static final Set<String> COMPOSITE = Set.of("daily", "sum", "scenarios", "quantiles");

  private final Numbers numbers;
  private final Context context;
  private final Quantity quantity;

  /** Whether there is a value for each boundary, rather than for each period. */
  private final boolean boundaries;

  private SeriesReader(Numbers numbers, boolean boundaries) {
    this.numbers = numbers;
    this.boundaries = boundaries;
    context = numbers.context();
    quantity = numbers.quantity();
  }

  private int length() {
    return context.periods() + (boundaries ? 1 : 0);
  }

  /** A field that is one number: plain, in quotes, with a unit, or an entity's state. */
  private double scalar(Value value) {
    double number = checked(withinSensorError(unchecked(value), value), value, "");
    Plausibility.check(value, quantity, number, context);
    return number;
  }

  private double withinSensorError(double number, Value value) {
    double bound = quantity.nearest(number);
    if (quantity != Quantity.PERCENT
        || bound == number
        || Math.abs(number - bound) > SENSOR_ERROR
        || !Readings.isFromSensor(value)) {
      return number;
    }
    context.findings.warn(
        Code.LEVEL_AT_BOUND,
        value.path(),
        "The sensor reads "
            + Value.show(number)
            + "%, which counts as "
            + Value.show(bound)
            + "%.");
    return bound;
  }

  private double unchecked(Value value) {
    if (!value.node().isObject()) {
      return numbers.one(value);
    }
    Fields form = new Fields(value, context);
    double number;
    if (form.has("entity")) {
      number =
          Entities.states(form, false).stream().mapToDouble(entity -> entity.state(quantity)).sum();
    } else if (form.has("sum")) {
      number =
          terms(form).stream()
              .mapToDouble(new SeriesReader(numbers.in(form), false)::unchecked)
              .sum();
    } else if (form.has("value")) {
      number = numbers.in(form).asRate(form).bare().convert(numbers.plain(form.get("value")));
    } else {
      throw value.wrongType("one number, {\"value\": 5, \"unit\": \"kW\"} or {\"entity\": {...}}");
    }
    number *= form.optional("scale", Value::number, 1.0);
    form.finish();
    return number;
  }

  private Series series(Value value) {
    Series read = read(value, true);
    Series series =
        quantity.allows(read.min()) && quantity.allows(read.max()) && read.outcomes().isEmpty()
            ? read
            : read.withErrors(new double[0][])
                .map(
                    (i, number) ->
                        quantity.allows(number) ? number : checkedAt(number, i, read, value));

    Plausibility.check(value, quantity, series.max(), context);
    context.noteOutcomes(series, value);
    return series;
  }

  private double checkedAt(double number, int index, Series series, Value where) {
    if (where.node().isArray()) {
      return checked(number, where.get(index), "");
    }
    String when = (boundaries ? " at boundary " : " in period ") + index;
    return checked(number, where, series.size() == 1 ? "" : when);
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

  /** {@code whole} says that it is the field's value, and not a part of it. */
  private Series read(Value value, boolean whole) {
    if (value.node().isArray()) {
      return noted(Series.of(numbers.list(value, boundaries)), value, false);
    }
    if (!value.node().isObject()) {
      return Series.constant(numbers.one(value));
    }
    Fields form = new Fields(value, context);
    String name = TimedForms.form(value);
    context.expand(context.periods(), value);
    int inCents = context.unitsInCents();
    Brackets brackets =
        Brackets.read(
            form,
            value.get("unit").exists() && value.get("brackets").exists() && !name.equals("entity")
                ? numbers.in(form)
                : numbers);
    CurveReader curves = new CurveReader(form, quantity, brackets, boundaries, whole);
    Series series =
        switch (name) {
          case "values" -> brackets.apply(values(form));
          case "daily" -> curves.of(daily(form)).asSchedule();
          case "sum" ->
              brackets.apply(
                  Outcomes.sum(
                      new SeriesReader(numbers.in(form), boundaries).each(terms(form)),
                      length(),
                      value));
          case "entity" -> entity(form, curves);
          case "history" -> {
            context.noteHistory();
            yield curves.learnt(new TimedForms(numbers, true).history(form.get("history")), 0);
          }
          case "scenarios" ->
              brackets.apply(
                  Outcomes.ofScenarios(
                      form,
                      new SeriesReader(numbers.in(form), boundaries)
                          .certain(form.get("scenarios"), form.get("scenarios").items("series")),
                      length()));
          case "quantiles" -> brackets.apply(quantiles(form));
          default ->
              curves.covering(
                  new TimedForms(numbers, !CurveReader.beyond(form).equals("error"))
                      .read(name, form),
                  name.equals("csv") || name.equals("file") || name.equals("response"));
        };
    if (!COMPOSITE.contains(name)) {
      noted(series, value, context.unitsInCents() > inCents);
    }
    double scale = form.optional("scale", Value::number, 1.0);
    Series scaled = scale == 1 ? series : series.map((i, number) -> number * scale);
    Series uncertain = form.optional("error", error -> withError(scaled, error), scaled);
    Series live = form.has("now") ? withReading(uncertain, form, name) : uncertain;
    form.finish();
    return live;
  }

  private Series noted(Series series, Value where, boolean cents) {
    if (quantity == Quantity.PRICE) {
      double mean = Arrays.stream(series.toArray(series.size())).map(Math::abs).average().orElse(0);
      context.notePrice(
          where,
          quantity,
          mean,
          cents || numbers.bare().isCents(),
          numbers.bare().equals(Unit.OWN) && Plausibility.bare(where));
    }
    return series;
  }

  private Series withError(Series forecast, Value error) {
    if (!context.is(Trait.LOAD) && !context.is(Trait.SUN)) {
      throw error.refuse(
          Code.CONFLICT, "Only a forecast of load or sun takes an error. Remove it.");
    }
    if (context.isBacktest() || !forecast.outcomes().isEmpty()) {
      throw error.refuse(
          Code.CONFLICT,
          context.isBacktest()
              ? "A backtest's series are what really happened, and it learns the error of a forecast itself. Remove this."
              : "This series already has outcomes. Remove either those or the error.");
    }
    double percent =
        context.withTraits(Set.of(), () -> context.forms.scalar(error, Quantity.PERCENT, context));
    return forecast.withTypicalError(percent / 100, length());
  }

  private Series withReading(Series forecast, Fields form, String name) {
    Unit unit =
        name.equals("entity") || numbers.in(form).bare().perPeriod()
            ? Unit.OWN
            : numbers.in(form).bare();
    Value now = form.get("now");
    return Readings.refining(
            now,
            context.findings,
            () -> new SeriesReader(new Numbers(context, quantity, unit), false).scalar(now))
        .map(reading -> withNow(forecast, reading))
        .orElse(forecast);
  }

  /** A reading brings no sun to the night. */
  private Series withNow(Series forecast, double now) {
    Horizon horizon = context.horizon();
    boolean sun = context.is(Trait.SUN);
    return forecast.withNow(
        now,
        length(),
        boundaries ? horizon.seconds()::at : horizon::afterFirst,
        (own, corrected) -> sun && own == 0 ? 0 : quantity.nearest(corrected));
  }

  private Series values(Fields form) {
    Value list = form.get("values");
    Numbers own = numbers.in(form);
    return list.node().isArray()
        ? Series.of(own.list(list, boundaries))
        : Series.constant(own.asRate(form).bare().convert(own.plain(list)));
  }

  private Curve daily(Fields form) {
    Numbers own = numbers.in(form).asRate(form);
    boolean offOtherwise = quantity == Quantity.SHARE || context.is(Trait.ZERO_WHEN_UNSCHEDULED);
    return DailySchedule.read(form, own::one, offOtherwise);
  }

  static List<Value> terms(Fields form) {
    List<Value> terms = form.get("sum").items("series");
    if (terms.isEmpty()) {
      throw form.get("sum")
          .refuse(Code.EMPTY, "A sum needs at least one series. For nothing, write 0.");
    }
    return terms;
  }

  /** Reads them all before it refuses any. */
  private List<Series> each(List<Value> values) {
    List<Optional<Series>> read =
        values.stream()
            .map(
                value -> {
                  context.expand(length(), value);
                  return context.findings.attempt(
                      () -> Optional.of(read(value, false)), Optional.<Series>empty());
                })
            .toList();
    return read.stream().map(series -> series.orElseThrow(Refusal::reported)).toList();
  }

  private List<Series> certain(Value where, List<Value> values) {
    if (values.isEmpty() || values.size() > Limits.OUTCOMES) {
      throw values.isEmpty()
          ? where.refuse(Code.WRONG_LENGTH, "Give 1 to " + Limits.OUTCOMES + " series here.")
          : Refusal.tooLarge(
              where.path(),
              "The number of outcomes is",
              Limits.OUTCOMES,
              "Merge those that are alike, and add their weights.");
    }
    List<Series> all = each(values);
    if (all.stream().anyMatch(series -> !series.outcomes().isEmpty())) {
      throw where.refuse(
          Code.CONFLICT, "An outcome cannot have outcomes of its own. Give plain series here.");
    }
    return all;
  }

  private Series quantiles(Fields form) {
    Value given = form.get("quantiles");
    List<String> keys = given.keys();
    List<Series> all =
        new SeriesReader(numbers.in(form), boundaries)
            .certain(given, keys.stream().map(given::get).toList());
    NavigableMap<Double, Series> quantiles = new TreeMap<>();
    for (int k = 0; k < keys.size(); k++) {
      if (!keys.get(k).matches("[1-9]\\d?(\\.\\d+)?")) {
        throw given
            .get(keys.get(k))
            .refuse(
                Code.OUT_OF_RANGE,
                "Name each quantile by its percent, from 1 to 99, as in \"10\".");
      }
      quantiles.put(Double.valueOf(keys.get(k)), all.get(k));
    }
    List<Series> rising = List.copyOf(quantiles.values());
    if (quantiles.firstKey() > 50
        || quantiles.lastKey() < 50
        || IntStream.range(1, rising.size())
            .anyMatch(
                k ->
                    IntStream.range(0, length())
                        .anyMatch(
                            t -> rising.get(k).at(t) < rising.get(k - 1).at(t) - SAME_VALUE))) {
      throw given.refuse(
          Code.OUT_OF_ORDER,
          "Quantiles must reach the median, and a higher one is never below a lower one. Give, for example, \"10\", \"50\" and \"90\", in rising values.");
    }
    return Outcomes.ofQuantiles(quantiles, context.scenarios(), length());
  }

  private Series entity(Fields form, CurveReader curves) {
    Entities entities = new Entities(form, quantity, !CurveReader.beyond(form).equals("error"));
    double constant = entities.constant();
    TimedForms.shape(form);
    if (!entities.hasForecast()) {
      // A plain number covers any horizon, so this is only checked.
      CurveReader.beyond(form);
      return curves.brackets().apply(Series.constant(constant));
    }
    IntFunction<Series> at =
        percentile ->
            curves.covering(
                new TimedForms(numbers, false)
                    .withoutOffset(entities.curve(percentile), form)
                    .map(number -> number + constant),
                false);
    return entities.hasQuantiles()
        ? Outcomes.ofQuantiles(
            new TreeMap<>(Map.of(10.0, at.apply(10), 50.0, at.apply(50), 90.0, at.apply(90))),
            context.scenarios(),
            length())
        : at.apply(50);
  }
}
