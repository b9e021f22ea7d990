package dev.gridplan.plan;

import dev.gridplan.element.Element;
import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Hedging;
import dev.gridplan.element.model.Model;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.SoftenedNeeds;
import dev.gridplan.element.report.Report;
import dev.gridplan.network.Goal;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Schedule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The advice for a home whose only choice is what its hedged batteries do. It needs no program to
 * be solved.
 */
final class UnsolvedAdvice {
  private UnsolvedAdvice() {}

  /** A schedule that holds only each element's {@code now}; empty if the advice hangs on a plan. */
  static Optional<Schedule> of(Problem problem) {
    Site site = new Model(problem, Goal.CHEAPEST, List.of(SoftenedNeeds.NONE)).sites().get(0);
    if (site.models().values().stream().anyMatch(ElementModel::needsPlan)) {
      return Optional.empty();
    }
    return Hedging.withoutPlan(site)
        .map(
            hedging -> {
              Map<String, ElementPlan> elements = new LinkedHashMap<>();
              for (Element element : problem.elements()) {
                Advice advice = site.model(element.name()).adviceWithoutPlan(hedging);
                elements.put(
                    element.name(),
                    new Report(problem.horizon())
                        .plan(
                            element,
                            advice.now(),
                            advice.caps(),
                            List.of(),
                            problem.options().outputs()));
              }
              return new Schedule(
                  0,
                  0,
                  new Schedule.Cost(0, 0, 0, 0, 0, 0, 0),
                  new double[0],
                  List.of(),
                  elements,
                  List.of(),
                  null);
            });
  }
}
