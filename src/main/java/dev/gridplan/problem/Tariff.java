package dev.gridplan.problem;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a grid bills besides its prices.
 *
 * @param standingCharge money a day
 * @param nettingMinutes import and export cancel within each such interval of the clock; 0 for none
 * @param nettingSoFar the present interval's import less its export, in kWh
 */
public record Tariff(
    List<DemandCharge> demandCharges,
    List<Allowance> allowances,
    double standingCharge,
    double nettingMinutes,
    double nettingSoFar) {
  /**
   * A price on the highest import inside a window, above the peak so far.
   *
   * @param intervalMinutes the peak is of averages over such intervals of the clock; 0 for the
   *     periods themselves
   * @param peaks how many of the highest days are averaged
   * @param steps instead of a price, in rising order
   */
  public record DemandCharge(
      double price,
      Series window,
      double peakSoFar,
      double intervalMinutes,
      double energySoFar,
      int peaks,
      List<Double> peaksSoFar,
      List<Step> steps) {
    /** A peak this near a step's top, in kW, is on that step. */
    private static final double ON_STEP = 1e-6;

    /** The kW that count, from each day's peak. Days that are still to come count as 0. */
    public double measure(List<Double> days) {
      return days.stream()
              .sorted(Comparator.reverseOrder())
              .limit(peaks)
              .mapToDouble(kw -> kw)
              .sum()
          / peaks;
    }

    public double measureSoFar() {
      return measure(Stream.concat(peaksSoFar.stream(), Stream.of(peakSoFar)).toList());
    }

    /** The index of the step that a peak is on. */
    public int step(double kw) {
      int step = 0;
      while (step + 1 < steps.size() && kw > steps.get(step).upTo + ON_STEP) {
        step++;
      }
      return step;
    }

    public double cost(double kw) {
      return steps.isEmpty() ? price * kw : steps.get(step(kw)).cost;
    }

    public boolean isFree() {
      return price == 0 && steps.isEmpty();
    }

    public DemandCharge with(
        Series otherWindow, double today, double energy, List<Double> earlier) {
      return new DemandCharge(
          price, otherWindow, today, intervalMinutes, energy, peaks, earlier, steps);
    }
  }

  /** What a peak of up to so many kW costs. */
  public record Step(double upTo, double cost) {}

  /** When an allowance starts again. */
  public enum Reset {
    NEVER,
    DAILY,
    MONTHLY
  }

  /**
   * The first {@code energy} − {@code used} kWh inside the window are better for the user by {@code
   * bonus} each.
   */
  public record Allowance(
      boolean export, double energy, double bonus, Series window, double used, Reset reset) {
    public Allowance with(Series otherWindow, double kwh) {
      return new Allowance(export, energy, bonus, otherWindow, kwh, reset);
    }

    /** A number that changes whenever the allowance starts again. */
    public long round(Horizon horizon, double elapsed) {
      return reset == Reset.NEVER
          ? 0
          : reset == Reset.DAILY ? horizon.day(elapsed) : horizon.month(elapsed);
    }
  }

  public Tariff with(List<DemandCharge> charges, List<Allowance> others, double netted) {
    return new Tariff(charges, others, standingCharge, nettingMinutes, netted);
  }
}
