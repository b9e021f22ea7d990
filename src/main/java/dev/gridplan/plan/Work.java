package dev.gridplan.plan;

import dev.gridplan.problem.Options;
import dev.gridplan.result.Result;
import dev.gridplan.solver.Solution;

/** What it took to get a result, added up over its solves. */
public record Work(boolean fallback, int programs, boolean searched, boolean timedOut) {
  public static final Work NONE = new Work(false, 0, false, false);

  public Work plus(Result.Solver more) {
    return plus(
        new Work(more.fallback(), more.programs(), more.searched(), more.timeLimitReached()));
  }

  public Work plus(Work more) {
    return new Work(
        fallback || more.fallback,
        programs + more.programs,
        searched || more.searched,
        timedOut || more.timedOut);
  }

  /** After one more attempt at the same plan. Only the last one's method and time limit count. */
  Work then(Solution.Trace last) {
    return new Work(
        last.fallback(), programs + last.programs(), searched || last.searched(), last.timedOut());
  }

  public Work late(boolean late) {
    return new Work(fallback, programs, searched, late);
  }

  public Result.Solver report(Options options, Deadline deadline) {
    String method = options.simplex() != fallback ? "simplex" : "barrier";
    return new Result.Solver(
        Math.rint((deadline.now() - deadline.began()) / 1e4) / 100,
        programs == 0 ? "none" : method,
        fallback,
        programs,
        searched,
        timedOut);
  }
}
