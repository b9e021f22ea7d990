package dev.gridplan.function;

import dev.gridplan.input.Fault;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Result;
import java.util.List;
import java.util.logging.Logger;

/** An answer's HTTP status, and its line in the log. */
public final class Replies {
  /** The code of a result that is too large to send back. */
  static final String RESULT_TOO_LARGE = "result_too_large";

  private static final Logger LOG = Logger.getLogger("gridplan.request");

  private Replies() {}

  /** A batch is 200 whatever its problems are: each has its own status inside. */
  public static int httpStatus(Answer answer) {
    if (!(answer instanceof Result result)) {
      return 200;
    }
    return switch (result.status()) {
      case OPTIMAL, FEASIBLE, BEST_EFFORT -> 200;
      case INVALID ->
          result.hasError(Fault.TOO_LARGE) || result.hasError(RESULT_TOO_LARGE) ? 413 : 400;
      case INFEASIBLE, UNBOUNDED, TIMEOUT -> 422;
      case FAILED -> 500;
    };
  }

  /** The result's status, or {@code batch}. */
  public static String outcome(Answer answer) {
    return answer instanceof Result result ? result.status().label() : "batch";
  }

  /** The results in an answer. */
  public static List<Result> results(Answer answer) {
    return answer instanceof Answer.Batch batch ? batch.results() : List.of((Result) answer);
  }

  /**
   * Logs one JSON line. It holds counts and Gridplan's own words only: no name, id, message or
   * value of the caller's.
   */
  public static void log(
      String via, int httpStatus, Answer answer, long bytesIn, long bytesOut, long beganNanos) {
    List<Result> results = results(answer);
    String error =
        results.stream()
            .flatMap(result -> result.errors().stream())
            .findFirst()
            .map(issue -> ",\"error\":\"" + issue.code() + '"')
            .orElse("");
    LOG.info(
        "{\"event\":\"request\",\"via\":\""
            + via
            + "\",\"http_status\":"
            + httpStatus
            + ",\"status\":\""
            + outcome(answer)
            + '"'
            + error
            + ",\"problems\":"
            + results.size()
            + ",\"plans\":"
            + results.stream().filter(result -> result.status().hasPlan()).count()
            + ",\"fallbacks\":"
            + results.stream().filter(result -> result.solver().fallback()).count()
            + ",\"bytes_in\":"
            + bytesIn
            + ",\"bytes_out\":"
            + bytesOut
            + ",\"milliseconds\":"
            + Decimals.text((System.nanoTime() - beganNanos) / 1e6, 1)
            + "}");
  }
}
