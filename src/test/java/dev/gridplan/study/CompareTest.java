package dev.gridplan.study;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Progress;
import dev.gridplan.Sites;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CompareTest {
  private static final String NIGHT =
      "{daily: [{from: '00:00', to: '06:00', value: 0.1}, {value: 0.4}]}";
  private static final String TARIFFS =
      "tariff: [{name: flat}, {name: night, set: {grid: {import_price: " + NIGHT + "}}}]";
  private static final String BATTERIES =
      "battery: [{name: none, remove: [battery]}, {name: ten, price: 3000}]";

  private static ObjectNode home(int days, String choices) {
    String load =
        IntStream.range(0, 24 * days).mapToObj(t -> t % 24 < 18 ? "0.5" : "1").toList().toString();
    return with(
        hours(24 * days, grid("import_price: 0.3"), load(load), battery(0, "")),
        "compare",
        "{" + choices + "}");
  }

  private static double figure(JsonNode result, int row, String name) {
    return numbers(result, "/comparison/rows/" + row + "/" + name)[0];
  }

  @Test
  void aReplayBillsTheWholeRecordAndRunsPlainUntilThereIsHistory() {
    JsonNode result = solve(with(home(5, TARIFFS + ", " + BATTERIES), "backtest", "{}"));
    expect(result, "/backtest/hours", 120);
    expect(result, "/backtest/replans", 96);
    expect(result, "/backtest/days/0/bill", 5.1);
    expect(result, "/comparison/best", 3);
    expect(result, "/comparison/rows/0/yearly_bill", 365 * 15 * 0.3);
    expect(result, "/comparison/rows/2/yearly_timer_bill", 365 * 5.1);
    expect(result, "/comparison/rows/3/yearly_plain_bill", 365 * 5.1);
    expect(result, "/comparison/rows/3/yearly_timer_bill", 365 * 2.1);
    expect(result, "/bill", figure(result, 3, "yearly_bill") * 5 / 365);
    // The battery gets no credit for a change of tariff, and the flat one is the cheapest without
    // it.
    assertThat(figure(result, 3, "payback_years"))
        .isCloseTo(3000 / figure(result, 3, "yearly_saving"), within(1e-6));
    assertThat(figure(result, 3, "yearly_cost"))
        .isCloseTo(figure(result, 3, "yearly_bill") + 200, within(1e-6));
  }

  @Test
  void aSiteWithNothingToSteerIsNotPlanned() {
    JsonNode result =
        solve(
            with(
                home(3, TARIFFS + ", battery: [{name: none, remove: battery}]"), "backtest", "{}"));
    expect(result, "/backtest/replans", 0);
    expect(result, "/solver/programs", 0);
    expect(result, "/status", "simulated");
  }

  @Test
  void aShortRecordNamesTheSeasonsThatItLacks() {
    ObjectNode problem = home(1, TARIFFS);
    assertThat(issues(solve(problem), "warnings")).containsExactly("short_record /horizon");
    assertThat(solve(problem).at("/warnings/0/message").asText())
        .contains("winter (December to February), spring", "autumn")
        .doesNotContain("summer");
    problem.withObjectProperty("horizon").put("time_zone", "Australia/Sydney");
    assertThat(solve(problem).at("/warnings/0/message").asText())
        .contains("summer (December to February)")
        .doesNotContain("winter");
    assertThat(issues(solve(home(301, "battery: [{name: none, remove: [battery]}]")), "warnings"))
        .isEmpty();
  }

  @Test
  void aRowWithNoPlanKeepsItsPlaceAndItsErrorsPointAtTheOption() {
    JsonNode result =
        solve(home(1, "fuse: [{name: small, set: {grid: {import_limit: 0.1}}}, {name: large}]"));
    expect(result, "/comparison/rows/0/status", "infeasible");
    expect(result, "/comparison/best", 1);
    assertThat(result.at("/comparison/rows/0/errors")).isNotEmpty();
    assertThat(result.at("/comparison/rows/1").has("yearly_saving")).isFalse();
    assertThat(issues(result, "warnings")).contains("rows_left_out /compare");
    expect(
        solve(home(1, "fuse: [{name: small, set: {grid: {import_limit: 0.1}}}]")),
        "/status",
        "infeasible");
  }

  @Test
  void aFaultOfOneCombinationStaysInItsRow() {
    JsonNode result =
        solve(
            home(
                1,
                "a: [{name: low}, {name: high, set: {battery: {min_charge_percentage: 60}}}], b: [{name: all}, {name: half, set: {battery: {max_charge_percentage: 50}}}]"));
    assertThat(result.at("/comparison/rows").findValuesAsText("status"))
        .containsExactly("optimal", "optimal", "optimal", "invalid");
  }

  @Test
  void anOptionsOwnFaultRefusesTheWholeAtItsPath() {
    refused(
        home(1, BATTERIES + ", t: [{name: a}, {name: b, set: {grid: {import_prise: 1}}}]"),
        "unknown_field /compare/t/1/set/grid/import_prise",
        "import_price");
    refused(
        home(1, "t: [{name: a}, {name: b, set: {grid: {import_prise: null}}}]"),
        "unknown_field /compare/t/1/set/grid/import_prise",
        "import_price");
    refused(
        home(1, "t: [{name: a, remove: [batery]}]"),
        "unknown_name /compare/t/0/remove/0",
        "battery");
    refused(home(1, "t: [{name: a}, {name: a}]"), "duplicate_name /compare/t/1/name", "own name");
    refused(home(1, "t: [{name: a, years: 10}]"), "missing_field /compare/t/0/years", "price");
    refused(home(1, "t: [{name: a, price: 1, years: 0}]"), "out_of_range /compare/t/0/years", "15");
    refused(
        home(1, "t: [{name: a, set: {grid: {type: load}}}]"),
        "conflict /compare/t/0/set/grid/type",
        "remove");
    refused(home(1, "t: []"), "empty /compare/t", "options");
    refused(home(1, ""), "empty /compare", "choice");
    String five = ": [{name: a}, {name: b}, {name: c}, {name: d}, {name: e}]";
    refused(home(1, "x" + five + ", y" + five + ", z" + five), "too_large /compare", "100");
  }

  @Test
  void pathsStayTheOriginalsWhenAnElementIsRemoved() {
    ObjectNode problem =
        with(
            hours(1, battery(0, ""), grid("import_price: 0.3"), load("-1")),
            "compare",
            "{" + BATTERIES + "}");
    assertThat(issues(solve(problem), "errors"))
        .singleElement()
        .asString()
        .endsWith(" /elements/3/forecast");
  }

  @Test
  void whatNamesARemovedElementGoesWithIt() {
    ObjectNode problem =
        with(
            home(2, BATTERIES),
            "policies",
            "[{name: p, from: [grid], to: [battery], price: 0.01}]");
    with(problem, "options", "{outputs: {elements: [battery]}}");
    assertThat(solve(problem).at("/comparison/rows").findValuesAsText("status"))
        .containsExactly("optimal", "optimal");
  }

  @Test
  void nullTakesAFieldAwayAndALaterChoiceSaysThatItWins() {
    ObjectNode problem =
        with(
            hours(1, grid("import_price: 0.5, standing_charge: 24"), load("1")),
            "compare",
            "{a: [{name: x, set: {grid: {standing_charge: null, import_price: 9}}}], b: [{name: y, price: 1000, years: 10, interest: 5, set: {grid: {import_price: 1}}}]}");
    JsonNode result = solve(problem);
    expect(result, "/bill", 1);
    assertThat(figure(result, 0, "yearly_cost")).isCloseTo(8760 + 129.5046, within(1e-4));
    assertThat(issues(result, "warnings")).contains("set_twice /compare/b/0/set/grid/import_price");
  }

  @Test
  void allRowsCoverTheTimeThatEveryOptionsFileDoes() {
    ObjectNode problem = (ObjectNode) Sites.example(Path.of("examples/compare.yaml"));
    problem
        .withObjectProperty("files")
        .putObject("spot.csv")
        .put(
            "text",
            IntStream.range(0, 48)
                .mapToObj(h -> LocalDateTime.of(2026, 3, 3, 0, 0).plusHours(h) + ",100\n")
                .collect(Collectors.joining("", "Time,Price (GBP/MWh)\n", "")));
    JsonNode result =
        solve(
            with(
                problem,
                "compare",
                "{tariff: [{name: flat}, {name: spot, set: {grid: {import_price: {file: spot.csv}}}}], b: [{name: none, remove: [battery]}]}"));
    expect(result, "/backtest/hours", 48);
    assertThat(result.findValuesAsText("code")).doesNotContain("file_unused");
  }

  @Test
  void panelsFromATypicalYearAreAddedToAMetersFile() {
    ObjectNode problem =
        with(
            hours(48, grid("import_price: 0.3"), load("1"), solar("{file: pv.csv}")),
            "compare",
            "{panels: [{name: none, remove: [solar]}, {name: two, price: 2000, set: {solar: {forecast: {file: pv.csv, scale: 2}}}}]}");
    problem.putObject("files").putObject("pv.csv").put("text", Sites.typicalYear());
    expect(solve(problem), "/comparison/rows/1/yearly_saving", 365 * 2 * 0.3);
  }

  @Test
  void sizingAgreesWithAComparisonOfTheSameSizes() {
    String unit =
        "{type: battery, name: battery, connection: home, capacity: 1, cyclic: true, early_charge_incentive: 0, efficiency: 95";
    JsonNode sizing =
        solve(
                hours(
                    48,
                    grid("import_price: " + NIGHT),
                    load("0.5"),
                    unit + ", size: {price: 400, years: 15, step: 2}}"))
            .get("sizing");
    JsonNode curve =
        Sites.JSON
            .createArrayNode()
            .add(sizing.at("/nothing/battery"))
            .addAll((ArrayNode) sizing.at("/curves/battery"));
    expect(curve, "/0/size", 0);
    String options =
        curve
            .valueStream()
            .skip(1)
            .map(
                point ->
                    "{name: k"
                        + point.get("size")
                        + ", price: "
                        + point.get("price")
                        + ", set: {battery: {capacity: "
                        + point.get("kwh")
                        + "}}}")
            .collect(Collectors.joining(", "));
    JsonNode compared =
        solve(
            with(
                hours(48, grid("import_price: " + NIGHT), load("0.5"), unit + "}"),
                "compare",
                "{battery: [{name: none, remove: [battery]}, " + options + "]}"));
    for (int row = 0; row < curve.size(); row++) {
      assertThat(figure(compared, row, "yearly_cost"))
          .isCloseTo(curve.get(row).get("yearly_cost").asDouble(), within(1e-4));
      assertThat(compared.at("/comparison/rows/" + row).path("payback_years").asDouble())
          .isCloseTo(curve.get(row).path("payback_years").asDouble(), within(1e-4));
    }
  }

  @Test
  void finishedRowsAreKeptWhenTheCallIsStopped() {
    Thread caller = Thread.currentThread();
    AtomicBoolean stopped = new AtomicBoolean();
    ObjectNode problem = with(home(200, TARIFFS + ", " + BATTERIES), "backtest", "{}");
    try (Progress unused =
        Progress.watch(
            update -> {
              if (update.rows().size() == 2 && update.done() < 0.5 && !stopped.getAndSet(true)) {
                caller.interrupt();
              }
            })) {
      JsonNode result = solve(problem);
      assertThat(result.at("/comparison/rows").findValuesAsText("status"))
          .containsExactly("simulated", "timeout", "simulated", "timeout");
      expect(result, "/status", "simulated");
      expect(result, "/solver/time_limit_reached", "true");
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aMeterThatOftenReadsZeroGetsEveryPlanFromTheBarrier() {
    IntFunction<String> block =
        at ->
            IntStream.range(0, 192)
                .mapToObj(t -> t % 48 / 8 == at ? "2.5" : "0")
                .toList()
                .toString();
    ObjectNode problem =
        site(
            "start: '2026-06-01T00:00:00+10:00', hours: 96, minutes: 30",
            grid(
                "import_price: 0.3, export_price: 0.05, demand_charges: [{price: 20, interval_minutes: 30}]"),
            load(block.apply(4)),
            solar(block.apply(2) + ", curtailment: false"),
            battery(
                10,
                "min_charge_percentage: 10, efficiency: 95, max_charge_power: 5, max_discharge_power: 5"));
    JsonNode result =
        solve(with(with(problem, "compare", "{a: [{name: only}]}"), "backtest", "{}"));
    expect(result, "/backtest/failed_replans", 0);
    expect(result, "/solver/fallback", "false");
  }

  @Test
  void whenTimeRunsOutEveryRowKeepsItsPlace() {
    JsonNode result =
        solve(
            with(
                with(home(30, TARIFFS + ", " + BATTERIES), "backtest", "{}"),
                "options",
                "{time_limit_seconds: 1e-9}"));
    assertThat(result.at("/comparison/rows").findValuesAsText("status"))
        .hasSize(4)
        .containsOnly("timeout");
    expect(result, "/status", "timeout");
  }

  @Test
  void theShareThatIsDoneRisesToOne() {
    List<Double> shares = new ArrayList<>();
    try (Progress unused = Progress.follow(shares::add)) {
      solve(with(home(3, BATTERIES), "backtest", "{}"));
    }
    assertThat(shares).isSorted().hasSizeGreaterThan(2).endsWith(1.0);
  }
}
