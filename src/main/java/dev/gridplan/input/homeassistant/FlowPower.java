package dev.gridplan.input.homeassistant;

import dev.gridplan.input.syntax.Value;
import java.util.Optional;

/**
 * Flow Power. Its map is in $/kWh even where the sensor says cents. Its keys are read as starts, as
 * HAEO reads them.
 */
final class FlowPower implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {
    Value map = attributes.get("forecast_dict");
    return map.node().isObject()
        ? Forecast.steps(attributes.byTime(map), "$/kWh")
        : Optional.empty();
  }
}
