package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.ByRow;
import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import java.util.Arrays;

/**
 * Picks, among equally valid duals, the cost of one more unit in each row. Where a plan rests at a
 * kink, a solver's dual is anywhere between the prices of one unit less and one more. In a network
 * the valid duals have a largest member, which shortest paths find exactly: a row's price is that
 * of the cheapest column that can still supply it.
 */
public final class MarginalPrices {
  private static final int MOST_SWEEPS = 40;

  private final Lp lp;
  private final ByRow byRow;
  private final double[] x;
  private final double[] known;
  private final Scale scale;
  private final double[] y;

  private MarginalPrices(Lp lp, double[] x, double[] known, Scale scale) {
    this.lp = lp;
    this.x = x;
    this.known = known;
    this.scale = scale;
    byRow = ByRow.of(lp);
    y = new double[known.length];
  }

  /**
   * The sharpened duals for the optimal point {@code x}, or {@code duals} if those fail the
   * certificate.
   */
  public static double[] of(Lp lp, double[] x, double[] duals, Scale scale) {
    MarginalPrices prices = new MarginalPrices(lp, x, duals, scale);
    return prices.find() && Certificate.optimal(lp, x, prices.y, scale) ? prices.y : duals;
  }

  private boolean find() {
    Arrays.fill(y, Double.POSITIVE_INFINITY);
    for (int j = 0; j < x.length; j++) {
      int first = lp.start()[j];
      int length = lp.start()[j + 1] - first;
      boolean arc = length < 2 || (length == 2 && lp.value()[first] * lp.value()[first + 1] < 0);
      // Rows that are tied together by anything but an arc keep the solver's duals.
      for (int k = first; !arc && lp.lower()[j] < lp.upper()[j] && k < first + length; k++) {
        y[lp.row()[k]] = known[lp.row()[k]];
      }
    }
    int[] open = Vectors.where(y.length, i -> Double.isInfinite(y[i]));
    if (!relax(open, Pass.LOWER)) {
      return false;
    }
    // Where one more unit cannot be had at any price, the price is the worth of one more unit
    // supplied.
    int[] starved = Vectors.where(y.length, i -> Double.isInfinite(y[i]));
    for (int i : starved) {
      y[i] = Double.NEGATIVE_INFINITY;
    }
    relax(starved, Pass.RAISE);
    for (int i : starved) {
      y[i] = Double.isInfinite(y[i]) ? Math.min(0, known[i]) : y[i];
    }
    return relax(starved, Pass.RAISE);
  }

  private enum Pass {
    /** Lowers each price to that of its supply. */
    LOWER(1),
    /** Raises each price to that of its use. */
    RAISE(-1);

    final int sign;

    Pass(int sign) {
      this.sign = sign;
    }
  }

  /** Bellman-Ford sweeps, forth and back in time. */
  private boolean relax(int[] rows, Pass pass) {
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      boolean changed = false;
      for (int at = 0; at < rows.length; at++) {
        changed |= relaxRow(rows[sweep % 2 == 0 ? at : rows.length - 1 - at], pass);
      }
      if (!changed) {
        return true;
      }
    }
    return false;
  }

  private boolean relaxRow(int row, Pass pass) {
    boolean changed = false;
    double room = Tolerances.ON_BOUND * scale.amount();
    for (int r = byRow.start()[row]; r < byRow.start()[row + 1]; r++) {
      int j = byRow.column()[r];
      double own = byRow.value()[r];
      if (pass.sign * own > 0 ? x[j] >= lp.upper()[j] - room : x[j] <= lp.lower()[j] + room) {
        continue;
      }
      double price = lp.cost()[j];
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        if (lp.row()[k] != row) {
          price -= lp.value()[k] * y[lp.row()[k]];
        }
      }
      price /= own;
      if (Double.isFinite(price)
          && pass.sign * (y[row] - price) > Tolerances.SUM * (scale.price() + Math.abs(price))) {
        y[row] = price;
        changed = true;
      }
    }
    return changed;
  }
}
