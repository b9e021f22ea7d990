package dev.gridplan.network.control;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.car;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.RandomSite;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The control band, the caps, and plans at awkward minutes. */
class ControlTest {
  private static final String BAND = "/elements/battery/now/control/";

  @Test
  void aBandKeepsWhatAHardTargetNeeds() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: [0.9, 0.1]"),
                battery(80, "max_charge_power: 1, targets: [{boundary: 2, percentage: 70}]")));
    expect(result, BAND + "min_power", -2);
  }

  @Test
  void aBandKeepsATargetInsideTheFirstPeriod() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: 0.9"),
                load("5"),
                battery(80, "targets: [{time: '00:30', percentage: 70}]")));
    expect(result, BAND + "min_power", -2);
  }

  @Test
  void aBatteryThatMayNotFeedTheCarDoesNotSteerTheMeterWhileItCharges() {
    ObjectNode problem =
        hours(
            1,
            grid("import_price: 0.3"),
            battery(80, "salvage_value: 0.1"),
            car("targets: [{boundary: 1, percentage: 60}]"));
    assertThat(numbers(plan(problem), BAND + "min_power")[0]).isNegative();
    expect(
        plan(with(problem, "policies", "[{name: no, from: battery, to: car, forbid: true}]")),
        BAND + "min_power",
        0);
  }

  @Test
  void theBatteryWorthLeastGoesFirst() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.3"),
                battery(50, "salvage_value: 0.2"),
                on(
                    "battery",
                    "old",
                    "capacity: 5, initial_charge_percentage: 50, salvage_value: 0.1")));
    expect(result, BAND + "order", 2);
    expect(result, "/elements/old/now/control/order", 1);
  }

  @Test
  void equalBatteriesHandOverOnce() {
    String fields = "capacity: 5, initial_charge_percentage: 60, early_charge_incentive: 0";
    JsonNode result =
        plan(
            site(
                "periods: [{count: 24, minutes: 15}]",
                grid("import_price: 0.3"),
                load("1"),
                on("battery", "a", fields),
                on("battery", "b", fields)));
    double[] first = numbers(result, "/elements/a/power_discharge");
    assertThat(IntStream.range(1, 24).filter(t -> first[t] != first[t - 1])).hasSize(1);
  }

  @Test
  void solarHasALimitOnlyWhenPaidToImport() {
    expect(
        plan(hours(1, grid("import_price: -0.1, export_price: -0.2"), load("1"), solar("4"))),
        "/elements/solar/now/power_limit",
        0);
    assertThat(
            plan(hours(1, grid("import_price: 0.1, export_price: -0.2"), load("1"), solar("4")))
                .at("/elements/solar/now"))
        .isEmpty();
  }

  @Test
  void aPartRunGivesItsTruePowerAndMinutes() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: [0.1, 0.2]"),
                on("deferrable_load", "boiler", "energy: 0.5, min_power: 2, max_power: 2")));
    expect(result, "/elements/boiler/power", 0.5, 0);
    expect(result, "/elements/boiler/run_share", 0.25, 0);
    expect(result, "/elements/boiler/now/power", 2);
    expect(result, "/elements/boiler/now/power_minutes", 15);
  }

  @Test
  void aPartRunCannotHideUnderTheImportLimit() {
    expect(
        solve(
            hours(
                1,
                grid("import_price: 0.1, import_limit: 1"),
                on("deferrable_load", "boiler", "energy: 0.5, min_power: 2, max_power: 2"))),
        "/status",
        "infeasible");
  }

  @Test
  void aFinishedRunLeavesNothingToDo() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.1"),
                on("appliance", "washer", "profile: [{minutes: 30, power: 2}], started: '23:00'")));
    expect(result, "/elements/washer/power", 0);
    expect(result, "/elements/washer/now/action", "wait");
  }

  @Test
  void bestEffortGivesEveryInfeasibleSiteAPlan() {
    int conceded = 0;
    for (int seed = 0; seed < 600; seed++) {
      ObjectNode problem = RandomSite.any(seed);
      JsonNode strict = solve(problem);
      if (strict.get("status").asText().equals("infeasible")) {
        problem.withObjectProperty("options").put("best_effort", true);
        JsonNode eased = solve(problem);
        assertThat(eased.get("status").asText())
            .as("seed %d: %s in %s", seed, eased.get("errors"), problem)
            .isIn("best_effort", "unbounded");
        if (eased.has("bill")) {
          assertThat(issues(eased, "warnings")).containsAll(issues(strict, "errors"));
          conceded++;
        }
      }
    }
    assertThat(conceded).isGreaterThan(50);
  }

  @Test
  void everyBandIsWithinTheBatterysLimits() {
    for (int seed = 0; seed < 600; seed++) {
      ObjectNode problem = RandomSite.any(seed);
      JsonNode result = solve(problem);
      for (JsonNode battery : problem.get("elements")) {
        JsonNode control = result.at("/elements/" + battery.get("name").asText() + "/now/control");
        if (!control.isMissingNode()) {
          double min = control.get("min_power").asDouble();
          assertThat(control.get("max_power").asDouble())
              .as("seed %d", seed)
              .isBetween(min, battery.path("max_charge_power").asDouble(1e9) + 1e-6);
          assertThat(min)
              .as("seed %d", seed)
              .isGreaterThanOrEqualTo(-battery.at("/max_discharge_power/0").asDouble(1e9) - 1e-6);
        }
      }
    }
  }

  @Test
  void theExportCapClosesWhereATariffMakesOneMoreKilowattHourCostMoney() {
    String allowance =
        "export_price: 0.05, allowances: [{direction: export, energy: 9, bonus: -0.2}]";
    expect(
        plan(hours(1, grid("import_price: 0.3, " + allowance), load("1"), solar("5"))),
        "/elements/grid/now/export_cap",
        0);
    String netting = "export_price: -0.1, netting_minutes: 60, netting_so_far: 1";
    expect(
        plan(hours(1, grid("import_price: 0.3, " + netting), load("1"), solar("5"))),
        "/elements/grid/now/export_cap",
        1);
  }
}
