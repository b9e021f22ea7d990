package dev.gridplan.function;

import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Contents;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An answer's HTTP status, and its line in the log. */
public final class Replies {

  private static final Logger LOG = Logger.getLogger("gridplan.request");

  private static final Pattern SAFE_ID = Pattern.compile("[\\w.:-]{1,128}");

  private Replies() {}

  /** A batch is 200 whatever its problems are: each has its own status inside. */
  public static int httpStatus(Answer answer) {
    if (!(answer instanceof Result result)) {
      return 200;
    }
    return switch (result.status()) {
      case OPTIMAL, FEASIBLE, BEST_EFFORT, SIMULATED -> 200;
      case INVALID ->
          result.hasError(Fault.TOO_LARGE) || result.hasError(Code.RESULT_TOO_LARGE.label())
              ? 413
              : 400;
      case INFEASIBLE, UNBOUNDED, TIMEOUT -> 422;
      case FAILED -> 500;
    };
  }

  /** What files hold, as the status and the log see it: a batch of no problems, or a refusal. */
  public static Answer summary(Contents contents) {
    List<Issue> errors =
        Stream.concat(
                contents.errors().stream(),
                contents.files().stream().flatMap(file -> file.errors().stream()))
            .toList();
    return contents.isUseful()
        ? new Answer.Batch(null, List.of())
        : new Result(null, Status.INVALID, null, List.of(), errors, Result.Solver.NONE);
  }

  /** The result's status, or {@code batch}. */
  public static String outcome(Answer answer) {
    if (answer instanceof Result result) {
      return result.status().label();
    }
    return results(answer).isEmpty() ? "read" : "batch";
  }

  /** The results in an answer. */
  public static List<Result> results(Answer answer) {
    return answer instanceof Answer.Batch batch ? batch.results() : List.of((Result) answer);
  }

  /** How a request came, its id, and when it began and how long it queued, in nanoseconds. */
  public record Trace(String via, String id, long began, long waited) {}

  /**
   * The id that a proxy or a platform gave the request, if it is safe in a log; otherwise a new
   * one.
   */
  public static String requestId(@Nullable String given) {
    return given != null && SAFE_ID.matcher(given).matches()
        ? given
        : Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);
  }

  /**
   * Logs one JSON line. It holds counts and Gridplan's own words only, and nothing from the
   * document.
   */
  public static void log(Trace trace, int httpStatus, Answer answer, long bytesIn, long bytesOut) {
    List<Result> results = results(answer);
    String error =
        results.stream()
            .flatMap(result -> result.errors().stream())
            .findFirst()
            .map(issue -> ",\"error\":\"" + issue.code() + '"')
            .orElse("");
    LOG.info(
        "{\"event\":\"request\",\"via\":\""
            + trace.via
            + "\",\"request_id\":\""
            + trace.id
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
            + ",\"queue_milliseconds\":"
            + Decimals.text(trace.waited / 1e6, 1)
            + ",\"milliseconds\":"
            + Decimals.text((System.nanoTime() - trace.began) / 1e6, 1)
            + "}");
  }
}
