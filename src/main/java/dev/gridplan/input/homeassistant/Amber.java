package dev.gridplan.input.homeassistant;

import dev.gridplan.input.syntax.Value;
import java.util.Optional;

/**
 * Amber Electric, Amber Express and amber2mqtt. Amber's API gives feed-in earnings as negative;
 * only amber2mqtt ("Forecasts") leaves them so.
 */
final class Amber implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {
    boolean mqtt = attributes.listHas("Forecasts", "start_time");
    if (!mqtt && !attributes.listHas("forecasts", "per_kwh")) {
      return Optional.empty();
    }
    int sign =
        mqtt && attributes.get("channel_type").keyword().replace("_", "").equals("feedin") ? -1 : 1;
    return Forecast.steps(
        Attributes.times(
            sign,
            attributes.points(
                attributes.get(mqtt ? "Forecasts" : "forecasts"),
                "start_time",
                "end_time",
                Amber::price)),
        attributes.unit("$/kWh"));
  }

  /** Amber's own prediction where there is one, as in its app. */
  private static Value price(Value item) {
    Value advanced = item.get("advanced_price_predicted");
    Value predicted = advanced.node().isObject() ? advanced.get("predicted") : advanced;
    return predicted.given() ? predicted : item.get("per_kwh");
  }
}
