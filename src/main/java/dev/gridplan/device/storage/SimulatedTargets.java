package dev.gridplan.device.storage;

import dev.gridplan.element.Due;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.time.Horizon;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A battery's targets through a replay. */
final class SimulatedTargets {
  private final Battery battery;
  private final Simulation site;

  /** Those that are still to come, in order. */
  private final Deque<Target> targets;

  /** The level at each boundary so far, if any target floats. */
  private final double[] levels;

  SimulatedTargets(Battery battery, Simulation site, double energy) {
    this.battery = battery;
    this.site = site;
    double from = site.horizon.seconds().at(site.from);
    targets =
        battery.get(Target.LIST).stream()
            .filter(target -> target.seconds() - target.due().hold() > from)
            .sorted(Comparator.comparingDouble(Target::seconds))
            .collect(Collectors.toCollection(ArrayDeque::new));
    levels =
        new double
            [targets.stream().anyMatch(target -> target.due().floats())
                ? site.horizon.periods() + 1
                : 0];
    note(site.from, energy);
  }

  void note(int boundary, double energy) {
    if (levels.length > 0) {
      levels[boundary] = energy;
    }
  }

  double level(Target target) {
    return battery.energy(target.percentage(), target.boundary(site.horizon));
  }

  private Due seenFrom(Target target, int t) {
    Due due = target.due();
    return due.from(
        site.horizon.seconds().at(t),
        due.floats()
            ? due.heldBy(site.horizon, t, b -> levels[b] > level(target) - Target.REACHED)
            : 0);
  }

  /** Those that a plan from period t up to {@code end} must meet. */
  List<Target> ahead(int t, int end) {
    return targets.stream()
        .takeWhile(target -> target.seconds() <= site.horizon.seconds().at(end))
        .map(target -> new Target(seenFrom(target, t), target.percentage(), target.shortfallCost()))
        .toList();
  }

  /** The next one that has not been met. */
  @Nullable Target next(int t) {
    return levels.length == 0
        ? targets.peek()
        : targets.stream().filter(target -> !seenFrom(target, t).isMet()).findFirst().orElse(null);
  }

  /** The percentage that it may reach past its maximum. */
  double highest() {
    return levels.length == 0
        ? 0
        : targets.stream()
            .filter(target -> target.due().floats())
            .findFirst()
            .map(Target::percentage)
            .orElse(0.0);
  }

  /**
   * Books those that fell due in period t. {@code inside} is the level that one inside the period
   * met.
   */
  void judge(int t, double inside, double after, SimulatedElement owner) {
    note(t + 1, after);
    while (!targets.isEmpty()
        && targets.element().seconds() <= site.horizon.seconds().at(t + 1) + Horizon.SAME_TIME) {
      Target target = targets.remove();
      int b = target.boundary(site.horizon);
      double reached = b > t ? after : inside;
      if (target.due().floats()) {
        double lacking = target.due().shortfall(site.horizon, at -> level(target) - levels[at]);
        reached = level(target) - (lacking < Target.REACHED ? 0 : lacking);
      }
      double shortfall = Math.max(0, level(target) - reached);
      double capacity = battery.get(Battery.CAPACITY).at(b);
      owner.report.target(
          b - site.from,
          target.percentage(),
          capacity > 0 ? 100 * reached / capacity : 0,
          shortfall,
          target.cost(shortfall));
      owner.report.unserved(target.cost(shortfall));
      owner.exceeded("targets", t, target.shortfallCost() == null ? shortfall : 0, "kWh");
    }
  }
}
