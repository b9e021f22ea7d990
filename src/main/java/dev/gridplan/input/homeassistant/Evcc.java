package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * evcc: its API's rates and solar time series, as objects or arrays, and the packed form of its
 * integration.
 */
final class Evcc implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {
    for (String key : List.of("rates", "timeseries")) {
      Value data = attributes.get(key);
      boolean sun = key.equals("timeseries");
      List<Curve.Point> points;
      if (data.node().has("deltas_in_minutes")) {
        points = packed(attributes, data);
      } else if (data.node().path(0).isArray()) {
        points = data.items("points").stream().map(item -> listed(attributes, item)).toList();
      } else if (attributes.listHas(key, "ts")) {
        points = attributes.points(key, "ts", "", "val");
      } else if (attributes.listHas(key, "start")
          && !attributes.listHas(key, "value_inc_vat")
          && (attributes.listHas(key, "value") || attributes.listHas(key, "price"))) {
        points =
            attributes.points(
                key, "start", "end", attributes.listHas(key, "value") ? "value" : "price");
      } else {
        points = null;
      }
      if (points != null) {
        return Optional.of(
            new Forecast(
                points,
                sun ? Curve.Shape.LINEAR : Curve.Shape.STEP,
                sun,
                sun ? "W" : attributes.unit("")));
      }
    }
    return Optional.empty();
  }

  /** [start, end, value] or [time, value]. */
  private static Curve.Point listed(Attributes attributes, Value item) {
    Timeline timeline = attributes.timeline();
    boolean interval = item.node().size() > 2;
    return new Curve.Point(
        timeline.elapsed(item.get(0)),
        interval ? timeline.elapsed(item.get(1)) : Double.NaN,
        item.get(interval ? 2 : 1).number(),
        item);
  }

  /** Value i starts after the first i deltas. */
  private static List<Curve.Point> packed(Attributes attributes, Value data) {
    List<Curve.Point> points = new ArrayList<>();
    double time = 0;
    for (Value value : data.get("values").items("numbers")) {
      time =
          points.isEmpty()
              ? attributes.timeline().elapsed(data.get("start_utc"))
              : time + 60 * data.get("deltas_in_minutes").get(points.size() - 1).number();
      points.add(new Curve.Point(time, Double.NaN, value.number(), value));
    }
    return points;
  }
}
