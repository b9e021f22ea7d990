package dev.gridplan.device;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.stable;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Physics;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The model's rules and shadow prices that the worked cases leave out. */
class ModelTest {
  @Test
  void flowPricesSayHowFarABatteryIsFromMoving() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.3"),
                load("1"),
                battery(50, "efficiency: 80, salvage_value: 0.25")));
    expect(result, "/elements/battery/shadow_prices/power_balance", 0.25);
    expect(result, "/elements/battery/shadow_prices/energy_in_flow", 0.3 - 0.8 * 0.25);
    expect(result, "/elements/battery/shadow_prices/energy_out_flow", 0.25 / 0.8 - 0.3);
  }

  @Test
  void atAKinkThePriceIsThatOfOneMoreKwh() {
    JsonNode result =
        plan(
            hours(
                2, grid("import_price: 0.3, export_price: 0.1"), load("[0, 2]"), solar("[0, 2]")));
    expect(result, "/elements/home/shadow_prices/power_balance", 0.3, 0.3);
  }

  @Test
  void limitsHaveTheirPrices() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: 0.3, export_price: 0.1, import_limit: 1, export_limit: 2"),
                load("[3, 0], shed_cost: 0.8"),
                solar("[0, 5]")));
    expect(result, "/elements/grid/shadow_prices/import_limit", -0.5, 0);
    expect(result, "/elements/grid/shadow_prices/export_limit", 0, -0.1);
    expect(result, "/elements/solar/shadow_prices/forecast", -0.8, 0);
    expect(result, "/elements/load/power_shed", 2, 0);
  }

  @Test
  void inverterLimitsHoldOnTheAcSide() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.5"),
                on("inverter", "dc", "max_power_ac_to_dc: 2, efficiency_ac_to_dc: 90"),
                "{type: load, name: rack, connection: dc, forecast: 3, shed_cost: 1}"));
    expect(result, "/elements/rack/power", 1.8);
    expect(result, "/elements/dc/shadow_prices/max_power_ac_to_dc", 0.5 - 0.9);
    expect(result, "/elements/dc/shadow_prices/power_balance", 1);
  }

  @Test
  void theWayBackPassesTheSegmentsInReverse() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.2"),
                "{type: node, name: barn}",
                "{type: load, name: fan, connection: barn, forecast: 5, shed_cost: 1}",
                "{type: connection, name: cable, source: barn, target: home, segments: [{type: power_limit, max_power_target_source: 2}, {type: efficiency, efficiency_target_source: 50}, {type: pricing, price_target_source: 0.05}]}"));
    expect(result, "/elements/cable/power_target_source", 4);
    expect(result, "/elements/cable/delivered_target_source", 2);
    expect(result, "/elements/cable/shadow_prices/max_power_target_source", 2 * 0.25 - 1);
    expect(result, "/objective", 4 * 0.25 + 3);
  }

  @Test
  void aLoopUsesItsBetterPathFirst() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 1"),
                "{type: node, name: barn}",
                "{type: load, name: fan, connection: barn, forecast: 3}",
                "{type: connection, name: good, source: home, target: barn, segments: [{type: power_limit, max_power_source_target: 2}]}",
                "{type: connection, name: poor, source: home, target: barn, segments: [{type: efficiency, efficiency_source_target: 50}]}"));
    expect(result, "/objective", 4);
    expect(result, "/elements/barn/shadow_prices/power_balance", 2);
  }

  @Test
  void aShrinkingCapacityPushesEnergyOut() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: 0.3, export_price: -0.1"),
                on(
                    "battery",
                    "battery",
                    "capacity: [10, 10, 4], initial_charge_percentage: 80, early_charge_incentive: 0")));
    expect(result, "/elements/battery/energy_stored", 8, 4, 4);
    expect(result, "/elements/battery/state_of_charge", 80, 40, 100);
    expect(result, "/elements/battery/shadow_prices/soc_max", 0, -0.1);
  }

  @Test
  void everyAccountAddsUp() {
    JsonNode result =
        plan(
            hours(
                2,
                grid(
                    "import_price: 0.5, export_price: [0.1, 0.2], demand_charges: [{price: 0.01}]"),
                load("[3, 0]"),
                solar("[0, 2], production_cost: 0.02"),
                on(
                    "battery",
                    "battery",
                    "capacity: 10, initial_charge_percentage: 50, max_discharge_power: [1, 0], max_charge_power: 0, discharge_cost: 0.03, salvage_value: 0.1, min_charge_percentage: 45, undercharge_percentage: 10, undercharge_cost: 0.04")));
    assertThat(result.get("cost"))
        .isEqualTo(
            json(
                bytes(
                    "{\"import\":1,\"export\":-0.4,\"demand\":0.02,\"operating\":0.07,\"penalties\":0.04,\"incentives\":0.001,\"salvage\":-0.3}")));
    expect(result, "/bill", 0.62);
    expect(result, "/objective", 0.431);
  }

  @Test
  void solarIsCurtailedRatherThanBurntInTheInverter() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.3, export_limit: 1"),
                on("inverter", "dc", "efficiency_dc_to_ac: 80, efficiency_ac_to_dc: 80"),
                "{type: solar, name: roof, connection: dc, forecast: 5}"));
    expect(result, "/elements/roof/power_curtailed", 3.75);
    expect(result, "/solver/searched", "false");
  }

  @Test
  void oppositeFlowsOnALosslessLinkAreNettedEvenInThePlainProgram() {
    JsonNode result =
        plan(
            with(
                hours(
                    1,
                    grid("import_price: 0.3"),
                    on("inverter", "dc", ""),
                    "{type: load, name: rack, connection: dc, forecast: 2}"),
                "options",
                "{exclusive_flows: false}"));
    expect(result, "/elements/dc/power_ac_to_dc", 2);
    expect(result, "/elements/dc/power_dc_to_ac", 0);
  }

  @Test
  void tiesAreBrokenOverALongFlatHorizonToo() {
    JsonNode result = plan(hours(600, grid("import_price: 0.3"), load("1"), battery(50, "")));
    double[] discharge = new double[600];
    Arrays.fill(discharge, 0, 5, 1);
    expect(result, "/elements/battery/power_discharge", discharge);
  }

  @Test
  void aBatteryThatStartsHighChargesOnlyIntoItsRange() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: [0.5, -0.2], export_limit: 0"),
                load("[1, 0]"),
                battery(100, "max_charge_percentage: 80")));
    expect(result, "/elements/battery/energy_stored", 10, 9, 9);
    assertThat(issues(result, "warnings"))
        .containsExactly("initial_charge_outside_bounds /elements/3/initial_charge_percentage");
  }

  @Test
  void aTargetAboveTheMaximumDoesNotLetABatteryChargeThere() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: [0.9, 0.1]"),
                load("[5, 0]"),
                battery(
                    100, "max_charge_percentage: 70, targets: [{boundary: 2, percentage: 80}]")));
    expect(result, "/elements/battery/energy_stored", 10, 8, 8);
  }

  @Test
  void pricesAfterAChoiceAreThoseOfTheChosenProgram() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.1, export_price: 0.15, import_limit: 10, export_limit: 10"),
                load("1")));
    expect(result, "/elements/home/shadow_prices/power_balance", 0.1);
    expect(result, "/elements/grid/shadow_prices/export_limit", 0);
  }

  @Test
  void theSlackBalanceReportsItsSlacks() {
    JsonNode result =
        plan(
            hours(
                1,
                grid("import_price: 0.3"),
                "{type: battery_section, name: lower, capacity: 5, initial_charge: 1}",
                "{type: battery_section, name: upper, capacity: 5, initial_charge: 1}",
                "{type: connection, name: lead, source: lower, target: home}",
                "{type: connection, name: order, source: upper, target: lower, segments: [{type: battery_balance, slack_penalty: 100}]}"));
    expect(result, "/elements/order/unmet_demand", 3);
    expect(result, "/elements/order/absorbed_excess", 4);
    expect(result, "/cost/penalties", 700);
  }

  @Test
  void socPricingChargesAboveItsThresholdByTheHour() {
    JsonNode result =
        plan(
            site(
                "periods: [{count: 1, minutes: 30}]",
                grid("import_price: 1, export_limit: 0"),
                "{type: battery_section, name: cell, capacity: 10, initial_charge: 9}",
                "{type: connection, name: lead, source: home, target: cell, segments: [{type: soc_pricing, charge_capacity_threshold: 6, charge_capacity_price: 0.2, per: hour}]}"));
    expect(result, "/elements/lead/charge_capacity_slack", 3);
    expect(result, "/objective", 0.3);
  }

  @Test
  void aTariffThatAlwaysPaysMoreForExportGetsAValidPlanAndATrueGap() {
    ObjectNode problem =
        site(
            "periods: [{count: 192, minutes: 15}]",
            grid("import_price: 0.1, export_price: 0.15"),
            load("0.7"),
            battery(50, "efficiency: 95, max_charge_power: 5, max_discharge_power: 4"));
    JsonNode result = solve(problem);
    Physics.check(problem, result);
    expect(result, "/solver/time_limit_reached", "false");
    assertThat(result.get("gap").asDouble()).isLessThan(0.15);
    assertThat(stable(solve(problem))).isEqualTo(stable(result));
  }
}
