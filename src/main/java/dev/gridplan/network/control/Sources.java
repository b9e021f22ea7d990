package dev.gridplan.network.control;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/**
 * Traces a battery's charge back through the network. Loads take the sun first, so the battery
 * answers for what is imported or discharged.
 */
public final class Sources {
  /** Less than this many kWh is no flow. */
  static final double NONE = 1e-8;

  /** Where power comes from. */
  public enum Kind {
    GRID,
    GENERATOR,
    STORAGE,
    SOLAR
  }

  private final Network network;
  private final Plan plan;

  public Sources(Network network, Plan plan) {
    this.network = network;
    this.plan = plan;
  }

  /** The source of most of a charge. */
  public Kind main(Flow charge, int t) {
    double[] kwh = split(charge, t);
    int most = 0;
    for (int k = 1; k < kwh.length; k++) {
      most = kwh[k] > kwh[most] + NONE ? k : most;
    }
    return Kind.values()[most];
  }

  /** The share of a charge that is surplus sun. */
  double surplusShare(Flow charge, int t) {
    double[] kwh = split(charge, t);
    return kwh[kwh.length - 1] / charge.energy(plan, t);
  }

  private double[] split(Flow charge, int t) {
    Kind[] kinds = Kind.values();
    double[] kwh = new double[kinds.length];
    double left = charge.energy(plan, t);
    for (int k = 0; k < kinds.length; k++) {
      kwh[k] =
          kinds[k] == Kind.SOLAR
              ? left
              : Math.min(
                  left,
                  reaching(
                      Objects.requireNonNull(charge.source()),
                      kinds[k],
                      charge.owner,
                      t,
                      new HashSet<>()));
      left -= kwh[k];
    }
    return kwh;
  }

  private double reaching(Node node, Kind kind, String battery, int t, Set<Node> seen) {
    seen.add(node);
    double kwh = 0;
    for (Flow flow : node.flows()) {
      Node source = flow.source();
      if (flow.target() != node || flow.energy(plan, t) <= NONE) {
        continue;
      }
      if (flow.role == Role.LINK && source != null && !seen.contains(source)) {
        kwh +=
            flow.givesAt(t)
                * Math.min(
                    flow.energy(plan, t),
                    reaching(source, kind, battery, t, seen) / flow.takesAt(t));
      } else if (isOf(kind, flow.role)
          && Double.isFinite(network.routePrice(flow.owner, battery, t))) {
        kwh += flow.energy(plan, t);
      }
    }
    return kwh;
  }

  private static boolean isOf(Kind kind, Role role) {
    return switch (kind) {
      case GRID -> role == Role.IMPORT;
      case GENERATOR -> role == Role.GENERATOR;
      case STORAGE -> role.movesStorage();
      case SOLAR -> role == Role.SOLAR;
    };
  }
}
