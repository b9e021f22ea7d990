package dev.gridplan;

import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.document.Reading;
import dev.gridplan.input.document.Request;
import dev.gridplan.plan.Deadline;
import dev.gridplan.plan.Planner;
import dev.gridplan.plan.Work;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import dev.gridplan.solver.Solver;
import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.study.Backtester;
import dev.gridplan.study.Sizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes one problem of a request from its reading to its result. No exception leaves it. */
final class Pipeline {
  private static final HeapBudget HEAP =
      new HeapBudget(Runtime.getRuntime().maxMemory(), Runtime.getRuntime().availableProcessors());

  private final Function<Options, Solver> solvers;

  Pipeline(Function<Options, Solver> solvers) {
    this.solvers = solvers;
  }

  /**
   * Answers one problem. Its time limit counts from {@code began}, and ends no later than {@code
   * end}.
   */
  Result answer(Request request, int index, long began, long end) {
    Answer.Id id = null;
    try {
      Reading reading = request.read(index);
      id = id(reading.id());
      Problem problem = reading.problem();
      if (problem == null) {
        return new Result(
            id,
            Status.INVALID,
            null,
            issues(reading.warnings()),
            issues(reading.errors()),
            Result.Solver.NONE);
      }
      Deadline deadline =
          new Deadline(
              began,
              began + Math.min(end - began, (long) (problem.options().timeLimitSeconds() * 1e9)));
      Result result = withMemory(problem, reading, deadline);
      List<Issue> warnings = new ArrayList<>(issues(reading.warnings()));
      warnings.addAll(result.warnings());
      if (deadline.end() == end && result.solver().timeLimitReached()) {
        warnings.add(
            Code.TIME_LIMIT_CUT.issue(
                reading.locate().apply("/options/time_limit_seconds"),
                "The server's own limit on a request ended this solve before time_limit_seconds did. Ask its operator to raise it, or send a smaller problem."));
      }
      return new Result(
          id, result.status(), result.plan(), warnings, result.errors(), result.solver());
    } catch (RuntimeException | OutOfMemoryError fault) {
      return failed(id, fault);
    }
  }

  private Result withMemory(Problem problem, Reading reading, Deadline deadline) {
    Planner planner = new Planner(solvers.apply(problem.options()), reading.locate());
    // Sizes add a row to most columns.
    long size = problem.size() * (problem.sizes().isEmpty() ? 1 : 2);
    if (!HEAP.enter(size, deadline.end())) {
      return planner.stopped(StopReason.TIME_LIMIT, problem, Work.NONE, deadline);
    }
    try {
      Backtest backtest = reading.backtest();
      if (!problem.sizes().isEmpty()) {
        return new Sizer(problem, backtest, planner, Progress.listener()).run(deadline);
      }
      return backtest == null
          ? planner.plan(problem, deadline)
          : new Backtester(problem, backtest, planner, Progress.listener()).run(deadline);
    } catch (ProgramBuilder.TooLarge large) {
      return planner.stopped(StopReason.TOO_DENSE, problem, Work.NONE, deadline);
    } finally {
      HEAP.leave(size);
    }
  }

  /**
   * An exception's message could quote the household's data, so only its class and place are
   * logged.
   */
  private static Result failed(Answer.@Nullable Id id, Throwable fault) {
    Logger.getLogger("gridplan")
        .severe(
            "Internal fault: "
                + fault.getClass().getName()
                + " at "
                + Arrays.stream(fault.getStackTrace()).limit(8).toList());
    Issue issue =
        Code.INTERNAL.issue(
            "",
            "Gridplan hit a fault of its own, and returns no plan rather than a doubtful one. Please report it with this request.");
    return new Result(id, Status.FAILED, null, List.of(), List.of(issue), Result.Solver.NONE);
  }

  static Answer.@Nullable Id id(Reading.@Nullable Label label) {
    return label == null ? null : new Answer.Id(label.text(), label.number());
  }

  static List<Issue> issues(List<Fault> faults) {
    return faults.stream()
        .map(fault -> new Issue(fault.code(), fault.path(), fault.message()))
        .toList();
  }
}
