package dev.gridplan.plan;

import dev.gridplan.element.Element;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Route;
import dev.gridplan.problem.Policy;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Schedule;
import dev.gridplan.solver.Solution;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Every element's outputs and costs for one solved site. */
final class SiteReport {
  private final Problem problem;
  private final Map<String, Report> reports = new HashMap<>();
  private final Map<Report.Account, Double> totals = new EnumMap<>(Report.Account.class);
  private final List<Schedule.PolicyUse> policies = new ArrayList<>();
  private double turnover;
  final Site site;
  final Plan plan;

  SiteReport(Site site, Solution.Found found) {
    problem = site.problem();
    this.site = site;
    plan = site.network().plan(found);
    site.models()
        .forEach(
            (name, model) -> {
              Report own = new Report(problem.horizon());
              model.report(plan, own);
              reports.put(name, own);
              own.costs.forEach(this::book);
            });
    for (Policy policy : problem.policies()) {
      Route route = site.route(policy);
      double cost = route.cost(plan);
      book(Report.Account.OPERATING, cost);
      policies.add(
          new Schedule.PolicyUse(
              policy.name(), Decimals.round(route.energy(plan)), Decimals.round(cost)));
    }
  }

  private void book(Report.Account account, double amount) {
    totals.merge(account, amount, Double::sum);
    turnover += Math.abs(amount);
  }

  /** The size of the costs before they cancel. */
  public double turnover() {
    return turnover;
  }

  /** One figure of each element, added up in the order of their names. */
  double sum(ToDoubleFunction<Report> figure) {
    return Decimals.round(site.models().keySet().stream().map(this::of).mapToDouble(figure).sum());
  }

  /** What the elements say of their plans. */
  public List<Issue> warnings(UnaryOperator<String> locate) {
    return problem.elements().stream()
        .flatMap(
            element ->
                of(element).warnings.stream()
                    .map(
                        issue ->
                            new Issue(
                                issue.code(),
                                locate.apply(problem.pathOf(element.name()) + "/" + issue.path()),
                                issue.message())))
        .toList();
  }

  Report of(String name) {
    return Objects.requireNonNull(reports.get(name));
  }

  Report of(Element element) {
    return of(element.name());
  }

  public Schedule.Cost cost() {
    return new Schedule.Cost(
        total(Report.Account.IMPORT),
        total(Report.Account.EXPORT),
        total(Report.Account.DEMAND),
        total(Report.Account.OPERATING),
        total(Report.Account.PENALTIES),
        total(Report.Account.INCENTIVES),
        total(Report.Account.SALVAGE),
        total(Report.Account.STANDING),
        total(Report.Account.INVESTMENT));
  }

  private double total(Report.Account account) {
    return Decimals.round(totals.getOrDefault(account, 0.0));
  }

  List<Schedule.PolicyUse> policies() {
    return List.copyOf(policies);
  }
}
