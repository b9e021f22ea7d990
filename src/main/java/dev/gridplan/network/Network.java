package dev.gridplan.network;

import dev.gridplan.solver.Solution;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A site as nodes, flows and stores over one horizon, and the program that they make. */
public final class Network {
  public final int periods;
  public final double[] hours;
  public final Objective objective;
  public final ProgramBuilder builder;
  final List<Node> nodes = new ArrayList<>();
  final List<Flow> flows = new ArrayList<>();
  final List<Store> stores = new ArrayList<>();
  final List<Switch> switches = new ArrayList<>();
  final List<Route> routes = new ArrayList<>();
  private final List<SectionBalance> balances = new ArrayList<>();
  private final boolean exclusiveFlows;
  private boolean overpays;
  private final Map<String, Scaling> sizes = new TreeMap<>();
  private final List<Runnable> deferred = new ArrayList<>();
  private final Map<String, Integer> ranks = new HashMap<>();

  /** An on/off rule in each period, and the field that asks for it. */
  record Switch(String owner, String field, IntFunction<Rule> rule) {}

  /**
   * An empty network that writes into {@code builder}, with its costs times {@code weight}. Several
   * can share a builder.
   */
  public Network(
      ProgramBuilder builder, double weight, double[] hours, Goal goal, boolean exclusiveFlows) {
    this.periods = hours.length;
    this.builder = builder;
    this.hours = hours.clone();
    this.objective = new Objective(goal, periods, weight);
    this.exclusiveFlows = exclusiveFlows;
  }

  /**
   * A builder for networks of this many periods × elements in all. Homes have 1.1 to 1.4 columns
   * for each.
   */
  public static ProgramBuilder builder(int size) {
    return new ProgramBuilder(Objective.TIE_LEVELS, size * 3 / 2);
  }

  public Node node(String name) {
    return add(new Node(name, false));
  }

  Node add(Node node) {
    nodes.add(node);
    return node;
  }

  public Flow add(Flow flow) {
    // Driving takes the same energy from a battery of any size.
    perUnit(flow.role == Role.USAGE ? "" : flow.owner, () -> flow.write(this));
    flows.add(flow);
    if (flow.from != null) {
      flow.from.flows.add(flow);
    }
    if (flow.to != null) {
      flow.to.flows.add(flow);
    }
    return flow;
  }

  public Store add(Store store) {
    add(store.inside());
    stores.add(store);
    return store;
  }

  public SectionBalance add(SectionBalance balance) {
    balances.add(balance);
    return balance;
  }

  public Route add(Route route) {
    routes.add(route);
    return route;
  }

  /** The two directions of one element: never both in a period, if flows are exclusive. */
  public void opposite(Flow one, Flow other) {
    if (exclusiveFlows) {
      neverBoth(one, other, "exclusive_flows");
    }
  }

  /** Never both flows in one period, because of a field of the first one's owner. */
  public void neverBoth(Flow one, Flow other, String field) {
    switchOn(new Switch(one.owner, field, t -> new Rule.Exclusive(one.first + t, other.first + t)));
  }

  /** flow = 0, or flow ≥ kW · Δt. */
  public void atLeast(Flow flow, IntToDoubleFunction kw, String field) {
    addSwitch(
        flow.owner, field, t -> new Rule.AtLeast(flow.first + t, kw.applyAsDouble(t) * hours[t]));
  }

  /** An on/off rule in each period, which a field of an element asks for. */
  public void addSwitch(String owner, String field, IntFunction<Rule> rule) {
    switchOn(new Switch(owner, field, rule));
  }

  /** Σ terms ≤ limit: a row with its slack, to which the caller adds the terms. */
  public int atMost(int period, double limit) {
    int row = builder.addRow(period, limit);
    builder.put(
        row, builder.addColumn(Math.min(period, periods - 1), 0, Double.POSITIVE_INFINITY, 0), 1);
    return row;
  }

  /**
   * Says that a plan whose search was stopped may pay for a step or an hour that it does not use.
   */
  public void mayOverpay() {
    overpays = true;
  }

  public boolean overpays() {
    return overpays;
  }

  /** Names the columns and rows from here on. */
  public void name(String name) {
    nameColumns(name);
    nameRows(name);
  }

  /** Writes a constraint once every flow is known. */
  public void defer(Runnable constraint) {
    deferred.add(constraint);
  }

  /** How many stores came before this one. */
  int rank(String store) {
    return ranks.computeIfAbsent(store, name -> ranks.size());
  }

  /** The stores of electric energy. */
  public List<Store> batteries() {
    return stores.stream()
        .filter(store -> store.inside().flows.stream().anyMatch(flow -> flow.role.movesStorage()))
        .toList();
  }

  public List<Flow> flows() {
    return flows;
  }

  public List<Flow> flows(Role role) {
    return flows.stream().filter(flow -> flow.role == role).toList();
  }

  /** What the policies charge for a kWh from one element to another; infinity if one forbids it. */
  public double routePrice(String origin, String destination, int t) {
    double price = 0;
    for (Route route : routes) {
      price += route.priceBetween(origin, destination, t);
    }
    return price;
  }

  public boolean hasRoutes() {
    return !routes.isEmpty();
  }

  private void switchOn(Switch added) {
    switches.add(added);
    for (int t = 0; t < periods; t++) {
      builder.addRule(added.rule.apply(t));
    }
  }

  /** Adds a constant to the cost. */
  public void addFixedCost(IntToDoubleFunction perHour) {
    for (int t = 0; t < periods; t++) {
      builder.addOffset(objective.money(perHour.applyAsDouble(t) * hours[t]));
    }
  }

  /** Writes the parts that depend on one another. Call it once. */
  public void finish() {
    deferred.forEach(Runnable::run);
    new Provenance(this, exclusiveFlows).write();
    for (Store store : stores) {
      perUnit(store.owner, () -> store.write(this));
      Optional.ofNullable(sizes.get(store.owner))
          .ifPresent(
              scaling ->
                  scaling.includeRows(
                      store.inside().firstRows[0], store.inside().firstRows[0] + periods));
    }
    sizes.values().forEach(scaling -> scaling.write(this));
    balances.forEach(balance -> balance.write(this));
  }

  public Plan plan(Solution.Found found) {
    return new Plan(found, hours, objective.weight());
  }

  /** Names the columns from here on, and returns the first one's index. */
  public int nameColumns(String name) {
    return builder.nameColumns(name);
  }

  /** Names the rows from here on, and returns the first one's index. */
  public int nameRows(String name) {
    return builder.nameRows(name);
  }

  /** One row for each period, with nothing on the right; returns the first. */
  public int addRows(String name) {
    int first = nameRows(name);
    for (int t = 0; t < periods; t++) {
      builder.addRow(t, 0);
    }
    return first;
  }

  public boolean isSized(String owner) {
    return sizes.containsKey(owner);
  }

  /** Lets the plan choose how many of an element there are. Call it before the element is added. */
  public void size(String owner, Scaling scaling) {
    sizes.put(owner, scaling);
  }

  private void perUnit(String owner, Runnable write) {
    Scaling scaling = sizes.get(owner);
    if (scaling == null) {
      write.run();
    } else {
      scaling.record(builder, write);
    }
  }
}
