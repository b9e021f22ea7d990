package dev.gridplan;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.device.Devices;
import dev.gridplan.input.document.Request;
import dev.gridplan.plan.Deadline;
import dev.gridplan.plan.Planner;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import dev.gridplan.solver.Solution;
import dev.gridplan.solver.Solver;
import dev.gridplan.solver.core.StopReason;
import dev.gridplan.study.Backtester;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fault of Gridplan's own is logged, and never blamed on the request. */
class OwnFaultsTest {
  private static final ObjectNode PROBLEM =
      with(hours(1, grid("import_price: 0.25"), load("2")), "options", "{baseline: true}");

  private static Result answer(Solver solver) {
    return answer(PROBLEM, solver);
  }

  private static Result answer(ObjectNode problem, Solver solver) {
    long now = System.nanoTime();
    return new Pipeline(options -> solver)
        .answer(new Request(problem, Devices.ALL), 0, now, now + TimeUnit.MINUTES.toNanos(1));
  }

  @Test
  void costsThatDisagreeFailAndAreLogged() {
    Solver wrong =
        (program, deadline) -> {
          Solution.Found found = (Solution.Found) Solver.engine().solve(program, deadline);
          return new Solution.Found(
              found.values(),
              found.prices(),
              found.choices(),
              found.objective() + 1,
              0,
              0,
              found.trace());
        };
    assertThat(
            Logs.during(
                "gridplan", () -> assertThat(answer(wrong).status()).isEqualTo(Status.FAILED)))
        .singleElement()
        .asString()
        .contains("CostMismatch");
  }

  @Test
  void aCurveThatTimeCutShortSaysSo() {
    AtomicInteger calls = new AtomicInteger();
    Result result =
        answer(
            hours(
                1,
                grid("import_price: 0.25"),
                load("2"),
                on("solar", "roof", "forecast: 1, size: {cost_per_year: 50, max: 2}")),
            (program, deadline) ->
                calls.incrementAndGet() <= 5
                    ? Solver.engine().solve(program, deadline)
                    : new Solution.Stopped(
                        StopReason.TIME_LIMIT, new Solution.Trace(false, 1, false, true)));
    assertThat(result.plan().sizing().curves().get("roof")).hasSize(2);
    assertThat(result.warnings()).extracting(Issue::code).containsOnlyOnce("sizes_not_compared");
    assertThat(result.solver().timeLimitReached()).isTrue();
    assertThat(result.solver().programs()).isEqualTo(calls.get());
  }

  @ParameterizedTest
  @CsvSource({"NOT_CERTIFIED, numerical checks", "TIME_LIMIT, not found in time"})
  void aMissingBaselineNamesItsTrueCause(StopReason reason, String words) {
    AtomicInteger calls = new AtomicInteger();
    Result result =
        answer(
            (program, deadline) ->
                calls.getAndIncrement() == 0
                    ? Solver.engine().solve(program, deadline)
                    : new Solution.Stopped(reason, new Solution.Trace(false, 1, false, false)));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.warnings())
        .singleElement()
        .satisfies(issue -> assertThat(issue.code()).isEqualTo("no_baseline"))
        .extracting(Issue::message)
        .asString()
        .contains(words);
  }

  private static Solution uncertified() {
    return new Solution.Stopped(
        StopReason.NOT_CERTIFIED, new Solution.Trace(false, 1, false, false));
  }

  @Test
  void anAnswerThatFailsItsCertificateIsNotGiven() {
    Result result = answer((program, deadline) -> uncertified());
    assertThat(result.plan()).isNull();
    assertThat(result.errors()).extracting(Issue::code).containsExactly("not_certified");
  }

  @Test
  void aBacktestRunsAsAPlainInverterWhereAPlanFails() {
    AtomicInteger calls = new AtomicInteger();
    Result result =
        answer(
            with(
                hours(4, grid("import_price: 0.25"), load("2"), battery(0, "")),
                "backtest",
                "{from: 0, replan_minutes: 120}"),
            (program, deadline) ->
                calls.getAndIncrement() == 0
                    ? uncertified()
                    : Solver.engine().solve(program, deadline));
    assertThat(result.warnings()).extracting(Issue::code).containsExactly("replan_failed");
    assertThat(result.plan().backtest().replans()).isEqualTo(2);
    assertThat(result.plan().backtest().failedReplans()).isEqualTo(1);
    assertThat(result.plan().cost().bill()).isEqualTo(2);
  }

  @Test
  void whenTimeRunsOutTheFinishedDaysAreTheAnswer() {
    Problem record =
        new Request(
                with(
                    hours(24 * 9, grid("import_price: 0.25"), load("2"), battery(0, "")),
                    "backtest",
                    "{from: 0}"),
                Devices.ALL)
            .read(0)
            .problem();

    AtomicInteger plans = new AtomicInteger();
    // The clock moves only with the plans: a second for each.
    Deadline deadline =
        new Deadline(0, TimeUnit.SECONDS.toNanos(100), () -> TimeUnit.SECONDS.toNanos(plans.get()));
    Solver counting =
        (program, end) -> {
          plans.incrementAndGet();
          return Solver.engine().solve(program, System.nanoTime() + TimeUnit.MINUTES.toNanos(1));
        };
    Result result =
        new Backtester(
                record,
                new Backtest(0, 0, 24 * 9, 24, 1, false, Map.of(), -1),
                new Planner(counting, path -> path),
                share -> {})
            .run(deadline);
    assertThat(result.warnings()).extracting(Issue::code).containsExactly("backtest_cut");
    assertThat(result.plan().backtest().to()).isEqualTo("2026-06-04T00:00:00+02:00");
    assertThat(result.plan().elements().get("load").series().get("power")).hasSize(72);
    assertThat(result.plan().backtest().perfectBill())
        .isEqualTo(72 * 0.5)
        .isEqualTo(result.plan().cost().bill());
  }
}
