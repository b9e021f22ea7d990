package dev.gridplan;

import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.document.Reading;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a result needs besides its plan: its id, and the faults met on the way. */
final class Results {
  private Results() {}

  /** The result under an id, with the warnings of its reading before its own. */
  static Result withWarnings(Result result, Answer.@Nullable Id id, List<Issue> read) {
    return new Result(
        id,
        result.status(),
        result.plan(),
        Stream.concat(read.stream(), result.warnings().stream()).toList(),
        result.errors(),
        result.solver(),
        result.comparison());
  }

  /** Says so if it was the server's limit, and not the problem's, that ended a solve. */
  static Result noteCeiling(Result result, boolean atCeiling, UnaryOperator<String> locate) {
    if (!atCeiling || !result.solver().timeLimitReached()) {
      return result;
    }
    Issue cut =
        Code.TIME_LIMIT_CUT.issue(
            locate.apply("/options/time_limit_seconds"),
            "The server's own limit on a request ended this solve before time_limit_seconds did. Ask its operator to raise it, or send a smaller problem.");
    return new Result(
        result.id(),
        result.status(),
        result.plan(),
        Stream.concat(result.warnings().stream(), Stream.of(cut)).toList(),
        result.errors(),
        result.solver(),
        result.comparison());
  }

  /**
   * An exception's message could quote the household's data, so only its class and place are
   * logged.
   */
  static Result failed(Answer.@Nullable Id id, Throwable fault) {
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
