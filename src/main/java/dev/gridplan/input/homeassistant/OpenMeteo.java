package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import java.util.Optional;
import java.util.stream.Stream;

/** Open-Meteo Solar. */
final class OpenMeteo implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {
    return Stream.of("watts", "wh_period")
        .filter(key -> attributes.get(key).node().isObject())
        .findFirst()
        .map(
            key ->
                new Forecast(
                    attributes.byTime(attributes.get(key)),
                    Curve.Shape.STEP,
                    key.equals("watts"),
                    key.equals("watts") ? "W" : "Wh"));
  }
}
