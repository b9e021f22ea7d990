package dev.gridplan.network.rule;

import static dev.gridplan.Sites.car;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Sites;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Heat pumps and chargers that the relaxed plan runs at a fraction of their minimum, over more
 * periods than branching can try.
 */
class RunRulesTest {
  private static String byQuarterHour(IntToDoubleFunction value) {
    return Arrays.toString(IntStream.range(0, 192).mapToDouble(value).toArray());
  }

  private static ObjectNode heated(String rules) {
    return site(
        "periods: [{count: 192, minutes: 15}]",
        grid("import_price: " + byQuarterHour(t -> 0.25 + 0.05 * Math.sin(t / 7.0))),
        "{type: heat_store, name: tank, litres: 250, loss: 0.002, initial_temperature: 50, min_temperature: 45, max_temperature: 58, demand: "
            + byQuarterHour(t -> t % 96 / 4 == 7 || t % 96 / 4 == 20 ? 2 : 0)
            + "}",
        "{type: heat_store, name: rooms, heat_capacity: 8, loss: 0.18, initial_temperature: 20.5, min_temperature: 20, max_temperature: 22, ambient_temperature: 3}",
        on(
            "heat_pump",
            "pump",
            "max_power: 3, heats: [{store: tank, cop: 2.7}, {store: rooms, cop: 4.3}], " + rules));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min_power: 2",
        "min_power: 1.5, min_run_minutes: 45, min_off_minutes: 15, start_cost: 0.05",
        "min_power: 0.8, min_run_minutes: 30, max_starts: 8",
        "min_power: 1, min_run_minutes: 120, min_off_minutes: 60"
      })
  void aHeatPumpWithRulesKeepsTheHouseWarmAtNearlyTheCostOfOneWithout(String rules) {
    JsonNode result = solve(heated(rules));
    assertThat(Arrays.stream(numbers(result, "/elements/rooms/temperature")).min().orElseThrow())
        .isGreaterThan(19.8);
    assertThat(result.get("objective").asDouble())
        .isLessThan(1.1 * plan(heated("min_power: 0")).get("objective").asDouble());
  }

  @Test
  void aChargersRemainderStaysInTheCheapHours() {
    // The target takes four full periods and a remainder far under the minimum. The heater keeps
    // the dive busy meanwhile.
    JsonNode result =
        solve(
            site(
                "periods: [{count: 192, minutes: 15}]",
                grid(
                    "export_price: 0.06, import_price: "
                        + byQuarterHour(t -> t >= 28 && t < 56 ? 0.18 : 0.32)),
                solar(byQuarterHour(t -> Math.max(0, 2.9 - Math.abs(t - 80) / 8.0))),
                car(
                    "efficiency: 100, max_charge_power: 7, min_charge_power: 1.4, targets: [{boundary: 56, percentage: 67.575}]"),
                on("deferrable_load", "heater", "energy: 3, min_power: 3, max_power: 3")));
    assertThat(Arrays.copyOf(numbers(result, "/elements/car/power_charge"), 28)).containsOnly(0);
  }

  @Test
  void anOffGridGeneratorRunsSeldomAndHard() {
    // HiGHS proves 9.218 on the same model.
    assertThat(solve(Sites.read(Path.of("examples/cabin.yaml"))).get("objective").asDouble())
        .isBetween(9.218, 9.3);
  }
}
