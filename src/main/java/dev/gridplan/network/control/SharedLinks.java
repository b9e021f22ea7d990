package dev.gridplan.network.control;

import static java.util.Objects.requireNonNull;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.Side;
import dev.gridplan.network.rule.Permissions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Narrows the bands of stores that lie behind one link, so that all of them together keep its
 * limit.
 */
public record SharedLinks(
    Network network, Plan plan, Map<String, Terminals> stores, ToDoubleFunction<String> worth) {
  public void narrow(Map<String, ControlBand> bands) {
    for (Flow link : network.flows(Role.LINK)) {
      if (Double.isFinite(link.limitAt(0))) {
        narrow(link, Side.ABOVE, bands);
        narrow(link, Side.BELOW, bands);
      }
    }
  }

  /**
   * Above, it is the charging that a link feeds. Below, it is the discharge that it carries away.
   */
  private void narrow(Flow link, Side side, Map<String, ControlBand> bands) {
    boolean charging = side == Side.ABOVE;
    Set<Node> behind =
        Permissions.reach(requireNonNull(charging ? link.target() : link.source()), link.owner);
    List<String> sharing =
        stores.keySet().stream().filter(name -> behind.contains(store(name).node())).toList();
    List<Flow> surprises = network.flows(charging ? Role.SOLAR : Role.LOAD);
    Predicate<Flow> isBehind =
        flow -> behind.contains(flow.source()) || behind.contains(flow.target());
    // What only the sun or a load behind the link can cause never passes through it.
    if (sharing.size() < 2
        || behind.contains(charging ? link.source() : link.target())
        || network.flows(Role.IMPORT).stream().anyMatch(isBehind)
        || (!surprises.isEmpty() && surprises.stream().allMatch(isBehind))) {
      return;
    }
    double excess =
        sharing.stream().mapToDouble(name -> beyondPlan(name, side, bands)).sum()
            - room(link, charging);
    // The store that would be the last to use its band gives way first.
    for (String name :
        excess > 0
            ? sharing.stream()
                .sorted(Comparator.comparingDouble(each -> side.sign() * worth.applyAsDouble(each)))
                .toList()
            : List.<String>of()) {
      double cut = Math.max(0, Math.min(excess, beyondPlan(name, side, bands)));
      ControlBand band = requireNonNull(bands.get(name));
      bands.put(
          name,
          charging
              ? new ControlBand(Math.min(band.min(), band.max() - cut), band.max() - cut)
              : new ControlBand(band.min() + cut, Math.max(band.max(), band.min() + cut)));
      excess -= cut;
    }
  }

  private Terminals store(String name) {
    return requireNonNull(stores.get(name));
  }

  /** The kW by which a band reaches past the plan on one side. */
  private double beyondPlan(String name, Side side, Map<String, ControlBand> bands) {
    ControlBand band = requireNonNull(bands.get(name));
    double planned =
        (store(name).charge().energy(plan, 0) - store(name).discharge().energy(plan, 0))
            / plan.hours(0);
    return side == Side.ABOVE ? band.max() - planned : planned - band.min();
  }

  /** The kW, on the stores' side, that a link can carry beyond the plan. */
  private double room(Flow link, boolean charging) {
    double back =
        network.flows(Role.LINK).stream()
            .filter(other -> other.owner.equals(link.owner) && other != link)
            .mapToDouble(
                other -> other.energy(plan, 0) * (charging ? other.takesAt(0) : other.givesAt(0)))
            .sum();
    return (link.limitAt(0) - link.energy(plan, 0) / plan.hours(0))
            * (charging ? link.givesAt(0) : link.takesAt(0))
        + back / plan.hours(0);
  }
}
