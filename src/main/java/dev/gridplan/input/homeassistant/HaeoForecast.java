package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import dev.gridplan.input.syntax.Value;
import java.util.List;
import java.util.Optional;

/** HAEO's own form, which template sensors and Amber Express use too. */
final class HaeoForecast implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {
    Value forecast = attributes.get("forecast");
    boolean map =
        forecast.node().isObject()
            && forecast.keys().stream().allMatch(key -> key.matches("\\d{4}.*"));
    if (!map && !attributes.listHas("forecast", "time")) {
      return Optional.empty();
    }
    Value mode = attributes.get("interpolation_mode");
    Curve.Shape shape =
        switch (mode.given()
            ? mode.oneOf(List.of("previous", "linear", "next", "nearest"))
            : "previous") {
          case "linear" -> Curve.Shape.LINEAR;
          case "next" -> Curve.Shape.NEXT;
          case "nearest" -> Curve.Shape.NEAREST;
          default -> Curve.Shape.STEP;
        };
    return Optional.of(
        new Forecast(
            map ? attributes.byTime(forecast) : attributes.points("forecast", "time", "", "value"),
            shape,
            !mode.given(),
            attributes.unit("")));
  }
}
