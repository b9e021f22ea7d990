package dev.gridplan.input.homeassistant;

import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.solar;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Home Assistant state objects, in the shapes that their integrations publish. */
class EntityTest {
  private static String state(String id, String state, String attributes) {
    return "{entity_id: sensor."
        + id
        + ", state: '"
        + state
        + "', last_changed: x, attributes: {"
        + attributes.replaceAll("@(\\d\\d:\\d\\d(:\\d\\d)?)", "'2026-06-01T$1+02:00'")
        + "}}";
  }

  private static void prices(String entity, double... perKwh) {
    expect(
        plan(hours(perKwh.length, grid("import_price: {entity: " + entity + "}"))),
        "/elements/grid/import_price",
        perKwh);
  }

  private static void power(String entity, double... kw) {
    expect(
        plan(hours(kw.length, grid("import_price: 0.1"), load("{entity: " + entity + "}"))),
        "/elements/load/power",
        kw);
  }

  @Test
  void nordPool() {
    String days =
        "raw_today: [{start: @00:00, end: @01:00, value: 20}], raw_tomorrow: [{start: @01:00, end: @02:00, value: 30}, {start: @02:00, end: @03:00, value: null}], today: [20], currency: SEK, unit: kWh, ";
    prices(
        state("nordpool", "20", days + "unit_of_measurement: Öre/kWh, price_in_cents: true"),
        0.2,
        0.3);
    prices(state("nordpool", "20", days + "price_in_cents: true"), 0.2, 0.3);
    refused(
        hours(3, grid("import_price: {entity: " + state("nordpool", "20", days) + "}")),
        "forecast_too_short /elements/1/import_price",
        "reaches only to 2026-06-01T02:00");
  }

  @Test
  void amberKeepsFeedInAsMoneyReceived() {
    String list =
        "[{start_time: @00:00:01, end_time: @00:30, per_kwh: %s}, {start_time: @00:30:01, end_time: @01:00, per_kwh: %s}]";
    prices(
        state(
            "feed_in",
            "0.1",
            "channel_type: feedIn, unit_of_measurement: $/kWh, forecasts: "
                + list.formatted(0.1, 0.2)),
        0.15);
    prices(
        state("feed_in", "0.1", "channel_type: feedin, Forecasts: " + list.formatted(-0.1, -0.2)),
        0.15);
  }

  @Test
  void ambersPresentPriceJoinsItsForecast() {
    prices(
        "["
            + state("price", "0.5", "per_kwh: 0.5, start_time: @00:00:01, end_time: @01:00")
            + ", "
            + state(
                "forecast",
                "0.2",
                "forecasts: [{start_time: @01:00:01, end_time: @02:00, per_kwh: 0.2}]")
            + "]",
        0.5,
        0.2);
  }

  @Test
  void aemo() {
    prices(
        state(
            "aemo",
            "0.1",
            "forecast: [{start_time: @00:00, end_time: @00:30, price: 0.1}, {start_time: @00:30, end_time: @01:00, price: 0.3}]"),
        0.2);
  }

  @Test
  void solcastIsInKwWhateverTheStatesUnitAndDaysJoin() {
    String day =
        "unit_of_measurement: kWh, detailedForecast: [{period_start: @0%d:00, pv_estimate: 1, pv_estimate10: 0}, {period_start: @0%<d:30, pv_estimate: %d}]";
    power(
        "["
            + state("today", "30", day.formatted(0, 2))
            + ", "
            + state("tomorrow", "30", day.formatted(1, 4))
            + "]",
        1.5,
        2.5);
  }

  @Test
  void openMeteosWattsAreInstants() {
    power(
        state(
            "production",
            "9",
            "unit_of_measurement: kWh, watts: {@00:00: 1000, @00:30: 3000}, wh_period: {@00:00: 7}"),
        2.5);
  }

  @Test
  void emhass() {
    power(
        state(
            "p_load_forecast",
            "500",
            "unit_of_measurement: W, forecasts: [{date: @00:00, p_load_forecast: '500.0'}, {date: @01:00, p_load_forecast: '750'}]"),
        0.5,
        0.75);
    prices(
        state(
            "unit_load_cost",
            "0.2",
            "unit_of_measurement: €/kWh, unit_load_cost_forecasts: [{date: @00:00, unit_load_cost: '0.2'}, {date: @00:30, unit_load_cost: '0.4'}]"),
        0.3);
  }

  @ParameterizedTest
  @CsvSource({"previous, 1, 1", "linear, 1.5, 2.5", "next, 3, 3", "nearest, 1, 3"})
  void haeoForecast(String mode, double first, double second) {
    power(
        state(
            "load",
            "9",
            "unit_of_measurement: kW, interpolation_mode: "
                + mode
                + ", forecast: [{time: @00:00, value: 1}, {time: @02:00, value: 3}]"),
        first,
        second);
  }

  @Test
  void aPlainNumberServesSeriesAndSingleFields() {
    power(state("base", "450", "unit_of_measurement: W"), 0.45, 0.45);
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.1"),
                on(
                    "battery",
                    "battery",
                    "capacity: {entity: "
                        + state("size", "8000", "unit_of_measurement: Wh")
                        + "}, initial_charge_percentage: {entity: "
                        + state("soc", "25", "unit_of_measurement: '%'")
                        + "}, available: {entity: "
                        + state("plug", "off", "")
                        + "}, salvage_value: 1")));
    expect(result, "/elements/battery/energy_stored", 2, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unavailable", "unknown"})
  void anEntityThatIsDownIsNamed(String down) {
    refused(
        hours(1, load("{entity: " + state("house", down, "") + "}")),
        "entity_unavailable /elements/1/forecast/entity",
        "sensor.house",
        down);
  }

  @Test
  void aStateNeverStandsInForAForecastThatWasNotUnderstood() {
    refused(
        hours(
            1,
            grid(
                "import_price: {entity: "
                    + state("tibber", "0.3", "prices: [{startsAt: @00:00, total: 0.2}]")
                    + "}")),
        "unknown_forecast /elements/1/import_price/entity/attributes/prices",
        "sensor.tibber");
    refused(
        hours(1, solar("{entity: " + state("today", "31", "unit_of_measurement: kWh") + "}")),
        "wrong_unit /elements/1/forecast/entity",
        "sensor.today");
  }

  @Test
  void volcastLeavesOutThePeriodsWithNoSun() {
    String volcast =
        state(
            "volcast",
            "9",
            "detailedForecast: [{period_start: @01:50, power_w: 1200}, {period_start: @01:55, power_w: 2400}, {period_start: @03:00, power_w: 600}]");
    power(volcast, 0, 0.3, 0, 0.05, 0);
    assertThat(
            issues(
                plan(hours(24, grid("import_price: 0.1"), load("{entity: " + volcast + "}"))),
                "warnings"))
        .isEmpty();
  }
}
