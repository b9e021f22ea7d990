package dev.gridplan.plan;

import dev.gridplan.code.Code;
import dev.gridplan.element.Salvage;
import dev.gridplan.element.model.Model;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.SoftenedNeeds;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Goal;
import dev.gridplan.plan.diagnosis.Explanation;
import dev.gridplan.problem.Problem;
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
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Builds a problem's model, solves it, and reports the plan or why there is none.
 *
 * @param paths turns a path in the problem document into one in the request
 */
public record Planner(Solver solver, UnaryOperator<String> paths) implements Planning {
  public static final String TOO_LARGE =
      "The model of this problem is too large to solve in memory. Use wider periods further ahead, fewer batteries, or a narrower window for each appliance.";

  /**
   * A need that is missed by less than a milliwatt-hour is met, since a caller's state of charge is
   * rounded.
   */
  private static final double ROUNDING = 1e-6;

  /** The devices and the program may disagree by this share of the money that moves. */
  private static final double SAME_COST = 1e-6;

  /** A model, how its program ended, and the work up to then. */
  private record Attempt(Problem problem, Model model, Solution solution, Work work) {}

  @Override
  public String locate(String path) {
    return paths.apply(path);
  }

  @Override
  public Result plan(Problem problem, Deadline deadline) {
    Optional<Steered> steered = steered(problem, deadline.share(0.5));
    return plan(
        problem,
        steered.map(Steered::steering).orElse(null),
        steered.map(Steered::work).orElse(Work.NONE),
        deadline);
  }

  @Override
  public Result advise(Problem problem, Deadline deadline) {
    return (problem.hedged() ? UnsolvedAdvice.of(problem) : Optional.<Schedule>empty())
        .map(advice -> advised(advice, problem, Work.NONE, deadline))
        .or(
            () ->
                steered(problem, deadline.share(0.5))
                    .map(
                        steered ->
                            advised(
                                steered.report.schedule(0, null, steered.steering),
                                problem,
                                steered.work,
                                deadline)))
        .orElseGet(() -> plan(problem, null, Work.NONE, deadline));
  }

  private static Result advised(Schedule advice, Problem problem, Work work, Deadline deadline) {
    return new Result(
        null,
        Status.FEASIBLE,
        advice,
        List.of(),
        List.of(),
        work.report(problem.options(), deadline));
  }

  private record Steered(ModelReport report, Steering steering, Work work) {}

  /**
   * Where a hedge makes a battery's or a generator's on/off choices, the advice comes from a plan
   * without them. Empty if there are none, or if other stores need them.
   */
  private Optional<Steered> steered(Problem problem, Deadline deadline) {
    Problem simpler = problem.hedged() ? problem.forSteering().orElse(null) : null;
    if (simpler == null) {
      return Optional.empty();
    }
    Attempt attempt = cheapest(simpler, Work.NONE, deadline);
    if (!(attempt.solution instanceof Solution.Found found)) {
      return Optional.empty();
    }
    ModelReport report = new ModelReport(simpler, attempt.model, found);
    check(report.cost().total(), report, attempt.model, found);
    Steering steering = report.steering();
    return steering.makesEveryChoice()
        ? Optional.of(new Steered(report, steering, attempt.work))
        : Optional.empty();
  }

  @Override
  public Problem withFixedSalvage(Problem problem) {
    if (problem.elements().stream().noneMatch(Salvage::isAuto)) {
      return problem;
    }
    Site site =
        new Model(problem.lastDay(), Goal.CHEAPEST, List.of(SoftenedNeeds.NONE)).sites().get(0);
    return problem.map(
        element ->
            Salvage.isAuto(element)
                ? element.with(Salvage.FIELD, Salvage.of(site.model(element.name()).meanSalvage()))
                : element);
  }

  private Result plan(
      Problem problem, @Nullable Steering steering, Work before, Deadline deadline) {
    try {
      Attempt attempt = cheapest(problem, before, deadline);
      return attempt.solution instanceof Solution.Infeasible
          ? soften(attempt, deadline)
          : result(attempt, List.of(), steering, deadline);
    } catch (ProgramBuilder.TooLarge large) {
      return stopped(StopReason.TOO_DENSE, problem, Work.NONE, deadline);
    }
  }

  @Override
  public Optimum optimum(Problem problem, Deadline deadline) {
    Attempt attempt = cheapest(problem, Work.NONE, deadline);
    if (attempt.solution instanceof Solution.Found found) {
      Map<String, Double> sizes = new TreeMap<>();
      problem
          .sizes()
          .keySet()
          .forEach(name -> sizes.put(name, found.values()[attempt.model.sizeColumn(name)]));
      return new Optimum(
          found.objective(), found.objective() - found.gap(), sizes, null, attempt.work);
    }
    return new Optimum(
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Map.of(),
        attempt.solution instanceof Solution.Infeasible
            ? null
            : result(attempt, List.of(), null, deadline),
        attempt.work);
  }

  /** Whole periods first, and then parts of periods. */
  private Attempt cheapest(Problem problem, Work before, Deadline deadline) {
    Attempt whole = attempt(problem, List.of(SoftenedNeeds.NONE), before, deadline);
    return whole.solution instanceof Solution.Infeasible && whole.model.divisible()
        ? attempt(problem, List.of(SoftenedNeeds.PARTS), whole.work, deadline)
        : whole;
  }

  private Attempt attempt(
      Problem problem, List<SoftenedNeeds> softened, Work before, Deadline deadline) {
    return solve(
        problem,
        new Model(problem, Goal.CHEAPEST, softened).averseTo(problem.options().risk()),
        before,
        deadline);
  }

  private Attempt solve(Problem problem, Model model, Work before, Deadline deadline) {
    // A baseline or a second pass is another solve, which needs its share of the time.
    boolean more = problem.options().baseline() || problem.options().risk().weight() > 0;
    Solution solution =
        solver.solve(model.program(), (more ? deadline.share(0.75) : deadline).end());
    return new Attempt(problem, model, solution, before.then(solution.trace()));
  }

  /**
   * Finds the least that hard needs must give, and plans with that if it is rounding or best effort
   * is wanted.
   */
  private Result soften(Attempt infeasible, Deadline deadline) {
    Problem problem = infeasible.problem;
    Explanation.Diagnosis diagnosis = new Explanation(problem, paths).infeasible(deadline.end());
    List<Violation> violations = diagnosis.violations().stream().flatMap(List::stream).toList();
    boolean rounding = violations.stream().allMatch(violation -> violation.amount() < ROUNDING);
    Attempt attempt = infeasible;
    if (!violations.isEmpty() && (rounding || problem.options().bestEffort())) {
      for (double margin : new double[] {0, ROUNDING, 1000 * ROUNDING}) {
        attempt =
            attempt(
                problem,
                diagnosis.violations().stream()
                    .map(own -> new SoftenedNeeds(true, own, margin))
                    .toList(),
                attempt.work,
                deadline);
        if (attempt.solution instanceof Solution.Found
            || attempt.solution instanceof Solution.Unbounded) {
          return result(attempt, rounding ? List.of() : diagnosis.errors(), null, deadline);
        }
      }
    }
    return refused(Status.INFEASIBLE, diagnosis.errors(), problem, attempt.work, deadline);
  }

  private Result result(
      Attempt attempt, List<Issue> conceded, @Nullable Steering given, Deadline deadline) {
    if (attempt.solution instanceof Solution.Found found) {
      return planned(
          attempt,
          attempt.problem.hedged()
              ? found
              : FewestChanges.of(attempt.model, found, solver, deadline),
          conceded,
          given,
          deadline);
    }
    if (attempt.solution instanceof Solution.Unbounded unbounded) {
      return refused(
          Status.UNBOUNDED,
          new Explanation(attempt.problem, paths).unbounded(attempt.model, unbounded.ray()),
          attempt.problem,
          attempt.work,
          deadline);
    }
    return stopped(
        ((Solution.Stopped) attempt.solution).reason(), attempt.problem, attempt.work, deadline);
  }

  private Result planned(
      Attempt attempt,
      Solution.Found found,
      List<Issue> conceded,
      @Nullable Steering given,
      Deadline deadline) {
    Problem problem = attempt.problem;
    Work work = attempt.work;
    ModelReport report = new ModelReport(problem, attempt.model, found);
    check(report.cost().total(), report, attempt.model, found);
    if (problem.options().risk().weight() > 0 && attempt.model.sites().size() > 1) {
      // Outcomes that are not among the worst may count for nothing, so each is planned again from
      // the same first period.
      Attempt again =
          solve(
              problem,
              new Model(
                      problem,
                      Goal.CHEAPEST,
                      attempt.model.sites().stream().map(site -> site.softened).toList())
                  .decidedAs(found),
              work,
              deadline);
      work = again.work;
      if (again.solution instanceof Solution.Found second) {
        ModelReport better = new ModelReport(problem, again.model, second);
        check(better.mean(), better, again.model, second);
        report = better.cost().total() <= report.cost().total() + ROUNDING ? better : report;
      }
    }
    List<Issue> warnings = new ArrayList<>(conceded);
    warnings.addAll(report.warnings(paths));
    Solver plain = problem.options().simplex() ? Solver.engine() : solver;
    Schedule.Baseline baseline =
        problem.options().baseline()
            ? report.baseline(
                plain,
                deadline.end(),
                (code, message) -> warnings.add(code.issue(locate("/options/baseline"), message)))
            : null;
    double gap = Decimals.round(found.gap());
    Steering steering = given == null ? report.steering() : given;
    if (problem.hedged() && steering.lacksHedge() && conceded.isEmpty()) {
      warnings.add(
          Code.NOT_HEDGED.issue(
              locate("/options/scenarios"),
              "The batteries are steered by the central forecast alone, because the site has policies, priced links, a loop, several grids or a battery that sells only stored sun. To allow for the forecasts' errors, set options.scenarios to about 5; to accept this, set it to 1."));
    }
    Schedule schedule = report.schedule(gap, baseline, steering);
    return new Result(
        null,
        conceded.isEmpty() ? Planning.status(gap, schedule.objective()) : Status.BEST_EFFORT,
        schedule,
        warnings,
        List.of(),
        work.report(problem.options(), deadline));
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
        <= SAME_COST * (1 + report.turnover()) + found.rounding())) {
      throw new CostMismatch();
    }
  }

  /** The devices and the program disagree on a plan's cost, which no input can excuse. */
  private static final class CostMismatch extends IllegalStateException {
    private static final long serialVersionUID = 1;
  }

  /** The result of a solve that ended with neither a plan nor a proof that there is none. */
  public Result stopped(StopReason reason, Problem problem, Work work, Deadline deadline) {
    Issue error =
        switch (reason) {
          case TIME_LIMIT ->
              Code.TIMEOUT.issue(
                  locate("/options/time_limit_seconds"),
                  "No plan was found within "
                      + Decimals.text(deadline.seconds(), 3)
                      + " seconds. Raise time_limit_seconds (and the platform's own timeout), or use wider periods.");
          case TOO_DENSE -> Code.TOO_LARGE.issue(locate("/elements"), TOO_LARGE);
          case NOT_CERTIFIED ->
              Code.NOT_CERTIFIED.issue(
                  locate(""),
                  "No answer passed the numerical checks, so none is given. Look for numbers that differ by many orders of magnitude, such as a huge limit or penalty, and leave them out or bring them closer.");
        };
    boolean late = reason == StopReason.TIME_LIMIT;
    return refused(
        late ? Status.TIMEOUT : Status.INVALID,
        List.of(error),
        problem,
        late ? work.late(true) : work,
        deadline);
  }

  private static Result refused(
      Status status, List<Issue> errors, Problem problem, Work work, Deadline deadline) {
    return new Result(
        null, status, null, List.of(), errors, work.report(problem.options(), deadline));
  }
}
