package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Open-Meteo Solar. Its watts are those of an instant, so they are joined by lines. */
final class OpenMeteo implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {
    if (attributes.get("watts").node().isObject()) {
      return Optional.of(
          new Forecast(
              heldToTheEnd(attributes.byTime(attributes.get("watts"))),
              Curve.Shape.LINEAR,
              true,
              "W"));
    }
    return attributes.get("wh_period").node().isObject()
        ? Forecast.steps(attributes.byTime(attributes.get("wh_period")), "Wh")
        : Optional.empty();
  }

  /** A day's last instant is a step before midnight, where the next day's sensor takes over. */
  private static List<Curve.Point> heldToTheEnd(List<Curve.Point> given) {
    List<Curve.Point> points = new ArrayList<>(given);
    points.sort(Comparator.comparingDouble(Curve.Point::time));
    if (points.size() > 1) {
      Curve.Point last = points.get(points.size() - 1);
      points.add(
          new Curve.Point(
              2 * last.time() - points.get(points.size() - 2).time(),
              Double.NaN,
              last.value(),
              last.source()));
    }
    return points;
  }
}
