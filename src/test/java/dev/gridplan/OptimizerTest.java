package dev.gridplan;

import static dev.gridplan.Sites.HOME;
import static dev.gridplan.Sites.JSON;
import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.input.Limits;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import java.time.Duration;
import java.util.Collections;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches, limits on size and time, and the exports. */
class OptimizerTest {
  private static ObjectNode priced(double price) {
    return hours(1, grid("import_price: " + price), load("1"));
  }

  @Test
  void aBatchKeepsItsOrderAndIdsAndOneBadProblemSpoilsNothing() {
    ObjectNode batch = JSON.createObjectNode().put("id", "night run");
    ArrayNode problems = batch.putArray("problems");
    IntStream.range(0, 40).forEach(i -> problems.add(priced(i).put("id", i)));
    problems.insert(1, priced(1).put("id", "bad").put("extra", 1)).insert(2, 7);
    JsonNode answer = solve(batch);
    expect(answer, "/id", "night run");
    expect(answer, "/results/1/id", "bad");
    assertThat(issues(answer.at("/results/1"), "errors"))
        .containsExactly("unknown_field /problems/1/extra");
    assertThat(issues(answer.at("/results/2"), "errors")).containsExactly("wrong_type /problems/2");
    for (int i = 1; i < 40; i++) {
      assertThat(answer.at("/results/" + (i + 2) + "/id").intValue()).isEqualTo(i);
      expect(answer, "/results/" + (i + 2) + "/objective", i);
    }
  }

  @Test
  void eachLimitRefusesByName() {
    refused(new byte[Limits.BODY_BYTES + 1], "too_large", "16,777,216");
    refused("[".repeat(100_000), "too_large", "nesting");
    refused("[" + "0,".repeat(Limits.VALUES) + "0]", "too_large", "keys and values");
    refused(
        site("periods: [{count: 2000000000000, minutes: 1}]"),
        "too_large /horizon/periods/0/count",
        "number of periods");
    refused(
        site("periods: [{count: 1, minutes: 1e9}]"),
        "too_large /horizon/periods",
        "length in days");
    refused(
        hours(1, Collections.nCopies(Limits.ELEMENTS, HOME).toArray(String[]::new)),
        "too_large /elements",
        "number of elements");
    String[] loads =
        Stream.of("a", "b", "c", "d")
            .map(name -> Sites.on("load", name, "forecast: 1"))
            .toArray(String[]::new);
    refused(hours(40_000, loads), "too_large /elements", "Periods × elements");
    refused(
        "{\"problems\": [" + "{},".repeat(Limits.BATCH) + "{}]}",
        "too_large /problems",
        "number of problems");
    refused(
        "{\"problems\": [" + (hours(40_000, HOME, HOME) + ",").repeat(5) + "]}",
        "too_large /problems",
        "over the batch");
    refused(
        hours(40_000, load("{sum: [" + "1,".repeat(500) + "]}")),
        "too_large /elements/1/forecast/sum/99",
        "expand");
    refused(
        site(
            "periods: [{count: 30000, minutes: 1}]",
            grid("import_price: 0.3"),
            on("appliance", "kiln", "profile: [{minutes: 900, power: 1}]")),
        "too_large /elements",
        "too large to solve");
  }

  @Test
  void aYearOfHoursIsWithinTheLimits() {
    expect(
        plan(
            hours(
                8760,
                grid(
                    "import_price: {daily: [{from: '00:00', value: 0.1}, {from: '12:00', value: 0.3}]}"),
                load("1"),
                battery(0, ""))),
        "/objective",
        365 * (22 * 0.1 + 2 * 0.3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "simplex"})
  void runningOutOfTimeGivesATimeoutAndLeavesNoThread(String solver) {
    JsonNode result =
        solve(
            with(
                hours(5000, grid("import_price: 0.3"), load("1"), battery(50, "")),
                "options",
                "{time_limit_seconds: 0.000001, solver: " + solver + "}"));
    expect(result, "/status", "timeout");
    assertThat(issues(result, "errors")).containsExactly("timeout /options/time_limit_seconds");
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("gridplan-watchdog"));
  }

  @Test
  void thePlatformsRemainingTimeCutsTheLimit() {
    assertThat(((Result) new Optimizer().optimize(bytes(priced(1)), Duration.ofNanos(1))).status())
        .isEqualTo(Status.TIMEOUT);
  }

  @Test
  void mpsHoldsTheModelWithSafeNames() {
    String mps =
        new Optimizer()
            .mps(
                bytes(
                    site(
                        "periods: [{count: 1, minutes: 30}]",
                        on(
                            "grid",
                            "'my grid'",
                            "import_price: 0.1, export_price: 0.2, import_limit: 8, export_limit: 6"),
                        load("2"),
                        solar("4"))))
            .text();
    assertThat(mps)
        .isEqualTo(
            """
        NAME gridplan
        ROWS
         N cost
         L rule_0_off
         L rule_0_on
         E home_balance_t0_r0
        COLUMNS
         my_grid_import_t0_c0 cost 0.1
         my_grid_import_t0_c0 home_balance_t0_r0 1.0
         my_grid_import_t0_c0 rule_0_off 1.0
         my_grid_export_t0_c1 cost -0.2
         my_grid_export_t0_c1 home_balance_t0_r0 -1.0
         my_grid_export_t0_c1 rule_0_on 1.0
         solar_solar_t0_c3 cost 0.0
         solar_solar_t0_c3 home_balance_t0_r0 1.0
         MARKER 'MARKER' 'INTORG'
         on_0 rule_0_off -1.0
         on_0 rule_0_on 1.0
         MARKER 'MARKER' 'INTEND'
        RHS
         RHS rule_0_on 1.0
         RHS home_balance_t0_r0 1.0
         RHS cost 0.0
        BOUNDS
         UP BND on_0 1.0
         UP BND my_grid_import_t0_c0 4.0
         UP BND my_grid_export_t0_c1 3.0
         UP BND solar_solar_t0_c3 2.0
        ENDATA
        """);
  }

  @Test
  void fiftyBatteriesActAsOneLargeOne() {
    String tariff =
        grid("import_price: {daily: [{from: '00:00', value: 0.1}, {from: '06:00', value: 0.4}]}");
    String[] many =
        Stream.concat(
                Stream.of(tariff, load("100")),
                IntStream.range(0, 50)
                    .mapToObj(
                        i ->
                            on(
                                "battery",
                                "b" + i,
                                "capacity: 10, initial_charge_percentage: 0, early_charge_incentive: 0, max_charge_power: 2")))
            .toArray(String[]::new);
    expect(plan(hours(24, many)), "/objective", (600 + 500) * 0.1 + (1800 - 500) * 0.4);
  }
}
