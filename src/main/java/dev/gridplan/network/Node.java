package dev.gridplan.network;

import java.util.ArrayList;
import java.util.List;

/**
 * A balance point: in each period, Σ energy in − Σ energy out = 0. Its dual is the cost of one more
 * kWh drawn.
 */
public final class Node {
  final String name;

  /** The flows that start or end here. */
  final List<Flow> flows = new ArrayList<>();

  /** Whether this is the inside of a store, where power has no origin. */
  final boolean inner;

  /** The first row of each origin class's balance; period t is t rows on. */
  int[] firstRows = {};

  Node(String name, boolean inner) {
    this.name = name;
    this.inner = inner;
  }

  public List<Flow> flows() {
    return flows;
  }

  /** The cost of one more kWh drawn here, from whichever origin is cheapest. */
  public double[] price(Plan plan) {
    return plan.series(
        t -> {
          double least = Double.POSITIVE_INFINITY;
          for (int first : firstRows) {
            least = Math.min(least, plan.dual(first + t));
          }
          return least;
        });
  }
}
