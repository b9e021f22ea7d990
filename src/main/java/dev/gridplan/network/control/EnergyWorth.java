package dev.gridplan.network.control;

import dev.gridplan.network.Side;
import dev.gridplan.network.Store;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What it costs later if a battery ends the first period with less or more than planned.
 *
 * <p>A shadow price is only the slope at the plan. The whole curve comes from one pass backwards in
 * time: a difference is either absorbed in a period, at the prices that the site offers there, or
 * carried on, for as far as the bounds and targets allow.
 */
public record EnergyWorth(WorthCurve deficit, WorthCurve surplus) {
  /** Past three days, or this many periods, the shadow price stands for the rest. */
  private static final double MOST_HOURS = 72;

  private static final int MOST_PERIODS = 1_000;

  /** The curves of one battery, which can count on {@code share} of the site's spare supply. */
  public static EnergyWorth of(Terminals battery, MeritOrder meritOrder, double share) {
    double[] energy = battery.store().energy(meritOrder.plan);
    int end = 1;
    for (double hours = 0;
        end < Math.min(meritOrder.plan.periods(), MOST_PERIODS) && hours < MOST_HOURS;
        end++) {
      hours += meritOrder.plan.hours(end);
    }
    return new EnergyWorth(
        curve(battery, meritOrder, energy, end, Side.BELOW, share),
        curve(battery, meritOrder, energy, end, Side.ABOVE, 1));
  }

  private static WorthCurve curve(
      Terminals battery, MeritOrder meritOrder, double[] energy, int end, Side side, double share) {
    Store store = battery.store();
    Moves moves = new Moves(battery, meritOrder);
    WorthCurve curve = new WorthCurve();
    Moves.Taker taker = (kwh, cost, atTerminals) -> curve.add(kwh, cost);
    IntToDoubleFunction room =
        b -> side == Side.ABOVE ? store.allowed(b) - energy[b] : energy[b] - store.needed(b);
    // No difference is carried past a boundary that has no room for it, so later ones do not count.
    int last = 1;
    while (last < end && room.applyAsDouble(last) > 0) {
      last++;
    }
    if (last == meritOrder.plan.periods()) {
      curve.add(Double.POSITIVE_INFINITY, -side.sign() * store.salvage());
    } else if (last == end && (side == Side.ABOVE || store.targets().noneMatch(b -> b > end))) {
      curve.add(
          Double.POSITIVE_INFINITY, -side.sign() * store.inside().price(meritOrder.plan)[end]);
    }
    for (int b = last; ; b--) {
      curve.truncate(room.applyAsDouble(b));
      for (Store.Penalty bound : store.softBounds()) {
        double price = bound.price().applyAsDouble(b - 1);
        if (price > 0) {
          curve.shift(
              side.sign() * (bound.level().applyAsDouble(b - 1) - energy[b]),
              bound.side() == side ? 0 : -price,
              bound.side() == side ? price : 0);
        }
      }
      if (b == 1) {
        return curve;
      }
      moves.each(
          meritOrder.at(battery.node(), b - 1, MeritOrder.Trade.toEnd(side.opposite())),
          b - 1,
          side.opposite(),
          share,
          false,
          taker);
      curve.discount(store.retention(b - 1));
    }
  }

  /** The expected worth over several outcomes. */
  public static EnergyWorth mean(List<EnergyWorth> all, double[] weights) {
    return new EnergyWorth(
        WorthCurve.mean(all.stream().map(EnergyWorth::deficit).toList(), weights),
        WorthCurve.mean(all.stream().map(EnergyWorth::surplus).toList(), weights));
  }

  /**
   * What a kWh at the planned level is worth: the cost of one less or, if none can be spared, the
   * gain from one more.
   */
  public double atThePlan() {
    if (deficit.size() > 0) {
      return deficit.cost(0);
    }
    return surplus.size() > 0 ? -surplus.cost(0) : Double.POSITIVE_INFINITY;
  }
}
