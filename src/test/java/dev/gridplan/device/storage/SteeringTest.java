package dev.gridplan.device.storage;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.solar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The end of the horizon, forced runs and the timer's slots. */
class SteeringTest {
  @Test
  void autoFallsWithTheLevelAndIsReported() {
    String sun = solar("{daily: [{from: '08:00', to: '16:00', value: 4}]}");
    ToDoubleFunction<Integer> worth =
        percent ->
            plan(hours(
                    24,
                    grid("import_price: 0.3, export_price: 0.05"),
                    load("0.5"),
                    sun,
                    battery(
                        percent,
                        "salvage_value: auto, max_charge_power: 0.01, max_discharge_power: 0.5")))
                .at("/elements/battery/salvage_value")
                .asDouble();
    assertThat(worth.applyAsDouble(0)).isBetween(0.25, 0.3);
    JsonNode full =
        plan(
            hours(
                24,
                grid("import_price: 0.3, export_price: 0.05"),
                load("0.5"),
                sun,
                battery(50, "salvage_value: auto")));
    assertThat(full.at("/elements/battery/salvage_value").asDouble()).isBetween(0.1, 0.28);
    assertThat(full.at("/cost/salvage").asDouble())
        .isCloseTo(
            -full.at("/elements/battery/salvage_value").asDouble()
                * full.at("/elements/battery/energy_stored/24").asDouble(),
            within(1e-6));
  }

  @Test
  void heatThatIsLeftIsWorthALittleUnderItsLowestPrice() {
    JsonNode result =
        plan(
            hours(
                2,
                grid("import_price: [0.1, 0.3]"),
                "{type: heat_store, name: tank, litres: 200, initial_temperature: 50, min_temperature: 45, max_temperature: 60, demand: 0.2, salvage_value: auto}",
                on("heat_pump", "pump", "max_power: 2, heats: [{store: tank, cop: 3}]")));
    expect(result, "/elements/tank/salvage_value", 0.03);
    expect(result, "/elements/pump/power", 0, 0);
  }

  @Test
  void aValueThatIsMissingOrTooHighGetsAWarningAndZeroDoesNot() {
    Function<String, List<String>> warnings =
        salvage ->
            issues(
                plan(
                    hours(
                        3,
                        grid("import_price: 0.3, export_price: [0.08, 0.07, 0.06]"),
                        load("0.5"),
                        battery(80, salvage))),
                "warnings");
    assertThat(warnings.apply("")).containsExactly("no_salvage_value /elements/3/salvage_value");
    assertThat(warnings.apply("salvage_value: 0.31"))
        .containsExactly("salvage_too_high /elements/3/salvage_value");
    assertThat(warnings.apply("salvage_value: 0")).isEmpty();
  }

  @Test
  void aRunThatIsUnderWayPaysNoStart() {
    Function<String, JsonNode> selling =
        mode ->
            plan(
                hours(
                    1,
                    grid("import_price: 0.3, export_price: 0.11"),
                    battery(
                        50,
                        "max_discharge_power: 1, salvage_value: 0.1, start_cost: 0.02, mode_now: "
                            + mode)));
    expect(selling.apply("self_consumption"), "/elements/battery/power_discharge", 0);
    expect(selling.apply("force_discharge"), "/elements/battery/power_discharge", 1);
    expect(selling.apply("force_discharge"), "/cost/operating", 0);
  }

  @Test
  void eachForcedRunPaysItsStart() {
    expect(
        plan(
            hours(
                4,
                grid("import_price: [0.1, 0.9, 0.1, 0.9]"),
                load("[0, 10, 0, 10]"),
                battery(0, "start_cost: 0.5"))),
        "/cost/operating",
        1);
  }

  @Test
  void ofEquallyCheapPlansTheOneWithOneRunWins() {
    JsonNode result =
        plan(
            hours(
                5,
                grid("import_price: [0.1, 0.2, 0.1, 0.1, 0.5]"),
                load("[0, 0, 0, 0, 4]"),
                battery(0, "max_charge_power: 2")));
    expect(result, "/elements/battery/power_charge", 0, 0, 2, 2, 0);
    expect(result, "/objective", 0.4);
  }

  @Test
  void theScheduleIsTheFewSlotsOfATimer() {
    JsonNode slots =
        plan(hours(
                6,
                grid("import_price: [0.1, 0.1, 0.2, 0.2, 0.5, 0.5]"),
                load("2"),
                battery(0, "max_charge_power: 2, max_discharge_power: 3")))
            .at("/elements/battery/schedule");
    assertThat(
            slots
                .valueStream()
                .map(
                    slot ->
                        Stream.of("start", "mode", "power", "percentage")
                            .map(field -> slot.get(field).asText())
                            .collect(Collectors.joining(" "))))
        .containsExactly(
            "2026-06-01T00:00:00+02:00 force_charge 2 40",
            "2026-06-01T02:00:00+02:00 self_consumption 0 40",
            "2026-06-01T04:00:00+02:00 self_consumption 3 0");
  }
}
