package dev.gridplan.device.grid;

import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One billing calendar for plans, sizing and backtests. */
class CalendarTest {
  private static ObjectNode days(String start, int count, String... elements) {
    return site(
        "start: '"
            + start
            + " 00:00', time_zone: Europe/Brussels, periods: [{count: "
            + count
            + ", minutes: 1440}]",
        elements);
  }

  @Test
  void aBacktestCountsEachMonthsPeakFromItsFloor() {
    ObjectNode record =
        site(
            "start: '2026-01-30 00:00', time_zone: Europe/Brussels, periods: [{count: 96, minutes: 60}]",
            grid("import_price: 0, demand_charges: [{price: 4, min_peak: 2.5}]"),
            load("3"));
    expect(solve(with(record, "backtest", "{forecasts: perfect, from: 0}")), "/cost/demand", 4);
    expect(plan(record.without("backtest")), "/cost/demand", 4);
  }

  @Test
  void aYearsNettingEndsAtItsTrueUpDate() {
    String sun = solar("[1, 0]");
    String grid = "import_price: 0.3, export_price: 0.05, netting_period: yearly, netting_from: ";
    expect(plan(days("2026-03-31", 2, grid(grid + "04-01"), sun, load("[0, 1]"))), "/bill", 6);
    JsonNode netted = plan(days("2026-03-31", 2, grid(grid + "07-01"), sun, load("[0, 1]")));
    expect(netted, "/bill", 0);
    expect(netted, "/elements/grid/next/netting_so_far", -24);
  }

  @Test
  void aDateWinsOverItsSeason() {
    JsonNode result =
        plan(
            days(
                "2026-12-24",
                3,
                grid(
                    "import_price: {daily: [{months: oct-mar, value: 0.4}, {dates: [12-25], value: 0.1}, {value: 0.2}]}")));
    expect(result, "/elements/grid/import_price", 0.4, 0.1, 0.4);
  }

  @ParameterizedTest
  @CsvSource({"365 EUR/year, 1", "7 EUR/week, 1", "1 EUR/day, 1", "100 ct/day, 1", "1 EUR, 1"})
  void aStandingChargeKeepsItsTime(String typed, double aDay) {
    expect(
        plan(days("2026-06-01", 1, grid("import_price: 0.3, standing_charge: " + typed))),
        "/cost/standing",
        aDay);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[2, 2]",
        "2",
        "{daily: [{from: '00:00', to: '01:00', value: 2}]}",
        "{values: [0.5, 0.5], scale: 4}"
      })
  void everyFormOfAWindowMeetsItsRange(String window) {
    assertThat(
            issues(
                solve(
                    hours(
                        2,
                        grid(
                            "import_price: 0.3, demand_charges: [{price: 1, window: "
                                + window
                                + "}]"))),
                "errors"))
        .isNotEmpty()
        .allMatch(issue -> issue.startsWith("out_of_range /elements/1/demand_charges/0/window"));
  }

  @Test
  void aBanFromAGridToItselfIsFlagged() {
    assertThat(
            issues(
                plan(
                    with(
                        hours(1, grid("import_price: 0.3")),
                        "policies",
                        "[{name: ban, from: [grid], to: [grid], forbid: true}]")),
                "warnings"))
        .containsExactly("policy_never_applies /policies/0");
  }
}
