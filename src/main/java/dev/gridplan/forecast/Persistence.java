package dev.gridplan.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How long a departure from the usual day lasts: for each of a few lead times, a regression of the
 * later error on the recent ones.
 */
final class Persistence {
  /** The half-lives of the recent errors, in hours. The first is just the latest one. */
  private static final double[] HALF_LIVES = {0.01, 2, 12, 72};

  private static final int TERMS = HALF_LIVES.length;

  /** The prior counts as this many days of samples. */
  private final double priorDays;

  private final int slots;
  private final int[] leads;
  private final Ridge[] fits;
  private final double[] kept = new double[TERMS];
  private final double[] errorSum = new double[TERMS];
  private final double[] scaleSum = new double[TERMS];
  private final double[] x = new double[TERMS];

  /** After each sample, its error and then the recent errors as shares of their scale. */
  private double[] past = new double[1024 * (TERMS + 1)];

  private int size;
  private double squares;
  private double samples;
  private double[][] weights = {};

  Persistence(int slots, double priorDays) {
    this.priorDays = priorDays;
    this.slots = slots;
    leads =
        IntStream.iterate(1, lead -> lead <= 3 * slots, lead -> Math.max(lead + 1, lead * 5 / 2))
            .toArray();
    fits = new Ridge[leads.length];
    Arrays.setAll(fits, k -> new Ridge(0.7 * Math.pow(0.5, leads[k] * 24.0 / slots), 0, 0, 0));
    Arrays.setAll(kept, k -> Profiles.kept(HALF_LIVES[k] * slots / 24));
  }

  /**
   * An error of NaN is a gap. {@code scale} is how large errors tend to be at this time, such as
   * the usual sun.
   */
  void add(double error, double scale, double usualScale) {
    boolean known = !Double.isNaN(error);
    for (int k = 0; known && scale > 0 && k < leads.length && leads[k] <= size; k++) {
      for (int term = 0; term < TERMS; term++) {
        x[term] = scale * past[(size - leads[k]) * (TERMS + 1) + 1 + term];
      }
      fits[k].add(x, error);
    }
    squares += known ? error * error : 0;
    samples += known ? 1 : 0;
    past = (size + 1) * (TERMS + 1) > past.length ? Arrays.copyOf(past, 2 * past.length) : past;
    past[size * (TERMS + 1)] = error;
    for (int term = 0; term < TERMS; term++) {
      errorSum[term] = kept[term] * errorSum[term] + (known ? error : 0);
      scaleSum[term] = kept[term] * scaleSum[term] + scale;
      // The added tenth keeps a glimmer at dawn from speaking for the day.
      double evidence = scaleSum[term] + 0.1 * usualScale;
      past[size * (TERMS + 1) + 1 + term] = evidence > 0 ? errorSum[term] / evidence : 0;
    }
    size++;
  }

  double meanSquare() {
    return samples > 0 ? squares / samples : 0;
  }

  void forget(double share) {
    for (Ridge fit : fits) {
      fit.forget(share);
    }
    squares *= share;
    samples *= share;
    weights = new double[0][];
  }

  int size() {
    return size;
  }

  double error(int sample) {
    return past[sample * (TERMS + 1)];
  }

  /**
   * The error to expect {@code lead} samples after sample {@code last}, as a share of its scale.
   */
  double expected(int last, int lead) {
    if (weights.length == 0) {
      weights =
          Arrays.stream(fits)
              .map(fit -> fit.solve(priorDays * slots * meanSquare()))
              .toArray(double[][]::new);
    }
    int below = 0;
    while (below + 1 < leads.length && leads[below + 1] <= lead) {
      below++;
    }
    int above = Math.min(below + 1, leads.length - 1);
    double along =
        above == below ? 0 : (double) (lead - leads[below]) / (leads[above] - leads[below]);
    double sum = 0;
    for (int term = 0; term < TERMS; term++) {
      sum +=
          ((1 - along) * weights[below][term] + along * weights[above][term])
              * past[last * (TERMS + 1) + 1 + term];
    }
    return above == below ? sum * leads[below] / lead : sum;
  }
}
