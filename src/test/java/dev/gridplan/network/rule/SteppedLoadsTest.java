package dev.gridplan.network.rule;

import static dev.gridplan.Sites.car;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Loads and chargers whose minimum is at or near their maximum, over more periods than branching
 * alone can try.
 */
class SteppedLoadsTest {
  /** Two days of quarter hours. The price starts at {@code first} and rises by 0.0001 in each. */
  private static ObjectNode days(double first, String element) {
    String prices =
        Arrays.toString(IntStream.range(0, 192).mapToDouble(t -> first + t / 1e4).toArray());
    return site("periods: [{count: 192, minutes: 15}]", grid("import_price: " + prices), element);
  }

  private static String pump(String fields) {
    return on("deferrable_load", "pump", "max_power: 2, " + fields);
  }

  /** A plan from a search that ended by itself. */
  private static JsonNode found(Object problem) {
    JsonNode result = solve(problem);
    assertThat(result.path("status").asText()).isIn("optimal", "feasible");
    expect(result, "/solver/time_limit_reached", "false");
    return result;
  }

  @Test
  void theFullPeriodsGiveWayToARemainder() {
    JsonNode result = found(days(0.2, pump("energy: 1.05, min_power: 1")));
    assertThat(numbers(result, "/elements/pump/power")).startsWith(2, 1.2, 1, 0);
    expect(result, "/bill", 0.5 * 0.2 + 0.3 * 0.2001 + 0.25 * 0.2002);
  }

  @Test
  void aChargerOvershootsItsTargetAndStopsShortOfFull() {
    // Paid to import, later more than sooner: 6 steps of 1.5 kWh reach the target, and 13 fit.
    ObjectNode problem =
        site(
            "periods: [{count: 192, minutes: 15}]",
            grid(
                "export_limit: 0, import_price: "
                    + Arrays.toString(
                        IntStream.range(0, 192).mapToDouble(t -> -0.1 - t / 1e4).toArray())),
            car(
                "efficiency: 100, max_charge_power: 6, min_charge_power: 6, targets: [{boundary: 96, percentage: 70}]"));
    JsonNode result = plan(problem);
    double[] energy = numbers(result, "/elements/car/energy_stored");
    assertThat(energy[96]).isCloseTo(29, within(1e-8));
    assertThat(energy[192]).isCloseTo(39.5, within(1e-8));
  }

  @Test
  void shortPeriodsMakeUpAnExactEnergy() {
    ObjectNode problem =
        site(
            "periods: [{count: 5, minutes: 1}, {count: 11, minutes: 5}, {count: 46, minutes: 30}, {count: 48, minutes: 60}]",
            grid(
                "import_price: "
                    + Arrays.toString(
                        IntStream.range(0, 110).mapToDouble(t -> 0.3 - t / 1e3).toArray())),
            pump("energy: 3.9, min_power: 2"));
    JsonNode result = found(problem);
    double[] power = numbers(result, "/elements/pump/power");
    double[] hours = numbers(result, "/horizon/hours");
    assertThat(Arrays.stream(power)).allMatch(kw -> kw == 0 || kw == 2);
    assertThat(IntStream.range(0, 110).mapToDouble(t -> power[t] * hours[t]).sum())
        .isCloseTo(3.9, within(1e-7));
  }

  @Test
  void anEnergyBetweenTwoStepsIsMetInPartOfAPeriod() {
    JsonNode result = solve(days(0.2, pump("energy: 5.3, min_power: 2")));
    expect(result, "/elements/pump/shortfall", 0);
    assertThat(Arrays.stream(numbers(result, "/elements/pump/run_share")).sum())
        .isCloseTo(5.3 / 0.5, within(1e-6));
  }

  @Test
  void anEnergyBetweenTwoStepsPaysForTheRest() {
    JsonNode result = plan(days(0.2, pump("energy: 5.3, min_power: 2, shortfall_cost: 1")));
    expect(result, "/cost/penalties", 0.3);
  }

  @Test
  void aTargetAboveTheLastStepIsMetInPartOfAPeriod() {
    JsonNode result =
        solve(
            days(
                0.2,
                car(
                    "efficiency: 100, max_charge_power: 6, min_charge_power: 6, targets: [{boundary: 96, percentage: 100}]")));
    expect(result, "/elements/car/targets/0/reached_percentage", 100);
    assertThat(Arrays.stream(numbers(result, "/elements/car/run_share")).sum())
        .isCloseTo(20 / 1.5, within(1e-6));
  }

  @Test
  void aShortfallThatIsNotProvenSaysSo() {
    // The fuse takes one charger at a time: 48 periods for the 2 · 40 steps that the cars need.
    String fields =
        "capacity: 40, initial_charge_percentage: 0, efficiency: 100, max_charge_power: 4, min_charge_power: 4, targets: [{boundary: 48, percentage: 100}]";
    JsonNode result =
        solve(
            site(
                "periods: [{count: 48, minutes: 15}]",
                grid("import_price: 0.2, import_limit: 7"),
                on("ev", "one", fields),
                on("ev", "other", fields),
                pump("energy: 5.3, min_power: 2")));
    expect(result, "/status", "infeasible");
    assertThat(result.at("/errors/0/message").asText()).endsWith("the least that must give.");
  }
}
