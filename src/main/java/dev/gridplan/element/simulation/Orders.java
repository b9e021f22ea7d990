package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;
import dev.gridplan.result.ElementPlan;
import java.util.Map;
import java.util.Objects;

/**
 * A plan, for one of its periods.
 *
 * @param exact whether it was made on the true series, so that its powers are kept rather than its
 *     bands
 */
public record Orders(Map<String, ElementPlan> plans, int period, boolean exact) {
  public ElementPlan of(Element element) {
    return Objects.requireNonNull(plans.get(element.name()));
  }

  /** 0 for an element or a series that the plan does not have. */
  public double value(String element, String series) {
    ElementPlan plan = plans.get(element);
    double[] values = plan == null ? null : plan.series().get(series);
    return values == null ? 0 : values[period];
  }

  public double net(String element, String plus, String minus) {
    return value(element, plus) - value(element, minus);
  }
}
