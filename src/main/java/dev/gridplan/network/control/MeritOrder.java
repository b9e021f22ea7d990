package dev.gridplan.network.control;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the rest of a site could give or take energy at a node, beyond the plan. Stores and flexible
 * loads keep to the plan.
 */
public final class MeritOrder {
  /** Dearer than any tariff: the price of a fixed load going short, and of a new peak. */
  static final double LAST_RESORT = 1e12;

  /** Which way the rest of the site would trade with the node. */
  enum Trade {
    /** It gives energy, cheapest first. */
    SUPPLY,
    /** It takes energy, dearest first. */
    DEMAND;

    /** What a battery needs in order to end a period on one side of its plan. */
    static Trade toEnd(Side side) {
      return side == Side.ABOVE ? SUPPLY : DEMAND;
    }
  }

  /**
   * So many kWh at the node, at a price, by moving the flow at the far end.
   *
   * @param drawn whether every link on the way carries more power, rather than less the other way
   */
  record Offer(Flow end, double kwh, double price, boolean drawn) {}

  private static final Comparator<Offer> CHEAPEST = Comparator.comparingDouble(Offer::price);
  private static final Comparator<Offer> DEAREST = CHEAPEST.reversed();

  final Network network;
  final Plan plan;
  final List<Meter> meters;

  private record Key(Node node, int t, Trade trade) {}

  private final @Nullable Map<Key, List<Offer>> known;

  /** With {@code shared}, several batteries will ask, so answers are kept. */
  public MeritOrder(Network network, Plan plan, List<Meter> meters, boolean shared) {
    this.network = network;
    this.plan = plan;
    this.meters = meters;
    known = shared ? new HashMap<>() : null;
  }

  /** The offers of one period, best first. */
  List<Offer> at(Node node, int t, Trade trade) {
    return known == null
        ? collect(node, t, trade, false, new ArrayList<>())
        : known.computeIfAbsent(
            new Key(node, t, trade), key -> collect(node, t, trade, false, new ArrayList<>()));
  }

  /**
   * The same in the first period, if the house turns out to export, which is a supply, or to
   * import.
   */
  List<Offer> bySurprise(Node node, Trade trade) {
    return collect(node, 0, trade, true, new ArrayList<>());
  }

  private List<Offer> collect(Node node, int t, Trade trade, boolean surprise, List<Node> seen) {
    seen.add(node);
    List<Offer> offers = new ArrayList<>();
    for (Flow flow : node.flows()) {
      if (flow.role == Role.LINK) {
        Node other = flow.source() == node ? flow.target() : flow.source();
        if (other != null && !seen.contains(other)) {
          carry(node, other, t, trade, surprise, collect(other, t, trade, surprise, seen), offers);
        }
      } else if (!surprise
          && (flow.role == Role.SOLAR
              || flow.role == Role.LOAD
              || (flow.role == Role.GENERATOR
                  && trade == Trade.SUPPLY
                  && flow.energy(plan, t) > Sources.NONE))) {
        adjust(flow, flow.target() == node, t, trade, offers);
      }
    }
    for (Meter meter : meters) {
      if (meter.imports().target() == node) {
        if (surprise) {
          absorb(meter, trade, offers);
        } else {
          throughMeter(meter, t, trade, offers);
        }
      }
    }
    offers.sort(trade == Trade.SUPPLY ? CHEAPEST : DEAREST);
    return offers;
  }

  private void adjust(Flow flow, boolean source, int t, Trade trade, List<Offer> offers) {
    double kwh = room(flow, t, source == (trade == Trade.SUPPLY));
    if (!flow.isFixed()) {
      offer(offers, flow, kwh, source ? flow.priceAt(t) : -flow.priceAt(t));
    } else if (!source && trade == Trade.SUPPLY) {
      offer(offers, flow, kwh, LAST_RESORT);
    }
  }

  /**
   * A meter must stop one way before it runs the other, so the second price is never the better
   * one.
   */
  private void throughMeter(Meter meter, int t, Trade trade, List<Offer> offers) {
    double buy = meter.importPrice().applyAsDouble(t);
    double sell = meter.exportPrice().applyAsDouble(t);
    double imported = meter.imports().energy(plan, t);
    double exported = meter.exports().energy(plan, t);
    if (trade == Trade.SUPPLY) {
      double room = room(meter.imports(), t, true);
      double free =
          Math.min(
              room, Math.max(0, meter.importCap().applyAsDouble(t) * plan.hours(t) - imported));
      offer(offers, meter.exports(), exported, sell);
      offer(offers, meter.imports(), free, exported > 0 ? Math.max(buy, sell) : buy);
      offer(offers, meter.imports(), room - free, LAST_RESORT / 2);
    } else {
      offer(offers, meter.imports(), imported, buy);
      offer(
          offers,
          meter.exports(),
          Math.max(0, meter.exportCap().applyAsDouble(t) * plan.hours(t) - exported),
          imported > 0 ? Math.min(buy, sell) : sell);
    }
  }

  /**
   * Forecast error is unbounded, so this offer has no kWh limit. A surplus that may not be
   * exported, or only at a loss, is curtailed and so is free.
   */
  private static void absorb(Meter meter, Trade trade, List<Offer> offers) {
    if (trade == Trade.SUPPLY) {
      offer(
          offers,
          meter.exports(),
          Double.POSITIVE_INFINITY,
          meter.exports().limitAt(0) > 0 ? Math.max(0, meter.exportPrice().applyAsDouble(0)) : 0);
    } else if (meter.imports().limitAt(0) > 0) {
      offer(
          offers, meter.imports(), Double.POSITIVE_INFINITY, meter.importPrice().applyAsDouble(0));
    }
  }

  private static void offer(List<Offer> offers, Flow end, double kwh, double price) {
    if (kwh > 0) {
      offers.add(new Offer(end, kwh, price, true));
    }
  }

  /** The kWh by which a flow can rise, or fall. */
  double room(Flow flow, int t, boolean rises) {
    return rises
        ? Math.max(0, flow.limitAt(t) * plan.hours(t) - flow.energy(plan, t))
        : flow.energy(plan, t);
  }

  /**
   * Passes a neighbour's offers over the links to it: first by less flow one way, then by more the
   * other.
   */
  private void carry(
      Node node,
      Node other,
      int t,
      Trade trade,
      boolean surprise,
      List<Offer> far,
      List<Offer> offers) {
    int next = 0;
    double used = 0;
    for (int leg = 0; leg < 2; leg++) {
      boolean rises = leg == 1;
      boolean inward = rises == (trade == Trade.SUPPLY);
      for (Flow link : node.flows()) {
        if (link.role != Role.LINK || (inward ? link.source() : link.target()) != other) {
          continue;
        }
        double here = inward ? link.givesAt(t) : link.takesAt(t);
        double there = inward ? link.takesAt(t) : link.givesAt(t);
        // More sun than forecast on this side of the link needs no room on it.
        double room =
            surprise && trade == Trade.SUPPLY && !rises && hasSolar(node)
                ? Double.POSITIVE_INFINITY
                : room(link, t, rises);
        while (room > 0 && next < far.size()) {
          Offer offer = far.get(next);
          double available = (offer.kwh - used) / there;
          double moved = Math.min(room, available);
          offers.add(
              new Offer(
                  offer.end,
                  moved * here,
                  (offer.price * there + (inward ? 1 : -1) * link.priceAt(t)) / here,
                  rises && offer.drawn));
          room = moved == room ? 0 : room - moved;
          used = moved == available ? 0 : used + moved * there;
          next += moved == available ? 1 : 0;
        }
      }
    }
  }

  private static boolean hasSolar(Node node) {
    return node.flows().stream().anyMatch(flow -> flow.role == Role.SOLAR);
  }

  boolean imports(int t) {
    for (Meter meter : meters) {
      if (meter.imports().energy(plan, t) > Sources.NONE) {
        return true;
      }
    }
    return false;
  }

  boolean exports(int t) {
    for (Meter meter : meters) {
      if (meter.exports().energy(plan, t) > Sources.NONE) {
        return true;
      }
    }
    return false;
  }
}
