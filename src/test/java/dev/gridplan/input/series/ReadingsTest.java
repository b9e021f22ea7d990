package dev.gridplan.input.series;

import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A fault in what only refines a plan costs a warning, and one in what the plan needs is an error.
 */
class ReadingsTest {
  private static final String GRID = grid("import_price: 0.3");

  private static String sensor(String id, String state, String unit) {
    return "{entity_id: "
        + id
        + ", state: '"
        + state
        + "', attributes: {unit_of_measurement: '"
        + unit
        + "'}}";
  }

  private static String day(String values) {
    return "start: '2026-06-01T00:00:00+02:00', minutes: 360, values: " + values;
  }

  private static List<String> warnings(ObjectNode document) {
    return issues(plan(document), "warnings");
  }

  @ParameterizedTest
  @ValueSource(strings = {"unavailable", "unknown", "-12", "nan", "sleeping"})
  void aLiveReadingThatFailedIsDropped(String state) {
    JsonNode result =
        plan(
            hours(
                1,
                GRID,
                load("{values: 2, now: {entity: " + sensor("sensor.power", state, "W") + "}}")));
    assertThat(issues(result, "warnings"))
        .containsExactly("reading_dropped /elements/2/forecast/now");
    expect(result, "/elements/load/power", 2);
  }

  @Test
  void aLiveReadingInTheWrongUnitIsStillAnError() {
    expect(
        solve(
            hours(
                1,
                GRID,
                load("{values: 2, now: {entity: " + sensor("sensor.power", "1", "°C") + "}}"))),
        "/errors/0/code",
        "wrong_unit");
  }

  @ParameterizedTest
  @CsvSource({"101.9, 10", "-2, 0"})
  void aLevelJustOutsideItsRangeIsAtTheBound(String state, double kwh) {
    JsonNode result =
        plan(
            hours(
                1,
                GRID,
                on(
                    "battery",
                    "battery",
                    "capacity: 10, initial_charge_percentage: {entity: "
                        + sensor("sensor.level", state, "%")
                        + "}")));
    assertThat(issues(result, "warnings"))
        .containsExactly("level_at_bound /elements/2/initial_charge_percentage");
    expect(result, "/elements/battery/energy_stored/0", kwh);
  }

  @ParameterizedTest
  @ValueSource(strings = {"102.1", "unavailable"})
  void aLevelThatIsMissingIsAnError(String state) {
    expect(
        solve(
            hours(
                1,
                GRID,
                on(
                    "battery",
                    "battery",
                    "capacity: 10, initial_charge_percentage: {entity: "
                        + sensor("sensor.level", state, "%")
                        + "}"))),
        "/status",
        "invalid");
  }

  @Test
  void aPeakSoFarThatIsUnavailableCountsAsNone() {
    JsonNode result =
        plan(
            hours(
                1,
                grid(
                    "import_price: 0, demand_charges: [{price: 1, peak_so_far: {entity: "
                        + sensor("sensor.peak", "unavailable", "kW")
                        + "}}]"),
                load("2")));
    assertThat(issues(result, "warnings"))
        .containsExactly("reading_dropped /elements/1/demand_charges/0/peak_so_far");
    expect(result, "/bill", 2);
    expect(
        solve(hours(1, grid("import_price: 0, demand_charges: [{price: 1, peak_so_far: -1}]"))),
        "/errors/0/code",
        "out_of_range");
  }

  private static String withToday(String other, String beyond) {
    return grid(
        "import_price: {beyond: "
            + beyond
            + ", entity: [{entity_id: sensor.today, state: 1, attributes: {unit_of_measurement: EUR/kWh, forecast: [{time: '2026-06-01T00:00:00+02:00', value: 0.2}, {time: '2026-06-01T12:00:00+02:00', value: 0.4}]}}, "
            + sensor(other, "unavailable", "EUR/kWh")
            + "]}");
  }

  @Test
  void ofAListAnEntityThatIsDownIsLeftOutOnlyIfItsTimeIsCovered() {
    JsonNode result = plan(hours(26, withToday("sensor.tomorrow", "repeat_daily"), load("1")));
    assertThat(issues(result, "warnings"))
        .containsExactly("entity_skipped /elements/1/import_price/entity/1");
    expect(result, "/elements/grid/import_price/25", 0.2);
    expect(
        solve(hours(26, withToday("sensor.tomorrow", "error"), load("1"))),
        "/errors/0/code",
        "entity_unavailable");
    expect(
        solve(hours(26, withToday("input_number.grid_fee", "repeat_daily"), load("1"))),
        "/errors/0/code",
        "entity_unavailable");
  }

  @ParameterizedTest
  @ValueSource(strings = {"repeat_daily", "learn"})
  void sixMissingHoursAreBridgedAndMoreAreNot(String beyond) {
    assertThat(
            warnings(
                hours(
                    30,
                    grid("import_price: {" + day("[0.1, 0.2, 0.3]") + ", beyond: " + beyond + "}"),
                    load("1"))))
        .hasSize(1);
    assertThat(
            warnings(
                hours(
                    30,
                    grid(
                        "import_price: {"
                            + day("[0.1, null, 0.3, 0.2]")
                            + ", beyond: "
                            + beyond
                            + "}"),
                    load("1"))))
        .contains("gap_filled /elements/1/import_price");
    expect(
        solve(
            hours(
                30,
                grid("import_price: {" + day("[0.1, 0.2]") + ", beyond: " + beyond + "}"),
                load("1"))),
        "/status",
        "invalid");
  }

  @Test
  void aDayOfZerosIsSuspectOnlyAfterADayWithNone() {
    assertThat(warnings(hours(30, grid("import_price: {" + day("[1, 2, 3, 2, 0, 0, 0, 0]") + "}"))))
        .containsExactly("zero_prices /elements/1/import_price");
    assertThat(warnings(hours(30, grid("import_price: {" + day("[1, 0, 3, 2, 0, 0, 0, 0]") + "}"))))
        .isEmpty();
  }

  @Test
  void twoReadingsOfOneTimeInAHistoryAreSkipped() {
    String points =
        IntStream.range(0, 200)
            .mapToObj(hour -> "{time: " + (1780264800 - 3600 * hour) + ", value: 1}")
            .collect(Collectors.joining(", "));
    JsonNode result =
        plan(
            hours(
                1,
                GRID,
                load("{history: {points: [" + points + ", {time: 1780261200, value: 9}]}}")));
    assertThat(issues(result, "warnings"))
        .containsExactly("rows_skipped /elements/2/forecast/history/points/200");
    expect(result, "/elements/load/power", 1);
  }

  @Test
  void aForecastJustBelowZeroCountsAsZero() {
    assertThat(warnings(hours(24, GRID, solar("{" + day("[-0.01, 2, 3, 0]") + "}"))))
        .containsExactly("small_negatives /elements/2/forecast");
  }

  @Test
  void tooManyOutcomesAreRefusedLikeAnyOtherLimit() {
    refused(
        with(hours(1, GRID), "options", "{scenarios: 101}"), "too_large /options/scenarios", "100");
    refused(
        hours(1, GRID, load("{scenarios: " + Collections.nCopies(101, 1) + "}")),
        "too_large /elements/2/forecast/scenarios",
        "100");
  }
}
