package dev.gridplan.problem;

import java.util.List;

/**
 * How a real battery falls short of an ideal one.
 *
 * @param selfDischarge percent of the stored energy an hour
 * @param standby kW that it loses while it holds any
 * @param cyclic whether it ends as it starts, at a level that the plan chooses
 */
public record Hardware(
    Taper chargeTaper,
    Taper dischargeTaper,
    double minDischarge,
    double selfDischarge,
    double standby,
    boolean cyclic) {
  /**
   * A power limit by state of charge: lines between points in rising order, and flat beyond the
   * ends.
   */
  public record Taper(List<Point> points) {
    public record Point(double percentage, double power) {}

    public double at(double percentage) {
      for (int k = 0; k < points.size(); k++) {
        Point high = points.get(k);
        if (percentage <= high.percentage) {
          Point low = points.get(Math.max(0, k - 1));
          return k == 0
              ? high.power
              : low.power
                  + (high.power - low.power)
                      * (percentage - low.percentage)
                      / (high.percentage - low.percentage);
        }
      }
      return points.isEmpty() ? Double.POSITIVE_INFINITY : points.get(points.size() - 1).power;
    }

    public double highest() {
      return points.stream().mapToDouble(Point::power).max().orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * The kW up to which p ≤ share · limit(start + p · percentPerKw / 2) holds all the way, found
     * by bisection.
     */
    public double most(double start, double percentPerKw, double share) {
      double low = 0;
      double high = share * highest();
      for (int round = 0; round < 60 && Double.isFinite(high); round++) {
        double middle = (low + high) / 2;
        if (middle <= share * at(start + middle * percentPerKw / 2)) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return points.isEmpty() ? Double.POSITIVE_INFINITY : low;
    }

    public Taper times(double factor) {
      return new Taper(
          points.stream().map(point -> new Point(point.percentage, point.power * factor)).toList());
    }
  }

  /** The share of the stored energy that is left after so many hours. */
  public double retention(double hours) {
    return selfDischarge == 0 ? 1 : Math.pow(1 - selfDischarge / 100, hours);
  }

  public boolean leaks() {
    return selfDischarge > 0 || standby > 0;
  }
}
