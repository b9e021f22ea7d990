package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Role;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** What the network could carry to a point at one moment, whatever the plan. */
public final class Supply {
  private Supply() {}

  /**
   * The kW that could reach a flow in a period: every other element's sources at their limits, less
   * the fixed loads.
   */
  public static double limit(Flow flow, int t) {
    return limit(Objects.requireNonNull(flow.source()), flow.owner, t, new HashSet<>());
  }

  private static double limit(Node node, String asker, int t, Set<Node> seen) {
    seen.add(node);
    double kw = 0;
    for (Flow flow : node.flows()) {
      Node source = flow.source();
      if (flow.role == Role.LINK
          && flow.target() == node
          && source != null
          && !seen.contains(source)) {
        kw +=
            flow.givesAt(t)
                * Math.min(flow.ratedAt(t), limit(source, asker, t, seen) / flow.takesAt(t));
      } else if (flow.role.isOrigin() && !flow.owner.equals(asker)) {
        kw += flow.ratedAt(t);
      } else if (flow.role == Role.LOAD && flow.isFixed()) {
        kw -= flow.ratedAt(t);
      }
    }
    return kw;
  }

  /**
   * flow ≤ share · supply · Δt, in a period for only a share of which it can run. The average alone
   * would hide a broken limit.
   */
  public static void holdsWhileRunning(Network network, Flow flow, IntToDoubleFunction share) {
    network.defer(
        () -> {
          for (int t = 0; t < network.periods; t++) {
            double open = share.applyAsDouble(t);
            if (open > 0 && open < 1 && !network.isSized(flow.owner)) {
              network.builder.setUpper(
                  flow.column(t),
                  Math.min(
                      network.builder.upper(flow.column(t)),
                      open * Math.max(0, limit(flow, t)) * network.hours[t]));
            }
          }
        });
  }
}
