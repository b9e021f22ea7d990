package dev.gridplan.problem;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A checked problem.
 *
 * @param paths where each element stands in the request, by name, as a JSON Pointer
 * @param weights the probability of each outcome; empty if all is certain
 * @param sizes the elements whose size the plan chooses, in the order of their names
 */
public record Problem(
    Horizon horizon,
    List<Element> elements,
    List<Policy> policies,
    Options options,
    Map<String, String> paths,
    List<Double> weights,
    SortedMap<String, Size> sizes) {
  public Problem {
    elements = List.copyOf(elements);
    policies = List.copyOf(policies);
    paths = Map.copyOf(paths);
  }

  public Problem with(Options other) {
    return new Problem(horizon, elements, policies, other, paths, weights, sizes);
  }

  /** The same site under one outcome. */
  public Problem outcome(int index) {
    if (weights.isEmpty()) {
      return this;
    }
    SeriesMap map = new SeriesMap(series -> series.outcome(index), series -> series.outcome(index));
    return new Problem(
        horizon,
        elements.stream().map(element -> element.accept(map)).toList(),
        policies.stream().map(map::policy).toList(),
        options,
        paths,
        List.of(),
        sizes);
  }

  public Problem withSizes(SortedMap<String, Size> others) {
    return new Problem(horizon, elements, policies, options, paths, weights, others);
  }

  /** The site with so many units of each element that has a size. */
  public Problem sized(Map<String, Double> units) {
    return new Problem(
        horizon,
        elements.stream()
            .map(
                element ->
                    units.containsKey(element.name())
                        ? Size.apply(element, units.get(element.name()))
                        : element)
            .toList(),
        policies,
        options,
        paths,
        weights,
        new TreeMap<>());
  }

  /** The JSON Pointer of an element. */
  public String pathOf(String element) {
    return paths.getOrDefault(element, "/elements");
  }

  /**
   * Periods × elements, counted once for each outcome, and once more for each origin that a policy
   * follows to a destination.
   */
  public long size() {
    long followed =
        policies.stream()
            .filter(policy -> !policy.to().isEmpty() || !options.exclusiveFlows())
            .map(Policy::from)
            .flatMap(Set::stream)
            .distinct()
            .count();
    return (long) horizon.periods()
        * elements.size()
        * (1 + followed)
        * Math.max(1, weights.size());
  }
}
