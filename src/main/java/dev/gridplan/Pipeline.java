package dev.gridplan;

import dev.gridplan.input.document.Combinations;
import dev.gridplan.input.document.Reading;
import dev.gridplan.input.document.Request;
import dev.gridplan.plan.Deadline;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import dev.gridplan.solver.Solver;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Takes one problem of a request from its reading to its result. No exception leaves it. */
final class Pipeline {
  private final Studies studies;

  Pipeline(Function<Options, Solver> solvers) {
    studies = new Studies(solvers);
  }

  /**
   * Answers one problem. Its time limit counts from {@code began}, and ends no later than {@code
   * end}.
   */
  Result answer(Request request, int index, long began, long end) {
    Answer.Id id = null;
    try {
      Optional<Combinations> combinations = request.combinations(index);
      if (combinations.isPresent()) {
        id = Results.id(combinations.get().id());
        return Results.withWarnings(
            new Comparer(studies, combinations.get()).answer(began, end), id, List.of());
      }
      Reading reading = request.read(index);
      id = Results.id(reading.id());
      Problem problem = reading.problem();
      if (problem == null) {
        return new Result(
            id,
            Status.INVALID,
            null,
            Results.issues(reading.warnings()),
            Results.issues(reading.errors()),
            Result.Solver.NONE);
      }
      Deadline deadline =
          new Deadline(
              began,
              began + Math.min(end - began, (long) (problem.options().timeLimitSeconds() * 1e9)));
      Result result =
          studies.run(problem, reading, deadline, new Progress.Reporter(deadline)::report);
      return Results.noteCeiling(
          Results.withWarnings(result, id, Results.issues(reading.warnings())),
          deadline.end() == end,
          reading.locate());
    } catch (RuntimeException | OutOfMemoryError fault) {
      return Results.failed(id, fault);
    }
  }
}
