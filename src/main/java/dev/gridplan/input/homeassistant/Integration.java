package dev.gridplan.input.homeassistant;

import java.util.List;
import java.util.Optional;

/** The shape in which one integration publishes a forecast. */
interface Integration {
  /**
   * Where two share a list's name, each asks for a key of its own items, so the order does not
   * matter.
   */
  List<Integration> ALL =
      List.of(
          new NordPool(),
          new EnergiDataService(),
          new Amber(),
          new Solcast(),
          new Volcast(),
          new OpenMeteo(),
          new Emhass(),
          new Zonneplan(),
          new Evcc(),
          new Pvpc(),
          new FlowPower(),
          new HaeoForecast(),
          new PriceList(
              "Octopus Energy", List.of("rates"), "start", "end", "value_inc_vat", "GBP/kWh"),
          new PriceList(
              "ENTSO-e",
              List.of("prices", "prices_today+prices_tomorrow"),
              "time",
              "",
              "price",
              ""),
          new PriceList(
              "EPEX Spot", List.of("data"), "start_time", "end_time", "price_per_kwh", "€/kWh"),
          new PriceList("Frank Energie", List.of("prices"), "from", "till", "price", "€/kWh"),
          new PriceList(
              "AEMO NEM", List.of("forecast"), "start_time", "end_time", "price", "$/kWh"));

  /** The forecast, if these attributes are this integration's. */
  Optional<Forecast> read(Attributes attributes);
}
