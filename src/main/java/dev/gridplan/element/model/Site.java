package dev.gridplan.element.model;

import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Route;
import dev.gridplan.network.Scaling;
import dev.gridplan.problem.Policy;
import dev.gridplan.problem.Problem;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** A problem's elements and policies, built into one network. */
public final class Site {
  public final Horizon horizon;
  public final SoftenedNeeds softened;

  /** The flows from AC to DC. */
  public final List<Flow> rectifiers = new ArrayList<>();

  private boolean divisible;
  private final Network network;
  private final Map<String, Node> nodes = new HashMap<>();

  private final Map<String, ElementModel> models = new TreeMap<>();
  private final Map<String, Route> routes = new HashMap<>();

  private final Problem problem;
  final Map<String, Scaling> sizes = new TreeMap<>();

  /**
   * Writes the site into {@code builder}, with its costs times {@code weight}. Elements go in by
   * name, so that their order in the document cannot change the plan.
   */
  Site(Problem problem, Goal goal, SoftenedNeeds softened, ProgramBuilder builder, double weight) {
    this.problem = problem;
    this.softened = softened;

    horizon = problem.horizon();
    network =
        new Network(
            builder,
            weight,
            horizon.hours().toArray(horizon.periods()),
            goal,
            problem.options().exclusiveFlows());
    problem
        .sizes()
        .forEach(
            (name, size) ->
                sizes.put(name, new Scaling(name, size.cost(horizon), size.min(), size.max())));
    sizes.forEach(network::size);
    List<Element> elements = new ArrayList<>(problem.elements());
    elements.sort(
        Comparator.comparing((Element element) -> !element.is(ElementType.Feature.BUILT_FIRST))
            .thenComparing(Element::name));
    for (Element element : elements) {
      models.put(element.name(), ((Modelled) element).model(this));
    }
    problem.policies().stream()
        .sorted(Comparator.comparing(Policy::name))
        .forEach(
            policy ->
                routes.put(
                    policy.name(),
                    network.add(
                        new Route(
                            policy.name(),
                            policy.from(),
                            policy.to(),
                            policy.price()::at,
                            policy.forbid()))));
    if (goal == Goal.CHEAPEST) {
      models.values().forEach(model -> model.valueLeftovers(new Outlook(this)));
    }
    network.finish();
  }

  /** The problem under this site's outcome. */
  public Problem problem() {
    return problem;
  }

  /** Whether parts of periods could give this site a plan where whole ones give none. */
  public boolean divisible() {
    return divisible;
  }

  /** Whether an element, which has a use for them, may run for parts of periods. */
  public boolean inParts() {
    divisible = true;
    return softened.parts();
  }

  /**
   * Whether an element's reserves give way before any load does: in the diagnosis for a best-effort
   * plan, and in that plan if one did.
   */
  public boolean reservesYield(String element) {
    return problem.options().bestEffort()
        && (network.objective.goal() == Goal.ELASTIC
            || softened.concessions().stream()
                .anyMatch(
                    given ->
                        given.kind() == Violation.Kind.RESERVE && given.element().equals(element)));
  }

  public Network network() {
    return network;
  }

  /** Each element's model, in the order of their names. */
  public Map<String, ElementModel> models() {
    return Collections.unmodifiableMap(models);
  }

  public Route route(Policy policy) {
    return Objects.requireNonNull(routes.get(policy.name()));
  }

  public Node node(String name) {
    return nodes.computeIfAbsent(name, network::node);
  }

  /**
   * An element's model. While the site is being built, only those that are built first are sure to
   * have one.
   */
  public ElementModel model(String name) {
    return Objects.requireNonNull(models.get(name));
  }

  /** Whether an element's model is of a class. */
  public boolean isBuiltAs(String name, Class<? extends ElementModel> kind) {
    return kind.isInstance(models.get(name));
  }

  /** A price per kWh and period, or per kWh and hour, as the price for each period. */
  public IntToDoubleFunction perPeriod(Series price, boolean perHour) {
    return t -> price.at(t) * (perHour ? horizon.hours().at(t) : 1);
  }

  /** A series in percent, as a fraction. */
  public static IntToDoubleFunction fraction(Series percent) {
    return t -> percent.at(t) / 100;
  }
}
