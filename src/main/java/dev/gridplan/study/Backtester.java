package dev.gridplan.study;

import dev.gridplan.code.Code;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.element.simulation.Timer;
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
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lives through a record on Gridplan's advice, as a plain inverter, on the best timer, and on a
 * plan that knows the future.
 */
public final class Backtester {

  /** Each re-plan gets the time limit of an ordinary call. */
  private static final Duration REPLAN = Duration.ofSeconds(10);

  /**
   * A share of savings means nothing if a perfect plan saves less than this share of the money that
   * moves.
   */
  private static final double NOTHING_TO_GAIN = 0.01;

  /**
   * The advice is followed for at most this share of the time, which leaves the rest for the
   * comparisons.
   */
  private static final double FOLLOWING = 0.8;

  /** Periods × elements of the largest perfect plan that fits a 256 MB heap. */
  private static final long WHOLE_SIZE = 90_000;

  private final Problem record;
  private final Problem valued;
  private final Backtest backtest;
  private final Planning planning;

  private final DoubleConsumer progress;
  private final Knowledge knowledge;
  private final List<Issue> warnings = new ArrayList<>();
  private Work work = Work.NONE;
  private int replans;
  private int bestEffort;
  private int failed;

  private @Nullable Result failure;

  /** The site on Gridplan's advice, as a plain inverter and on the best timer. */
  private record Lives(Simulation followed, Simulation plain, Simulation timer) {}

  private @Nullable Lives lives;

  /** Whether there is any advice to follow. */
  private boolean advised = true;

  public Backtester(Problem record, Backtest backtest, Planning planning, DoubleConsumer progress) {

    this.record = record;
    valued = planning.withFixedSalvage(record);
    this.backtest = backtest;
    this.planning = planning;

    this.progress = progress;
    knowledge = new Knowledge(record, backtest);
  }

  /** Whether a site has a store, a generator or a flexible load. */
  public static boolean hasFlexibility(Problem record) {
    return new Simulation(record, record, 0, 1, Simulation.Driver.TIMER, Timer.NONE)
        .settings().stream().anyMatch(setting -> setting != Timer.Setting.PEAK);
  }

  public Result run(Deadline deadline) {
    Simulation followed = follow(deadline, FOLLOWING);
    Simulation perfect = followed == null ? null : perfect(followed.end(), deadline.share(0.8));
    return followed == null || perfect == null
        ? unfinished(deadline)
        : result(withRivals(followed, deadline), perfect, deadline);
  }

  /**
   * The bills of the whole record, for a comparison. Only the best row needs the perfect plan,
   * which {@link #complete} adds.
   */
  public Trial trial(Deadline deadline) {
    advised = hasFlexibility(record);
    Simulation followed = follow(deadline, 1);
    if (failure != null) {
      return Trial.of(failure, 0);
    }
    Lives all =
        followed == null || followed.end() < backtest.to() ? null : withRivals(followed, deadline);
    if (all == null || deadline.passed()) {
      return Trial.late(planning.locate("/options/time_limit_seconds"));
    }
    lives = all;
    return new Trial(
        Status.SIMULATED,
        new Trial.Money(
            hoursUntil(backtest.to()),
            all.followed.bill(),
            all.followed.fuel() + all.followed.wear(),
            all.followed.fuel(),
            all.plain.bill(),
            all.timer.bill()),
        List.copyOf(warnings),
        List.of());
  }

  /** The whole result, after a {@link #trial} that has figures. */
  public Result complete(Deadline deadline) {
    Lives all = Objects.requireNonNull(lives);
    Simulation perfect = advised ? perfect(backtest.to(), deadline) : all.plain;
    return perfect == null ? unfinished(deadline) : result(all, perfect, deadline);
  }

  private Result unfinished(Deadline deadline) {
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

  private Lives withRivals(Simulation followed, Deadline deadline) {
    Simulation plain = timed(Timer.NONE, followed.end());
    Simulation timer =
        new TimerSearch(plain, setting -> timed(setting, followed.end()), deadline).run();
    progress.accept(1);
    warn(followed, "The site");
    warn(plain, "The plain inverter");
    int end = followed.end();
    boolean cut = end < backtest.to();
    if (cut || deadline.passed()) {
      warnings.add(
          Code.BACKTEST_CUT.issue(
              planning.locate("/options/time_limit_seconds"),
              (cut
                      ? "Time ran out, so every figure covers only the first "
                          + followed.days().size()
                          + " days."
                      : "Time ran out before every timer was tried, so a better one may exist.")
                  + " Raise time_limit_seconds or replan_minutes."));
    }
    return new Lives(followed, plain, timer);
  }

  private double hoursUntil(int end) {
    return Decimals.round((end - backtest.from()) * record.horizon().hours().at(0));
  }

  private Result result(Lives all, Simulation perfect, Deadline deadline) {
    Simulation followed = all.followed;
    Simulation plain = all.plain;
    Simulation timer = all.timer;
    int end = followed.end();
    boolean cut = end < backtest.to();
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
                        bill(perfect, day),
                        bill(timer, day),
                        new Replay.Fuel(
                            followed.fuel(day),
                            plain.fuel(day),
                            timer.fuel(day),
                            perfect.fuel(day))))
            .toList();
    Replay replay =
        new Replay(
            hoursUntil(end),
            plain.bill(),
            perfect.bill(),
            Decimals.round(savings),
            Decimals.round(possible),
            Decimals.round(possible) > NOTHING_TO_GAIN * plain.turnover()
                ? Decimals.round(savings / possible)
                : null,
            replans,
            bestEffort,
            failed,
            days,
            followed.exceeded(),
            knowledge.accuracy(),
            timer.bill(),
            TimerSearch.describe(timer),
            Decimals.round(timer.outlay() - followed.outlay()),
            new Replay.Fuel(followed.fuel(), plain.fuel(), timer.fuel(), perfect.fuel()),
            followed.uses(),
            cut
                ? Objects.requireNonNullElse(record.horizon().iso(end), Integer.toString(end))
                : null);
    return new Result(
        null,
        Status.SIMULATED,
        followed.schedule(replay),
        warnings,
        List.of(),
        work.late(cut).report(record.options(), deadline));
  }

  private Simulation timed(Timer timer, int end) {
    Simulation site =
        new Simulation(record, valued, backtest.from(), end, Simulation.Driver.TIMER, timer);
    for (int t = backtest.from(); t < end; t++) {
      site.live(t, null);
    }
    return site.finish();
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

  private Result counted(Result result) {
    work = work.plus(result.solver());
    return result;
  }

  /**
   * It stops after the last whole day that there is time for. Null if there is not one, or if money
   * can be made without limit.
   */
  private @Nullable Simulation follow(Deadline deadline, double share) {
    Simulation site =
        new Simulation(
            record, valued, backtest.from(), backtest.to(), Simulation.Driver.ADVICE, Timer.NONE);
    int first = advised ? Math.min(backtest.advisedFrom(), backtest.to()) : backtest.to();
    for (int t = backtest.from(); t < first; t++) {
      site.live(t, null);
    }
    long stop = deadline.share(share).end();
    long dayBegan = deadline.now();
    Horizon horizon = record.horizon();
    Options options = record.options().inner(true, Options.Outputs.first(backtest.replan()));
    List<Double> weights =
        Collections.nCopies(
            options.scenarios() > 1 ? options.scenarios() : 0, 1.0 / options.scenarios());
    for (int t = first; t < backtest.to(); t += backtest.replan()) {
      if (t > first
          && horizon.day(horizon.seconds().at(t))
              != horizon.day(horizon.seconds().at(t - backtest.replan()))) {
        long lastDay = deadline.now() - dayBegan;
        dayBegan += lastDay;
        if (dayBegan + lastDay - stop > 0) {
          break;
        }
      }
      int now = t;
      int end = Math.min(record.horizon().periods(), t + backtest.lookAhead());
      Result result =
          counted(
              planning.advise(
                  site.ahead(t, end, element -> knowledge.at(element, now, end), options, weights),
                  deadline.within(REPLAN)));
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
  private @Nullable Simulation perfect(int last, Deadline deadline) {
    Simulation site =
        new Simulation(
            valued, valued, backtest.from(), last, Simulation.Driver.FORESIGHT, Timer.NONE);
    int day = (int) Math.rint(24 / record.horizon().hours().at(0));
    boolean searches = work.searched() || site.hasJobs() || record.forSteering().isPresent();
    for (int t = backtest.from(); t < last; ) {
      int until = Math.min(last, endOfPiece(t, day, searches));
      Problem piece =
          site.ahead(
              t,
              Math.min(last, until + 2 * day),
              element -> element,
              record.options().inner(true, Options.Outputs.first(until - t)),
              List.of());
      Result result = counted(planning.plan(piece, deadline.share(3.0 * (until - t) / (last - t))));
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
  private int endOfPiece(int t, int day, boolean searches) {
    Horizon horizon = record.horizon();

    long fits = Math.max(day, WHOLE_SIZE * horizon.periods() / record.size());
    int until = (int) Math.min(backtest.to(), t + (searches ? Math.min(fits, 7L * day) : fits));
    boolean monthly = record.elements().stream().anyMatch(element -> element.billsMonthly());
    return IntStream.range(t + 1, monthly ? until : 0)
        .filter(
            b -> horizon.month(horizon.seconds().at(b)) != horizon.month(horizon.seconds().at(t)))
        .findFirst()
        .orElse(until);
  }
}
