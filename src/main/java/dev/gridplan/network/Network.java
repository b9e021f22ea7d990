package dev.gridplan.network;

import dev.gridplan.solver.MpsWriter;
import dev.gridplan.solver.Solution;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A site as nodes, flows and stores over one horizon, and the program that they make. */
public final class Network {
  final int periods;
  final double[] hours;
  final Objective objective;
  final ProgramBuilder builder;
  final List<Node> nodes = new ArrayList<>();
  final List<Flow> flows = new ArrayList<>();
  final List<Store> stores = new ArrayList<>();
  final List<Switch> switches = new ArrayList<>();
  final List<Route> routes = new ArrayList<>();
  private final List<SectionBalance> balances = new ArrayList<>();
  private final boolean exclusiveFlows;
  private final NavigableMap<Integer, String> columnNames = new TreeMap<>();
  private final NavigableMap<Integer, String> rowNames = new TreeMap<>();

  /** An on/off rule in each period, and the field that asks for it. */
  record Switch(String owner, String field, IntFunction<Rule> rule) {}

  /** An empty network, with room for the usual parts of this many elements. */
  public Network(double[] hours, int elements, Goal goal, boolean exclusiveFlows) {
    this.periods = hours.length;
    // Homes have 1.1 to 1.4 columns for each element and period.
    this.builder = new ProgramBuilder(Objective.TIE_LEVELS, periods * elements * 3 / 2);
    this.hours = hours.clone();
    this.objective = new Objective(goal, periods);
    this.exclusiveFlows = exclusiveFlows;
  }

  public Node node(String name) {
    return add(new Node(name, false));
  }

  Node add(Node node) {
    nodes.add(node);
    return node;
  }

  public Flow add(Flow flow) {
    flow.write(this);
    flows.add(flow);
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

  /** The flow runs at this many kW or more, or not at all. */
  public void atLeast(Flow flow, double kw, String field) {
    if (kw > 0) {
      switchOn(new Switch(flow.owner, field, t -> new Rule.AtLeast(flow.first + t, kw * hours[t])));
    }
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

  /** Writes the parts that depend on one another, and returns the program. Call it once. */
  public Program finish() {
    new Provenance(this, exclusiveFlows).write();
    stores.forEach(store -> store.write(this));
    balances.forEach(balance -> balance.write(this));
    return builder.build();
  }

  public Plan plan(Solution.Found found) {
    return new Plan(found, hours);
  }

  /** Names the columns from here on, and returns the first one's index. */
  int nameColumns(String name) {
    columnNames.put(builder.columns(), name);
    return builder.columns();
  }

  /** Names the rows from here on, and returns the first one's index. */
  int nameRows(String name) {
    rowNames.put(builder.rows(), name);
    return builder.rows();
  }

  /** One row for each period, with nothing on the right; returns the first. */
  int addRows(String name) {
    int first = nameRows(name);
    for (int t = 0; t < periods; t++) {
      builder.addRow(t, 0);
    }
    return first;
  }

  /**
   * The finished program in MPS. A name holds its element, its meaning, its period and, to be
   * unique, its index.
   */
  public String mps(Program program) {
    return MpsWriter.write(
        program,
        j -> label(columnNames, j) + "_t" + program.period(j) + "_c" + j,
        i -> label(rowNames, i) + "_t" + program.rowPeriod(i) + "_r" + i);
  }

  private static String label(NavigableMap<Integer, String> names, int index) {
    char[] name = names.floorEntry(index).getValue().toCharArray();
    for (int i = 0; i < name.length; i++) {
      name[i] = name[i] < 128 && Character.isLetterOrDigit(name[i]) ? name[i] : '_';
    }
    return new String(name);
  }
}
