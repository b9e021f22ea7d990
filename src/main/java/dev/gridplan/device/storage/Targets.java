package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.CYCLIC;
import static dev.gridplan.device.storage.Battery.USAGE;

import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Side;
import dev.gridplan.network.Store;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A battery's targets that have a fixed time. One inside a period counts from the boundary before
 * it, or with parts of periods to the minute.
 */
final class Targets {
  private final Battery battery;
  private final Site site;
  private final boolean exact;
  private final List<Target> fixed;

  /** For each period with a hard target inside it, the share that lies before the first one. */
  private final Map<Integer, Double> deadlines = new HashMap<>();

  Targets(Battery battery, Site site) {
    this.battery = battery;
    this.site = site;
    fixed = battery.get(Target.LIST).stream().filter(target -> !target.due().floats()).toList();
    exact = fixed.stream().anyMatch(this::hardInsidePeriod) && site.inParts();
    fixed.stream()
        .filter(target -> exact && hardInsidePeriod(target))
        .forEach(
            target -> deadlines.merge(target.boundary(site.horizon), share(target), Math::min));
  }

  private double share(Target target) {
    return target.boundary(site.horizon) < site.horizon.periods()
        ? site.horizon.shareBefore(target.boundary(site.horizon), target.seconds())
        : 0;
  }

  private boolean hardInsidePeriod(Target target) {
    return target.shortfallCost() == null && share(target) > 0;
  }

  /** The share of a period in which charging is in time for its targets. */
  double inTime(int t) {
    return exact ? deadlines.getOrDefault(t, 1.0) : 1;
  }

  /** The boundary whose level shows whether a target is met. */
  private int boundary(Target target) {
    int boundary = target.boundary(site.horizon) + (exact && hardInsidePeriod(target) ? 1 : 0);
    return boundary == 0 && battery.get(CYCLIC) ? site.horizon.periods() : boundary;
  }

  /**
   * What is used between the target and that boundary. A target marks a departure, so the period's
   * usage follows it.
   */
  private double usedAfter(Target target) {
    int t = target.boundary(site.horizon);
    return exact && hardInsidePeriod(target)
        ? battery.get(USAGE).at(t) * site.horizon.hours().at(t)
        : 0;
  }

  private double level(Target target) {
    return battery.energy(target.percentage(), target.boundary(site.horizon));
  }

  /** E(b) ≥ target, or a cost of shortfall cost · max(0, target − E(b)). */
  void write(Store store) {
    for (Target target : fixed) {
      double level = level(target);
      Double cost = target.shortfallCost();
      int b = boundary(target);
      if (cost == null) {
        store.require(
            b,
            level
                - usedAfter(target)
                - site.softened
                    .conceded(battery.name(), Violation.Kind.TARGET, target.due().field())
                    .applyAsDouble(b - 1));
      } else if (b > 0) {
        store.price(Side.BELOW, t -> level, t -> t + 1 == b ? cost : 0);
      } else {
        site.network()
            .addFixedCost(
                t ->
                    t == 0
                        ? cost
                            * Math.max(0, level - battery.initialEnergy())
                            / site.horizon.hours().at(0)
                        : 0);
      }
    }
  }

  /**
   * The most kW that may leave the store now, so that a hard target inside the first period stays
   * met.
   */
  double spare() {
    return fixed.stream()
        .filter(target -> target.boundary(site.horizon) == 0 && hardInsidePeriod(target))
        .mapToDouble(
            target ->
                Math.max(0, battery.initialEnergy() - level(target)) * 3600 / target.seconds())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double reached(Target target, double[] energy) {
    return energy[boundary(target)] + usedAfter(target);
  }

  private double shortfall(Target target, double[] energy) {
    return Math.max(0, level(target) - reached(target, energy));
  }

  void report(Storage storage, double[] energy, Report report) {
    for (Target target : fixed) {
      double shortfall = shortfall(target, energy);
      double cost = target.cost(shortfall);
      report.target(
          target.boundary(site.horizon),
          target.percentage(),
          storage.percent(reached(target, energy), target.boundary(site.horizon)),
          shortfall,
          cost);
      report.unserved(cost);
    }
  }

  void violations(Storage storage, double[] energy, Consumer<Violation> found) {
    for (Target target : fixed) {
      if (target.shortfallCost() == null) {
        new Violation(
                Violation.Kind.TARGET,
                battery.name(),
                battery.name(),
                target.due().field(),
                boundary(target) - 1,
                shortfall(target, energy),
                storage.percent(reached(target, energy), target.boundary(site.horizon)),
                target.seconds())
            .offer(found);
      }
    }
  }
}
