package dev.gridplan.input.homeassistant;

import java.util.List;
import java.util.Optional;

/** EMHASS. Each item has a date and, under the entity's own name, a number in quotes. */
final class Emhass implements Integration {
  private static final List<String> LISTS =
      List.of(
          "forecasts",
          "unit_load_cost_forecasts",
          "unit_prod_price_forecasts",
          "scheduled_forecast",
          "deferrables_schedule",
          "battery_scheduled_power",
          "battery_scheduled_soc",
          "predicted_temperatures");

  @Override
  public Optional<Forecast> read(Attributes attributes) {
    return LISTS.stream()
        .filter(list -> attributes.listHas(list, "date") && !attributes.listHas(list, "per_kwh"))
        .findFirst()
        .flatMap(
            list -> {
              List<String> keys = attributes.get(list).get(0).keys();
              keys.remove("date");
              String id = attributes.state().get("entity_id").node().asText("");
              return Forecast.steps(
                  attributes.points(
                      list,
                      "date",
                      "",
                      keys.size() == 1 ? keys.get(0) : id.substring(id.indexOf('.') + 1)),
                  attributes.unit(""));
            });
  }
}
