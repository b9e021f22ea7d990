package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A forecast as its integration publishes it. It has no points while the integration has no data.
 *
 * @param sampled whether the points are readings at moments, which HAEO joins by lines, rather than
 *     blocks
 * @param quantiles the same forecast at other percentiles
 */
public record Forecast(
    List<Curve.Point> points,
    Curve.Shape shape,
    boolean sampled,
    String unit,
    Map<Integer, List<Curve.Point>> quantiles) {
  Forecast(List<Curve.Point> points, Curve.Shape shape, boolean sampled, String unit) {
    this(points, shape, sampled, unit, Map.of());
  }

  static Optional<Forecast> steps(List<Curve.Point> points, String unit) {
    return Optional.of(new Forecast(points, Curve.Shape.STEP, false, unit));
  }
}
