package dev.gridplan.element.model;

import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * How far a site's needs are eased so that it has a plan.
 *
 * @param parts whether times count to the minute, and a run may stop inside a period
 * @param concessions the hard needs that give way, and by how much
 * @param margin how much further each gives, so that rounding cannot leave it just out of reach
 */
public record SoftenedNeeds(boolean parts, List<Violation> concessions, double margin) {
  public static final SoftenedNeeds NONE = new SoftenedNeeds(false, List.of(), 0);
  public static final SoftenedNeeds PARTS = new SoftenedNeeds(true, List.of(), 0);

  /** By how much one need gives way in each period. */
  public IntToDoubleFunction conceded(String element, Violation.Kind kind) {
    return conceded(element, kind, "");
  }

  /** The same for one of several needs of a kind; an empty field means any. */
  public IntToDoubleFunction conceded(String element, Violation.Kind kind, String field) {
    Map<Integer, Double> amounts = new HashMap<>();
    for (Violation given : concessions) {
      if (given.kind() == kind
          && given.element().equals(element)
          && (field.isEmpty() || given.field().equals(field))) {
        amounts.put(given.period(), given.amount() + margin);
      }
    }
    return amounts.isEmpty() ? t -> 0 : t -> amounts.getOrDefault(t, 0.0);
  }

  /** Limits a flow that must run to what is left of its power, give or take the margin. */
  public Flow ease(Flow flow, String field, Violation.Kind kind, IntToDoubleFunction kw) {
    if (concessions.isEmpty()) {
      return flow.limit(field, kw);
    }
    IntToDoubleFunction less = conceded(flow.owner, kind);
    return flow.limit(field, kw)
        .conceded(
            t -> Math.max(0, kw.applyAsDouble(t) - Math.max(0, less.applyAsDouble(t) - 2 * margin)),
            t -> Math.min(less.applyAsDouble(t), 2 * margin));
  }
}
