package dev.gridplan.device;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.rule.Demands;
import dev.gridplan.network.rule.PartRuns;
import dev.gridplan.network.rule.Steps;
import dev.gridplan.network.rule.Supply;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A deferrable load: a flow that takes a set energy inside its window. */
final class DeferrableDevice implements Device {
  private final Element.DeferrableLoad load;
  private final Horizon horizon;
  private final Flow flow;
  private final int lastPeriod;
  private final boolean parts;

  DeferrableDevice(Element.DeferrableLoad load, Site site) {
    this.load = load;
    horizon = site.horizon;
    Network network = site.network();
    parts =
        (load.minPower() > 0
                || IntStream.range(0, horizon.periods()).anyMatch(t -> inside(t) % 1 > 0))
            && site.inParts();
    lastPeriod = Math.max(0, horizon.boundaryBy(load.window().latest()) - 1);
    flow =
        network.add(
            new Flow(load.name(), Role.FLEXIBLE)
                .from(site.node(load.connection()))
                .limit(
                    t ->
                        open(t) > 0
                            ? "max_power"
                            : horizon.seconds().at(t) < load.window().earliest()
                                ? "earliest"
                                : "latest",
                    t -> open(t) * load.maxPower().at(t)));
    double energy =
        Math.max(
            0,
            load.energy()
                - site.leeway
                    .conceded(load.name(), Violation.Kind.ENERGY)
                    .applyAsDouble(lastPeriod));
    if (parts) {
      Supply.holdsWhileRunning(network, flow, this::open);
    }
    if (load.minPower() > 0 && parts) {
      PartRuns.atLeast(network, flow, load.minPower(), this::open, 1, "min_power");
    } else if (load.minPower() > 0) {
      network.atLeast(flow, t -> load.minPower(), "min_power");
      new Steps(network, flow, t -> load.minPower()).upTo(energy);
    }
    Demands.energy(network, flow, energy, load.shortfallCost());
  }

  /** The share of a period that lies inside the window. */
  private double inside(int t) {
    return Math.max(
        0,
        horizon.shareBefore(t, load.window().latest())
            - horizon.shareBefore(t, load.window().earliest()));
  }

  /** The share of a period for which the load may run. */
  private double open(int t) {
    return parts ? inside(t) : Math.floor(inside(t));
  }

  private double shortfall(Plan plan) {
    return Math.max(0, load.energy() - flow.total(plan, t -> 1));
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] power = flow.power(plan);
    report.runs(
        Runs.of(
            power,
            this::open,
            t -> load.minPower(),
            t -> horizon.shareBefore(t, load.window().earliest())));
    report.series("power", power);
    report.shortfall(shortfall(plan));
    report.unserved(shortfall(plan) * Objects.requireNonNullElse(load.shortfallCost(), 0.0));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    if (load.shortfallCost() == null) {
      new Violation(
              Violation.Kind.ENERGY,
              load.name(),
              load.name(),
              "energy",
              lastPeriod,
              shortfall(plan),
              0)
          .offer(found);
    }
  }
}
