package dev.gridplan.problem;

import dev.gridplan.element.Element;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to solve a problem and what to report.
 *
 * @param simplex whether to use ojAlgo's simplex on the whole program rather than the barrier
 * @param gap the money within which the search may stop; NaN to let it judge
 * @param scenarios how many outcomes to make of each learnt forecast
 */
public record Options(
    boolean exclusiveFlows,
    double timeLimitSeconds,
    boolean simplex,
    boolean baseline,
    boolean bestEffort,
    Outputs outputs,
    double gap,
    int scenarios,
    Risk risk) {
  /** The cost is (1 − weight) × its mean + weight × the mean of its worst share. */
  public record Risk(double weight, double worstShare) {
    public static final Risk NEUTRAL = new Risk(0, 1);
  }

  /** The same for a solve that serves another: with no baseline, and only these outputs. */
  public Options inner(boolean atBestEffort, Outputs wanted) {
    return new Options(
        exclusiveFlows,
        timeLimitSeconds,
        simplex,
        false,
        atBestEffort,
        wanted,
        gap,
        scenarios,
        risk);
  }

  /** The same for a real inverter, which never runs both ways at once. */
  public Options physical() {
    return new Options(
        true, timeLimitSeconds, false, false, bestEffort, outputs, gap, scenarios, risk);
  }

  /**
   * Which parts of the plan to report. A null set means all.
   *
   * @param periods how many periods from the start
   */
  public record Outputs(
      @Nullable Set<String> elements,
      @Nullable Set<String> series,
      int periods,
      boolean shadowPrices,
      boolean schedule) {
    public static final Outputs ALL = new Outputs(null, null, Integer.MAX_VALUE, true, true);

    /**
     * For series that are already {@code missing} periods short of their horizon, and so have
     * {@code present}.
     */
    public Outputs within(int present, int missing) {
      return new Outputs(
          elements,
          series,
          periods >= present ? Integer.MAX_VALUE : periods + missing,
          shadowPrices,
          schedule);
    }

    public boolean wants(Element element) {
      return elements == null || elements.contains(element.name());
    }

    /** The first period or few, with no prices and no schedule. */
    public static Outputs first(int periods) {
      return new Outputs(null, null, periods, false, false);
    }
  }
}
