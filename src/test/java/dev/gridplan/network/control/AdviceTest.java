package dev.gridplan.network.control;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.car;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What to do now, the baseline, and the choice of outputs. */
class AdviceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      import_price: [0.1, 0.1, 0.9]                     | [0, 0, 9] | 0 | 0  | charge_from_grid   | 2 | 120
      import_price: 0.3                                 | [0, 9, 9] | [1, 0, 0] | 0 | charge_from_solar | 1 | 60
      import_price: [0.3, 0.3, 0.9]                     | [1, 1, 9] | 0 | 40 | hold               | 0 | 120
      import_price: 0.3                                 | 1.5       | 0 | 90 | discharge_to_house | 1.5 | 180
      import_price: 0.9, export_price: [0.5, 0, 0]      | 0         | 0 | 30 | export             | 3 | 60
      """)
  void theFirstPeriodIsPutInAnInvertersTerms(
      String prices,
      String demand,
      String sun,
      double percent,
      String action,
      double power,
      double minutes) {
    JsonNode result =
        plan(
            hours(
                3,
                grid(prices),
                load(demand),
                solar(sun),
                battery(percent, "max_charge_power: 2, max_discharge_power: 4")));
    expect(result, "/elements/battery/now/action", action);
    expect(result, "/elements/battery/now/power", power);
    expect(result, "/elements/battery/now/minutes", minutes);
  }

  @Test
  void anActionCanOutlastItsPower() {
    JsonNode result =
        plan(
            hours(
                4,
                grid("import_price: [0.1, 0.1, 0.1, 0.9]"),
                on("deferrable_load", "tank", "energy: 5, max_power: 2"),
                on("appliance", "washer", "profile: [{minutes: 60, power: 1}], earliest: 2")));
    assertThat(result.at("/elements/tank/now"))
        .isEqualTo(
            json(
                bytes(
                    "{\"action\":\"run\",\"power\":2,\"minutes\":180,\"power_minutes\":120,\"until\":\"2026-06-01T03:00:00+02:00\"}")));
    expect(result, "/elements/washer/now/action", "wait");
    expect(result, "/elements/washer/now/minutes", 120);
  }

  @Test
  void thePlainInverterStoresSurplusAndSpendsItAtOnce() {
    JsonNode result =
        plan(
            with(
                hours(
                    3,
                    grid("import_price: [0.3, 0.1, 0.5], export_price: 0.05"),
                    load("[0, 2, 2]"),
                    solar("[3, 0, 0]"),
                    battery(0, "max_charge_power: 2")),
                "options",
                "{baseline: true}"));
    expect(result, "/baseline/bill", -0.05 + 2 * 0.5);
    expect(result, "/bill", -0.05 + 2 * 0.1);
    expect(result, "/baseline/savings", 0.8);
  }

  @Test
  void thePlainInverterRunsLoadsAndCarsAtOnce() {
    JsonNode result =
        plan(
            with(
                hours(
                    3,
                    grid("import_price: [0.5, 0.3, 0.1]"),
                    solar("[0, 0, 20]"),
                    on("deferrable_load", "tank", "energy: 3, max_power: 2"),
                    on("appliance", "washer", "profile: [{minutes: 60, power: 1}]"),
                    car("max_charge_power: 4, targets: [{boundary: 3, percentage: 60}]")),
                "options",
                "{baseline: true}"));
    expect(result, "/baseline/bill", (2 + 1 + 4) * 0.5 + 0.3);
    expect(result, "/bill", 0.3);
  }

  @Test
  void leftoverEnergyHasTheSameWorthOnBothSides() {
    JsonNode result =
        plan(
            with(
                hours(
                    1,
                    grid("import_price: 0.6, export_price: 0.5"),
                    battery(100, "salvage_value: 0.2")),
                "options",
                "{baseline: true}"));
    expect(result, "/baseline/stored_value", 2);
    expect(result, "/baseline/plan_stored_value", 0);
    expect(result, "/baseline/savings", 5 - 2);
    assertThat(
            issues(
                plan(
                    with(
                        hours(1, grid("import_price: 0.6, export_price: 0.5"), battery(100, "")),
                        "options",
                        "{baseline: true}")),
                "warnings"))
        .containsExactly(
            "no_salvage_value /elements/2/salvage_value", "leftover_not_valued /options/baseline");
  }

  @Test
  void outputsCutTheSeriesButNotTheTotals() {
    JsonNode result =
        plan(
            with(
                hours(4, grid("import_price: 0.3"), load("1"), battery(10, "")),
                "options",
                "{outputs: {elements: [battery], series: [energy_stored], periods: 2, shadow_prices: false}}"));
    assertThat(result.get("elements").fieldNames()).toIterable().containsExactly("battery");
    assertThat(result.at("/elements/battery").fieldNames())
        .toIterable()
        .containsExactly("type", "connection", "now", "schedule", "energy_stored");
    expect(result, "/elements/battery/energy_stored", 1, 0, 0);
    expect(result, "/horizon/hours", 1, 1);
    expect(result, "/bill", 0.9);
  }
}
