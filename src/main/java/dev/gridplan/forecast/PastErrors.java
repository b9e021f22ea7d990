package dev.gridplan.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The errors that a forecast made from this time of day on earlier days. Day 0 is the latest. */
final class PastErrors {
  /** The days that stand behind each outcome's total. Eight did no better on measured homes. */
  private static final int DAYS_PER_OUTCOME = 4;

  /** A forecast that has seen fewer days errs more than today's will. */
  private static final int UNTRAINED_DAYS = 2;

  private final Persistence persistence;
  private final int slots;

  /** How large errors tend to be in each of the samples ahead. */
  private final double[] scale;

  PastErrors(Persistence persistence, int slots, double[] scale) {
    this.persistence = persistence;
    this.slots = slots;
    this.scale = scale;
  }

  /**
   * The errors of the last days. So few days are a poor sample of how far a day can be off. Each
   * therefore keeps its shape and its rank, and takes the total that has that rank among more days.
   */
  double[][] sample(int count) {
    double[][] errors = new double[count][];
    Arrays.setAll(errors, day -> withoutGaps(on(day)));
    double[] own = Arrays.stream(errors).mapToDouble(PastErrors::sum).toArray();
    double[] totals =
        IntStream.range(0, DAYS_PER_OUTCOME * count)
            .filter(day -> lastSeen(day) >= UNTRAINED_DAYS * slots)
            .mapToObj(this::on)
            .filter(day -> 2 * Arrays.stream(day).filter(Double::isNaN).count() < day.length)
            .mapToDouble(day -> sum(withoutGaps(day)))
            .sorted()
            .toArray();
    double whole = sum(scale);
    if (totals.length <= count || whole == 0) {
      return errors;
    }
    List<Integer> ranked =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(day -> own[day]))
            .toList();
    for (int rank = 0; rank < count; rank++) {
      int day = ranked.get(rank);
      double shift = totals[(int) ((rank + 0.5) * totals.length / count)] - own[day];
      for (int k = 0; k < scale.length; k++) {
        errors[day][k] += shift * scale[k] / whole;
      }
    }
    return errors;
  }

  /**
   * The errors of each of the last days on which the forecast was trained. A gap counts as no
   * error.
   */
  List<double[]> last(int count) {
    List<double[]> days = new ArrayList<>();
    for (int day = 0; day < count && lastSeen(day) >= UNTRAINED_DAYS * slots; day++) {
      double[] errors = on(day);
      for (int k = 0; k < errors.length; k++) {
        errors[k] = Double.isNaN(errors[k]) ? 0 : errors[k];
      }
      days.add(errors);
    }
    return days;
  }

  /** The last sample that the day's forecast had seen. */
  private int lastSeen(int day) {
    int daysAhead = (scale.length + slots - 1) / slots;
    return persistence.size() - 1 - (daysAhead + day) * slots;
  }

  /** NaN is a gap. */
  private double[] on(int day) {
    int last = lastSeen(day);
    double[] errors = new double[scale.length];
    for (int k = 0; k < errors.length; k++) {
      errors[k] =
          last < 0
              ? Double.NaN
              : persistence.error(last + k + 1) - scale[k] * persistence.expected(last, k + 1);
    }
    return errors;
  }

  private static double[] withoutGaps(double[] errors) {
    return Arrays.stream(errors).map(error -> Double.isNaN(error) ? 0 : error).toArray();
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
