package dev.gridplan.code;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A small document for each code that no feature's own test shows. */
class CodeTest {
  private static final String GRID = grid("import_price: 0.3");
  private static final String POWER =
      "{entity_id: sensor.power, state: 1, attributes: {unit_of_measurement: kW, state_class: measurement}}";

  private static String past(String start, int hours) {
    return "{start: '" + start + "', minutes: 60, values: " + Collections.nCopies(hours, 1) + "}";
  }

  private static String csv(String rows) {
    return load(
        "{csv: \"time,kW\\n2026-06-01 00:00,1\\n" + rows + "\", column: kW, time_column: time}");
  }

  static Stream<Arguments> documents() {
    return Stream.of(
        Arguments.of("conflict", hours(1, GRID, battery(50, "cyclic: true"))),
        Arguments.of(
            "run_cut_short",
            hours(
                2,
                on(
                    "generator",
                    "diesel",
                    "max_power: 4, min_power: 2, fuel_cost: 1, min_run_minutes: 120, on_for_minutes: 5"),
                load("1"))),
        Arguments.of(
            "looks_like_watt_hours",
            hours(
                1,
                GRID,
                on("battery", "battery", "capacity: 9600, initial_charge_percentage: 50"))),
        Arguments.of("looks_like_per_wh", hours(1, grid("import_price: 0.0003"), load("1"))),
        Arguments.of(
            "looks_like_fahrenheit",
            hours(
                1,
                GRID,
                "{type: heat_store, name: tank, litres: 200, initial_temperature: 120, min_temperature: 110, max_temperature: 140}",
                on("heat_pump", "pump", "max_power: 3, heats: [{store: tank}]"))),
        Arguments.of(
            "discomfort",
            hours(
                1,
                GRID,
                "{type: heat_store, name: tank, litres: 200, initial_temperature: 20, min_temperature: 50, max_temperature: 60}",
                on("heat_pump", "pump", "max_power: 1, heats: [{store: tank}]"))),
        Arguments.of(
            "looks_like_a_time",
            site(
                "start: '2026-06-01T00:00:00Z', hours: 12, minutes: 15",
                GRID,
                on("deferrable_load", "pool", "energy: 1, max_power: 1, latest: 7"))),
        Arguments.of("sun_at_night", hours(24, GRID, solar("4"))),
        Arguments.of("present_value_only", hours(2, GRID, load("{entity: " + POWER + "}"))),
        Arguments.of(
            "live_reading_added",
            hours(
                1,
                GRID,
                load(
                    "{entity: ["
                        + POWER
                        + ", {entity_id: sensor.ahead, state: 1, attributes: {unit_of_measurement: kW, forecast: [{time: '2026-06-01T00:00:00+02:00', value: 1}, {time: '2026-06-01T01:00:00+02:00', value: 1}]}}]}"))),
        Arguments.of(
            "stale_data",
            hours(1, GRID, load("{history: " + past("2026-05-01T00:00:00Z", 200) + "}"))),
        Arguments.of(
            "short_history",
            hours(1, GRID, load("{history: " + past("2026-05-29T22:00:00Z", 48) + "}"))),
        Arguments.of("small_negatives", hours(2, GRID, csv("2026-06-01 01:00,-0.001"))),
        Arguments.of(
            "rows_skipped",
            hours(2, GRID, csv("2026-06-01 01:00,1\\nsoon,1\\n2026-06-01 02:00,1"))),
        Arguments.of("no_outcomes", with(hours(1, GRID, load("1")), "options", "{scenarios: 5}")),
        Arguments.of(
            "no_saving",
            hours(1, load("1"), on("solar", "roof", "forecast: 1, size: {cost_per_year: 50}"))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("documents")
  void theDocumentGivesTheCode(String code, ObjectNode document) {
    assertThat(solve(document).findValuesAsText("code")).contains(code);
  }
}
