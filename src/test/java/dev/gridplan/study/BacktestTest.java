package dev.gridplan.study;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.car;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.tree;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.RandomSite;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Replays of generated records. */
class BacktestTest {
  private static final int HOURS = 5 * 24;

  private static String series(int seed, boolean sun) {
    Random random = new Random(seed);
    return IntStream.range(0, HOURS)
        .mapToObj(
            t -> Math.rint(100 * random.nextDouble() * (sun ? t % 24 / 8 == 1 ? 7 : 0 : 2.5)) / 100)
        .toList()
        .toString();
  }

  private static ObjectNode record(String tariff, String... more) {
    ObjectNode problem =
        site(
            "start: '2026-05-29', time_zone: Europe/Berlin, minutes: 60, hours: " + HOURS,
            Stream.concat(
                    Stream.of(
                        grid(
                            "import_price: {daily: [{from: 1am, to: 6am, value: 0.1}, {value: 0.35}]}, export_price: 0.05, "
                                + tariff),
                        load(series(1, false))),
                    Stream.of(more))
                .toArray(String[]::new));
    return with(problem, "backtest", "{from: 48}");
  }

  private static ObjectNode everything() {
    return record(
        "import_limit: 14, standing_charge: 0.5, netting_minutes: 120, demand_charges: [{price: 1, peaks: 2}], allowances: [{direction: export, energy: 2, bonus: 0.03, reset: daily}]",
        on(
            "inverter",
            "dc",
            "max_power_dc_to_ac: 4, efficiency_dc_to_ac: 96, efficiency_ac_to_dc: 96"),
        "{type: solar, name: roof, connection: dc, forecast: " + series(2, true) + "}",
        "{type: battery, name: battery, connection: dc, capacity: 8, initial_charge_percentage: 50, efficiency: 95, max_charge_power: 3, max_discharge_power: 3, salvage_value: 0.1}",
        car(
            "max_charge_power: 7, usage: {daily: [{from: 8am, to: 9am, value: 6}]}, available: {daily: [{from: 6pm, to: 8am, value: 1}]}, targets: [{time: '07:30', percentage: 70}]"),
        on("deferrable_load", "pool", "energy: 3, max_power: 1, earliest: 9am, latest: 6pm"),
        on("appliance", "dishes", "profile: [{minutes: 90, power: 1}], earliest: 8pm, latest: 6am"),
        "{type: heat_store, name: tank, litres: 200, loss: 0.002, initial_temperature: 50, min_temperature: 45, max_temperature: 60, demand: 0.3}",
        on("heat_pump", "pump", "max_power: 1, heats: [{store: tank, cop: 3}]"));
  }

  private static JsonNode replay(ObjectNode problem) {
    JsonNode result = solve(problem);
    assertThat(result.get("status").asText()).as("%s", result.get("errors")).isEqualTo("simulated");
    return result;
  }

  private static double sum(JsonNode result, String pointer) {
    return Arrays.stream(numbers(result, pointer)).sum();
  }

  @Test
  void energyAndMoneyAddUpAndEveryNeedIsMet() {
    JsonNode result = replay(everything());
    for (int t = 0; t < 72; t++) {
      String at = "/" + t;
      ToDoubleFunction<String> kw =
          names ->
              Stream.of(names.split(" ", -1))
                  .mapToDouble(name -> sum(result, "/elements/" + name + at))
                  .sum();
      assertThat(kw.applyAsDouble("grid/power_import dc/power_dc_to_ac"))
          .isCloseTo(
              kw.applyAsDouble(
                  "grid/power_export dc/power_ac_to_dc load/power car/power_charge pool/power dishes/power pump/power"),
              within(1e-7));
      assertThat(
              kw.applyAsDouble("roof/power battery/power_discharge")
                  + 0.96 * kw.applyAsDouble("dc/power_ac_to_dc"))
          .isCloseTo(
              kw.applyAsDouble("battery/power_charge")
                  + kw.applyAsDouble("dc/power_dc_to_ac") / 0.96,
              within(1e-7));
    }
    assertThat(sum(result, "/elements/battery/energy_stored/72"))
        .isCloseTo(
            4
                + 0.95 * sum(result, "/elements/battery/power_charge")
                - sum(result, "/elements/battery/power_discharge") / 0.95,
            within(1e-6));
    assertThat(
            result
                .at("/backtest/days")
                .valueStream()
                .mapToDouble(day -> day.get("bill").asDouble())
                .sum())
        .isCloseTo(sum(result, "/bill"), within(1e-7));
    assertThat(sum(result, "/elements/pool/power")).isCloseTo(9, within(1e-5));
    assertThat(sum(result, "/elements/dishes/power")).isCloseTo(3, within(1e-5));
    assertThat(result.at("/elements/car/targets")).hasSize(3);
    assertThat(result.at("/backtest/exceeded")).isEmpty();
    expect(result, "/backtest/failed_replans", 0);
    assertThat(sum(result, "/backtest/captured")).isBetween(0.2, 1.0);
  }

  @Test
  void changingLaterDataChangesNothingEarlier() {
    ObjectNode problem = record("", solar(series(2, true)), battery(50, "salvage_value: 0.1"));
    JsonNode first = replay(problem);
    for (int t = 80; t < HOURS; t++) {
      ((ArrayNode) problem.at("/elements/2/forecast")).set(t, 9);
      ((ArrayNode) problem.at("/elements/3/forecast")).set(t, 0);
    }
    double[] before = numbers(first, "/elements/battery/energy_stored");
    double[] after = numbers(replay(problem), "/elements/battery/energy_stored");
    assertThat(after).startsWith(Arrays.copyOf(before, 80 - 48 + 1)).isNotEqualTo(before);
  }

  @Test
  void unpublishedPricesAreNotSeen() {
    ObjectNode problem =
        with(
            record("", battery(0, "max_charge_power: 2, max_discharge_power: 2, efficiency: 95")),
            "backtest",
            "{from: 48, to: 72, forecasts: perfect, prices: {published: '13:00'}}");
    Function<Double, double[]> levels =
        tomorrow -> {
          ((ObjectNode) problem.at("/elements/1"))
              .set(
                  "import_price",
                  tree(
                      IntStream.range(0, HOURS)
                          .mapToObj(t -> t >= 72 ? tomorrow : 0.2 + t % 24 / 1000.0)
                          .toList()
                          .toString()));
          return Arrays.copyOf(numbers(replay(problem), "/elements/battery/energy_stored"), 25);
        };
    assertThat(levels.apply(0.9))
        .startsWith(Arrays.copyOf(levels.apply(0.06), 14))
        .isNotEqualTo(levels.apply(0.06));
  }

  @Test
  void aPerfectForecastKeepsAllTheSavings() {
    ObjectNode problem =
        with(
            record("", solar(series(2, true)), battery(50, "efficiency: 95, salvage_value: 0.1")),
            "backtest",
            "{from: 48, forecasts: perfect, look_ahead_hours: 72}");
    assertThat(sum(replay(problem), "/backtest/captured")).isCloseTo(1, within(0.01));
  }

  @Test
  void aLimitThatRealityBrokeIsReported() {
    JsonNode result = replay(record("import_limit: 2"));
    expect(result, "/backtest/exceeded/0/field", "import_limit");
    expect(
        result,
        "/backtest/exceeded/0/periods",
        (double)
            Arrays.stream(numbers(result, "/elements/load/power")).filter(kw -> kw > 2).count());
    assertThat(issues(result, "warnings")).contains("limit_exceeded /backtest");
  }

  @Test
  void anIslandsGeneratorCoversWhatTheForecastMissed() {
    ObjectNode problem =
        record(
            "",
            battery(50, "max_discharge_power: 1.5"),
            on(
                "generator",
                "diesel",
                "max_power: 4, min_power: 1, fuel_cost: 0.4, running_cost: 0.3"));
    ((ArrayNode) problem.get("elements")).remove(1);
    JsonNode result = replay(with(problem, "backtest", "{from: 96, look_ahead_hours: 6}"));
    expect(result, "/elements/load/power_shed", new double[24]);
    assertThat(sum(result, "/cost/operating"))
        .isGreaterThan(0.4 * sum(result, "/elements/diesel/power"));
  }

  @Test
  void anyRandomSiteCanBeReplayed() {
    for (int seed = 0; seed < 200; seed++) {
      ObjectNode problem = RandomSite.any(seed);
      problem.at("/horizon/periods").forEach(tier -> ((ObjectNode) tier).put("minutes", 60));
      JsonNode result = solve(with(problem, "backtest", "{from: 0, forecasts: perfect}"));
      assertThat(result.get("status").asText())
          .as("seed %d: %s", seed, result.get("errors"))
          .isIn("simulated", "unbounded");
    }
  }

  @Test
  void aPlainCarKeepsItsTargetOnTheLastEvening() {
    JsonNode result =
        solve(
            with(
                hours(
                    47,
                    grid("import_price: 0.3"),
                    car(
                        "max_charge_power: 7, usage: {daily: [{from: '08:00', to: '09:00', value: 4}]}, targets: [{time: '07:00', percentage: 50}]")),
                "backtest",
                "{from: 0}"));
    expect(result, "/backtest/plain_bill", 2 * 4 * 0.3);
  }
}
