package dev.gridplan;

import dev.gridplan.device.Leeway;
import dev.gridplan.device.Model;
import dev.gridplan.device.Site;
import dev.gridplan.device.report.Violation;
import dev.gridplan.diagnosis.Explanation;
import dev.gridplan.input.Fault;
import dev.gridplan.network.Goal;
import dev.gridplan.problem.Problem;
import dev.gridplan.report.ModelReport;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import dev.gridplan.result.Status;
import dev.gridplan.solver.Solution;
import dev.gridplan.solver.Solver;
import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.program.ProgramBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Plans a problem whose sizes are given: builds it, solves it, and reports the plan or why there is
 * none.
 */
final class Planner {
  static final String TOO_LARGE =
      "The model of this problem is too large to solve in memory. Use wider periods further ahead, fewer batteries, or a narrower window for each appliance.";

  /**
   * A need that is missed by less than a milliwatt-hour is met: a caller's state of charge is
   * rounded.
   */
  private static final double ROUNDING = 1e-6;

  private final Solver solver;
  private final UnaryOperator<String> locate;
  private final long began;
  private final long deadline;
  private final List<Issue> warnings = new ArrayList<>();
  private Solution.Trace trace = new Solution.Trace(false, 0, false, false);
  private boolean simplex;

  /** For one plan. {@code locate} turns a path in the problem document into one in the request. */
  Planner(Solver solver, UnaryOperator<String> locate, long began, long deadline) {
    this.solver = solver;
    this.locate = locate;
    this.began = began;
    this.deadline = deadline;
  }

  Result plan(Problem problem) {
    try {
      return solve(problem);
    } catch (ProgramBuilder.TooLarge large) {
      return stopped(StopReason.TOO_DENSE);
    }
  }

  /** A model and how its program ended. */
  record Attempt(Model model, Solution solution) {}

  private Attempt attempt(Problem problem, List<Leeway> leeways) {
    return attempt(
        problem, new Model(problem, Goal.CHEAPEST, leeways).averseTo(problem.options().risk()));
  }

  private Attempt attempt(Problem problem, Model model) {
    // A baseline or a second pass is another solve, which needs its share of the time.
    long now = System.nanoTime();
    Solution solution =
        solver.solve(
            model.program(),
            problem.options().baseline() || problem.options().risk().weight() > 0
                ? now + (deadline - now) * 3 / 4
                : deadline);
    Solution.Trace last = solution.trace();
    trace =
        new Solution.Trace(
            last.fallback(),
            trace.programs() + last.programs(),
            trace.searched() || last.searched(),
            last.timedOut());
    return new Attempt(model, solution);
  }

  /** Counts work that was done elsewhere for the same result. */
  void include(Result.Solver other) {
    trace =
        new Solution.Trace(
            trace.fallback() || other.fallback(),
            trace.programs() + other.programs(),
            trace.searched() || other.searched(),
            trace.timedOut() || other.timeLimitReached());
  }

  /** Whole periods first, and then parts of periods. */
  Attempt cheapest(Problem problem) {
    simplex = problem.options().simplex();
    Attempt whole = attempt(problem, List.of(Leeway.NONE));
    return whole.solution instanceof Solution.Infeasible && whole.model.divisible()
        ? attempt(problem, List.of(Leeway.PARTS))
        : whole;
  }

  /** The cheapest plan, or else the least that hard needs must give. */
  private Result solve(Problem problem) {
    Attempt attempt = cheapest(problem);
    if (!(attempt.solution instanceof Solution.Infeasible)) {
      return outcome(problem, attempt, List.of());
    }
    Explanation.Diagnosis diagnosis = new Explanation(problem, locate).infeasible(deadline);
    List<Violation> violations = diagnosis.violations().stream().flatMap(List::stream).toList();
    boolean rounding = violations.stream().allMatch(violation -> violation.amount() < ROUNDING);
    if (!violations.isEmpty() && (rounding || problem.options().bestEffort())) {
      for (double margin : new double[] {0, ROUNDING, 1000 * ROUNDING}) {
        attempt =
            attempt(
                problem,
                diagnosis.violations().stream().map(own -> new Leeway(true, own, margin)).toList());
        if (attempt.solution instanceof Solution.Found
            || attempt.solution instanceof Solution.Unbounded) {
          return outcome(problem, attempt, rounding ? List.of() : diagnosis.errors());
        }
      }
    }
    return result(Status.INFEASIBLE, null, diagnosis.errors());
  }

  Result outcome(Problem problem, Attempt attempt, List<Issue> conceded) {
    if (attempt.solution instanceof Solution.Found found) {
      warnings.addAll(conceded);
      return planned(problem, attempt.model, found, !conceded.isEmpty());
    } else if (attempt.solution instanceof Solution.Unbounded unbounded) {
      return result(
          Status.UNBOUNDED,
          null,
          new Explanation(problem, locate).unbounded(attempt.model, unbounded.ray()));
    }
    return stopped(((Solution.Stopped) attempt.solution).reason());
  }

  private Result planned(Problem problem, Model model, Solution.Found found, boolean conceded) {
    ModelReport report = new ModelReport(problem, model, found);
    check(report.cost().total(), report, model, found);
    if (problem.options().risk().weight() > 0 && model.sites().size() > 1) {
      // Outcomes that are not among the worst may count for nothing, so each is planned again from
      // the same first period.
      Attempt again =
          attempt(
              problem,
              new Model(problem, Goal.CHEAPEST, model.sites().stream().map(Site::leeway).toList())
                  .decidedAs(found));
      if (again.solution instanceof Solution.Found second) {
        ModelReport better = new ModelReport(problem, again.model, second);
        check(better.mean(), better, again.model, second);
        report = better.cost().total() <= report.cost().total() + ROUNDING ? better : report;
      }
    }
    double objective = report.cost().total();
    warnings.addAll(report.warnings(locate));
    Schedule.Baseline baseline =
        problem.options().baseline()
            ? report.baseline(
                simplex ? Solver.engine() : solver,
                deadline,
                (code, message) ->
                    warnings.add(new Issue(code, locate.apply("/options/baseline"), message)))
            : null;
    double gap = Decimals.round(found.gap());
    return result(
        conceded ? Status.BEST_EFFORT : status(gap, objective),
        report.schedule(gap, baseline),
        List.of());
  }

  static Status status(double gap, double objective) {
    return gap <= Math.max(0.001, 0.0001 * Math.abs(objective)) ? Status.OPTIMAL : Status.FEASIBLE;
  }

  /**
   * The devices add up costs from the physical plan, apart from the program. The two must agree.
   */
  private static void check(double cost, ModelReport report, Model model, Solution.Found found) {
    double difference = cost - found.objective();
    boolean mayBeLess =
        found.trace().searched()
            && model.sites().stream().anyMatch(site -> site.network().overpays());
    if (!((mayBeLess ? difference : Math.abs(difference))
        <= 1e-6 * (1 + report.turnover()) + found.rounding())) {
      throw new CostMismatch();
    }
  }

  /** The devices and the program disagree on a plan's cost, which no input can excuse. */
  private static final class CostMismatch extends IllegalStateException {
    private static final long serialVersionUID = 1;
  }

  Result stopped(StopReason reason) {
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
    return result(status, null, List.of(new Issue(code, locate.apply(path), message)));
  }

  Result result(Status status, @Nullable Schedule plan, List<Issue> errors) {
    return new Result(null, status, plan, warnings, errors, work(status == Status.TIMEOUT));
  }

  Result.Solver work(boolean late) {
    String path =
        trace.programs() == 0 ? "none" : simplex != trace.fallback() ? "simplex" : "barrier";
    double milliseconds = Math.rint((System.nanoTime() - began) / 1e4) / 100;
    return new Result.Solver(
        milliseconds,
        path,
        trace.fallback(),
        trace.programs(),
        trace.searched(),
        trace.timedOut() || late);
  }
}
