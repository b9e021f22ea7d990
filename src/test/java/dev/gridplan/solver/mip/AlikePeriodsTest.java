package dev.gridplan.solver.mip;

import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The on/off search proves its plan where many periods are alike. */
class AlikePeriodsTest {
  private static final String INVERTER = on("inverter", "dc", "");

  private static String batteryOnDc(String fields) {
    return "{type: battery, name: battery, connection: dc, early_charge_incentive: 0, "
        + fields
        + "}";
  }

  @Test
  void aHeaterThatTheSunAloneCannotRunBehindAnInverter() {
    // In each of its 4 hours, the third kWh comes from the battery, for 0.05.
    JsonNode result =
        plan(
            hours(
                48,
                grid("import_price: 0.3, export_price: 0"),
                INVERTER,
                "{type: solar, name: roof, connection: dc, forecast: 2}",
                batteryOnDc(
                    "capacity: 20, initial_charge_percentage: 50, max_charge_power: 5, max_discharge_power: 5, discharge_cost: 0.05"),
                on("deferrable_load", "heater", "energy: 12, max_power: 3, min_power: 3")));
    expect(result, "/objective", 0.2);
  }

  @Test
  void aFlatRateBelowTheExportPriceBuysAndSellsInWholePeriods() {
    // Of 50 hours, 31 buy 93 kWh and 19 sell them. Shares of hours would trade 93.75 kWh.
    JsonNode result =
        plan(
            hours(
                50,
                grid("import_price: 0.1, export_price: 0.2"),
                INVERTER,
                batteryOnDc(
                    "capacity: 100, initial_charge_percentage: 0, max_charge_power: 3, max_discharge_power: 5")));
    expect(result, "/objective", -9.3);
  }

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCheapNightCostsWhatTheReferenceSolverFinds(int seed) {
    Random random = new Random(1000L * seed);
    ObjectNode problem =
        hours(
            24,
            grid(
                "export_price: 0.15, import_limit: 17, export_limit: 10, import_price: {daily: [{from: '00:00', value: 0.07}, {from: '0%d:00', value: 0.27}]}"
                    .formatted(6 + random.nextInt(3))),
            load(random.doubles(24, 0.1, 1.5).boxed().toList().toString()),
            on("inverter", "dc", "efficiency_dc_to_ac: 96, efficiency_ac_to_dc: 97"),
            batteryOnDc(
                "capacity: %d, initial_charge_percentage: %d, max_charge_power: %d, max_discharge_power: 5, discharge_cost: 0.01"
                    .formatted(
                        5 + random.nextInt(12), random.nextInt(100), 2 + random.nextInt(4))));
    JsonNode result = solve(problem);
    JsonNode reference = plan(with(problem, "options", "{solver: simplex}"));

    double cost = result.get("objective").asDouble();
    double best = reference.get("objective").asDouble();
    assertThat(cost).isCloseTo(best, within(0.001));
    assertThat(cost - result.get("gap").asDouble()).isLessThanOrEqualTo(best + 1e-6);
  }
}
