package dev.gridplan.study;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.tree;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.RandomSite;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Sizes, and plans under several outcomes. */
class SizingTest {
  @Test
  void noSizeOnAGridBeatsTheChosenOne() {
    int compared = 0;
    for (int seed = 0; seed < 80; seed++) {
      ObjectNode problem = RandomSite.any(seed);
      ObjectNode element =
          (ObjectNode)
              problem
                  .get("elements")
                  .valueStream()
                  .filter(each -> each.get("name").asText().matches("battery1|solar"))
                  .reduce((first, last) -> last)
                  .orElseThrow();
      // Run rules need a charger whose power is known.
      element.remove(
          List.of(
              "min_run_minutes",
              "min_off_minutes",
              "max_starts",
              "start_cost",
              "on_for_minutes",
              "off_for_minutes"));
      double yearly =
          3000
              * Math.abs(problem.findPath("import_price").path(0).asDouble())
              * (element.has("capacity")
                  ? element.get("capacity").asDouble() / 10
                  : element.at("/forecast/0").asDouble());
      ObjectNode size = element.putObject("size").put("cost_per_year", yearly).put("max", 3);
      if (seed % 2 == 0) {
        size.put("step", 0.5);
      }
      JsonNode chosen = solve(problem);
      assertThat(chosen.get("status").asText())
          .as("seed %d: %s", seed, chosen.get("errors"))
          .isIn("optimal", "feasible", "infeasible", "unbounded");
      for (int half = 0;
          half <= 6 && chosen.has("objective") && chosen.findValue("run_share") == null;
          half++) {
        size.put("min", half / 2.0).put("max", half / 2.0);
        JsonNode fixed = solve(problem);
        if (fixed.has("objective") && fixed.findValue("run_share") == null) {
          double best = fixed.get("objective").asDouble();
          assertThat(chosen.get("objective").asDouble() - chosen.get("gap").asDouble())
              .as("seed %d at %d", seed, half)
              .isLessThan(best + 1e-7 + 1e-6 * Math.abs(best));
          assertThat(fixed.get("status").asText())
              .as("seed %d at %d", seed, half)
              .isEqualTo("optimal");
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(150);
  }

  @Test
  void theCurveAndThePaybackFollowFromTheSizes() {
    JsonNode result =
        plan(
            site(
                "hours: 24, minutes: 720",
                grid("import_price: [0.1, 0.4]"),
                load("[0, 0.5]"),
                on(
                    "battery",
                    "battery",
                    "capacity: 1, cyclic: true, early_charge_incentive: 0, size: {price: 365, years: 10}")));
    expect(result, "/elements/battery/size", 6);
    expect(result, "/sizing/yearly_saving", 6 * 0.3 * 365);
    expect(result, "/sizing/payback_years", 1 / 0.3);
    assertThat(result.at("/sizing/curves/battery").findValuesAsText("yearly_cost"))
        .containsExactly("657", "547.5", "438", "492.75", "547.5");
    assertThat(issues(result, "warnings")).containsExactly("short_for_sizing /horizon");
  }

  @Test
  void aSizeThatPaysWithoutLimitNamesItsMax() {
    assertThat(
            issues(
                solve(
                    site(
                        "hours: 2, minutes: 60",
                        grid("import_price: 0.3, export_price: 0.2"),
                        on("solar", "roof", "forecast: 1, size: {cost_per_year: 50}"))),
                "errors"))
        .containsExactly("needs_limit /elements/2/size/max");
  }

  @Test
  void aBacktestGivesTheSavingThatIsKept() {
    ObjectNode problem =
        (ObjectNode)
            tree(new String(read(Path.of("examples/backtest.yaml")), StandardCharsets.UTF_8));
    with((ObjectNode) problem.at("/elements/1"), "size", "{price: 2500, years: 15, max: 2}");
    JsonNode result = solve(problem);
    expect(result, "/status", "simulated");
    assertThat(numbers(result, "/sizing/replayed/yearly_saving")[0])
        .isBetween(100.0, numbers(result, "/sizing/yearly_saving")[0]);
  }

  @Test
  void equalOutcomesChangeNothing() {
    for (int seed = 0; seed < 150; seed++) {
      ObjectNode problem = RandomSite.any(seed);
      JsonNode alone = solve(problem);
      ObjectNode load =
          (ObjectNode)
              problem
                  .get("elements")
                  .valueStream()
                  .filter(each -> each.get("name").asText().equals("load"))
                  .findFirst()
                  .orElseThrow();
      JsonNode forecast = load.get("forecast");
      load.putObject("forecast").putArray("scenarios").add(forecast).add(forecast);
      with(
          problem.withObjectProperty("options"),
          "risk",
          "{weight: " + seed % 3 / 2.0 + ", worst_percent: 30}");
      JsonNode twice = solve(problem);
      assertThat(twice.has("objective"))
          .as("seed %d: %s", seed, twice.get("errors"))
          .isEqualTo(alone.has("objective"));
      double best = alone.path("objective").asDouble();
      assertThat(twice.path("objective").asDouble())
          .as("seed %d", seed)
          .isCloseTo(
              best,
              within(
                  1e-7
                      + 1e-6 * Math.abs(best)
                      + twice.path("gap").asDouble()
                      + alone.path("gap").asDouble()));
    }
  }

  @Test
  void theBandWeighsEveryOutcome() {
    Function<Double, JsonNode> odds =
        busy ->
            plan(
                hours(
                    2,
                    grid("import_price: [0.2, 0.5]"),
                    load(
                        "{scenarios: [[0, 0], [0, 9]], weights: ["
                            + (1 - busy)
                            + ", "
                            + busy
                            + "]}"),
                    battery(40, "charge_from_grid: false")));
    expect(odds.apply(0.3), "/elements/battery/now/control/min_power", -4);
    expect(odds.apply(0.5), "/elements/battery/now/control/min_power", 0);
  }
}
