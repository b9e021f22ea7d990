package dev.gridplan.plan.diagnosis;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.car;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Why a problem has no plan. */
class ExplanationTest {
  private static JsonNode explained(Object problem, String codeAndPath, String opening) {
    JsonNode result = solve(problem);
    expect(result, "/status", "infeasible");
    assertThat(issues(result, "errors")).containsExactly(codeAndPath);
    assertThat(result.at("/errors/0/message").asText()).startsWith(opening);
    return result.at("/errors/0");
  }

  @Test
  void tooLittleSupply() {
    JsonNode error =
        explained(
            hours(
                20,
                grid("import_price: 0.3, import_limit: 3"),
                load("{daily: [{from: '18:00', value: 5}, {from: '19:00', value: 1}]}")),
            "too_little_supply /elements/2/forecast",
            "home is 2.0 kW short at 18:00; grid.import_limit (3 kW) binds.");
    expect(error, "/period", 18);
    expect(error, "/amount", 2);
    expect(error, "/time", "2026-06-01T18:00:00+02:00");
    expect(error, "/limits/0/path", "/elements/1/import_limit");
  }

  @Test
  void aRunOfPeriodsAndSeveralLoadsMakeOneMessage() {
    JsonNode error =
        explained(
            hours(
                5,
                grid("import_price: 0.3, import_limit: 1"),
                load("[0, 2, 3, 2, 0]"),
                on("load", "oven", "forecast: [0, 2, 2, 2, 0]")),
            "too_little_supply /elements/2/forecast",
            "home is up to 4.0 kW short from 01:00 to 04:00;");
    expect(error, "/last_period", 3);
  }

  @Test
  void aBatteryThatRunsDry() {
    explained(
        hours(3, grid("import_price: 0.3, import_limit: 1"), load("3"), battery(50, "")),
        "too_little_supply /elements/2/forecast",
        "home is 1.0 kW short at 02:00; grid.import_limit (1 kW) binds; battery runs dry.");
  }

  @Test
  void surplusWithNowhereToGo() {
    explained(
        hours(
            2,
            grid("import_price: 0.3, export_limit: 1"),
            solar("4, curtailment: false"),
            battery(60, "")),
        "surplus /elements/2/curtailment",
        "home has 2.0 kW of surplus with nowhere to go at 01:00; grid.export_limit (1 kW) binds; battery is full.");
  }

  @Test
  void aReserveOutOfReach() {
    explained(
        hours(
            2,
            grid("import_price: 0.3"),
            battery(10, "max_charge_power: 2, min_charge_percentage: [10, 10, 80]")),
        "reserve_out_of_reach /elements/2/min_charge_percentage",
        "battery can reach only 50% by 02:00, 3.0 kWh short of its min_charge_percentage; battery.max_charge_power (2 kW) binds.");
  }

  @Test
  void aCarThatCannotBeReady() {
    explained(
        read(Path.of("examples/out-of-reach.yaml")),
        "target_out_of_reach /elements/3/targets/0",
        "car can reach only 64% by 07:00, 9.6 kWh short of its target; grid.import_limit (3 kW) binds.");
    explained(
        hours(
            1,
            grid("import_price: 0.3"),
            car("available: 0, targets: [{boundary: 1, percentage: 60}]")),
        "target_out_of_reach /elements/2/targets/0",
        "car can reach only 50% by 01:00, 4.0 kWh short of its target; car.available binds.");
    explained(
        hours(1, grid("import_price: 0.3"), car("targets: [{boundary: 0, percentage: 60}]")),
        "target_out_of_reach /elements/2/targets/0",
        "car can reach only 50% by 00:00");
  }

  @Test
  void aTripLongerThanTheBattery() {
    explained(
        hours(2, grid("import_price: 0.3"), car("available: 0, usage: 12")),
        "usage_not_covered /elements/2/usage",
        "car is 4.0 kW short of its usage at 01:00; car.available binds; car runs dry.");
  }

  @Test
  void onOffRulesAreNamed() {
    assertThat(
            explained(
                    hours(
                        2,
                        grid("import_price: 0.3, import_limit: [2, 1]"),
                        on("deferrable_load", "pump", "energy: 3, max_power: 2, min_power: 2")),
                    "energy_out_of_reach /elements/2/energy",
                    "pump is 1.0 kWh short of its energy by 02:00")
                .get("limits")
                .findValuesAsText("field"))
        .contains("min_power");
    explained(
        hours(
            1,
            grid("import_price: 0.3"),
            load("1"),
            car("charge_from_grid: false, targets: [{boundary: 1, percentage: 60}]")),
        "target_out_of_reach /elements/3/targets/0",
        "car can reach only 50% by 01:00, 4.0 kWh short of its target; car.charge_from_grid binds.");
    assertThat(
            explained(
                    hours(
                        1,
                        grid("import_price: 0.3, import_limit: 3"),
                        car("min_charge_power: 4, targets: [{boundary: 1, percentage: 55}]")),
                    "target_out_of_reach /elements/2/targets/0",
                    "car can reach only 50%")
                .get("limits")
                .findValuesAsText("field"))
        .contains("min_charge_power");
  }

  @Test
  void anApplianceThatDoesNotFit() {
    explained(
        hours(
            2,
            grid("import_price: 0.3"),
            on("appliance", "kiln", "profile: [{minutes: 150, power: 1}]")),
        "appliance_cannot_run /elements/2/latest",
        "kiln has too little of its window left");
    assertThat(
            explained(
                    hours(
                        2,
                        grid("import_price: 0.3, import_limit: 2"),
                        on("appliance", "kiln", "profile: [{minutes: 60, power: 3}]")),
                    "appliance_cannot_run /elements/2/profile",
                    "kiln cannot get the power")
                .get("limits")
                .findValuesAsText("field"))
        .contains("import_limit");
  }

  @Test
  void aPolicyThatForbidsTheOnlySupply() {
    JsonNode error =
        explained(
            with(
                hours(1, grid("import_price: 0.3"), load("2"), solar("0.5")),
                "policies",
                "[{name: green, from: [grid], to: [load], forbid: true}]"),
            "too_little_supply /elements/2/forecast",
            "home is 1.5 kW short at 00:00");
    assertThat(error.get("limits").findValuesAsText("path")).contains("/policies/0");
  }

  @Test
  void aSectionThatCannotShedItsEnergy() {
    explained(
        hours(
            1,
            grid("import_price: 0.3, export_limit: 1"),
            "{type: battery_section, name: cell, capacity: [5, 2], initial_charge: 5}",
            "{type: connection, name: lead, source: cell, target: home}"),
        "overfull /elements/2/capacity",
        "cell can come down only to 200% by 01:00, 2.0 kWh over its capacity; grid.export_limit (1 kW) binds");
  }

  @Test
  void anUnboundedProblemNamesTheLimitsToSet() {
    JsonNode result =
        solve(
            hours(
                1,
                grid("import_price: 0.1"),
                on("grid", "other", "import_price: 0.9, export_price: 0.5")));
    expect(result, "/status", "unbounded");
    assertThat(issues(result, "errors"))
        .containsExactly(
            "needs_limit /elements/1/import_limit", "needs_limit /elements/2/export_limit");
  }
}
