package dev.gridplan;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.stable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What holds on every site, checked on seeded random ones. */
class PropertyTest {
  private static final int SITES = Integer.getInteger("sites", 2000);

  private static boolean planned(JsonNode result) {
    return result.has("objective");
  }

  @Test
  void plansObeyPhysicsAndAgreeWithThePlainSimplex() {
    Map<String, Integer> seen = new TreeMap<>();
    for (int seed = 0; seed < SITES; seed++) {
      ObjectNode problem = RandomSite.any(seed);
      JsonNode engine = solve(problem);
      problem.withObjectProperty("options").put("solver", "simplex");
      JsonNode plain = solve(problem);
      String status = engine.get("status").asText();
      seen.merge(status, 1, Integer::sum);
      seen.merge("fallback", engine.at("/solver/fallback").asBoolean() ? 1 : 0, Integer::sum);
      assertThat(status)
          .as("seed %d: %s", seed, engine.get("errors"))
          .isIn("optimal", "feasible", "infeasible", "unbounded");
      if (planned(engine)) {
        assertThatCode(
                () -> Stream.of(engine, plain).forEach(result -> Physics.check(problem, result)))
            .as("seed %d: %s", seed, problem)
            .doesNotThrowAnyException();
        double best = plain.get("objective").asDouble();
        double noise =
            1e-8
                + 1e-6
                    * engine
                        .get("cost")
                        .valueStream()
                        .mapToDouble(part -> Math.abs(part.asDouble()))
                        .sum();
        assertThat(engine.get("objective").asDouble())
            .as("seed %d", seed)
            .isBetween(
                best - plain.get("gap").asDouble() - noise,
                best + engine.get("gap").asDouble() + noise);
      } else {
        assertThat(plain.get("status").asText()).as("seed %d", seed).isEqualTo(status);
        assertThat(engine.at("/errors/0/element").isTextual())
            .as("seed %d is explained", seed)
            .isTrue();
      }
    }
    System.out.println("Random sites: " + seen);
    assertThat(seen.get("optimal")).isGreaterThan(SITES / 2);
    assertThat(seen).containsKeys("infeasible", "unbounded");
    assertThat(seen.get("fallback")).isLessThan(SITES / 100);
  }

  @Test
  void eachShadowPriceLiesBetweenItsFiniteDifferences() {
    Set<String> checked = new TreeSet<>();
    for (int seed = 0; seed < 150; seed++) {
      ObjectNode problem = RandomSite.linear(seed);
      JsonNode result = solve(problem);
      for (int e = 0; planned(result) && e < problem.get("elements").size(); e++) {
        JsonNode element = problem.get("elements").get(e);
        int t = seed % result.at("/horizon/hours").size();
        for (Map.Entry<String, JsonNode> price :
            result
                .get("elements")
                .get(element.get("name").asText())
                .path("shadow_prices")
                .properties()) {
          Nudge nudge = new Nudge(problem, e, price.getKey(), t);
          double base = result.get("objective").asDouble();
          double step = 1e-3;
          double right = (nudge.cost(step) - base) / step;
          double left = (base - nudge.cost(-step)) / step;
          // NaN means that the problem cannot be nudged that way, which leaves that side open.
          double value = price.getValue().get(t).asDouble();
          assertThat(value > right + 1e-5 || value < left - 1e-5)
              .as(
                  "seed %d: %s of %s in period %d is %s, not in [%s, %s]",
                  seed, price.getKey(), element.get("name"), t, value, left, right)
              .isFalse();
          if (value != 0 && !(Double.isNaN(left) && Double.isNaN(right))) {
            checked.add(price.getKey());
          }
        }
      }
    }
    assertThat(checked)
        .containsExactly(
            "energy_in_flow",
            "energy_out_flow",
            "export_limit",
            "forecast",
            "import_limit",
            "max_power_ac_to_dc",
            "max_power_dc_to_ac",
            "max_power_source_target",
            "max_power_target_source",
            "power_balance",
            "soc_max",
            "soc_min");
  }

  @Test
  void halvingEveryPeriodChangesNothing() {
    int compared = 0;
    for (int seed = 0; seed < 300; seed++) {
      ObjectNode problem = RandomSite.linear(seed);
      JsonNode whole = solve(problem);
      problem
          .at("/horizon/periods")
          .forEach(
              tier ->
                  ((ObjectNode) tier)
                      .put("count", 2)
                      .put("minutes", tier.get("minutes").asDouble() / 2));
      repeatEachValue(problem.get("elements"));
      JsonNode halved = solve(problem);
      assertThat(halved.get("status")).as("seed %d", seed).isEqualTo(whole.get("status"));
      assertThat(halved.path("objective").asDouble())
          .as("seed %d", seed)
          .isCloseTo(whole.path("objective").asDouble(), within(1e-6));
      compared += planned(whole) ? 1 : 0;
    }
    assertThat(compared).isGreaterThan(150);
  }

  @Test
  void halvingDoublesOnlyThePeriodBasedTerms() {
    for (String per : List.of("period", "hour")) {
      String stuck =
          battery(
              10,
              "min_charge_percentage: 20, undercharge_percentage: 0, undercharge_cost: 0.1, max_charge_power: 0, soc_cost_per: "
                  + per);
      expect(
          plan(site("periods: [{count: 2, minutes: 60}]", grid("import_price: 0.3"), stuck)),
          "/objective",
          0.2);
      expect(
          plan(site("periods: [{count: 4, minutes: 30}]", grid("import_price: 0.3"), stuck)),
          "/objective",
          per.equals("period") ? 0.4 : 0.2);
    }
  }

  private static void repeatEachValue(JsonNode node) {
    if (node instanceof ArrayNode values && node.path(0).isNumber()) {
      for (int i = values.size() - 1; i >= 0; i--) {
        values.insert(i, values.get(i));
      }
    } else {
      node.forEach(PropertyTest::repeatEachValue);
    }
  }

  @Test
  void theOrderOfElementsChangesNothing() {
    for (int seed = 0; seed < 300; seed++) {
      ObjectNode problem = RandomSite.any(seed);
      JsonNode first = solve(problem);
      List<JsonNode> elements = new ArrayList<>(problem.get("elements").valueStream().toList());
      Collections.shuffle(elements, new Random(seed));
      problem.putArray("elements").addAll(elements);
      JsonNode second = solve(problem);
      for (String part : List.of("status", "objective", "gap", "cost", "elements")) {
        assertThat(second.get(part)).as("seed %d", seed).isEqualTo(first.get(part));
      }
    }
  }

  @Test
  void manyThreadsGetTheSameAnswersWithoutRoundingError() {
    List<JsonNode> alone =
        IntStream.range(0, 200).mapToObj(seed -> stable(solve(RandomSite.any(seed)))).toList();
    assertThat(
            IntStream.range(0, 200)
                .parallel()
                .mapToObj(seed -> stable(solve(RandomSite.any(seed))))
                .toList())
        .isEqualTo(alone);
    for (int seed = 0; seed < 200; seed++) {
      assertThat(
              new String(
                  new Optimizer().optimizeToJson(bytes(RandomSite.linear(seed))),
                  StandardCharsets.UTF_8))
          .doesNotContainPattern("-0[,\\]}]|\\d[eE]-?\\d|0\\.00000000\\d[,\\]}]");
    }
  }
}
