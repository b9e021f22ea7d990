package dev.gridplan.input.homeassistant;

import java.util.Optional;
import java.util.stream.Stream;

/** The custom Nord Pool integration. Tomorrow's prices are null until they are published. */
final class NordPool implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {
    if (!attributes.get("raw_today").node().isArray() || attributes.listHas("raw_today", "hour")) {
      return Optional.empty();
    }
    String money =
        attributes.get("price_in_cents").node().asBoolean()
            ? "c"
            : attributes.get("currency").node().asText("¤");
    return Forecast.steps(
        Stream.of("raw_today", "raw_tomorrow")
            .flatMap(day -> attributes.points(day, "start", "end", "value").stream())
            .toList(),
        attributes.unit(money + "/" + attributes.get("unit").node().asText("kWh")));
  }
}
