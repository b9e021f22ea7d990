package dev.gridplan;

import dev.gridplan.element.Element;
import dev.gridplan.input.Fault;
import dev.gridplan.input.document.Combinations;
import dev.gridplan.input.document.Reading;
import dev.gridplan.plan.Deadline;
import dev.gridplan.plan.Work;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Comparison;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Replay;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import dev.gridplan.study.Backtester;
import dev.gridplan.study.Ranking;
import dev.gridplan.study.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a problem with {@code compare}: it tries each combination across the cores, and completes
 * the best.
 */
final class Comparer {
  /**
   * The rows may take this share of the time, which leaves the rest for the best one's perfect
   * plan.
   */
  private static final double TRYING = 0.9;

  /** Rows that are not read within this share of the time show their errors in their own turn. */
  private static final double CHECKING = 0.25;

  /**
   * A replay plans a day at a time, so it takes far less of the heap than one plan of its record.
   */
  private static final int REPLAY_HEAP_DIVISOR = 8;

  /** A replay that needs no planning counts for this much of one that does, in the progress. */
  private static final double UNPLANNED_WEIGHT = 0.01;

  private final Studies studies;
  private final Combinations combinations;
  private final List<Combinations.Label> labels;
  private final Trial late;
  private final List<Trial> trials;
  private final double[] weights;
  private final double[] shares;
  private final BitSet finished = new BitSet();
  private List<Comparison.Row> shown = List.of();
  private Work work = Work.NONE;
  private boolean billsMonthly;

  /** Makes the result of the best row so far. The other rows' series are let go. */
  private @Nullable Supplier<Result> best;

  Comparer(Studies studies, Combinations combinations) {
    this.studies = studies;
    this.combinations = combinations;
    labels = IntStream.range(0, combinations.size()).mapToObj(combinations::label).toList();
    late = Trial.late(combinations.locate("/options/time_limit_seconds"));
    trials = new ArrayList<>(Collections.nCopies(labels.size(), late));
    weights = new double[labels.size()];
    shares = new double[labels.size()];
  }

  Result answer(long began, long end) {
    List<List<Fault>> errors = new ArrayList<>();
    Reading sample = null;
    Deadline deadline = new Deadline(began, end);
    Arrays.fill(weights, 1);
    // Every row is read first, so that a slip in the last option does not wait for the others'
    // replays.
    for (int row = 0; row < labels.size(); row++) {
      if (sample != null && deadline.now() - began > CHECKING * (deadline.end() - began)) {
        errors.add(List.of());
        continue;
      }
      Reading reading = combinations.read(row);
      errors.add(reading.errors());
      Problem problem = reading.problem();
      if (problem != null) {
        sample = reading;
        double seconds =
            problem.options().timeLimitSeconds()
                * (combinations.hasTimeLimit() ? 1 : labels.size());
        deadline = new Deadline(began, began + Math.min(end - began, (long) (seconds * 1e9)));
        weights[row] =
            reading.backtest() == null || Backtester.hasFlexibility(problem) ? 1 : UNPLANNED_WEIGHT;
      }
    }
    List<Issue> warnings = new ArrayList<>(Results.issues(combinations.warnings()));
    List<Fault> refusing = labels.isEmpty() ? combinations.errors() : combinations.refusing(errors);
    if (sample == null || !refusing.isEmpty()) {
      return new Result(
          null, Status.INVALID, null, warnings, Results.issues(refusing), Result.Solver.NONE);
    }
    return Results.noteCeiling(
        run(sample, warnings, deadline), deadline.end() == end, combinations::locate);
  }

  /** {@code sample} is any row that could be read. */
  private Result run(Reading sample, List<Issue> warnings, Deadline deadline) {
    Problem problem = Objects.requireNonNull(sample.problem());
    Progress.Reporter reporter = new Progress.Reporter(deadline);
    Deadline trying = deadline.share(sample.backtest() == null ? 1 : TRYING);
    // The quick rows go first, so that most are finished if time runs out.
    List<Integer> order =
        IntStream.range(0, labels.size())
            .boxed()
            .sorted(Comparator.comparingDouble(row -> weights[row]))
            .toList();
    Batches.acrossCores(
        order.size(), k -> attempt(order.get(k), order.size() - k, trying, deadline, reporter));

    Result result = conclude(problem, sample.backtest(), warnings, deadline);
    reporter.report(1, List.of());
    return result;
  }

  private synchronized Result conclude(
      Problem problem, @Nullable Backtest backtest, List<Issue> warnings, Deadline deadline) {
    Ranking ranking = new Ranking(labels, trials);
    Trial first = trials.get(0);
    Result own =
        best == null
            ? new Result(
                null, first.status(), null, first.warnings(), first.errors(), Result.Solver.NONE)
            : best.get();
    warnings.addAll(own.warnings());
    warnings.addAll(
        ranking.warnings(
            backtest == null
                ? problem.horizon()
                : problem.horizon().slice(backtest.from(), backtest.to()),
            billsMonthly,
            combinations::locate));
    boolean timedOut =
        trials.stream().anyMatch(trial -> trial.status() == Status.TIMEOUT)
            || own.solver().timeLimitReached();
    return new Result(
        null,
        own.status(),
        own.plan(),
        warnings,
        own.errors(),
        (backtest == null ? work : work.plus(own.solver()))
            .late(timedOut)
            .report(problem.options(), deadline),
        ranking.comparison());
  }

  /** {@code left} counts this row and those after it. */
  private void attempt(
      int row, int left, Deadline trying, Deadline whole, Progress.Reporter reporter) {
    if (trying.passed()) {
      return;
    }
    Reading reading = combinations.read(row);
    List<Issue> read = Results.issues(reading.warnings());
    Problem problem = reading.problem();
    Backtest backtest = reading.backtest();
    DoubleConsumer progress = share -> advance(row, share, reporter);
    try {
      if (problem == null) {
        finish(
            row,
            new Result(
                null,
                Status.INVALID,
                null,
                List.of(),
                Results.issues(reading.errors()),
                Result.Solver.NONE),
            0,
            read);
      } else if (backtest == null || !problem.sizes().isEmpty()) {
        // A search would take all the time that it is given, so it gets only its turn's share.
        Deadline turn =
            backtest == null
                ? trying.share(2.0 * Runtime.getRuntime().availableProcessors() / left)
                : trying;
        finish(
            row,
            studies.run(problem, reading, turn, progress),
            problem.horizon().length() / 3600,
            read);
      } else {
        Backtester replay =
            new Backtester(problem, backtest, studies.planner(problem, reading), progress);
        Trial trial =
            Studies.withMemory(
                    problem.size() / REPLAY_HEAP_DIVISOR, trying, () -> replay.trial(trying))
                .orElse(late);
        finish(
            row,
            trial,
            read,
            () ->
                Studies.withMemory(problem.size(), whole, () -> replay.complete(whole))
                    .orElseGet(() -> replay.complete(whole.share(0))));
      }
    } catch (RuntimeException | OutOfMemoryError fault) {
      finish(row, Results.failed(null, fault), 0, read);
    }
    synchronized (this) {
      billsMonthly |=
          problem != null && problem.elements().stream().anyMatch(Element::billsMonthly);
    }
    progress.accept(1);
  }

  private synchronized void finish(int row, Result result, double hours, List<Issue> read) {
    work = work.plus(result.solver());
    Replay replay = result.plan() == null ? null : result.plan().backtest();
    finish(
        row,
        replay != null && replay.to() != null ? late : Trial.of(result, hours),
        read,
        () -> result);
  }

  private synchronized void finish(
      int row, Trial trial, List<Issue> read, Supplier<Result> result) {
    trials.set(
        row,
        new Trial(
            trial.status(),
            trial.money(),
            Stream.concat(read.stream(), trial.warnings().stream()).toList(),
            trial.errors()));
    finished.set(row);
    Comparison comparison = new Ranking(labels, trials).comparison();
    shown = finished.stream().mapToObj(comparison.rows()::get).toList();
    if (Objects.equals(comparison.best(), row)) {
      best = () -> Results.withWarnings(result.get(), null, read);
    }
  }

  private synchronized void advance(int row, double share, Progress.Reporter reporter) {
    shares[row] = Math.max(shares[row], share);
    reporter.report(
        0.98
            * IntStream.range(0, shares.length).mapToDouble(k -> shares[k] * weights[k]).sum()
            / Arrays.stream(weights).sum(),
        shown);
  }
}
