package dev.gridplan.hedge;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * How long an island's generator should go on. Each length is tried on every outcome. After it, the
 * generator starts only when the battery is empty, and then runs flat out.
 */
public record GeneratorRun(
    Household home,
    Household.Outcome central,
    List<Household.Outcome> outcomes,
    double initial,
    Generator generator,
    DoubleUnaryOperator costAtEnd) {
  /** Later runs are taken to stop when this share of the battery's range is filled. */
  private static final double LATER_STOP = 0.75;

  private static final double[] LOADS = {1, 0.67, 0.33, 0};

  /** Its powers in kW, what a kWh, an hour and a start cost, and its shortest run. */
  public record Generator(
      double minPower,
      IntToDoubleFunction maxPower,
      IntToDoubleFunction fuelCost,
      double runningCost,
      double startCost,
      double minRunHours) {}

  /** For how many seconds the battery alone could serve the first period's demand. */
  public double secondsLeft() {
    Period period = home.periods().get(0);
    double alone = period.powerFor(0, central.atMeter()[0], central.atBattery()[0]);
    double share = Math.max(0, initial - period.battery().floor()) / -period.stored(alone);
    return alone < 0 && alone >= -period.battery().mostOut() && share < 1
        ? 3600 * period.hours() * share
        : 0;
  }

  /** So many periods, the first of them at this power. */
  public record Run(int periods, double power) {}

  /**
   * The cheapest run of at least {@code fewest} periods. Less than full load can pay for a run that
   * must go on into the sun.
   */
  public Run cheapest(int fewest) {
    Run best = new Run(0, 0);
    double least = Double.POSITIVE_INFINITY;
    for (int periods = fewest;
        periods <= home.periods().size();
        periods = Math.max(periods + 1, periods * 5 / 4)) {
      for (double load : periods == fewest ? LOADS : new double[] {1}) {
        int length = periods;
        double cost = outcomes.stream().mapToDouble(outcome -> cost(outcome, length, load)).sum();
        best = cost < least ? new Run(periods, power(0, initial, central, load)) : best;
        least = Math.min(least, cost);
      }
    }
    return best;
  }

  /**
   * A share of the way from the least power to the most, unless the battery cannot take that much.
   */
  private double power(int t, double level, Household.Outcome outcome, double load) {
    Period period = home.periods().get(t);
    double room =
        Math.max(
            0,
            Math.min(
                period.battery().mostIn(),
                period.powerToStore(period.battery().ceiling() - level)));
    double wanted = outcome.atMeter()[t] + period.link().drawn(outcome.atBattery()[t] + room);
    return Math.min(
        generator.maxPower.applyAsDouble(t),
        Math.max(
            generator.minPower,
            Math.min(
                wanted,
                generator.minPower
                    + load * (generator.maxPower.applyAsDouble(t) - generator.minPower))));
  }

  private double cost(Household.Outcome outcome, int first, double load) {
    double level = initial;
    double cost = 0;
    double ranFor = -1;
    for (int t = 0; t < home.periods().size(); t++) {
      Period period = home.periods().get(t);
      Period.Limits battery = period.battery();
      double alone = period.powerFor(0, outcome.atMeter()[t], outcome.atBattery()[t]);
      boolean needed =
          alone < -battery.mostOut()
              || (alone < 0 && level + period.stored(alone) < battery.floor());
      boolean goesOn =
          ranFor >= 0
              && (ranFor < generator.minRunHours
                  || level < battery.floor() + LATER_STOP * (battery.ceiling() - battery.floor()));
      double share = t < first ? load : 1;
      double kw = t < first || needed || goesOn ? power(t, level, outcome, share) : 0;
      cost +=
          kw > 0
              ? period.hours() * (kw * generator.fuelCost.applyAsDouble(t) + generator.runningCost)
              : 0;
      cost += kw > 0 && t > first && ranFor < 0 ? generator.startCost : 0;
      ranFor = kw > 0 && t >= first ? Math.max(0, ranFor) + period.hours() : -1;
      double power =
          Math.min(
              battery.mostIn(), period.powerFor(kw, outcome.atMeter()[t], outcome.atBattery()[t]));
      level = Math.min(battery.ceiling(), level + period.stored(power));
    }
    return cost + costAtEnd.applyAsDouble(level);
  }
}
