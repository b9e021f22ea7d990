package dev.gridplan.problem;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A checked problem.
 *
 * @param paths where each element stands in the request, by name, as a JSON Pointer
 */
public record Problem(
    Horizon horizon,
    List<Element> elements,
    List<Policy> policies,
    Options options,
    Map<String, String> paths) {
  public Problem {
    elements = List.copyOf(elements);
    policies = List.copyOf(policies);
    paths = Map.copyOf(paths);
  }

  public Problem with(Options other) {
    return new Problem(horizon, elements, policies, other, paths);
  }

  /** The JSON Pointer of an element. */
  public String pathOf(String element) {
    return paths.getOrDefault(element, "/elements");
  }

  /**
   * Periods × elements, counted once more for each origin that a policy follows to a destination.
   */
  public long size() {
    long followed =
        policies.stream()
            .filter(policy -> !policy.to().isEmpty() || !options.exclusiveFlows())
            .map(Policy::from)
            .flatMap(Set::stream)
            .distinct()
            .count();
    return (long) horizon.periods() * elements.size() * (1 + followed);
  }
}
