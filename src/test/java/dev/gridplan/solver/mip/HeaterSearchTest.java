package dev.gridplan.solver.mip;

import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.solve;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An on/off heater's plan is proven, and its bound is true. */
class HeaterSearchTest {
  private static final String TANK =
      "{type: heat_store, name: tank, heat_capacity: 0.2, initial_temperature: 45, min_temperature: 45, max_temperature: 65, demand: 0.1, salvage_value: 0}";

  private static final String HEATER =
      "{type: heat_pump, name: heater, connection: home, max_power: 3, min_power: 3, heats: [{store: tank}]}";

  @Test
  void aTankTakesWholePeriodsOfHeat() {
    // It gives 4.8 kWh in two days. Two hours of heat are the least that cover them.
    JsonNode result = plan(hours(48, grid("import_price: 0.3, export_price: 0"), TANK, HEATER));
    expect(result, "/objective", 1.8);
  }

  @Test
  void aPricedPeakIsThatOfTheWholeHeater() {
    // It runs for two hours, best in the two where the house takes 0.5 kW. The peak of 3.5 kW costs
    // 35, and 6 + 47 kWh cost 15.9. Spread thinly, the same heat would raise no peak.
    List<Double> house = IntStream.range(0, 48).mapToObj(t -> t == 0 || t == 20 ? 0.5 : 1).toList();
    JsonNode result =
        plan(
            hours(
                48,
                grid("import_price: 0.3, export_price: 0, demand_charges: [{price: 10}]"),
                load(house.toString()),
                TANK,
                HEATER));
    expect(result, "/objective", 50.9);
  }

  static IntStream seeds() {
    return IntStream.range(0, 10);
  }

  /**
   * A rule that every run obeys anyway sends the heater to the search that knows nothing of
   * mixtures.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void itsBoundIsUnderEveryPlanOfTheOtherSearch(int seed) {
    Random random = new Random(1000L * seed);
    String[] rest = {
      grid(
          "export_price: 0.15, import_limit: %d, export_limit: 10, import_price: {daily: [{from: '00:00', value: %s}, {from: '07:00', value: 0.27}]}"
              .formatted(6 + random.nextInt(8), seed % 2 == 0 ? 0.07 : 0.16)),
      load(random.doubles(18, 0.1, 1.5).boxed().toList().toString()),
      on(
          "battery",
          "battery",
          "capacity: %d, initial_charge_percentage: %d, max_charge_power: 3, max_discharge_power: 3, efficiency: 95"
              .formatted(5 + random.nextInt(8), 20 + random.nextInt(80))),
      "{type: heat_store, name: tank, litres: 150, initial_temperature: %d, min_temperature: 45, max_temperature: 65, loss: 0.002, demand: %s}"
          .formatted(
              45 + random.nextInt(12),
              random.ints(18, 0, 4).mapToObj(draw -> draw == 0 ? 1.5 : 0).toList())
    };
    JsonNode result = plan(hours(18, rest[0], rest[1], rest[2], rest[3], HEATER));
    JsonNode other =
        solve(
            hours(
                18,
                rest[0],
                rest[1],
                rest[2],
                rest[3],
                HEATER.replace("min_power: 3", "min_power: 3, min_run_minutes: 60")));

    double cost = result.get("objective").asDouble();
    assertThat(cost - result.get("gap").asDouble())
        .isLessThanOrEqualTo(other.get("objective").asDouble() + 1e-6);
    assertThat(cost)
        .isGreaterThanOrEqualTo(
            other.get("objective").asDouble() - other.get("gap").asDouble() - 1e-6);
  }
}
