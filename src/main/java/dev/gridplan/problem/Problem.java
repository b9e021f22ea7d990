package dev.gridplan.problem;

import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.Size;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /**
   * Whether the advice allows for the errors of its forecasts. Outcomes that the caller asks for
   * are planned instead.
   */
  public boolean hedged() {
    return weights.isEmpty()
        && options.scenarios() == 0
        && elements.stream()
            .anyMatch(element -> element.forecast().filter(Series::hasErrors).isPresent());
  }

  /** The last 24 hours on their central forecast, with no policy and at one unit of each size. */
  public Problem lastDay() {
    int to = horizon.periods();
    int from = Math.min(to - 1, Math.max(0, horizon.boundaryBy(horizon.length() - 86_400)));
    return new Problem(
        horizon.slice(from, to),
        sized(Map.of()).elements.stream()
            .map(element -> element.withValues(element.values().slice(from, to)).withoutDeadlines())
            .toList(),
        List.of(),
        options,
        paths,
        List.of());
  }

  /** The problem that a hedged site is steered by, if that differs from this one. */
  public Optional<Problem> forSteering() {
    boolean island =
        elements.stream().noneMatch(element -> element.is(ElementType.Feature.METERED));
    return Optional.of(map(element -> element.forSteering(horizon, island)))
        .filter(other -> !other.elements.equals(elements));
  }

  /** The JSON Pointer of an element. */
  public String pathOf(String element) {
    return paths.getOrDefault(element, "/elements");
  }

  /**
   * Periods × elements other than nodes, counted once for each outcome, and once more for each
   * origin that a policy follows to a destination.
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
        * Math.max(
            1, elements.stream().filter(element -> !element.is(ElementType.Feature.BUS)).count())
        * (1 + followed)
        * Math.max(1, weights.size());
  }
}
