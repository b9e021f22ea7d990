package dev.gridplan.network.control;

import java.util.Arrays;
import java.util.List;

/**
 * The cost of ending a period away from the plan in one direction: convex and piecewise linear in
 * the kWh. It ends where no plan could follow.
 */
public final class WorthCurve {
  private double[] kwh = new double[8];

  /** Per kWh, in rising order. */
  private double[] cost = new double[8];

  private int size;

  int size() {
    return size;
  }

  double kwh(int piece) {
    return kwh[piece];
  }

  double cost(int piece) {
    return cost[piece];
  }

  /** Adds one more way to absorb the difference. The cheapest ways are used first. */
  void add(double amount, double price) {
    int at = size;
    while (at > 0 && cost[at - 1] > price) {
      at--;
    }
    if (at > 0 && cost[at - 1] == price) {
      kwh[at - 1] += amount;
    } else if (amount > 0) {
      insert(at, amount, price);
    }
  }

  private void insert(int at, double amount, double price) {
    if (size == kwh.length) {
      kwh = Arrays.copyOf(kwh, 2 * size);
      cost = Arrays.copyOf(cost, 2 * size);
    }
    System.arraycopy(kwh, at, kwh, at + 1, size - at);
    System.arraycopy(cost, at, cost, at + 1, size - at);
    kwh[at] = amount;
    cost[at] = price;
    size++;
  }

  /** Ends the curve after this many kWh. */
  void truncate(double length) {
    size = split(length);
  }

  /** Adds one price to the kWh before {@code length}, and another to those after it. */
  void shift(double length, double before, double after) {
    int first = split(length);
    for (int k = 0; k < size; k++) {
      cost[k] += k < first ? before : after;
    }
  }

  /** Counts in kWh of a period earlier, of which this share is left. */
  void discount(double retained) {
    for (int k = 0; retained < 1 && k < size; k++) {
      kwh[k] /= retained;
      cost[k] *= retained;
    }
  }

  /** Makes a piece end at this length, and returns how many pieces lie before it. */
  private int split(double length) {
    double left = length;
    for (int k = 0; k < size; k++) {
      if (left <= 0) {
        return k;
      }
      if (left < kwh[k]) {
        insert(k + 1, kwh[k] - left, cost[k]);
        kwh[k] = left;
        return k + 1;
      }
      left -= kwh[k];
    }
    return size;
  }

  /** The weighted mean of several curves, for as far as all of them reach. */
  public static WorthCurve mean(List<WorthCurve> curves, double[] weights) {
    if (curves.size() == 1) {
      return curves.get(0);
    }
    WorthCurve mean = new WorthCurve();
    int[] piece = new int[curves.size()];
    double[] used = new double[curves.size()];
    while (true) {
      double step = Double.POSITIVE_INFINITY;
      double price = 0;
      for (int k = 0; k < piece.length; k++) {
        WorthCurve curve = curves.get(k);
        if (piece[k] == curve.size) {
          return mean;
        }
        step = Math.min(step, curve.kwh[piece[k]] - used[k]);
        price += weights[k] * curve.cost[piece[k]];
      }
      mean.add(step, price);
      for (int k = 0; k < piece.length; k++) {
        boolean done = curves.get(k).kwh[piece[k]] - used[k] <= step;
        used[k] = done ? 0 : used[k] + step;
        piece[k] += done ? 1 : 0;
      }
    }
  }
}
