package dev.gridplan.hedge;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Chooses one period's control band: the one with the least expected cost, over what the load and
 * sun may do in that period.
 */
final class BandChoice {
  /** Prices within this share of the typical one are a tie, which goes to self-consumption. */
  private static final double TIE = 0.003;

  /** The weight of a surplus that is larger than any outcome's. */
  private static final double UNFORESEEN = 0.01;

  private final Household home;
  private final Period period;
  private final CostToGo later;
  private final int t;
  private final double level;
  private final List<Household.Outcome> outcomes;
  private final double tie;

  /** The lowest power that may be forced. */
  private final double mostSold;

  /** The powers that are worth trying, in rising order. */
  private final double[] powers;

  BandChoice(
      Household home,
      int t,
      double level,
      Levels levels,
      CostToGo later,
      List<Household.Outcome> outcomes,
      double typicalPrice) {
    this.home = home;
    this.t = t;
    this.level = level;
    this.later = later;
    this.outcomes = outcomes;
    period = home.periods().get(t);
    tie = TIE * typicalPrice * period.hours();
    Period.Limits battery = period.battery();
    double low =
        Math.max(
            -battery.mostOut(),
            Math.min(
                0,
                period.powerToStore(Math.max(battery.floor(), battery.dischargeFloor()) - level)));
    mostSold = battery.exportFloor() > 0 ? period.powerToStore(battery.exportFloor() - level) : low;
    double high =
        Math.min(battery.mostIn(), Math.max(0, period.powerToStore(battery.ceiling() - level)));
    powers =
        DoubleStream.concat(
                DoubleStream.concat(
                    DoubleStream.of(low, mostSold, 0, high),
                    Arrays.stream(levels.map(kwh -> period.powerToStore(kwh - level)))),
                outcomes.stream()
                    .mapToDouble(outcome -> powerFor(-period.tariff().exportCap(), outcome)))
            .filter(power -> power >= low && power <= high)
            .sorted()
            .toArray();
  }

  private double powerFor(double meter, Household.Outcome outcome) {
    return period.powerFor(meter, outcome.atMeter()[t], outcome.atBattery()[t]);
  }

  Hedge.Band best(Mode now) {
    double min = ifImporting();
    Hedge.Band best = new Hedge.Band(min, ifExporting(min));
    Hedge.Band free = best;
    // A forced mode must gain more than a tie, unless it is under way.
    double least = expectedCost(best) + (now == Mode.SELF_CONSUMPTION ? -tie : home.changeCost());
    for (Mode mode : List.of(Mode.FORCE_CHARGE, Mode.FORCE_DISCHARGE)) {
      for (int k = 0; k < powers.length && home.permitted().contains(mode); k++) {
        double power = powers[k];
        Hedge.Band band =
            mode == Mode.FORCE_CHARGE
                ? new Hedge.Band(power, Math.max(power, free.max()))
                : new Hedge.Band(Math.min(power, free.min()), power);
        if (band.mode() == mode && (power > 0 || power >= mostSold)) {
          // Of equally good powers the largest is taken, so that a run is short and steady.
          double cost =
              expectedCost(band)
                  + (mode == now ? 0 : home.changeCost() + home.startCost())
                  - UNFORESEEN * tie * Math.abs(power);
          best = cost < least ? band : best;
          least = Math.min(least, cost);
        }
      }
    }
    return best;
  }

  /** The most that is worth discharging to spare imports. */
  private double ifImporting() {
    double price =
        period.hours() * (period.tariff().buy() * period.link().up() - period.battery().wear());
    return cheapest(
        Mode.FORCE_DISCHARGE,
        power -> (price + tie) * power + costAfter(Mode.SELF_CONSUMPTION, power));
  }

  /**
   * The most that is worth charging from a surplus. Under an export limit that depends on how large
   * the surplus is likely to be.
   */
  private double ifExporting(double min) {
    boolean limited =
        Double.isFinite(Math.min(period.tariff().exportCap(), period.link().mostFed()));
    double price =
        period.tariff().exportCap() > 0
            ? period.hours() * period.tariff().sell() * period.link().up()
            : 0;
    return cheapest(
        Mode.FORCE_CHARGE,
        power ->
            UNFORESEEN * ((price - tie) * power + costAfter(Mode.SELF_CONSUMPTION, power))
                + (limited ? expectedCost(new Hedge.Band(min, power)) : 0));
  }

  /** The best power from zero up, or from zero down. */
  private double cheapest(Mode direction, DoubleUnaryOperator cost) {
    double best = 0;
    double least = cost.applyAsDouble(0);
    for (double power : powers) {
      if (Mode.of(power, 0) == direction) {
        double own = cost.applyAsDouble(power);
        best = own < least ? power : best;
        least = Math.min(least, own);
      }
    }
    return best;
  }

  private double costAfter(Mode mode, double power) {
    return later.at(t + 1, mode, level + period.stored(power));
  }

  private double expectedCost(Hedge.Band band) {
    double sum = 0;
    for (Household.Outcome outcome : outcomes) {
      double power = realised(band, outcome);
      double balancing = powerFor(0, outcome);
      sum +=
          period.cost(power, outcome.atMeter()[t], outcome.atBattery()[t])
              + costAfter(band.mode(), power)
              + tie
                  * Math.abs(
                      Math.max(Math.min(0, balancing), Math.min(Math.max(0, balancing), power))
                          - balancing);
    }
    return sum / outcomes.size();
  }

  /**
   * The inverter steers the meter toward zero inside the band, and leaves the band to keep a cap.
   */
  double realised(Hedge.Band band, Household.Outcome outcome) {
    double power = Math.max(band.min(), Math.min(band.max(), powerFor(0, outcome)));
    power = Math.max(power, Math.min(0, powerFor(-period.tariff().exportCap(), outcome)));
    return Math.max(powers[0], Math.min(power, powerFor(period.tariff().importCap(), outcome)));
  }
}
