package dev.gridplan.study;

import dev.gridplan.element.Element;
import dev.gridplan.forecast.Forecaster;
import dev.gridplan.input.field.Trait;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Replay;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What was known of the future at each moment of a record. Call it with times that never go back.
 */
final class Knowledge {
  private final Problem record;
  private final Backtest backtest;
  private final int slots;

  /** Each period's slot of the wall clock. */
  private final long[] times;

  private final Map<String, Learner> learners = new HashMap<>();

  /**
   * By element: how many forecast values there were, and the sums of their errors and of the
   * squares.
   */
  private final Map<String, double[]> errors = new LinkedHashMap<>();

  Knowledge(Problem record, Backtest backtest) {
    this.record = record;
    this.backtest = backtest;
    Horizon horizon = record.horizon();
    double width = horizon.seconds().at(1);
    slots = (int) Math.rint(86_400 / width);
    times =
        IntStream.range(0, horizon.periods())
            .mapToLong(t -> (long) Math.floor(horizon.wallClock((t + 0.5) * width) / width))
            .toArray();
  }

  /** A forecaster, and how much of its series it has been shown. */
  private final class Learner {
    private final Series actual;
    private final Forecaster forecaster;
    private final Forecaster.Kind kind;
    private int seen;

    Learner(Forecaster.Kind kind, Series actual, int known) {
      this.actual = actual;
      this.kind = kind;
      seen = known;
      forecaster = new Forecaster(kind, slots, times, actual.toArray(known));
    }

    /** The periods from t up to {@code end}: true before {@code known}, and forecast from there. */
    Series ahead(int t, int known, int end) {
      for (; seen < known; seen++) {
        forecaster.observe(times[seen], actual.at(seen));
      }
      long[] later = Arrays.copyOfRange(times, known, end);
      double[] central = forecaster.forecast(later);
      Function<double[], Series> joined =
          values -> {
            double[] all =
                Arrays.copyOf(actual.slice(t, Math.max(t + 1, known)).toArray(known - t), end - t);
            System.arraycopy(values, 0, all, known - t, values.length);
            return Series.of(all);
          };
      boolean hedged = kind != Forecaster.Kind.SIGNED && record.options().scenarios() == 0;
      double[][] errors =
          hedged ? forecaster.errors(later, central, Series.ERRORS) : new double[0][];
      Arrays.setAll(
          errors,
          k ->
              known == t
                  ? errors[k]
                  : DoubleStream.concat(DoubleStream.of(0), Arrays.stream(errors[k])).toArray());
      return joined
          .apply(central)
          .withErrors(errors)
          .withOutcomes(
              Arrays.stream(forecaster.outcomes(later, central, record.options().scenarios()))
                  .map(values -> new Series.Outcome(Double.NaN, joined.apply(values)))
                  .toList());
    }
  }

  private Series learnt(
      String key, Forecaster.Kind kind, Series actual, int t, int known, int end) {
    return known >= end
        ? actual.slice(t, end)
        : learners
            .computeIfAbsent(key, unused -> new Learner(kind, actual, known))
            .ahead(t, known, end);
  }

  /**
   * An element, already cut to the periods from t up to {@code end}, with forecasts in place of
   * what was not yet known.
   */
  Element at(Element ahead, int t, int end) {
    Element whole =
        record.elements().stream()
            .filter(element -> element.name().equals(ahead.name()))
            .findFirst()
            .orElseThrow();
    return ahead.withValues(
        ahead
            .values()
            .mapSeries(
                (field, series) -> {
                  if (field.is(Trait.LOAD) || field.is(Trait.SUN)) {
                    return power(
                        ahead.name(),
                        field.is(Trait.SUN) ? Forecaster.Kind.SUN : Forecaster.Kind.LOAD,
                        (Series) whole.get(field),
                        t,
                        end);
                  }
                  return field.is(Trait.PUBLISHED) && backtest.published() >= 0
                      ? price(ahead.name() + "/" + field.name(), (Series) whole.get(field), t, end)
                      : series;
                }));
  }

  private Series power(String name, Forecaster.Kind kind, Series actual, int t, int end) {
    int known = backtest.presentKnown() ? t + 1 : t;
    Series made = backtest.forecasts().get(name);
    boolean perfect = made != null && made.sameValues(actual);
    Series forecast =
        made != null || actual.size() == 1
            ? Series.of(Objects.requireNonNullElse(made, actual).slice(t, end).toArray(end - t))
            : learnt(name, kind, actual, t, known, end);
    double present = actual.at(backtest.presentKnown() || perfect ? t : Math.max(0, t - 1));
    Series uncertain =
        made == null || perfect
            ? forecast
            : forecast.withTypicalError(typicalError(made, actual, t), end - t);
    // A caller gives the present as a live reading, so it corrects the forecast in the same way.
    Series given =
        uncertain.withNow(
            present,
            end - t,
            k -> k * record.horizon().seconds().at(1),
            (own, corrected) ->
                kind == Forecaster.Kind.SUN && own == 0 ? 0 : Math.max(0, corrected));
    double[] sums = errors.computeIfAbsent(name, key -> new double[3]);
    for (int k = 0; k < end - t; k++) {
      double error = given.at(k) - actual.at(t + k);
      sums[0]++;
      sums[1] += error;
      sums[2] += error * error;
    }
    return given;
  }

  /**
   * The root of the mean squared error in a day's energy over the last four weeks, as a share of
   * the mean.
   */
  private double typicalError(Series made, Series actual, int t) {
    double squares = 0;
    double energy = 0;
    int days = Math.min(Series.ERRORS, t / slots);
    for (int day = 0; day < days; day++) {
      double error = 0;
      for (int k = t - (day + 1) * slots; k < t - day * slots; k++) {
        error += made.at(k) - actual.at(k);
        energy += made.at(k);
      }
      squares += error * error;
    }
    return energy > 0 ? Math.min(1, Math.sqrt(squares * days) / energy) : 0;
  }

  /** Today's prices are known, and tomorrow's once they are published. */
  private Series price(String key, Series actual, int t, int end) {
    Horizon horizon = record.horizon();
    double now = horizon.seconds().at(t);
    double midnight = horizon.endOfInterval(now, 1440);
    double until =
        horizon.wallClock(now) % 86_400 >= backtest.published()
            ? horizon.endOfInterval(midnight, 1440)
            : midnight;
    return learnt(
        key,
        Forecaster.Kind.SIGNED,
        actual,
        t,
        actual.isSchedule() ? end : Math.max(t + 1, horizon.boundaryBy(until)),
        end);
  }

  Map<String, Replay.Accuracy> accuracy() {
    Map<String, Replay.Accuracy> accuracy = new LinkedHashMap<>();
    errors.forEach(
        (name, sums) ->
            accuracy.put(
                name,
                new Replay.Accuracy(
                    Decimals.round(Math.sqrt(sums[2] / sums[0])),
                    Decimals.round(sums[1] / sums[0]))));
    return Collections.unmodifiableMap(accuracy);
  }
}
