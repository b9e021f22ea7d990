package dev.gridplan.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** A price or a ban on power from some elements to others. An empty set means any. */
public final class Route {
  final String name;
  final Set<String> from;
  final Set<String> to;
  private final IntToDoubleFunction price;
  final boolean forbid;

  /** The first column of each series that carries this route's power. */
  final List<Integer> carriers = new ArrayList<>();

  public Route(
      String name, Set<String> from, Set<String> to, IntToDoubleFunction price, boolean forbid) {
    this.name = name;
    this.from = from;
    this.to = to;
    this.price = price;
    this.forbid = forbid;
  }

  /** Prices or bans a series of columns. */
  void applyTo(Network network, int first) {
    carriers.add(first);
    for (int t = 0; t < network.periods; t++) {
      network.builder.addCost(first + t, network.objective.money(price.applyAsDouble(t)));
      if (forbid) {
        network.builder.setUpper(first + t, 0);
      }
    }
  }

  /** The kWh that took this route. */
  public double energy(Plan plan) {
    return plan.sum(t -> carried(plan, t));
  }

  public double cost(Plan plan) {
    return plan.sum(t -> carried(plan, t) * price.applyAsDouble(t));
  }

  private double carried(Plan plan, int t) {
    double kwh = 0;
    for (int first : carriers) {
      kwh += plan.value(first + t);
    }
    return kwh;
  }

  double priceBetween(String origin, String destination, int t) {
    boolean applies =
        (from.isEmpty() || from.contains(origin)) && (to.isEmpty() || to.contains(destination));
    if (!applies) {
      return 0;
    }
    return forbid ? Double.POSITIVE_INFINITY : price.applyAsDouble(t);
  }
}
