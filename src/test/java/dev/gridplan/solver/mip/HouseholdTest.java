package dev.gridplan.solver.mip;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.car;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Optimizer;
import org.junit.jupiter.api.Test;

/** Cars, flexible loads, demand charges and policies. */
class HouseholdTest {
  @Test
  void usageDrainsTheCarWhileItIsAway() {
    JsonNode result =
        plan(
            hours(
                3,
                grid("import_price: [0.3, 0.1, 0.2]"),
                car(
                    "available: [1, 0, 1], usage: [0, 6, 0], targets: [{time: '03:00', percentage: 50}]")));
    expect(result, "/elements/car/energy_stored", 20, 20, 14, 20);
    expect(result, "/objective", 1.2);
  }

  @Test
  void aCarFeedsTheHouseOnlyIfItHasADischargeLimit() {
    expect(plan(hours(1, grid("import_price: 0.4"), load("3"), car(""))), "/objective", 1.2);
    expect(
        plan(hours(1, grid("import_price: 0.4"), load("3"), car("max_discharge_power: 2"))),
        "/objective",
        0.4);
  }

  @Test
  void aCarThatLeavesMidPeriodGetsThatShareOfItsLimit() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.1"),
                car(
                    "max_charge_power: 8, salvage_value: 1, available: {daily: [{from: '00:00', value: 1}, {from: '00:15', value: 0}]}")));
    expect(result, "/elements/car/power_charge", 2);
  }

  @Test
  void aTargetInsideAPeriodIsMetByTheBoundaryBeforeItAndItsShortfallIsReported() {
    JsonNode result =
        plan(
            hours(
                3,
                grid("import_price: 0.2"),
                car(
                    "max_charge_power: 4, targets: [{time: '2026-06-01T01:30', percentage: 75, shortfall_cost: 2}]")));
    assertThat(result.at("/elements/car/targets/0"))
        .isEqualTo(
            json(
                bytes(
                    "{\"boundary\":1,\"time\":\"2026-06-01T01:00:00+02:00\",\"percentage\":75,\"reached_percentage\":60,\"shortfall\":6,\"cost\":12}")));
  }

  @Test
  void aSoftTargetAtTheStartIsAFixedCost() {
    expect(
        plan(
            hours(
                1,
                grid("import_price: 0.2"),
                car("targets: [{boundary: 0, percentage: 60, shortfall_cost: 2}]"))),
        "/objective",
        8);
  }

  @Test
  void aHybridStoresItsOwnSunButNoGridPower() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: [0.1, 0.5]"),
                load("[1, 4]"),
                on("inverter", "dc", ""),
                "{type: solar, name: roof, connection: dc, forecast: [3, 0]}",
                "{type: battery, name: battery, connection: dc, capacity: 10, initial_charge_percentage: 0, early_charge_incentive: 0, charge_from_grid: false}"));
    expect(result, "/elements/battery/power_charge", 3, 0);
    expect(result, "/elements/dc/power_ac_to_dc", 0, 0);
  }

  @Test
  void aDeferrableLoadKeepsToItsWindowAndReportsItsShortfall() {
    JsonNode result =
        plan(
            hours(
                4,
                grid("import_price: [0.1, 0.3, 0.2, 0.1]"),
                on(
                    "deferrable_load",
                    "tank",
                    "energy: 5, max_power: 2, earliest: '2026-06-01T01:00', latest: 3, shortfall_cost: 1")));
    expect(result, "/elements/tank/power", 0, 2, 2, 0);
    expect(result, "/elements/tank/shortfall", 1);
    expect(result, "/objective", 2);
  }

  @Test
  void aNightlyWindowThatIsAlreadyOpenCounts() {
    JsonNode result =
        plan(
            hours(
                4,
                grid("import_price: [0.2, 0.3, 0.1, 0.1]"),
                on(
                    "deferrable_load",
                    "tank",
                    "energy: 1, max_power: 2, earliest: '22:00', latest: '02:00'")));
    expect(result, "/elements/tank/power", 1, 0, 0, 0);
  }

  @Test
  void anOnOffLoadRunsEarlyAtEqualPrices() {
    JsonNode result =
        plan(
            hours(
                5,
                grid("import_price: 0.2"),
                on("deferrable_load", "pump", "energy: 9, max_power: 4, min_power: 2")));
    expect(result, "/elements/pump/power", 4, 3, 2, 0, 0);
  }

  @Test
  void anApplianceIsAveragedOverUnequalPeriods() {
    JsonNode result =
        plan(
            site(
                "start: '2026-06-01T00:00Z', periods: [{count: 2, minutes: 15}, {count: 2, minutes: 60}]",
                grid("import_price: [0.9, 0.1, 0.2, 0.9]"),
                on(
                    "appliance",
                    "washer",
                    "profile: [{minutes: 30, power: 2}, {minutes: 30, power: 1}]")));
    expect(result, "/elements/washer/power", 0, 2, 1, 0);
    expect(result, "/elements/washer/start", "2026-06-01T00:15:00Z");
    expect(result, "/elements/washer/end", "2026-06-01T01:15:00Z");
    expect(result, "/elements/washer/start_boundary", 1);
  }

  @Test
  void anApplianceFinishesByLatestAndDoesNotSplit() {
    JsonNode result =
        plan(
            hours(
                4,
                grid("import_price: [0.5, 0.4, 0.3, 0.1]"),
                solar("[1, 1, 0, 0]"),
                on("appliance", "oven", "profile: [{minutes: 60, power: 2}], latest: '03:00'")));
    expect(result, "/elements/oven/power", 0, 2, 0, 0);
  }

  @Test
  void onlyImportInsideTheWindowSetsThePeak() {
    JsonNode result =
        plan(
            hours(
                3,
                grid(
                    "import_price: 0.1, demand_charges: [{price: 10, window: [0, 1, 1], peak_so_far: 2}, {price: 1, window: [1, 0, 0], peak_so_far: 20}]"),
                load("[9, 5, 5]"),
                battery(0, "max_charge_power: 4")));
    expect(result, "/elements/grid/demand_charges/0/peak", 3);
    expect(result, "/elements/grid/demand_charges/0/cost", 10);
    expect(result, "/elements/grid/demand_charges/1/peak", 20);
    expect(result, "/bill", 11.9);
  }

  @Test
  void policiesAddUpAndReportEnergyAtTheirOwnTerminals() {
    ObjectNode problem =
        hours(
            1,
            grid("import_price: 1, export_price: 0.5"),
            on("inverter", "dc", "efficiency_dc_to_ac: 50"),
            "{type: solar, name: roof, connection: dc, forecast: 8}",
            load("1"));
    JsonNode result =
        plan(
            with(
                problem,
                "policies",
                "[{name: leaving, from: [roof], price: 0.01}, {name: sold, from: roof, to: grid, price: 0.1}, {name: used, to: [load], price: 0.2}]"));
    assertThat(result.get("policies"))
        .isEqualTo(
            json(
                bytes(
                    "[{\"name\":\"leaving\",\"energy\":8,\"cost\":0.08},{\"name\":\"sold\",\"energy\":3,\"cost\":0.3},{\"name\":\"used\",\"energy\":1,\"cost\":0.2}]")));
    expect(result, "/objective", -1.5 + 0.58);
    expect(result, "/elements/home/shadow_prices/power_balance", 0.4);
  }

  @Test
  void aNamedOriginsPowerNeverReturnsToIt() {
    ObjectNode problem =
        with(
            hours(1, grid("import_price: 0.1, export_price: 0.5, import_limit: 10"), load("1")),
            "options",
            "{exclusive_flows: false}");
    expect(plan(problem), "/elements/grid/power_export", 9);
    expect(
        plan(with(problem, "policies", "[{name: fee, from: [grid], price: 0.01}]")),
        "/elements/grid/power_export",
        0);
  }

  @Test
  void aRuleThatTellsNoOriginsApartAddsNothingToTheModel() {
    ObjectNode problem =
        hours(2, grid("import_price: 0.3"), load("1"), solar("2"), battery(50, ""));
    long plain = new Optimizer().mps(bytes(problem)).text().lines().count();
    assertThat(
            new Optimizer()
                .mps(
                    bytes(with(problem, "policies", "[{name: wear, from: [battery], price: 0.1}]")))
                .text()
                .lines())
        .hasSize((int) plain);
    assertThat(
            new Optimizer()
                .mps(
                    bytes(
                        with(
                            problem,
                            "policies",
                            "[{name: wear, from: [battery], to: [grid], price: 0.1}]")))
                .text()
                .lines())
        .hasSizeGreaterThan((int) plain);
  }
}
