package dev.gridplan.element;

import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import java.util.Comparator;
import java.util.List;

/**
 * A power limit by state of charge: lines between points in rising order, and flat beyond the ends.
 */
public record Taper(List<Point> points) implements Values.Scalable {
  private static final Field<Double> PERCENTAGE =
      Field.number("percentage", Quantity.PERCENT).describedAs("The battery's level.");
  private static final Field<Double> POWER =
      Field.number("power", Quantity.POWER).describedAs("The most power at that level.");
  private static final Shape POINT =
      new Shape(
          "taper_point",
          "One point of a taper. Points are joined by lines, and the ends are flat.",
          PERCENTAGE,
          POWER);

  public static Field<Taper> field(String name) {
    return Field.<Taper>of(
            name, new Kind.ListOf(new Kind.ObjectOf(POINT)), source -> read(name, source))
        .orElse(new Taper(List.of()))
        .scalesWithSize();
  }

  private static Taper read(String name, Fields source) {
    List<Point> points =
        source.each(name, Limits.ITEMS, POINT::read).stream()
            .map(point -> new Point(point.get(PERCENTAGE), point.get(POWER)))
            .sorted(Comparator.comparingDouble(Point::percentage))
            .toList();
    if (points.stream().map(Point::percentage).filter(Double::isFinite).distinct().count()
        < points.stream().map(Point::percentage).filter(Double::isFinite).count()) {
      source.error(
          name,
          Code.CONFLICT,
          "Two points have the same percentage. For a step, set them a little apart, as 90 and 90.1.");
    }
    return new Taper(points);
  }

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
   * The kW up to which p ≤ share · limit(start + p · percentPerKw / 2) holds all the way, found by
   * bisection.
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

  @Override
  public Taper times(double factor) {
    return new Taper(
        points.stream().map(point -> new Point(point.percentage, point.power * factor)).toList());
  }
}
