package dev.gridplan;

import dev.gridplan.device.Report;
import dev.gridplan.device.Site;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Route;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Policy;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Schedule;
import dev.gridplan.solver.Solution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every element's outputs and costs for one solved site. */
final class Ledger {
  private final Problem problem;
  private final Map<String, Sheet> sheets = new HashMap<>();
  private final Map<Report.Account, Double> totals = new EnumMap<>(Report.Account.class);
  private final List<Schedule.PolicyUse> policies = new ArrayList<>();
  private double turnover;

  Ledger(Problem problem, Site site, Solution.Found found) {
    this.problem = problem;
    Plan plan = site.network().plan(found);
    site.devices()
        .forEach(
            (name, device) -> {
              Sheet sheet = new Sheet(problem.horizon());
              device.report(plan, sheet);
              sheets.put(name, sheet);
              sheet.costs.forEach(this::book);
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
  double turnover() {
    return turnover;
  }

  Sheet sheet(Element element) {
    return Objects.requireNonNull(sheets.get(element.name()));
  }

  Schedule.Cost cost() {
    return new Schedule.Cost(
        total(Report.Account.IMPORT),
        total(Report.Account.EXPORT),
        total(Report.Account.DEMAND),
        total(Report.Account.OPERATING),
        total(Report.Account.PENALTIES),
        total(Report.Account.INCENTIVES),
        total(Report.Account.SALVAGE));
  }

  private double total(Report.Account account) {
    return Decimals.round(totals.getOrDefault(account, 0.0));
  }

  Schedule schedule(double gap, Schedule.@Nullable Baseline baseline) {
    Horizon horizon = problem.horizon();
    Options.Outputs outputs = problem.options().outputs();
    Set<String> wanted = outputs.elements();
    Actions actions = new Actions(problem, this);
    Map<String, ElementPlan> elements = new LinkedHashMap<>();
    for (Element element : problem.elements()) {
      if (wanted == null || wanted.contains(element.name())) {
        elements.put(element.name(), sheet(element).plan(element, actions.now(element), outputs));
      }
    }
    int periods = Math.min(horizon.periods(), outputs.periods());
    List<String> boundaries =
        horizon.start() == null
            ? List.of()
            : IntStream.rangeClosed(0, periods)
                .mapToObj(b -> Objects.requireNonNull(horizon.iso(b)))
                .toList();
    return new Schedule(
        cost().total(),
        gap,
        cost(),
        horizon.hours().toArray(periods),
        boundaries,
        Collections.unmodifiableMap(elements),
        List.copyOf(policies),
        baseline);
  }
}
