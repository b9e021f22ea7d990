package dev.gridplan.plan.diagnosis;

import dev.gridplan.code.Code;
import dev.gridplan.element.model.Model;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.SoftenedNeeds;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Bottlenecks;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Issue;
import dev.gridplan.solver.Solution;
import dev.gridplan.solver.Solver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Says why a problem has no plan: which needs must give, by how much, and which limits stand in the
 * way.
 */
public final class Explanation {
  /** A column with a smaller part in a ray does not grow along it. */
  private static final double ON_RAY = 1e-9;

  private static final int MOST_ERRORS = 50;
  private static final int MOST_LIMITS = 12;

  /** An elastic gap this small is under 0.01 kWh of any need, which a message would not show. */
  private static final double PROVEN = 0.01;

  private final Problem problem;
  private final UnaryOperator<String> locate;
  private final InfeasibilityMessages messages;

  public Explanation(Problem problem, UnaryOperator<String> locate) {
    this.problem = problem;
    this.locate = locate;
    messages = new InfeasibilityMessages(problem);
  }

  /** The needs that must give way, as errors and as amounts under each outcome. */
  public record Diagnosis(List<Issue> errors, List<List<Violation>> violations) {}

  /**
   * Solves the elastic model, in which every hard need may give at a price, and reports those that
   * do.
   */
  public Diagnosis infeasible(long deadline) {
    Model model = new Model(problem, Goal.ELASTIC, List.of(SoftenedNeeds.PARTS));
    List<List<Violation>> all = new ArrayList<>();
    List<Issue> errors = new ArrayList<>();
    Solution elastic = Solver.engine().solve(model.program(), deadline);
    if (elastic instanceof Solution.Found found) {
      for (Site site : model.sites()) {
        List<Violation> own = new ArrayList<>();
        site.models()
            .values()
            .forEach(element -> element.violations(site.network().plan(found), own::add));
        all.add(own);
      }
      int worst =
          IntStream.range(0, all.size())
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      k -> all.get(k).stream().mapToDouble(Violation::amount).sum()))
              .orElseThrow();
      Network network = model.sites().get(worst).network();
      Bottlenecks bottlenecks = new Bottlenecks(network, network.plan(found));
      List<List<Violation>> runs = runs(all.get(worst));
      String caveat =
          (all.size() > 1 ? " This is under outcome " + worst + ", counted from 0." : "")
              + (found.gap() > PROVEN
                  ? " The on/off search did not prove that this is the least that must give."
                  : "");
      runs.stream().limit(MOST_ERRORS).forEach(run -> errors.add(issue(run, bottlenecks, caveat)));
      if (runs.size() > MOST_ERRORS) {
        errors.add(
            Code.MORE.issue(
                locate.apply(""),
                (runs.size() - MOST_ERRORS)
                    + " more stretches of time fall short. Mend the ones above and try again."));
      }
    }
    if (errors.isEmpty()) {
      errors.add(
          Code.INFEASIBLE.issue(
              locate.apply("/elements"),
              "No plan obeys every rule, and "
                  + (elastic instanceof Solution.Infeasible
                      ? "giving up loads, reserves and targets does not help. Look for a policy that forbids what a battery_balance demands."
                      : "the cause was not found in time. Raise time_limit_seconds, or remove hard needs one at a time.")));
    }
    return new Diagnosis(errors, all);
  }

  /**
   * Groups violations of one kind and place into runs of consecutive periods, earliest first. Loads
   * at one node add up.
   */
  private static List<List<Violation>> runs(List<Violation> violations) {
    violations.sort(
        Comparator.comparing(Violation::kind)
            .thenComparing(Violation::place)
            .thenComparing(Violation::field)
            .thenComparingInt(Violation::period));
    List<List<Violation>> runs = new ArrayList<>();
    List<Violation> run = new ArrayList<>();
    for (Violation violation : violations) {
      Violation last = run.isEmpty() ? null : run.get(run.size() - 1);
      if (last == null
          || last.kind() != violation.kind()
          || !last.place().equals(violation.place())
          || !last.field().equals(violation.field())
          || violation.period() > last.period() + 1) {
        run = new ArrayList<>(List.of(violation));
        runs.add(run);
      } else if (violation.period() == last.period()) {
        run.set(
            run.size() - 1,
            new Violation(
                last.kind(),
                last.place(),
                last.element(),
                last.field(),
                last.period(),
                last.amount() + violation.amount(),
                0));
      } else {
        run.add(violation);
      }
    }
    runs.sort(Comparator.comparingInt(each -> each.get(0).period()));
    return runs;
  }

  private Issue issue(List<Violation> run, Bottlenecks bottlenecks, String caveat) {
    Violation first = run.get(0);
    Violation worst =
        Collections.max(
            run, Comparator.comparingDouble(violation -> Decimals.round(violation.amount())));
    int last = run.get(run.size() - 1).period();
    boolean spread =
        first.kind() == Violation.Kind.ENERGY
            || first.kind() == Violation.Kind.RUN
            || first.kind() == Violation.Kind.APPLIANCE;
    boolean surplus =
        first.kind() == Violation.Kind.SURPLUS || first.kind() == Violation.Kind.OVERFULL;
    List<Bottlenecks.Limit> limits =
        bottlenecks.around(spread ? 0 : Math.max(0, first.period()), last).stream()
            .filter(limit -> !surplus || limit.kind() != Bottlenecks.Kind.EMPTY)
            .limit(MOST_LIMITS)
            .collect(Collectors.toCollection(ArrayList::new));
    // What will not run at all takes no power, so the limit that it would have met has no price.
    boolean switchedOff =
        first.field().equals("profile") || limits.stream().anyMatch(Bottlenecks.Limit::minimum);
    if (switchedOff && limits.stream().noneMatch(limit -> limit.kind() == Bottlenecks.Kind.POWER)) {
      bottlenecks.supply(last).stream().limit(MOST_LIMITS).forEach(limits::add);
    }
    boolean level =
        first.kind() == Violation.Kind.TARGET
            || first.kind() == Violation.Kind.RESERVE
            || first.kind() == Violation.Kind.OVERFULL;
    Issue.Shortfall shortfall =
        new Issue.Shortfall(
            first.place(),
            Math.max(0, first.period()),
            Math.max(0, last),
            problem.horizon().iso(level ? first.period() + 1 : first.period()),
            Decimals.round(worst.amount()),
            level || spread ? "kWh" : "kW",
            limits.stream().map(this::limit).toList());
    return InfeasibilityMessages.code(first.kind())
        .issue(
            path(first.element(), first.field()),
            messages.violation(run, worst, limits) + caveat,
            shortfall);
  }

  private Issue.Limit limit(Bottlenecks.Limit limit) {
    String field = limit.field();
    String path;
    if (limit.kind() == Bottlenecks.Kind.POLICY) {
      path =
          locate.apply(
              problem.policies().stream()
                  .filter(policy -> policy.name().equals(limit.owner()))
                  .findFirst()
                  .orElseThrow()
                  .path());
    } else {
      path =
          field.equals("exclusive_flows")
              ? locate.apply("/options/exclusive_flows")
              : path(limit.owner(), field);
    }
    return new Issue.Limit(
        limit.owner(),
        field,
        path,
        limit.kind() == Bottlenecks.Kind.POWER || limit.kind() == Bottlenecks.Kind.SUPPLY
            ? Decimals.round(limit.kw())
            : null);
  }

  private String path(String element, String field) {
    return locate.apply(problem.pathOf(element) + (field.isEmpty() ? "" : "/" + field));
  }

  /** Names each unlimited flow along the ray on which the cost falls for ever. */
  public List<Issue> unbounded(Model model, double[] ray) {
    List<Issue> sizes =
        problem.sizes().keySet().stream()
            .filter(name -> ray[model.sizeColumn(name)] > ON_RAY)
            .map(
                name ->
                    Code.NEEDS_LIMIT.issue(
                        path(name, "size/max"),
                        "Each further unit of "
                            + name
                            + " earns more than it costs. Set "
                            + name
                            + ".size.max, or a limit on the grid."))
            .toList();
    if (!sizes.isEmpty()) {
      return sizes;
    }
    List<Bottlenecks.Runaway> flows =
        model.sites().stream()
            .map(site -> Bottlenecks.along(site.network(), ray))
            .filter(along -> !along.isEmpty())
            .findFirst()
            .orElse(List.of());
    String all =
        flows.stream()
            .map(Bottlenecks.Runaway::owner)
            .distinct()
            .limit(MOST_LIMITS)
            .collect(Collectors.joining(", "));
    return flows.stream()
        .limit(MOST_ERRORS)
        .map(
            flow ->
                Code.NEEDS_LIMIT.issue(
                    path(flow.owner(), flow.field()),
                    messages.runaway(flow, all),
                    new Issue.Shortfall(
                        flow.owner(),
                        flow.period(),
                        flow.period(),
                        problem.horizon().iso(flow.period()),
                        null,
                        "kW",
                        List.of())))
        .toList();
  }
}
