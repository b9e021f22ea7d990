package dev.gridplan.problem;

import dev.gridplan.element.Element;
import dev.gridplan.element.Size;
import dev.gridplan.time.Horizon;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A checked problem.
 *
 * @param paths where each element stands in the request, by name, as a JSON Pointer
 * @param weights the probability of each outcome; empty if all is certain
 */
public record Problem(
    Horizon horizon,
    List<Element> elements,
    List<Policy> policies,
    Options options,
    Map<String, String> paths,
    List<Double> weights) {
  public Problem {
    elements = List.copyOf(elements);
    policies = List.copyOf(policies);
    paths = Map.copyOf(paths);
  }

  public Problem with(Options other) {
    return new Problem(horizon, elements, policies, other, paths, weights);
  }

  /** The same problem with each element changed. */
  public Problem map(UnaryOperator<Element> change) {
    return new Problem(
        horizon, elements.stream().map(change).toList(), policies, options, paths, weights);
  }

  /** The same site under one outcome. */
  public Problem outcome(int index) {
    if (weights.isEmpty()) {
      return this;
    }
    return new Problem(
        horizon,
        elements.stream()
            .map(
                element ->
                    element.withValues(
                        element.values().mapSeries((field, series) -> series.outcome(index))))
            .toList(),
        policies.stream()
            .map(policy -> policy.at(policy.price().outcome(index), policy.to()))
            .toList(),
        options,
        paths,
        List.of());
  }

  /** The elements whose size the plan chooses, in the order of their names. */
  public SortedMap<String, Size> sizes() {
    SortedMap<String, Size> sizes = new TreeMap<>();
    for (Element element : elements) {
      if (element.has(Size.FIELD)) {
        sizes.put(element.name(), element.get(Size.FIELD));
      }
    }
    return sizes;
  }

  /** The same problem with another range for one size. */
  public Problem withSize(String name, Size size) {
    return map(element -> element.name().equals(name) ? element.with(Size.FIELD, size) : element);
  }

  /** The site with so many units of each element that has a size. */
  public Problem sized(Map<String, Double> units) {
    return map(
        element ->
            element.has(Size.FIELD)
                ? element.withValues(
                    element
                        .values()
                        .sized(units.getOrDefault(element.name(), 1.0))
                        .with(Size.FIELD, null))
                : element);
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
