package dev.gridplan.network.control;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Role;
import dev.gridplan.network.Side;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The ways in which one battery could end a period above or below its plan, within its limits,
 * permissions and policies.
 */
final class Moves {
  /** Receives the moves of one period, best first. */
  interface Taker {
    /** So many kWh in the store at this cost each; each is {@code atTerminals} kWh there. */
    void take(double kwh, double cost, double atTerminals);
  }

  private final Terminals battery;
  private final MeritOrder meritOrder;
  private final Network network;

  Moves(Terminals battery, MeritOrder meritOrder) {
    this.battery = battery;
    this.meritOrder = meritOrder;
    network = meritOrder.network;
  }

  /**
   * To end above the plan, it discharges less and then charges more. Below is the mirror image.
   * Only {@code share} of each offer is this battery's.
   */
  void each(
      List<MeritOrder.Offer> all, int t, Side side, double share, boolean surprise, Taker taker) {
    Flow falls = side == Side.ABOVE ? battery.discharge() : battery.charge();
    Flow rises = side == Side.ABOVE ? battery.charge() : battery.discharge();
    double less = meritOrder.room(falls, t, false);
    double more =
        Math.max(
            0,
            (side == Side.ABOVE ? battery.mostCharge() : battery.mostDischarge()).applyAsDouble(t)
                - rises.energy(meritOrder.plan, t));
    for (MeritOrder.Offer offer : all) {
      double left = offer.kwh() * share;
      double first = Math.min(left, less);
      if (first > 0 && move(falls, -1, offer, first, t, side, surprise, taker)) {
        less -= first;
        left -= first;
      }
      double second = less > 0 ? 0 : Math.min(left, more);
      if (second > 0
          && (surprise || permitted(offer, t, side))
          && move(rises, 1, offer, second, t, side, surprise, taker)) {
        more = second == more ? 0 : more - second;
      }
    }
  }

  private boolean move(
      Flow flow,
      int sign,
      MeritOrder.Offer offer,
      double kwh,
      int t,
      Side side,
      boolean surprise,
      Taker taker) {
    boolean charges = flow == battery.charge();
    double stored = charges ? flow.givesAt(t) : flow.takesAt(t);
    double cost =
        side.sign() * offer.price()
            + sign
                * ((charges ? 0 : battery.wear().applyAsDouble(t))
                    + (network.hasRoutes() ? policies(charges, offer.end(), t, surprise) : 0));
    if (Double.isFinite(cost)) {
      taker.take(kwh * stored, cost / stored, 1 / stored);
    }
    return Double.isFinite(cost);
  }

  private boolean permitted(MeritOrder.Offer offer, int t, Side side) {
    if (side == Side.BELOW) {
      return battery.dischargeToGrid()
          || (offer.end().role != Role.EXPORT && !meritOrder.exports(t));
    }
    Flow rectifier = battery.rectifier();
    boolean draws =
        rectifier == null || offer.drawn() || rectifier.energy(meritOrder.plan, t) > Sources.NONE;
    boolean local =
        rectifier != null
            && offer.end().target() == battery.node()
            && rectifier.energy(meritOrder.plan, t) <= Sources.NONE;
    return battery.chargeFromGrid()
        || !draws
        || local
        || (offer.end().role != Role.IMPORT && !meritOrder.imports(t));
  }

  /**
   * What the policies add to a kWh through the battery's terminals, less what they charged on the
   * route that it replaces.
   */
  private double policies(boolean charges, Flow end, int t, boolean surprise) {
    String own = battery.charge().owner;
    boolean source = end.role.isOrigin();
    if (charges) {
      return source
          ? network.routePrice(end.owner, own, t)
          : dearest(
              flow -> flow.role == Role.SOLAR,
              sun ->
                  network.routePrice(sun, own, t) - finite(network.routePrice(sun, end.owner, t)));
    }
    // A controller that steers the meter feeds whatever draws power, so now every such element
    // counts.
    if (!source) {
      return network.routePrice(own, end.owner, t);
    }
    return dearest(
        flow ->
            flow.role == Role.LOAD
                || (surprise
                    && flow.role.isDestination()
                    && flow.role != Role.EXPORT
                    && !flow.owner.equals(own)
                    && flow.energy(meritOrder.plan, t) > Sources.NONE),
        load ->
            network.routePrice(own, load, t)
                - (surprise
                    ? finite(network.routePrice(end.owner, load, t))
                    : network.routePrice(end.owner, load, t)));
  }

  private static double finite(double price) {
    return Double.isFinite(price) ? price : 0;
  }

  private double dearest(Predicate<Flow> among, ToDoubleFunction<String> price) {
    return network.flows().stream()
        .filter(among)
        .mapToDouble(flow -> price.applyAsDouble(flow.owner))
        .max()
        .orElse(0);
  }
}
