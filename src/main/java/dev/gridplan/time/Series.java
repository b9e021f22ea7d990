package dev.gridplan.time;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One value per period or per boundary, or one value for them all. Immutable. */
public final class Series {
  /**
   * A forecast of under a watt is nothing. Amounts near the solver's tolerances make its answers
   * fail their certificate.
   */
  public static final double FADED = 1e-3;

  /** Probabilities that differ by less are equal. */
  private static final double SAME_WEIGHT = 1e-9;

  private static final double[][] CERTAIN = {};

  public static final Series ZERO = constant(0);
  public static final Series ONE = constant(1);
  public static final Series HUNDRED = constant(100);

  /**
   * A forecast's errors come in this many ways: one for each day of four weeks. Those of different
   * series go together by position.
   */
  public static final int ERRORS = 28;

  /** No limit. */
  public static final Series UNLIMITED = constant(Double.POSITIVE_INFINITY);

  private final double[] values;

  /** What else may happen. The values are then the central forecast. */
  private final List<Outcome> outcomes;

  private final boolean scheduled;

  /**
   * How far the values may be off, in each of {@link #ERRORS} equally likely ways; none if that is
   * not known.
   */
  private final double[][] errors;

  // A replay asks for these in every period of a year, so they are kept once they are found.
  private volatile double highest = Double.NaN;
  private volatile double lowest = Double.NaN;

  /** One way in which a series may turn out. A weight of NaN means that none was given. */
  public record Outcome(double weight, Series series) {
    /** Whether two series have as many outcomes, and no weights that differ. */
    public static boolean goTogether(List<Outcome> one, List<Outcome> other) {
      return one.size() == other.size()
          && IntStream.range(0, one.size())
              .noneMatch(k -> Math.abs(one.get(k).weight - other.get(k).weight) > SAME_WEIGHT);
    }
  }

  private Series(double[] values) {
    this(values, List.of(), false, CERTAIN);
  }

  private Series(double[] values, List<Outcome> outcomes, boolean scheduled, double[][] errors) {
    this.errors = errors;
    this.values = values;
    this.outcomes = outcomes;
    this.scheduled = scheduled;
  }

  public Series withOutcomes(List<Outcome> possible) {
    return new Series(values, List.copyOf(possible), scheduled, errors);
  }

  /** The same forecast, which may be off in each of these ways. It keeps the arrays. */
  public Series withErrors(double[][] ways) {
    return new Series(values, outcomes, scheduled, ways);
  }

  /**
   * The same forecast of some periods, whose energy is typically off by this share. The ways are
   * spread as a normal distribution is.
   */
  public Series withTypicalError(double share, int periods) {
    double[][] ways = new double[ERRORS][periods];
    for (int k = 0; k < ERRORS; k++) {
      // A stride with no common factor mixes the ranks, so that they do not line up with another
      // series' days. The quantile is Tukey's approximation.
      double rank = (k * 11 % ERRORS + 0.5) / ERRORS;
      double off = Math.max(-1, share * 4.91 * (Math.pow(rank, 0.14) - Math.pow(1 - rank, 0.14)));
      Arrays.setAll(ways[k], t -> off * at(t));
    }
    return Series.of(toArray(periods)).withErrors(ways);
  }

  public boolean hasErrors() {
    return errors.length > 0;
  }

  /** How far one value is off in one way. */
  public double error(int way, int index) {
    return errors.length == 0 ? 0 : errors[way][index];
  }

  /**
   * A live reading replaces the first value, and its difference from the forecast halves every half
   * hour.
   *
   * @param later the seconds from the first value to each other
   * @param possible the nearest value that makes sense, given the forecast's own and the corrected
   *     one
   */
  public Series withNow(
      double now, int length, IntToDoubleFunction later, DoubleBinaryOperator possible) {
    double[] corrected = toArray(length);
    double difference = now - corrected[0];
    for (int t = 1; t < length; t++) {
      double left = difference * Math.pow(0.5, later.applyAsDouble(t) / 1800);
      corrected[t] =
          possible.applyAsDouble(
              corrected[t], corrected[t] == 0 && Math.abs(left) < FADED ? 0 : corrected[t] + left);
    }
    corrected[0] = now;
    return new Series(
        corrected,
        outcomes.stream()
            .map(
                outcome ->
                    new Outcome(
                        outcome.weight, outcome.series.withNow(now, length, later, possible)))
            .toList(),
        false,
        errors);
  }

  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** The series under one outcome; itself if it is certain. */
  public Series outcome(int index) {
    return outcomes.isEmpty() ? this : outcomes.get(index).series;
  }

  /** The same series, marked as following the clock. */
  public Series asSchedule() {
    return new Series(values, outcomes, true, errors);
  }

  /** Whether it is known for any time ahead: a constant, or a daily schedule. */
  public boolean isSchedule() {
    return scheduled || values.length == 1;
  }

  /** The values from one index up to another. */
  public Series slice(int from, int to) {
    return values.length == 1
        ? this
        : new Series(
            Arrays.copyOfRange(values, from, Math.min(to, values.length)),
            List.of(),
            scheduled,
            CERTAIN);
  }

  /** Each value of the series and of its outcomes, changed by its index and itself. */
  public Series map(Change change) {
    double[] changed = new double[values.length];
    Arrays.setAll(changed, i -> change.apply(i, values[i]));
    double[][] ways = new double[errors.length][values.length];
    for (int k = 0; k < ways.length; k++) {
      for (int i = 0; i < values.length; i++) {
        ways[k][i] = change.apply(i, values[i] + errors[k][i]) - changed[i];
      }
    }
    return new Series(
        changed,
        outcomes.isEmpty()
            ? outcomes
            : outcomes.stream()
                .map(outcome -> new Outcome(outcome.weight, outcome.series.map(change)))
                .toList(),
        scheduled,
        ways);
  }

  /** A new value for an index. */
  public interface Change {
    double apply(int index, double value);
  }

  /** How many values it holds: 1 for a constant. */
  public int size() {
    return values.length;
  }

  public static Series constant(double value) {
    return new Series(new double[] {value});
  }

  public static Series of(double[] values) {
    return new Series(values.clone());
  }

  public double at(int index) {
    return values[values.length == 1 ? 0 : index];
  }

  public double min() {
    if (Double.isNaN(lowest)) {
      lowest = extreme(Math::min);
    }
    return lowest;
  }

  public double max() {
    if (Double.isNaN(highest)) {
      highest = extreme(Math::max);
    }
    return highest;
  }

  private double extreme(DoubleBinaryOperator pick) {
    double found = values[0];
    for (double value : values) {
      found = pick.applyAsDouble(found, value);
    }
    return found;
  }

  /** The first {@code length} values, as a new array. */
  public double[] toArray(int length) {
    double[] all = Arrays.copyOf(values, length);
    if (values.length == 1) {
      Arrays.fill(all, values[0]);
    }
    return all;
  }

  public boolean sameValues(Series other) {
    return values == other.values || Arrays.equals(values, other.values);
  }
}
