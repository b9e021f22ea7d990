package dev.gridplan.solver.heater;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** A continuous function that is linear between its corners, which rise in x, and beyond them. */
record Polyline(double[] x, double[] y) {

  static Polyline line(double from, double to, double slope) {
    return new Polyline(new double[] {from, to}, new double[] {slope * from, slope * to});
  }

  int corners() {
    return x.length;
  }

  double at(double u) {
    int found = Arrays.binarySearch(x, u);
    return on(Math.max(0, Math.min(found < 0 ? -found - 2 : found, x.length - 2)), u);
  }

  private double on(int piece, double u) {
    if (u == x[piece + 1]) {
      return y[piece + 1];
    }
    return y[piece] + (y[piece + 1] - y[piece]) * (u - x[piece]) / (x[piece + 1] - x[piece]);
  }

  /** u ↦ f(factor · u + shift) + constant, for a factor above zero. */
  Polyline after(double factor, double shift, double constant) {
    Corners moved = new Corners(x.length);
    for (int k = 0; k < x.length; k++) {
      moved.add((x[k] - shift) / factor, y[k] + constant);
    }
    return moved.toPolyline();
  }

  Polyline plus(Polyline other, double from, double to) {
    return join(other, from, to, Double::sum);
  }

  Polyline min(Polyline other, double from, double to) {
    return join(other, from, to, Math::min);
  }

  /** Between the corners of both and the points where they cross, the result is linear. */
  private Polyline join(Polyline other, double from, double to, DoubleBinaryOperator operator) {
    Corners joined = new Corners(2 * (x.length + other.x.length) + 4);
    int i = 0;
    int k = 0;
    double u = from;
    double own = at(u);
    double theirs = other.at(u);
    joined.add(u, operator.applyAsDouble(own, theirs));
    while (u < to) {
      while (end(i) <= u) {
        i++;
      }
      while (other.end(k) <= u) {
        k++;
      }
      double next = Math.min(to, Math.min(end(i), other.end(k)));
      double before = own - theirs;
      own = on(i, next);
      theirs = other.on(k, next);
      if (before * (own - theirs) < 0) {
        double cross = u + (next - u) * before / (before - (own - theirs));
        joined.add(cross, operator.applyAsDouble(on(i, cross), other.on(k, cross)));
      }
      u = next;
      joined.add(u, operator.applyAsDouble(own, theirs));
    }
    return joined.toPolyline();
  }

  /** The last piece goes on for ever. */
  private double end(int piece) {
    return piece == x.length - 2 ? Double.POSITIVE_INFINITY : x[piece + 1];
  }

  /**
   * The line through fewer of the corners, nowhere further than {@code error} from this one. A
   * piece goes on while its slope still passes near every corner that it skips.
   */
  Polyline simplified(double error) {
    Corners kept = new Corners(x.length);
    kept.add(x[0], y[0]);
    int from = 0;
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (int k = 1; k < x.length; k++) {
      double slope = (y[k] - y[from]) / (x[k] - x[from]);
      if (slope < least || slope > most) {
        from = k - 1;
        kept.add(x[from], y[from]);
        least = Double.NEGATIVE_INFINITY;
        most = Double.POSITIVE_INFINITY;
      }
      least = Math.max(least, (y[k] - error - y[from]) / (x[k] - x[from]));
      most = Math.min(most, (y[k] + error - y[from]) / (x[k] - x[from]));
    }
    kept.add(x[x.length - 1], y[x.length - 1]);
    return kept.toPolyline();
  }

  /**
   * Collects corners from left to right. Of two that rounding has put in one place, the first
   * stays.
   */
  private static final class Corners {
    private final double[] x;
    private final double[] y;
    private int count;

    Corners(int most) {
      x = new double[most];
      y = new double[most];
    }

    void add(double u, double value) {
      if (count == 0 || u > x[count - 1]) {
        x[count] = u;
        y[count++] = value;
      }
    }

    Polyline toPolyline() {
      return new Polyline(Arrays.copyOf(x, count), Arrays.copyOf(y, count));
    }
  }
}
