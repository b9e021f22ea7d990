package dev.gridplan;

import dev.gridplan.input.document.Reading;
import dev.gridplan.plan.Deadline;
import dev.gridplan.plan.Planner;
import dev.gridplan.plan.Work;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Result;
import dev.gridplan.solver.Solver;
import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.study.Backtester;
import dev.gridplan.study.Sizer;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs the study that a problem asks for, within the heap. */
final class Studies {
  private static final HeapBudget HEAP =
      new HeapBudget(Runtime.getRuntime().maxMemory(), Runtime.getRuntime().availableProcessors());

  private final Function<Options, Solver> solvers;

  Studies(Function<Options, Solver> solvers) {
    this.solvers = solvers;
  }

  Planner planner(Problem problem, Reading reading) {
    return new Planner(solvers.apply(problem.options()), reading.locate());
  }

  /** Plans, sizes or replays a problem. */
  Result run(Problem problem, Reading reading, Deadline deadline, DoubleConsumer progress) {
    Planner planner = planner(problem, reading);
    Backtest backtest = reading.backtest();
    // Sizes add a row to most columns.
    long size = problem.size() * (problem.sizes().isEmpty() ? 1 : 2);
    try {
      return withMemory(
              size,
              deadline,
              () -> {
                if (!problem.sizes().isEmpty()) {
                  return new Sizer(problem, backtest, planner, progress).run(deadline);
                }
                return backtest == null
                    ? planner.plan(problem, deadline)
                    : new Backtester(problem, backtest, planner, progress).run(deadline);
              })
          .orElseGet(() -> planner.stopped(StopReason.TIME_LIMIT, problem, Work.NONE, deadline));
    } catch (ProgramBuilder.TooLarge large) {
      return planner.stopped(StopReason.TOO_DENSE, problem, Work.NONE, deadline);
    }
  }

  /** Does some work once the heap has room for its size. Empty if there is none by the deadline. */
  static <T> Optional<T> withMemory(long size, Deadline deadline, Supplier<T> work) {
    if (!HEAP.enter(size, deadline.end())) {
      return Optional.empty();
    }
    try {
      return Optional.of(work.get());
    } finally {
      HEAP.leave(size);
    }
  }
}
