package dev.gridplan.plan;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.Model;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Schedule;
import dev.gridplan.solver.Solution;
import dev.gridplan.solver.Solver;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solved model's outcomes, and the plan that the caller asked for. */
public final class ModelReport {
  /** Of two outcomes that are this equally near the mean, the first is shown. */
  private static final double SAME_COST = 1e-9;

  private final Problem problem;
  private final List<SiteReport> reports;
  private final double[] probabilities;
  private final double[] totals;

  /**
   * What each outcome counts for in the objective: its probability, shifted toward the worst by the
   * risk.
   */
  private final double[] weights;

  private final int shown;

  public ModelReport(Problem problem, Model model, Solution.Found found) {
    this.problem = problem;
    reports = model.sites().stream().map(site -> new SiteReport(site, found)).toList();
    probabilities = IntStream.range(0, reports.size()).mapToDouble(model::weight).toArray();
    totals = reports.stream().mapToDouble(report -> report.cost().total()).toArray();
    weights = probabilities.clone();
    Options.Risk risk = problem.options().risk();
    double left = risk.worstShare();
    for (int k :
        IntStream.range(0, totals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(outcome -> -totals[outcome]))
            .toList()) {
      weights[k] +=
          risk.weight() * (Math.min(left, probabilities[k]) / risk.worstShare() - probabilities[k]);
      left -= Math.min(left, probabilities[k]);
    }
    double mean = mean();
    shown =
        IntStream.range(0, totals.length)
            .reduce(
                (best, k) ->
                    Math.abs(totals[k] - mean) < Math.abs(totals[best] - mean) - SAME_COST
                        ? k
                        : best)
            .orElseThrow();
  }

  /** The expected cost, whatever the risk. */
  public double mean() {
    return IntStream.range(0, totals.length).mapToDouble(k -> probabilities[k] * totals[k]).sum();
  }

  public Schedule.Cost cost() {
    return reports.size() == 1
        ? reports.get(0).cost()
        : Schedule.Cost.of(
            part ->
                IntStream.range(0, weights.length)
                    .mapToDouble(k -> weights[k] * part.applyAsDouble(reports.get(k).cost()))
                    .sum());
  }

  /** The size of the costs before they cancel. */
  public double turnover() {
    return reports.stream().mapToDouble(SiteReport::turnover).max().orElseThrow();
  }

  public List<Issue> warnings(UnaryOperator<String> locate) {
    return reports.get(shown).warnings(locate);
  }

  /** The expected baseline; or null, with a warning, if an outcome has none in time. */
  public Schedule.@Nullable Baseline baseline(
      Solver solver, long deadline, BiConsumer<Code, String> warn) {
    List<Schedule.Baseline> all = new ArrayList<>();
    for (int k = 0; k < reports.size(); k++) {
      boolean speaks = k == shown;
      Schedule.Baseline one =
          Savings.of(
              reports.get(k),
              solver,
              deadline,
              (code, message) -> {
                if (speaks || code == Code.NO_BASELINE) {
                  warn.accept(code, message);
                }
              });
      if (one == null) {
        return null;
      }
      all.add(one);
    }
    double[] p =
        Stream.<ToDoubleFunction<Schedule.Baseline>>of(
                Schedule.Baseline::bill,
                Schedule.Baseline::savings,
                Schedule.Baseline::storedEnergy,
                Schedule.Baseline::storedValue,
                Schedule.Baseline::planStoredEnergy,
                Schedule.Baseline::planStoredValue,
                Schedule.Baseline::unserved,
                Schedule.Baseline::planUnserved,
                Schedule.Baseline::fuel,
                Schedule.Baseline::planFuel)
            .mapToDouble(
                part ->
                    Decimals.round(
                        IntStream.range(0, weights.length)
                            .mapToDouble(k -> weights[k] * part.applyAsDouble(all.get(k)))
                            .sum()))
            .toArray();
    return new Schedule.Baseline(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9]);
  }

  /** The shown outcome, with the worth of stored energy taken over all of them. */
  Steering steering() {
    SiteReport report = reports.get(shown);
    List<Steering> outcomes =
        reports.size() == 1
            ? List.of()
            : reports.stream()
                .map(each -> new Steering(each.site, each.plan, each::of, List.of(), probabilities))
                .toList();
    return new Steering(report.site, report.plan, report::of, outcomes, probabilities);
  }

  /** The plan, with the advice that {@code steering} gives. */
  Schedule schedule(double gap, Schedule.@Nullable Baseline baseline, Steering steering) {
    Horizon horizon = problem.horizon();
    Options.Outputs outputs = problem.options().outputs();
    SiteReport report = reports.get(shown);
    Map<String, ElementPlan> elements = new LinkedHashMap<>();
    for (Element element : report.site.problem().elements()) {
      if (outputs.wants(element)) {
        Advice advice =
            steering.site().model(element.name()).advice(steering, steering.report(element.name()));
        elements.put(
            element.name(),
            report
                .of(element)
                .plan(element, advice.now(), advice.caps(), advice.schedule(), outputs));
      }
    }
    int periods = Math.min(horizon.periods(), outputs.periods());
    Schedule.Cost cost = cost();
    return new Schedule(
        cost.total(),
        gap,
        cost,
        horizon.hours().toArray(periods),
        horizon.isoUpTo(periods),
        Collections.unmodifiableMap(elements),
        report.policies(),
        baseline,
        problem.weights().isEmpty()
            ? List.of()
            : IntStream.range(0, reports.size()).mapToObj(k -> outcome(k, periods)).toList(),
        null,
        null);
  }

  private Schedule.Outcome outcome(int k, int periods) {
    Map<String, double[]> levels = new LinkedHashMap<>();
    for (Element element : problem.elements()) {
      Report own = reports.get(k).of(element);
      if (own.salvageValue().isPresent() && problem.options().outputs().wants(element)) {
        levels.put(element.name(), Arrays.copyOf(own.get("state_of_charge"), periods + 1));
      }
    }
    return new Schedule.Outcome(
        Decimals.round(probabilities[k]),
        reports.get(k).cost().bill(),
        totals[k],
        k == shown,
        Collections.unmodifiableMap(levels));
  }
}
