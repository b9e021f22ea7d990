package dev.gridplan.network.control;

import dev.gridplan.hedge.Mode;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Side;
import dev.gridplan.network.Store;
import java.util.List;

/**
 * The range of a battery's average power in the first period, in kW with charging positive: from
 * the best power if the house turns out to import, to the best if it turns out to export.
 */
public record ControlBand(double min, double max) {
  /**
   * Prices within this share of the import price are a tie, which goes to self-consumption: a kWh
   * saved now is certain.
   */
  private static final double NEAR_TIE = 0.02;

  /**
   * Moves away from the plan in each direction for as long as that gains now what it costs later.
   */
  public static ControlBand of(Terminals battery, MeritOrder meritOrder, EnergyWorth worth) {
    Plan plan = meritOrder.plan;
    double hours = plan.hours(0);
    double planned = battery.charge().energy(plan, 0) - battery.discharge().energy(plan, 0);
    double tie =
        Plan.SAME_PRICE
            + NEAR_TIE
                * meritOrder.meters.stream()
                    .mapToDouble(meter -> Math.abs(meter.importPrice().applyAsDouble(0)))
                    .min()
                    .orElse(0);
    boolean buys =
        planned > Sources.NONE
            && new Sources(meritOrder.network, plan).surplusShare(battery.charge(), 0)
                < 1 - Sources.NONE;
    boolean sells = planned < -Sources.NONE && meritOrder.exports(0);
    // A purchase that costs no more later is put off: by then the forecast is better, and the sun
    // may have done the work.
    boolean metered = buys && !meritOrder.meters.isEmpty();
    double min;
    if (metered
        && (battery.promised()
            || battery.runs().startCost() > 0
            || battery.runs().now() == Mode.FORCE_CHARGE)) {
      min = planned;
    } else {
      min =
          planned
              - reach(
                  battery,
                  meritOrder,
                  worth.deficit(),
                  Side.BELOW,
                  metered ? Plan.SAME_PRICE : tie);
    }
    double max =
        sells ? planned : planned + reach(battery, meritOrder, worth.surplus(), Side.ABOVE, tie);
    // A store outside its bounds may not be driven further out.
    Store store = battery.store();
    double level = store.energy(plan)[1];
    double idle =
        level
            - battery.charge().energy(plan, 0) * battery.charge().givesAt(0)
            + battery.discharge().energy(plan, 0) * battery.discharge().takesAt(0);
    min =
        Math.max(
            min,
            Math.min(
                planned, Math.min(0, (store.floor(1) - idle) / battery.discharge().takesAt(0))));
    max =
        Math.min(
            max,
            Math.max(
                planned, Math.max(0, (store.ceiling(1) - idle) / battery.charge().givesAt(0))));
    // A forced power would meet the grid as soon as the forecast is wrong.
    min = mayDrawFromGrid(battery, meritOrder) ? min : Math.min(min, 0);
    max = mayFeedGrid(battery, meritOrder) ? max : Math.max(max, 0);
    return new ControlBand(min / hours, max / hours);
  }

  /** The lowest power from which every hard need can still be met, at any price. */
  public static double least(Terminals battery, MeritOrder meritOrder, EnergyWorth worth) {
    Plan plan = meritOrder.plan;
    double planned = battery.charge().energy(plan, 0) - battery.discharge().energy(plan, 0);
    return (planned
            - reach(battery, meritOrder, worth.deficit(), Side.BELOW, MeritOrder.LAST_RESORT / 4))
        / plan.hours(0);
  }

  private static boolean mayDrawFromGrid(Terminals battery, MeritOrder meritOrder) {
    Flow rectifier = battery.rectifier();
    return (rectifier != null && rectifier.limitAt(0) == 0)
        || meritOrder.meters.stream()
            .allMatch(
                meter ->
                    battery.chargeFromGrid()
                        && Double.isFinite(
                            meritOrder.network.routePrice(
                                meter.imports().owner, battery.charge().owner, 0)));
  }

  private static boolean mayFeedGrid(Terminals battery, MeritOrder meritOrder) {
    return meritOrder.meters.stream()
        .allMatch(
            meter ->
                battery.dischargeToGrid()
                    && Double.isFinite(
                        meritOrder.network.routePrice(
                            battery.charge().owner, meter.exports().owner, 0)));
  }

  /** The kWh at the terminals by which the battery gains from leaving the plan on one side. */
  private static double reach(
      Terminals battery, MeritOrder meritOrder, WorthCurve later, Side side, double tie) {
    List<MeritOrder.Offer> now =
        meritOrder.bySurprise(battery.node(), MeritOrder.Trade.toEnd(side));
    boolean island =
        meritOrder.meters.stream()
            .allMatch(meter -> side == Side.BELOW && meter.imports().limitAt(0) == 0);
    if (island) {
      // With no meter the battery alone balances the site, whatever that costs later.
      now =
          List.of(
              new MeritOrder.Offer(
                  battery.charge(),
                  Double.POSITIVE_INFINITY,
                  -side.sign() * 2 * MeritOrder.LAST_RESORT,
                  true));
    }
    Walk walk = new Walk(later, tie);
    new Moves(battery, meritOrder).each(now, 0, side, 1, true, walk);
    return walk.reached;
  }

  /** Pairs the first period's moves with the later costs, until their sum is a loss. */
  private static final class Walk implements Moves.Taker {
    private final WorthCurve later;
    private final double tie;
    private int piece;
    private double used;
    private double reached;
    private boolean stopped;

    Walk(WorthCurve later, double tie) {
      this.later = later;
      this.tie = tie;
    }

    @Override
    public void take(double kwh, double cost, double atTerminals) {
      for (double left = kwh; left > 0 && !stopped; ) {
        stopped = piece == later.size() || cost + later.cost(piece) > tie;
        if (!stopped) {
          double room = later.kwh(piece) - used;
          double step = Math.min(left, room);
          reached += step * atTerminals;
          left -= step;
          used = step == room ? 0 : used + step;
          piece += step == room ? 1 : 0;
        }
      }
    }
  }
}
