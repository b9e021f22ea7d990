package dev.gridplan.hedge;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.issues;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.refused;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.with;
import static dev.gridplan.hedge.GeneratedHome.BATTERY;
import static dev.gridplan.hedge.GeneratedHome.HISTORY;
import static dev.gridplan.hedge.GeneratedHome.NIGHT;
import static dev.gridplan.hedge.GeneratedHome.grid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Optimizer;
import dev.gridplan.Sites;
import dev.gridplan.device.Devices;
import dev.gridplan.input.document.Request;
import dev.gridplan.output.ResultTable;
import dev.gridplan.plan.Deadline;
import dev.gridplan.plan.Planner;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Replay;
import dev.gridplan.result.Result;
import dev.gridplan.solver.Solver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What following the default advice saves on generated homes whose forecasts turn out wrong. */
class HedgeTest {
  private static final GeneratedHome HOME = GeneratedHome.of(1, 21, 4);
  private static final String HALF_FULL = BATTERY.formatted(50);
  private static final String CHEAP_NIGHT = grid(NIGHT + ", export_price: 0.05");

  private static JsonNode replay(ObjectNode document) {
    JsonNode result = solve(document);
    expect(result, "/status", "simulated");
    return result.get("backtest");
  }

  /** The share of the perfect savings by which it beats the best timer in hindsight. */
  private static double overTimer(JsonNode backtest) {
    return backtest.get("savings_over_timer").asDouble()
        / backtest.get("perfect_savings").asDouble();
  }

  @Test
  void onACheapNightItComesNearTheBestTimerInHindsightAndBeatsItsOwnCentralForecast() {
    GeneratedHome home = GeneratedHome.of(1, 21, 2.5);
    JsonNode hedged = replay(home.backtest(CHEAP_NIGHT, HALF_FULL));
    JsonNode central =
        replay(with(home.backtest(CHEAP_NIGHT, HALF_FULL), "options", "{scenarios: 1}"));
    assertThat(overTimer(hedged)).isGreaterThan(-0.1);
    assertThat(hedged.get("captured").asDouble())
        .isGreaterThan(0.65)
        .isGreaterThan(central.get("captured").asDouble() + 0.05);
    expect(hedged, "/timer/charge/from", "00:30");
    assertThat(hedged.get("timer_bill").asDouble()).isLessThan(hedged.get("plain_bill").asDouble());
  }

  @Test
  void onAFlatTariffItDoesWhatAPlainInverterDoes() {
    JsonNode backtest =
        replay(HOME.backtest(grid("import_price: 0.3, export_price: 0.08"), HALF_FULL));
    assertThat(backtest.get("savings").asDouble()).isCloseTo(0, within(0.01));
    assertThat(backtest.has("captured")).isFalse();
    expect(backtest, "/mode_changes_per_day/battery", 0);
  }

  @Test
  void whereExportPaysMoreThanTheNightCostsTheAdviceIsCalm() {
    JsonNode backtest = replay(HOME.backtest(grid(NIGHT + ", export_price: 0.15"), HALF_FULL));
    assertThat(backtest.at("/mode_changes_per_day/battery").asDouble()).isBetween(2.0, 6.0);
    assertThat(overTimer(backtest)).isPositive();
  }

  @Test
  void itKeepsAReserveForTheMonthsPeak() {
    assertThat(
            replay(
                    HOME.backtest(
                        grid(
                            "import_price: 0.25, export_price: 0.05, demand_charges: [{price: 12}]"),
                        HALF_FULL))
                .get("captured")
                .asDouble())
        .isGreaterThan(0.5);
  }

  @Test
  void underAnExportLimitItLeavesRoomForNoon() {
    assertThat(
            replay(
                    GeneratedHome.of(1, 21, 8)
                        .backtest(
                            grid("import_price: 0.3, export_price: 0.08, export_limit: 1.5"),
                            HALF_FULL))
                .get("captured")
                .asDouble())
        .isGreaterThan(0.2);
  }

  @Test
  void anIslandsGeneratorRunsAtItsBestLoadAndItsFuelIsShown() {
    ObjectNode cabin =
        GeneratedHome.of(1, 6, 2)
            .backtest(
                HALF_FULL,
                "{type: generator, name: diesel, max_power: 4, min_power: 1.5, fuel_cost: 0.45, running_cost: 0.6}");
    Result result = (Result) new Optimizer().optimize(bytes(cabin));
    Replay replay = result.plan().backtest();
    assertThat(replay.captured()).isGreaterThan(0.7);
    assertThat(replay.timer().generatorStop()).isPositive();
    assertThat(ResultTable.write(result))
        .contains("Bills and fuel", String.format(Locale.ROOT, "%.2f", replay.fuel().followed()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "export_price: 0.05",
        "export_price: 0.15",
        "export_price: 0.05, export_limit: 1",
        "export_price: -0.01"
      })
  void aLiveCallGivesTheBacktestsOwnAdvice(String export) {
    GeneratedHome home = GeneratedHome.of(2, 3, 4);
    String tariff = grid(NIGHT + ", " + export);
    JsonNode lived = solve(home.backtest(tariff, HALF_FULL)).at("/elements/battery");
    String mode = "self_consumption";
    for (int k = 0; k < 48; k++) {
      int t = HISTORY + k;
      JsonNode now =
          solve(
                  home.call(
                      t,
                      tariff,
                      BATTERY.formatted(lived.at("/state_of_charge/" + k) + ", mode_now: " + mode)))
              .at("/elements/battery/now/control");
      double obeyed =
          Math.max(
              now.get("min_power").asDouble(),
              Math.min(now.get("max_power").asDouble(), home.sun()[t] - home.load()[t]));
      assertThat(
              lived.at("/power_charge/" + k).asDouble()
                  - lived.at("/power_discharge/" + k).asDouble())
          .as("period %d", k)
          .isCloseTo(obeyed, within(1e-5));
      mode = now.get("mode").asText();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.05", "0.15"})
  void onNoisyReadingsEveryFiveMinutesNoModeLastsOneStep(String export) {
    Random noise = new Random(3);
    List<String> modes = new ArrayList<>(List.of("self_consumption"));
    double kwh = 5;
    for (int step = 6 * 40; step < 6 * 62; step++) {
      int t = HISTORY + step / 6;
      double load = HOME.load()[t] * 2 * noise.nextDouble();
      String periods =
          "periods: [{count: " + (6 - step % 6) + ", minutes: 5}, {count: 48, minutes: 30}]";
      String battery =
          BATTERY.formatted(Math.rint(10 * kwh) + ", mode_now: " + modes.get(modes.size() - 1));
      Problem problem =
          new Request(
                  HOME.call(
                      t,
                      step % 6 * 5,
                      periods,
                      load,
                      grid(NIGHT + ", export_price: " + export),
                      battery),
                  Devices.ALL)
              .read(0)
              .problem();
      long began = System.nanoTime();
      ElementPlan.Control band =
          new Planner(Solver.engine(), path -> path)
              .advise(problem, new Deadline(began, began + Duration.ofMinutes(1).toNanos()))
              .plan()
              .elements()
              .get("battery")
              .now()
              .control();
      boolean empty = Math.rint(10 * kwh) == 0;
      double kw = Math.max(band.minPower(), Math.min(band.maxPower(), HOME.sun()[t] - load));
      kwh = Math.max(0, Math.min(10, kwh + (kw > 0 ? 0.95 * kw : kw / 0.95) / 12));
      // A forced discharge ends when the battery is empty, however soon the next mode starts.
      modes.add(
          empty && !band.mode().equals("force_charge") ? modes.get(modes.size() - 1) : band.mode());
    }
    assertThat(modes).contains("force_charge");
    assertThat(
            IntStream.range(1, modes.size() - 1)
                .filter(
                    k ->
                        !modes.get(k).equals(modes.get(k - 1))
                            && !modes.get(k).equals(modes.get(k + 1))))
        .as("%s", modes)
        .isEmpty();
  }

  private static ObjectNode night(String error) {
    return site(
        "start: '2026-06-01T00:30:00Z', hours: 24, minutes: 30",
        Sites.grid(NIGHT + ", export_price: 0.05"),
        Sites.load("0.6"),
        solar("{daily: [{from: '08:00', to: '16:00', value: 1.2}]" + error + "}"),
        battery(0, "max_charge_power: 3.6, salvage_value: auto"));
  }

  private static double levelAtDawn(JsonNode result) {
    return result
        .at("/elements/battery/schedule")
        .valueStream()
        .filter(slot -> slot.get("mode").asText().equals("force_charge"))
        .findFirst()
        .orElseThrow()
        .get("percentage")
        .asDouble();
  }

  @Test
  void anErrorBuysMoreAtNightAndLeavesTheShownPlanAlone() {
    JsonNode sure = plan(night(""));
    JsonNode unsure = plan(night(", error: 30"));
    assertThat(levelAtDawn(unsure)).isGreaterThan(levelAtDawn(sure) + 5);
    expect(
        unsure,
        "/elements/battery/energy_stored",
        numbers(sure, "/elements/battery/energy_stored"));
    expect(unsure, "/bill", sure.get("bill").asDouble());
  }

  @Test
  void anErrorBelongsOnLoadOrSun() {
    refused(
        hours(1, Sites.grid("import_price: {values: 0.3, error: 20}")),
        "conflict /elements/1/import_price/error",
        "load or sun");
  }

  @Test
  void aSiteThatCannotBeHedgedSaysSo() {
    assertThat(
            issues(
                plan(
                    with(
                        night(", error: 30"),
                        "policies",
                        "[{name: wear, from: battery, price: 0.01}]")),
                "warnings"))
        .containsExactly("not_hedged /options/scenarios");
  }

  @Test
  void aHardTargetIsMetWhateverTheHedgeSays() {
    JsonNode result =
        solve(
            GeneratedHome.of(1, 5, 4)
                .backtest(
                    CHEAP_NIGHT,
                    BATTERY.formatted("50, targets: [{time: '16:00', percentage: 93}]")));
    assertThat(result.at("/elements/battery/targets").findValues("reached_percentage"))
        .hasSize(5)
        .allSatisfy(reached -> assertThat(reached.asDouble()).isGreaterThan(93 - 1e-4));
  }
}
