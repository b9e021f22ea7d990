package dev.gridplan.time;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One value per period or per boundary, or one value for them all. Immutable. */
public final class Series {
  /** Probabilities that differ by less are equal. */
  private static final double SAME_WEIGHT = 1e-9;

  public static final Series ZERO = constant(0);
  public static final Series ONE = constant(1);
  public static final Series HUNDRED = constant(100);

  /** No limit. */
  public static final Series UNLIMITED = constant(Double.POSITIVE_INFINITY);

  private final double[] values;

  /** What else may happen. The values are then the central forecast. */
  private final List<Outcome> outcomes;

  private final boolean scheduled;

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
    this(values, List.of(), false);
  }

  private Series(double[] values, List<Outcome> outcomes, boolean scheduled) {
    this.values = values;
    this.outcomes = outcomes;
    this.scheduled = scheduled;
  }

  public Series withOutcomes(List<Outcome> possible) {
    return new Series(values, List.copyOf(possible), scheduled);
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
    return new Series(values, outcomes, true);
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
            Arrays.copyOfRange(values, from, Math.min(to, values.length)), List.of(), scheduled);
  }

  /** Each value of the series and of its outcomes, changed by its index and itself. */
  public Series map(Change change) {
    double[] changed = new double[values.length];
    Arrays.setAll(changed, i -> change.apply(i, values[i]));
    return new Series(
        changed,
        outcomes.isEmpty()
            ? outcomes
            : outcomes.stream()
                .map(outcome -> new Outcome(outcome.weight, outcome.series.map(change)))
                .toList(),
        scheduled);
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
    double least = values[0];
    for (double value : values) {
      least = Math.min(least, value);
    }
    return least;
  }

  public double max() {
    double most = values[0];
    for (double value : values) {
      most = Math.max(most, value);
    }
    return most;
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
