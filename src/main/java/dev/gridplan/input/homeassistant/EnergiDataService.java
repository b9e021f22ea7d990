package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Energi Data Service. Its forecast is a prediction, so it counts only after the published prices.
 */
final class EnergiDataService implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {
    if (!attributes.listHas("raw_today", "hour") && !attributes.listHas("raw_tomorrow", "hour")) {
      return Optional.empty();
    }
    List<Curve.Point> points = new ArrayList<>(attributes.points("raw_today", "hour", "", "price"));
    points.addAll(attributes.points("raw_tomorrow", "hour", "", "price"));
    double published =
        points.stream().mapToDouble(Curve.Point::time).max().orElse(Double.NEGATIVE_INFINITY);
    attributes.points("forecast", "hour", "", "price").stream()
        .filter(point -> point.time() > published)
        .forEach(points::add);
    return Forecast.steps(
        points,
        attributes.unit(
            (attributes.get("use_cent").node().asBoolean() ? "c" : "¤")
                + "/"
                + attributes.get("unit").node().asText("kWh")));
  }
}
