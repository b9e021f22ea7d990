package dev.gridplan.network;

import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.ProgramBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins flows to nodes, and follows power from its origin where a policy needs that.
 *
 * <p>Origins that no rule tells apart form one class. With one class a flow goes straight into its
 * nodes' balances. With more, each node balances each class, and a link or a destination is the sum
 * of one share per class.
 */
final class Provenance {
  private final Network network;
  private final ProgramBuilder builder;
  private final boolean exclusiveFlows;

  /** Each class's origins. Class 0 holds those that need no following, and may be empty. */
  private final List<Set<String>> classes = new ArrayList<>();

  Provenance(Network network, boolean exclusiveFlows) {
    this.network = network;
    this.exclusiveFlows = exclusiveFlows;
    builder = network.builder;
    Map<List<Object>, Set<String>> byRules = new LinkedHashMap<>();
    byRules.put(List.of(), new TreeSet<>());
    for (Flow flow : network.flows) {
      if (flow.role.isOrigin()) {
        List<Object> key =
            new ArrayList<>(
                network.routes.stream()
                    .filter(route -> route.from.contains(flow.owner) && !route.to.isEmpty())
                    .toList());
        // A named origin's power never returns to it. Exclusive flows see to that; otherwise it
        // needs its own class.
        if (!exclusiveFlows
            && flow.role != Role.SOLAR
            && network.routes.stream().anyMatch(route -> route.from.contains(flow.owner))) {
          key.add(flow.owner);
        }
        byRules.computeIfAbsent(key, k -> new TreeSet<>()).add(flow.owner);
      }
    }
    classes.addAll(byRules.values());
  }

  void write() {
    // An empty class 0 is left out, unless it takes a second class to keep an origin from its own
    // power.
    int unused;
    if (classes.get(0).isEmpty() && classes.size() > (exclusiveFlows ? 1 : 2)) {
      unused = 1;
    } else {
      unused = 0;
    }
    List<Set<String>> used = classes.subList(unused, classes.size());
    for (Node node : network.nodes) {
      node.firstRows = new int[node.inner ? 1 : used.size()];
      Arrays.setAll(node.firstRows, k -> network.addRows(node.name + "_balance"));
    }
    for (Flow flow : network.flows) {
      if (used.size() == 1 || flow.role == Role.USAGE) {
        join(flow, flow.first, 0, flow.from, flow.to);
        applyRoutes(flow, flow.first, used.get(0), route -> true);
      } else if (flow.role.isOrigin()) {
        int own =
            IntStream.range(0, used.size())
                .filter(k -> used.get(k).contains(flow.owner))
                .findFirst()
                .orElseThrow();
        join(flow, flow.first, own, flow.from, flow.to);
        applyRoutes(flow, flow.first, used.get(own), route -> true);
      } else {
        split(flow, used);
      }
    }
    // The search derives its limits one row at a time, so it is told the sums of rows that matter:
    // a node's over its
    // classes, and the whole site's, which ties a battery behind an inverter to the meter.
    List<Node> buses =
        network.nodes.stream().filter(node -> !node.inner).collect(Collectors.toList());
    if (used.size() > 1) {
      buses.forEach(node -> builder.addHints(() -> jointBalance(Collections.singletonList(node))));
    }
    if (buses.size() > 1) {
      builder.addHints(() -> jointBalance(buses));
    }
  }

  /**
   * Σ shares = flow. The shares meet the nodes; the flow keeps its limit, its price and its store.
   */
  private void split(Flow flow, List<Set<String>> used) {
    boolean link = flow.role == Role.LINK;
    int sum = network.addRows(flow.owner + "_shares");
    for (int t = 0; t < network.periods; t++) {
      builder.put(sum + t, flow.first + t, -1);
    }
    join(flow, flow.first, 0, null, link ? null : flow.to);
    applyRoutes(flow, flow.first, Set.of(), route -> route.from.isEmpty());
    for (int k = 0; k < used.size(); k++) {
      Set<String> origins = used.get(k);
      if (!link && origins.equals(Set.of(flow.owner)) && !origins.equals(classes.get(0))) {
        continue;
      }
      int share = network.nameColumns(flow.owner + "_share");
      for (int t = 0; t < network.periods; t++) {
        int column =
            builder.addColumn(
                t, 0, builder.upper(flow.first + t) > 0 ? Double.POSITIVE_INFINITY : 0, 0);
        Objective.preferLess(builder, column, 0.25);
        builder.put(sum + t, column, 1);
      }
      join(flow, share, k, flow.from, link ? flow.to : null);
      applyRoutes(flow, share, origins, route -> !route.from.isEmpty());
    }
  }

  private void join(Flow flow, int first, int originClass, @Nullable Node from, @Nullable Node to) {
    for (int t = 0; t < network.periods; t++) {
      if (from != null) {
        builder.put(
            from.firstRows[from.inner ? 0 : originClass] + t,
            first + t,
            -flow.takes.applyAsDouble(t));
      }
      if (to != null) {
        builder.put(
            to.firstRows[to.inner ? 0 : originClass] + t, first + t, flow.gives.applyAsDouble(t));
      }
    }
  }

  /** A rule without destinations meets power as it leaves an origin; any other, as it arrives. */
  private void applyRoutes(Flow flow, int first, Set<String> origins, Predicate<Route> considered) {
    for (Route route : network.routes) {
      boolean applies =
          route.to.isEmpty()
              ? flow.role.isOrigin() && (route.from.isEmpty() || route.from.contains(flow.owner))
              : flow.role.isDestination()
                  && route.to.contains(flow.owner)
                  && (route.from.isEmpty() || !Collections.disjoint(route.from, origins));
      if (applies && considered.test(route)) {
        route.applyTo(network, first);
      }
    }
  }

  /** The sum of some nodes' balances, over all classes, in each period. */
  private List<Cut> jointBalance(List<Node> nodes) {
    List<Flow> meeting =
        network.flows.stream()
            .filter(flow -> nodes.contains(flow.from) || nodes.contains(flow.to))
            .toList();
    int[] arrives = meeting.stream().mapToInt(flow -> nodes.contains(flow.to) ? 1 : 0).toArray();
    int[] leaves = meeting.stream().mapToInt(flow -> nodes.contains(flow.from) ? 1 : 0).toArray();
    return IntStream.range(0, network.periods)
        .mapToObj(
            t -> {
              double[] coefficients = new double[meeting.size()];
              Arrays.setAll(
                  coefficients,
                  k ->
                      arrives[k] * meeting.get(k).gives.applyAsDouble(t)
                          - leaves[k] * meeting.get(k).takes.applyAsDouble(t));
              return new Cut(
                  t,
                  meeting.stream().mapToInt(flow -> flow.first + t).toArray(),
                  coefficients,
                  0,
                  true);
            })
        .toList();
  }
}
