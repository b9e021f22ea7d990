package dev.gridplan.element.report;

import java.util.function.IntToDoubleFunction;

/**
 * How an element runs inside each period.
 *
 * @param power the kW while it runs, with charging positive for a battery
 * @param share the share of the period for which it runs
 * @param delay the share of the period that passes before it can
 */
public record Runs(double[] power, double[] share, IntToDoubleFunction delay) {
  /** What the {@code run_share} series of a result means. */
  public static final String DESCRIPTION =
      "The share of each period for which it runs. Absent if every run fills its period.";

  /** A milliwatt is no flow. */
  public static final double NONE = 1e-6;

  /**
   * From average powers: a run lasts for the open share of its period, or less where that would
   * take it below its minimum.
   */
  public static Runs of(
      double[] average,
      IntToDoubleFunction open,
      IntToDoubleFunction minimum,
      IntToDoubleFunction delay) {
    double[] power = new double[average.length];
    double[] share = new double[average.length];
    for (int t = 0; t < power.length; t++) {
      double kw = Math.abs(average[t]);
      if (kw > NONE) {
        double least = minimum.applyAsDouble(t);
        double whole = open.applyAsDouble(t) > 0 ? open.applyAsDouble(t) : 1;
        share[t] = kw < least * whole * (1 - NONE) ? kw / least : whole;
        power[t] = average[t] / share[t];
      }
    }
    return new Runs(power, share, delay);
  }

  /** Whether any run is shorter than its period. */
  public boolean inParts() {
    for (double part : share) {
      if (part > 0 && part < 1) {
        return true;
      }
    }
    return false;
  }
}
