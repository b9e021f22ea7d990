package dev.gridplan;

import dev.gridplan.device.Site;
import dev.gridplan.diagnosis.Explanation;
import dev.gridplan.input.Fault;
import dev.gridplan.input.document.Reading;
import dev.gridplan.input.document.Request;
import dev.gridplan.network.Goal;
import dev.gridplan.problem.Problem;
import dev.gridplan.report.Savings;
import dev.gridplan.report.Schedules;
import dev.gridplan.report.SiteReport;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import dev.gridplan.result.Status;
import dev.gridplan.solver.Solution;
import dev.gridplan.solver.Solver;
import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.program.ProgramBuilder;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one problem from its reading to its result. */
final class Planner {
  static final String TOO_LARGE =
      "The model of this problem is too large to solve in memory. Use wider periods further ahead, fewer batteries, or a narrower window for each appliance.";

  private static final HeapBudget HEAP =
      new HeapBudget(Runtime.getRuntime().maxMemory(), Runtime.getRuntime().availableProcessors());

  private final Reading reading;
  private final Problem problem;
  private final long began;
  private final long deadline;
  private final List<Issue> warnings;
  private Solution.Trace trace = new Solution.Trace(false, 0, false, false);

  private Planner(Reading reading, Problem problem, long began, long end) {
    this.reading = reading;
    this.problem = problem;
    this.began = began;
    deadline = began + Math.min(end - began, (long) (problem.options().timeLimitSeconds() * 1e9));
    warnings = new ArrayList<>(issues(reading.warnings()));
  }

  /**
   * Plans one problem of a request. Its time limit counts from {@code began}, and ends no later
   * than {@code end}.
   */
  static Result plan(Request request, int index, long began, long end) {
    Reading reading = null;
    try {
      reading = request.read(index);
      Problem problem = reading.problem();
      return problem == null
          ? invalid(reading)
          : new Planner(reading, problem, began, end).withMemory();
    } catch (RuntimeException | OutOfMemoryError fault) {
      // An exception's message could quote the household's data, so only its class and place are
      // logged.
      System.getLogger(Planner.class.getName())
          .log(
              Level.ERROR,
              "Internal fault: "
                  + fault.getClass().getName()
                  + " at "
                  + Arrays.stream(fault.getStackTrace()).limit(8).toList());
      Issue issue =
          new Issue(
              "internal",
              "",
              "Gridplan hit a fault of its own, and returns no plan rather than a doubtful one. Please report it with this request.");
      return new Result(
          reading == null ? null : id(reading.id()),
          Status.FAILED,
          null,
          List.of(),
          List.of(issue),
          Result.Solver.NONE);
    }
  }

  private static Result invalid(Reading reading) {
    return new Result(
        id(reading.id()),
        Status.INVALID,
        null,
        issues(reading.warnings()),
        issues(reading.errors()),
        Result.Solver.NONE);
  }

  static Answer.@Nullable Id id(Reading.@Nullable Label label) {
    return label == null ? null : new Answer.Id(label.text(), label.number());
  }

  static List<Issue> issues(List<Fault> faults) {
    return faults.stream()
        .map(fault -> new Issue(fault.code(), fault.path(), fault.message()))
        .toList();
  }

  private Result withMemory() {
    long size = problem.size();
    if (!HEAP.enter(size, deadline)) {
      return stopped(StopReason.TIME_LIMIT);
    }
    try {
      return solve();
    } catch (ProgramBuilder.TooLarge large) {
      return stopped(StopReason.TOO_DENSE);
    } finally {
      HEAP.leave(size);
    }
  }

  private Result solve() {
    Site site = new Site(problem, Goal.CHEAPEST);
    Solver solver = problem.options().simplex() ? Solver.simplex() : Solver.engine();
    // A baseline is a second solve, which needs its share of the time.
    long now = System.nanoTime();
    Solution solution =
        solver.solve(
            site.network().finish(),
            problem.options().baseline() ? now + (deadline - now) * 3 / 4 : deadline);
    trace = solution.trace();
    Explanation explanation = new Explanation(problem, reading.locate());
    if (solution instanceof Solution.Found found) {
      return planned(site, found);
    } else if (solution instanceof Solution.Unbounded unbounded) {
      return result(Status.UNBOUNDED, null, explanation.unbounded(site, unbounded.ray()));
    } else if (solution instanceof Solution.Stopped stopped) {
      return stopped(stopped.reason());
    }
    return result(Status.INFEASIBLE, null, explanation.infeasible(deadline));
  }

  private Result planned(Site site, Solution.Found found) {
    SiteReport report = new SiteReport(problem, site, found);
    double objective = report.cost().total();
    // The devices add up costs from the physical plan, apart from the program. The two must agree.
    if (!(Math.abs(objective - found.objective())
        <= 1e-6 * (1 + report.turnover()) + found.rounding())) {
      return stopped(StopReason.NOT_CERTIFIED);
    }
    Schedule.Baseline baseline =
        problem.options().baseline()
            ? Savings.of(
                problem,
                report,
                deadline,
                (code, message) ->
                    warnings.add(
                        new Issue(code, reading.locate().apply("/options/baseline"), message)))
            : null;
    double gap = Decimals.round(found.gap());
    boolean optimal = gap <= Math.max(0.001, 0.0001 * Math.abs(objective));
    return result(
        optimal ? Status.OPTIMAL : Status.FEASIBLE,
        Schedules.of(problem, report, gap, baseline),
        List.of());
  }

  private Result stopped(StopReason reason) {
    return switch (reason) {
      case TIME_LIMIT ->
          refused(
              Status.TIMEOUT,
              "timeout",
              "/options/time_limit_seconds",
              "No plan was found within "
                  + Decimals.text(Math.max(0, deadline - began) / 1e9, 3)
                  + " seconds. Raise time_limit_seconds (and the platform's own timeout), or use wider periods.");
      case TOO_DENSE -> refused(Status.INVALID, Fault.TOO_LARGE, "/elements", TOO_LARGE);
      case NOT_CERTIFIED ->
          refused(
              Status.INVALID,
              "not_certified",
              "",
              "No answer passed the numerical checks, so none is given. Look for numbers that differ by many orders of magnitude, such as a huge limit or penalty, and leave them out or bring them closer.");
    };
  }

  private Result refused(Status status, String code, String path, String message) {
    return result(status, null, List.of(new Issue(code, reading.locate().apply(path), message)));
  }

  private Result result(Status status, @Nullable Schedule plan, List<Issue> errors) {
    String path =
        trace.programs() == 0
            ? "none"
            : problem.options().simplex() != trace.fallback() ? "simplex" : "barrier";
    double milliseconds = Math.rint((System.nanoTime() - began) / 1e4) / 100;
    return new Result(
        id(reading.id()),
        status,
        plan,
        warnings,
        errors,
        new Result.Solver(
            milliseconds,
            path,
            trace.fallback(),
            trace.programs(),
            trace.searched(),
            trace.timedOut() || status == Status.TIMEOUT));
  }
}
