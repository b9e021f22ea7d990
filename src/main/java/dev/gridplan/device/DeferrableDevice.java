package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Runs;
import dev.gridplan.device.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.rule.Demands;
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
  private final Machine machine;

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
    // A run that is under way ends once its energy is taken.
    machine =
        new Machine(
            site,
            flow,
            load.minPower(),
            0,
            load.rules(),
            this::open,
            parts,
            parts || energy == 0
                ? 3600 * energy / Math.max(load.minPower(), Runs.NONE)
                : Double.POSITIVE_INFINITY);
    if (load.minPower() > 0 && !parts) {
      new Steps(network, flow, t -> load.minPower()).upTo(energy);
    }
    if (parts && load.rules().any()) {
      network.mayOverpay();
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
    report.cost(Report.Account.OPERATING, machine.cost(plan));
    report.unserved(shortfall(plan) * Objects.requireNonNullElse(load.shortfallCost(), 0.0));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    machine.violations(plan, found);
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
