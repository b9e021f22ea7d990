package dev.gridplan.report;

import dev.gridplan.device.Steering;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Schedule;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a site's report together as the plan that the caller asked for. */
public final class Schedules {
  private Schedules() {}

  public static Schedule of(
      Problem problem, SiteReport report, double gap, Schedule.@Nullable Baseline baseline) {
    Horizon horizon = problem.horizon();
    Options.Outputs outputs = problem.options().outputs();
    Set<String> wanted = outputs.elements();
    Actions actions = new Actions(horizon, report, new Steering(report.site, report.plan));
    Map<String, ElementPlan> elements = new LinkedHashMap<>();
    for (Element element : problem.elements()) {
      if (wanted == null || wanted.contains(element.name())) {
        Actions.Advice advice = element.accept(actions);
        elements.put(
            element.name(), report.of(element).plan(element, advice.now(), advice.caps(), outputs));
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
        report.cost().total(),
        gap,
        report.cost(),
        horizon.hours().toArray(periods),
        boundaries,
        Collections.unmodifiableMap(elements),
        report.policies(),
        baseline);
  }
}
