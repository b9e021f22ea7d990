package dev.gridplan.study;

import dev.gridplan.code.Code;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.plan.Deadline;
import dev.gridplan.plan.Planning;
import dev.gridplan.plan.Work;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Replay;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import dev.gridplan.result.Status;
import dev.gridplan.time.Horizon;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lives through a record three times: on Gridplan's advice, as a plain inverter, and on a plan that
 * knows the future.
 */
public final class Backtester {

  /** Each re-plan gets the time limit of an ordinary call. */
  private static final Duration REPLAN = Duration.ofSeconds(10);

  /** Savings below this are rounding. */
  private static final double NOTHING = 1e-6;

  /** Periods × elements of the largest perfect plan that fits a 256 MB heap. */
  private static final long WHOLE_SIZE = 90_000;

  private final Problem record;
  private final Backtest backtest;
  private final Planning planning;

  private final DoubleConsumer progress;
  private final List<Issue> warnings = new ArrayList<>();
  private Work work = Work.NONE;
  private int replans;
  private int bestEffort;
  private int failed;

  private @Nullable Result failure;

  public Backtester(Problem record, Backtest backtest, Planning planning, DoubleConsumer progress) {

    this.record = record;
    this.backtest = backtest;
    this.planning = planning;

    this.progress = progress;
  }

  public Result run(Deadline deadline) {
    Knowledge knowledge = new Knowledge(record, backtest);
    Simulation followed = follow(knowledge, deadline);
    Simulation perfect = followed == null ? null : perfect(deadline);
    if (followed == null || perfect == null) {
      Issue late =
          Code.TIMEOUT.issue(
              planning.locate("/options/time_limit_seconds"),
              "The backtest did not finish in time, after "
                  + replans
                  + " plans. Raise time_limit_seconds or replan_minutes, or replay less with from and to.");
      return new Result(
          null,
          failure == null ? Status.TIMEOUT : failure.status(),
          null,
          List.of(),
          failure == null ? List.of(late) : failure.errors(),
          work.late(failure == null).report(record.options(), deadline));
    }
    Simulation plain = new Simulation(record, backtest.from(), backtest.to(), false);
    IntStream.range(backtest.from(), backtest.to()).forEach(t -> plain.live(t, null));
    plain.finish();
    progress.accept(1);
    double savings = plain.outlay() - followed.outlay();
    double possible = plain.outlay() - perfect.outlay();
    List<Replay.Day> days =
        followed.days().keySet().stream()
            .map(
                day ->
                    new Replay.Day(
                        record.horizon().start() == null
                            ? null
                            : LocalDate.ofEpochDay(day).toString(),
                        bill(followed, day),
                        bill(plain, day),
                        bill(perfect, day)))
            .toList();
    warn(followed, "The site");
    warn(plain, "The plain inverter");
    Replay replay =
        new Replay(
            Decimals.round((backtest.to() - backtest.from()) * record.horizon().hours().at(0)),
            plain.bill(),
            perfect.bill(),
            Decimals.round(savings),
            Decimals.round(possible),
            possible > NOTHING ? Decimals.round(savings / possible) : null,
            replans,
            bestEffort,
            failed,
            days,
            followed.exceeded(),
            knowledge.accuracy());
    return new Result(
        null,
        Status.SIMULATED,
        followed.schedule(replay),
        warnings,
        List.of(),
        work.late(false).report(record.options(), deadline));
  }

  private static double bill(Simulation site, long day) {
    return Decimals.round(site.days().getOrDefault(day, 0.0));
  }

  private void warn(Simulation site, String who) {
    if (!site.exceeded().isEmpty()) {
      warnings.add(
          Code.LIMIT_EXCEEDED.issue(
              planning.locate("/backtest"),
              who
                  + " did not keep to "
                  + site.exceeded().stream()
                      .limit(8)
                      .map(
                          limit ->
                              limit.element()
                                  + "."
                                  + limit.field()
                                  + " ("
                                  + limit.periods()
                                  + " times, by up to "
                                  + Decimals.text(limit.amount(), 2)
                                  + " "
                                  + limit.unit()
                                  + ")")
                      .collect(Collectors.joining(", "))
                  + ". Its bill is of what happened; check that these limits and needs are the real ones."));
    }
  }

  private Result plan(Problem problem, Deadline deadline) {
    Result result = planning.plan(problem, deadline);
    work = work.plus(result.solver());
    return result;
  }

  /** Null if the time ran out, or if money can be made without limit. */
  private @Nullable Simulation follow(Knowledge knowledge, Deadline deadline) {
    Simulation site = new Simulation(record, backtest.from(), backtest.to(), false);
    Options options = record.options().inner(true, Options.Outputs.first(backtest.replan()));
    List<Double> weights = Collections.nCopies(options.scenarios(), 1.0 / options.scenarios());
    for (int t = backtest.from(); t < backtest.to(); t += backtest.replan()) {
      int now = t;
      int end = Math.min(record.horizon().periods(), t + backtest.lookAhead());
      Result result =
          plan(
              site.ahead(t, end, element -> knowledge.at(element, now, end), options, weights),
              deadline.within(REPLAN));
      failure = result.status() == Status.UNBOUNDED ? result : null;
      if (deadline.passed() || failure != null) {
        return null;
      }
      Schedule plan = result.plan();
      replans++;
      bestEffort += result.status() == Status.BEST_EFFORT ? 1 : 0;
      if (plan == null && failed++ == 0) {
        warnings.add(
            Code.REPLAN_FAILED.issue(
                planning.locate("/backtest"),
                "There was no plan for period "
                    + t
                    + ", so the site ran as a plain inverter then, and wherever else failed_replans counts. "
                    + result.errors().get(0).message()));
      }
      for (int k = 0; k < backtest.replan() && t + k < backtest.to(); k++) {
        site.live(t + k, plan == null ? null : new Orders(plan.elements(), k, false));
      }
      progress.accept(0.95 * (t - backtest.from()) / (backtest.to() - backtest.from()));
    }
    return site.finish();
  }

  /** One plan on the true series, or where that is too large to solve well, a few that overlap. */
  private @Nullable Simulation perfect(Deadline deadline) {
    Simulation site = new Simulation(record, backtest.from(), backtest.to(), true);
    int day = (int) Math.rint(24 / record.horizon().hours().at(0));
    for (int t = backtest.from(); t < backtest.to(); ) {
      int until = endOfPiece(t, day, site.hasJobs());
      int end = Math.min(backtest.to(), until + 2 * day);

      Result result =
          plan(
              site.ahead(
                  t,
                  end,
                  element -> element,
                  record.options().inner(true, Options.Outputs.first(until - t)),
                  List.of()),
              deadline.share(3.0 * (until - t) / (backtest.to() - t)));
      Schedule plan = result.plan();
      if (plan == null) {
        failure = result.status() == Status.TIMEOUT ? null : result;
        return null;
      }
      for (int k = 0; t + k < until; k++) {
        site.live(t + k, new Orders(plan.elements(), k, true));
      }
      t = until;
    }
    return site.finish();
  }

  /** A week where on/off rules bind or jobs recur, and a month where demand charges start again. */
  private int endOfPiece(int t, int day, boolean jobs) {
    Horizon horizon = record.horizon();

    long fits = Math.max(day, WHOLE_SIZE * horizon.periods() / record.size());
    int until =
        (int)
            Math.min(
                backtest.to(), t + (work.searched() || jobs ? Math.min(fits, 7L * day) : fits));
    boolean monthly = record.elements().stream().anyMatch(element -> element.billsMonthly());
    return IntStream.range(t + 1, monthly ? until : 0)
        .filter(
            b -> horizon.month(horizon.seconds().at(b)) != horizon.month(horizon.seconds().at(t)))
        .findFirst()
        .orElse(until);
  }
}
