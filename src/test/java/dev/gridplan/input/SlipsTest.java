package dev.gridplan.input;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shorthand that is read as meant, and slips that do not pass in silence. */
class SlipsTest {
  @Test
  void pricesAndTimesAreReadAsTyped() {
    JsonNode result =
        plan(
            tree(
                """
        horizon: {start: '2026-06-05T00:00Z', hours: 48, minutes: 720}
        elements:
          - {type: load, name: house, forecast: 12 kWh/day}
          - type: grid
            name: grid
            import_price: {daily: [{from: 12pm, to: 12am, days: weekdays, value: £0.30}, {value: 8.5p}]}
            export_price: {sum: [1, 2], unit: c/kWh}
            demand_charges: [{price: $22/kW}]
        """));
    expect(result, "/elements/grid/import_price", 0.085, 0.3, 0.085, 0.085);
    expect(result, "/elements/grid/export_price/0", 0.03);
    expect(result, "/cost/demand", 11);
    expect(result, "/elements/house/connection", "home");
  }

  @Test
  void aTariffWithAHoleIsRefused() {
    refused(
        hours(2, grid("import_price: {daily: [{from: 1am, to: 5am, value: 0.1}]}")),
        "missing_field /elements/1/import_price/daily",
        "05:00",
        "\"grid\"");
  }

  @Test
  void suggestionsGoByMeaning() {
    refused(hours(1, "{type: pv, name: roof}"), "unknown_value /elements/1/type", "mean \"solar\"");
    refused(
        hours(1, battery(50, "soc: 3")),
        "unknown_field /elements/1/soc",
        "mean \"initial_charge_percentage\"");
    assertThat(
            solve(hours(1, on("inverter", "dc", "min_power_dc_to_ac: 1")))
                .at("/errors/0/message")
                .asText())
        .doesNotContain("Did you mean");
  }

  @Test
  void aRepeatedFaultIsOneError() {
    refused(
        hours(192, load("[" + "'0,5', ".repeat(192) + "]")),
        "decimal_comma /elements/1/forecast/0",
        "192 such");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      import_price: [31, 28, 35], export_price: 8     | 15  | false
      import_price: [0.3, 17, 0.2], export_price: [0.1, 16, 0] | 0.1 | false
      import_price: [12, 14, 9]                       | 0.1 | true
      """)
  void pricesAreJudgedAgainstEachOther(String prices, double salvage, boolean slip) {
    assertThat(
            issues(
                plan(hours(3, grid(prices), battery(50, "salvage_value: " + salvage))), "warnings"))
        .isEqualTo(slip ? List.of("looks_like_cents /elements/1/import_price") : List.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "next: {'2026-06-01T00:00Z': 1}",
        "outlook: {a: {b: [{c: 1}]}}",
        "price_forecast: null",
        "h0: 1, h1: 1, h2: 1, h3: 1, h4: 1, h5: 1",
        "tomorrow: []"
      })
  void aForecastInAnyUnknownShapeIsRefused(String attributes) {
    expect(
        solve(
            hours(
                2, grid("import_price: {entity: {state: 0.1, attributes: {" + attributes + "}}}"))),
        "/errors/0/code",
        "unknown_forecast");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [{SE3: [{start: @0, end: @1, price: 100}, {start: @1, end: @2, price: 300}]}, {SE3: []}]
      {prices: {Home: [{start_time: @0, price: 0.1}, {start_time: @1, price: 0.3}]}}
      {forecasts: [{start_time: @0, end_time: @1, per_kwh: 0.1}, {start_time: @1, end_time: @2, per_kwh: 9, advanced_price_predicted: 0.3}]}
      {rates: [{start: @0, end: @1, value: 0.1}, {start: @1, end: @2, value: 0.3}]}
      {statistics: {sensor.price: [{start: @0, end: @1, mean: 10}, {start: @1, end: @2, mean: 30}]}}, unit: c/kWh
      """)
  void anActionsResponseIsASeries(String response) {
    expect(
        plan(hours(2, grid("import_price: {response: " + timed(response) + "}"))),
        "/elements/grid/import_price",
        0.1,
        0.3);
  }

  @Test
  void forecastSolarsWattsAreInstants() {
    expect(
        plan(
            hours(
                1,
                grid("import_price: 1"),
                load(timed("{response: {watts: {@0: 0, @1: 2000}, wh_period: {}}}")))),
        "/elements/load/power",
        1);
  }

  @Test
  void theEnergyPlatformsDarkHoursHaveNoSun() {
    expect(
        plan(
            hours(
                8,
                grid("import_price: 1"),
                load(timed("{response: {wh_hours: {@1: 500, @2: 1000, @3: 2000, @6: 250}}}")))),
        "/elements/load/power",
        0,
        0.5,
        1,
        2,
        0,
        0,
        0.25,
        0);
  }

  @Test
  void energyZeroAndEasyEnergyListTheirPrices() {
    for (String prices :
        List.of(
            "{timestamp: @0, start: @0, end: @1, price: 0.1}, {timestamp: @1, start: @1, end: @2, price: 0.3}",
            "{timestamp: '2026-05-31 22:00:00+00:00', price: 0.1}, {timestamp: '2026-05-31 23:00:00+00:00', price: 0.3}")) {
      expect(
          plan(
              hours(
                  2,
                  grid(timed("import_price: {response: {prices: [" + prices + "]}}")),
                  load("1"))),
          "/elements/grid/import_price",
          0.1,
          0.3);
    }
  }

  private static String timed(String text) {
    return text.replaceAll("@(\\d)", "'2026-06-01T0$1:00:00+02:00'");
  }
}
