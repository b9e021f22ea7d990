package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Role;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Rules on when a battery may charge. */
public final class Permissions {
  private Permissions() {}

  /**
   * charge · import · rectified = 0. Rules join two columns, so rectified = idle + unmetered, with
   * idle · charge = 0 and unmetered · import = 0.
   */
  public static void neverAll(
      Network network, Flow charge, Flow imports, Flow rectified, String field) {
    ProgramBuilder builder = network.builder;
    int sum = network.addRows(charge.owner + "_" + field);
    int first = network.nameColumns(charge.owner + "_" + field);
    for (int t = 0; t < network.periods; t++) {
      builder.put(sum + t, rectified.column(t), 1);
      for (int half = 0; half < 2; half++) {
        int column = builder.addColumn(t, 0, rectified.ratedAt(t) * network.hours[t], 0);
        Objective.preferLess(builder, column, 0.1 + half);
        builder.put(sum + t, column, -1);
      }
    }
    network.addSwitch(
        charge.owner, field, t -> new Rule.Exclusive(charge.column(t), first + 2 * t));
    network.addSwitch(
        charge.owner, field, t -> new Rule.Exclusive(imports.column(t), first + 2 * t + 1));
  }

  /**
   * The nearest of these rectifiers that all power from {@code grid} to {@code node} must pass;
   * empty if there is none.
   */
  public static Optional<Flow> rectifierBetween(Node grid, Node node, List<Flow> rectifiers) {
    return rectifiers.stream()
        .filter(
            rectifier -> {
              Set<Node> side = reach(node, rectifier.owner);
              return side.contains(rectifier.target())
                  && !side.contains(grid)
                  && !side.contains(rectifier.source());
            })
        .min(Comparator.comparingInt(rectifier -> reach(node, rectifier.owner).size()));
  }

  /** The nodes that a node reaches without passing one element's link. */
  public static Set<Node> reach(Node node, String without) {
    return reach(node, without, new HashSet<>());
  }

  private static Set<Node> reach(Node node, String without, Set<Node> seen) {
    if (seen.add(node)) {
      for (Flow flow : node.flows()) {
        if (flow.role == Role.LINK && !flow.owner.equals(without)) {
          reach(Objects.requireNonNull(flow.target()), without, seen);
        }
      }
    }
    return seen;
  }
}
