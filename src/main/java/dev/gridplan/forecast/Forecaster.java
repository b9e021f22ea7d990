package dev.gridplan.forecast;

import dev.gridplan.time.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Forecasts a series from its own past: a learnt blend of day profiles, plus what is left of the
 * latest errors.
 *
 * <p>It learns one sample at a time, so it cannot see the future. Times are slots of the local wall
 * clock since 1970, which repeat or skip when the clocks change.
 */
public final class Forecaster {
  /** What is forecast. Load and sun are never negative, and sun needs daylight. */
  public enum Kind {
    LOAD,
    SUN,
    SIGNED
  }

  /** The blend before any evidence, in the order of {@link Profiles#features}. */
  private static final double[] PRIOR = {0.1, 0.2, 0.3, 0.4, 0.1};

  /** The sun knows no weekdays, and its last few days say less than its month. */
  private static final double[] SUN_PRIOR = {0, 0, 0.3, 0, 0};

  /**
   * A weight is within about 0.2 of its prior, so the prior counts as 25 independent errors. The
   * sun makes one a day, and a load about six.
   */
  private static final double SUN_PRIOR_DAYS = 25;

  private static final double PRIOR_DAYS = 4;

  private static final double KEPT_A_DAY = Profiles.kept(90);

  /** A spike is what passes twice the second highest of this many days. */
  private static final int SPIKE_DAYS = 28;

  /** Below this share of the best slot's sun, it is night. */
  private static final double NIGHT = 0.003;

  private final Kind kind;
  private final int slots;
  private final Profiles profiles;
  private final Persistence persistence;
  private final Ridge blend;
  private final double priorDays;
  private final double[] features = new double[Profiles.FEATURES];
  private final List<Double> peaks = new ArrayList<>();

  private double peak;
  private double spike = Double.POSITIVE_INFINITY;
  private double brightest;
  private double[] weights;

  /** Learns from consecutive samples, with NaN for a gap. */
  public Forecaster(Kind kind, int slotsADay, long[] times, double[] history) {
    this.kind = kind;
    slots = slotsADay;
    profiles = new Profiles(slots);
    priorDays = kind == Kind.SUN ? SUN_PRIOR_DAYS : PRIOR_DAYS;
    weights = kind == Kind.SUN ? SUN_PRIOR : PRIOR;
    blend = new Ridge(weights);
    persistence = new Persistence(slots, priorDays);

    spike =
        spike(
            IntStream.range(0, Math.min(SPIKE_DAYS, history.length / slots))
                .mapToObj(
                    day ->
                        Arrays.stream(history, day * slots, (day + 1) * slots)
                            .filter(Double::isFinite)
                            .map(Math::abs)
                            .max()
                            .orElse(0))
                .toList());
    for (int i = 0; i < history.length; i++) {
      observe(times[i], history[i]);
    }
  }

  private static double spike(List<Double> peaks) {
    double[] sorted =
        peaks.subList(Math.max(0, peaks.size() - SPIKE_DAYS), peaks.size()).stream()
            .mapToDouble(value -> value)
            .filter(value -> value > 0)
            .sorted()
            .toArray();
    return sorted.length < 2 ? Double.POSITIVE_INFINITY : 2 * sorted[sorted.length - 2];
  }

  /** Takes the next sample. */
  public void observe(long time, double sample) {
    double value = Math.max(-spike, Math.min(spike, sample));
    double error = Double.NaN;
    if (!Double.isNaN(value) && profiles.knows(slot(time))) {
      double base = profiles.features(weekday(time), slot(time), features);
      error = value - blended(base);
      blend.add(features, value - base);
    }
    persistence.add(error, scale(time), kind == Kind.SUN ? brightest : 0);
    peak = Math.abs(sample) > peak ? Math.abs(sample) : peak;
    boolean unseen = !profiles.knows(slot(time));
    if (!Double.isNaN(value)) {
      profiles.add(weekday(time), slot(time), value);
    }
    // Days end at midnight, so the same history gives the same forecast whether it comes at once or
    // one sample at a time.
    if (slot(time) == slots - 1) {
      endDay();
    } else if (unseen && !Double.isNaN(value)) {
      summarise();
    }
  }

  private void summarise() {
    profiles.smooth();
    brightest = 0;
    for (int slot = 0; slot < slots; slot++) {
      brightest = Math.max(brightest, profiles.typical(slot));
    }
  }

  private void endDay() {
    summarise();
    peaks.add(peak);
    spike = peaks.size() >= SPIKE_DAYS || Double.isInfinite(spike) ? spike(peaks) : spike;
    weights = blend.solve(priorDays * slots * persistence.meanSquare());
    blend.forget(KEPT_A_DAY);
    persistence.forget(KEPT_A_DAY);
    peak = 0;
  }

  private int slot(long time) {
    return Math.floorMod(time, slots);
  }

  /** 1970 began on a Thursday. */
  private int weekday(long time) {
    return Math.floorMod(Math.floorDiv(time, slots) + 3, 7);
  }

  private double blended(double base) {
    double value = base;
    for (int k = 0; k < weights.length; k++) {
      value += weights[k] * features[k];
    }
    return value;
  }

  /** The sun's errors grow with the usual sun. */
  private double scale(long time) {
    if (kind != Kind.SUN) {
      return 1;
    }
    double usual = profiles.typical(slot(time));
    return profiles.knows(slot(time)) && usual > NIGHT * brightest ? usual : 0;
  }

  private double possible(long time, double value) {
    if (kind == Kind.SIGNED) {
      return value;
    }
    return scale(time) == 0 || value < Series.FADED ? 0 : value;
  }

  /** The samples that follow the last one seen. */
  public double[] forecast(long[] times) {
    double[] values = new double[times.length];
    for (int k = 0; k < values.length; k++) {
      double usual = blended(profiles.features(weekday(times[k]), slot(times[k]), features));
      values[k] =
          possible(
              times[k],
              usual
                  + (persistence.size() > 0
                      ? scale(times[k]) * persistence.expected(persistence.size() - 1, k + 1)
                      : 0));
    }
    return values;
  }

  /**
   * The forecast plus the errors that it made from this time on each of the last days. An error
   * lasts for hours, and outcome k of any series is the same day's.
   */
  public double[][] outcomes(long[] times, double[] central, int count) {
    if (count < 2) {
      return new double[0][];
    }
    double[] scales = Arrays.stream(times).mapToDouble(this::scale).toArray();
    double[][] outcomes = new PastErrors(persistence, slots, scales).sample(count);
    for (int k = 0; k < times.length; k++) {
      double mean = 0;
      for (double[] errors : outcomes) {
        mean += errors[k] / count;
      }
      for (double[] outcome : outcomes) {
        outcome[k] = possible(times[k], central[k] + outcome[k] - mean);
      }
    }
    return outcomes;
  }

  /**
   * How far the forecast may be off: the errors that it made from this time on each of the last
   * days, less their mean. With fewer days, they repeat.
   */
  public double[][] errors(long[] times, double[] central, int count) {
    double[] scales = Arrays.stream(times).mapToDouble(this::scale).toArray();
    List<double[]> days = new PastErrors(persistence, slots, scales).last(count);
    for (int k = 0; k < times.length; k++) {
      double mean = 0;
      for (double[] day : days) {
        mean += day[k] / days.size();
      }
      for (double[] day : days) {
        day[k] = scales[k] == 0 ? 0 : Math.max(-central[k], day[k] - mean);
      }
    }
    double[][] errors = new double[count][];
    Arrays.setAll(
        errors, k -> days.isEmpty() ? new double[times.length] : days.get(k % days.size()));
    return errors;
  }
}
