package dev.gridplan.device.storage;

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
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule in a plan's band and its next state, and then through a backtest and a sizing. */
class OwnersRulesTest {
  private static final String NIGHT =
      "import_price: {daily: [{from: '00:00', to: '05:00', value: 0.1}, {value: 0.3}]}";
  private static final String EVENING =
      NIGHT + ", export_price: {daily: [{from: '17:00', to: '19:00', value: 0.28}, {value: 0.02}]}";
  private static final String POWERS = "max_charge_power: 5, max_discharge_power: 5, ";
  private static final String CONTROL = "/elements/battery/now/control/";

  /** Three days are replayed, after a week of history in which the load and the sun vary. */
  private static ObjectNode replayed(String... elements) {
    Random random = new Random(1);
    List<String> all = new ArrayList<>(List.of(elements));
    all.add(
        load(
            IntStream.range(0, 240)
                .mapToObj(t -> 0.2 + 0.6 * random.nextDouble())
                .toList()
                .toString()));
    all.add(
        solar(
            IntStream.range(0, 240)
                .mapToObj(t -> Math.abs(t % 24 - 12) < 3 ? 2 * random.nextDouble() : 0)
                .toList()
                .toString()));
    return with(hours(240, all.toArray(String[]::new)), "backtest", "{from: 168}");
  }

  private static JsonNode replay(String... elements) {
    JsonNode result = solve(replayed(elements));
    expect(result, "/status", "simulated");
    assertThat(issues(result, "warnings"))
        .as("%s", result.get("warnings"))
        .noneMatch(
            issue -> issue.startsWith("limit_exceeded") || issue.startsWith("replan_failed"));
    return result;
  }

  private static double sum(JsonNode result, String pointer, int from, int to) {
    return Arrays.stream(numbers(result, pointer), from, to).sum();
  }

  @Test
  void theBandSellsOnlyDownToTheFloor() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: 0.3, export_price: [0.28, 0]"),
                battery(70, POWERS + "min_export_percentage: 50")));
    expect(result, CONTROL + "max_power", -2);
  }

  @Test
  void aReplaySellsOnlyDownToTheFloor() {
    JsonNode result = replay(grid(EVENING), battery(50, POWERS + "min_export_percentage: 60"));
    double[] level = numbers(result, "/elements/battery/state_of_charge");
    int[] selling =
        IntStream.range(0, 72)
            .filter(
                t ->
                    sum(result, "/elements/grid/power_export", t, t + 1) > 1e-6
                        && sum(result, "/elements/battery/power_discharge", t, t + 1) > 1e-6)
            .toArray();
    assertThat(selling).isNotEmpty();
    assertThat(Arrays.stream(selling).mapToDouble(t -> level[t + 1]).min().orElseThrow())
        .isGreaterThan(60 - 1e-6);
  }

  @Test
  void aReplayKeepsTheFloorForAnyDischarge() {
    assertThat(
            Arrays.stream(
                    numbers(
                        replay(grid(EVENING), battery(50, POWERS + "min_discharge_percentage: 40")),
                        "/elements/battery/state_of_charge"))
                .min()
                .orElseThrow())
        .isCloseTo(40, within(1e-6));
  }

  @Test
  void withBestEffortTheFloorForDischargeGivesWayBeforeTheHouse() {
    JsonNode result =
        solve(
            with(
                hours(
                    2,
                    grid("import_price: 0.3, import_limit: 0"),
                    load("1"),
                    battery(45, "min_discharge_percentage: 40")),
                "options",
                "{best_effort: true}"));
    expect(result, "/elements/load/power", 1, 1);
    assertThat(issues(result, "warnings"))
        .contains("reserve_out_of_reach /elements/3/min_discharge_percentage");
  }

  @Test
  void theDaysCyclesCarryOver() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: [0.4, 0.3]"),
                load("2"),
                battery(100, "max_cycles: 0.5, cycles_so_far: 0.4")));
    expect(result, "/elements/battery/power_discharge", 1, 0);
    expect(result, CONTROL + "min_power", -1);
    expect(result, "/elements/battery/next/cycles_so_far", 0.5);
    JsonNode replay = replay(grid(EVENING), battery(50, POWERS + "max_cycles: 0.5"));
    for (int day = 0; day < 3; day++) {
      assertThat(sum(replay, "/elements/battery/power_discharge", 24 * day, 24 * day + 24))
          .isBetween(4.0, 5 + 1e-6);
    }
  }

  @Test
  void theStoredSunCarriesOver() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: 0.3, export_price: [0, 0.2]"),
                solar("[2, 0]"),
                battery(50, "discharge_to_grid: solar, initial_solar_percentage: 10")));
    expect(result, "/elements/grid/power_export", 0, 3);
    expect(result, "/elements/battery/next/initial_solar_percentage", 30);
    JsonNode replay = replay(grid(EVENING), battery(50, POWERS + "discharge_to_grid: solar"));
    assertThat(sum(replay, "/elements/grid/power_export", 0, 72))
        .isBetween(1.0, sum(replay, "/elements/solar/power", 0, 72));
    refused(
        hours(1, grid("import_price: 0.3"), battery(50, "initial_solar_percentage: 10")),
        "conflict /elements/2/initial_solar_percentage",
        "solar");
  }

  @Test
  void onlyAFloatingTargetPassesTheMaximum() {
    String battery =
        POWERS
            + "max_charge_percentage: 80, targets: [{earliest: 0, boundary: 8, percentage: 100, hold_minutes: 60}]";
    JsonNode result =
        plan(
            hours(
                16,
                grid(
                    "import_price: [0.1, 0.1, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.05, 0.5, 0.5, 0.5, 0.5]"),
                load("[0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 5, 5, 5, 5]"),
                battery(50, battery)));
    double[] level = numbers(result, "/elements/battery/state_of_charge");
    assertThat(new double[] {level[1], level[2], level[12]})
        .containsExactly(new double[] {100, 100, 80}, within(1e-6));
    expect(result, CONTROL + "min_power", 5);
  }

  @Test
  void aHoldThatIsUnderWayGoesOn() {
    IntFunction<JsonNode> after =
        minutes ->
            plan(
                hours(
                    4,
                    grid("import_price: [0.4, 0.3, 0.3, 0.3]"),
                    load("2"),
                    battery(
                        100,
                        "targets: [{earliest: 0, boundary: 4, percentage: 100, hold_minutes: 120, held_minutes: "
                            + minutes
                            + "}]")));
    expect(after.apply(60), "/elements/battery/power_discharge", 0, 2, 2, 2);
    expect(after.apply(60), "/elements/battery/next/targets~10~1held_minutes", 120);
    expect(after.apply(120), "/elements/battery/power_discharge", 2, 2, 2, 2);
  }

  @Test
  void aReplayHoldsAFullChargeOnItsDayAlone() {
    JsonNode result =
        replay(
            grid(NIGHT),
            battery(
                50,
                POWERS
                    + "max_charge_percentage: 80, targets: [{earliest: '00:00', time: '24:00', days: tue, percentage: 100, hold_minutes: 120}]"));
    double[] level = numbers(result, "/elements/battery/state_of_charge");
    assertThat(IntStream.range(0, 73).filter(b -> level[b] > 99.9))
        .hasSizeGreaterThanOrEqualTo(3)
        .allMatch(b -> b >= 23 && b <= 48);
  }

  @Test
  void aTankGetsHotWhenThatIsCheapest() {
    String tank =
        "{type: heat_store, name: tank, litres: 200, initial_temperature: 50, min_temperature: 45, max_temperature: 55, loss: 0.002, demand: 0.2, targets: [{earliest: '00:00', time: '24:00', repeat: daily, temperature: 62, hold_minutes: 60}]}";
    String heater = on("heat_pump", "heater", "max_power: 3, heats: [{store: tank}]");
    JsonNode result = plan(hours(24, grid(NIGHT), tank, heater));
    assertThat(result.get("warnings")).isEmpty();
    assertThat(Arrays.copyOfRange(numbers(result, "/elements/tank/temperature"), 4, 6))
        .containsExactly(new double[] {62, 62}, within(1e-6));
    double[] replayed = numbers(replay(grid(NIGHT), tank, heater), "/elements/tank/temperature");
    assertThat(IntStream.range(0, 72).filter(b -> replayed[b] > 61.99))
        .hasSize(6)
        .allMatch(b -> b % 24 <= 5);
  }

  @Test
  void aCarsChargerKeepsItsRunRules() {
    String rules =
        "max_charge_power: 7, min_charge_power: 4, min_run_minutes: 120, max_starts: 1, ";
    JsonNode result =
        plan(
            hours(
                3,
                grid("import_price: [0.4, 0.1, 0.1]"),
                car(rules + "on_for_minutes: 60, targets: [{boundary: 3, percentage: 80}]")));
    expect(result, "/elements/car/now/control/min_power", 4);
    expect(result, "/elements/car/next/on_for_minutes", 120);
    double[] kw =
        numbers(
            replay(
                grid(NIGHT),
                car(
                    rules
                        + "usage: {daily: [{from: '08:00', to: '09:00', value: 10}]}, targets: [{time: '07:00', percentage: 80}]")),
            "/elements/car/power_charge");
    assertThat(IntStream.range(0, 72).filter(t -> kw[t] > 0 && (t == 0 || kw[t - 1] == 0)))
        .hasSize(3)
        .allMatch(t -> kw[t + 1] > 0);
    refused(
        hours(1, grid("import_price: 0.3"), car("max_starts: 1")),
        "missing_field /elements/2/min_charge_power",
        "on from off");
  }

  @Test
  void jobsRecurOnTheirDays() {
    String window = "earliest: '06:00', latest: '18:00', days: [mon, wed], ";
    JsonNode result =
        plan(
            hours(
                72,
                grid(NIGHT),
                on(
                    "deferrable_load",
                    "pool",
                    window + "energy: 2, max_power: 1, min_power: 1, max_starts: 1"),
                on("appliance", "washer", window + "profile: [{minutes: 60, power: 2}]")));
    for (String job : List.of("pool", "washer")) {
      assertThat(
              IntStream.range(0, 3)
                  .mapToDouble(
                      day ->
                          sum(result, "/elements/" + job + "/power", 24 * day + 6, 24 * day + 18))
                  .toArray())
          .containsExactly(new double[] {2, 0, 2}, within(1e-6));
    }
    refused(
        hours(
            4,
            grid(NIGHT),
            on("deferrable_load", "pool", "energy: 2, max_power: 1, latest: 3, repeat: daily")),
        "conflict /elements/2/repeat",
        "times of day");
  }

  @Test
  void whatAJobHasDoneCountsOnlyForItsOpenWindow() {
    String window = "earliest: '22:00', latest: '06:00', repeat: daily, ";
    JsonNode result =
        plan(
            hours(
                30,
                grid(NIGHT),
                on("deferrable_load", "pool", window + "energy: 3, energy_so_far: 1, max_power: 1"),
                on(
                    "appliance",
                    "washer",
                    window + "started: '23:30', profile: [{minutes: 60, power: 2}]")));
    assertThat(sum(result, "/elements/pool/power", 0, 30)).isCloseTo(5, within(1e-6));
    expect(result, "/elements/pool/next/energy_so_far", 2);
    assertThat(sum(result, "/elements/washer/power", 0, 30)).isCloseTo(3, within(1e-6));
    expect(result, "/elements/washer/now/minutes", 30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"max_cycles: 0.5", "min_discharge_percentage: 50"})
  void aLimitThatHalvesItsUseDoublesTheSize(String rule) {
    String unit =
        on(
            "battery",
            "battery",
            "capacity: 1, initial_charge_percentage: 50, early_charge_incentive: 0, size: {cost_per_year: 10, max: 50}, "
                + rule);
    JsonNode result =
        solve(
            hours(
                24,
                grid(NIGHT),
                load("{daily: [{from: '18:00', to: '20:00', value: 2}]}"),
                unit.replace("50, early", rule.startsWith("max") ? "0, early" : "50, early")));
    expect(result, "/sizing/sizes/battery", 8);
  }
}
