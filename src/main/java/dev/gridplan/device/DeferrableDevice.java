package dev.gridplan.device;

import dev.gridplan.network.Demands;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.Steps;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Series;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * A deferrable load: a flow that takes a set energy, in the periods that lie wholly inside its
 * window.
 */
final class DeferrableDevice implements Device {
  private final Element.DeferrableLoad load;
  private final Flow flow;
  private final int lastPeriod;

  DeferrableDevice(Element.DeferrableLoad load, Site site) {
    this.load = load;
    Network network = site.network();
    Series seconds = site.horizon.seconds();
    IntPredicate open = t -> load.window().holds(seconds.at(t), seconds.at(t + 1));
    lastPeriod = Math.max(0, site.horizon.boundaryBy(load.window().latest()) - 1);
    flow =
        network.add(
            new Flow(load.name(), Role.FLEXIBLE)
                .from(site.node(load.connection()))
                .limit(
                    t ->
                        open.test(t)
                            ? "max_power"
                            : seconds.at(t) < load.window().earliest() ? "earliest" : "latest",
                    t -> open.test(t) ? load.maxPower().at(t) : 0));
    network.atLeast(flow, load.minPower(), "min_power");
    Demands.energy(network, flow, load.energy(), load.shortfallCost());
    new Steps(network, flow, load.minPower()).upTo(load.energy());
  }

  private double shortfall(Plan plan) {
    return Math.max(0, load.energy() - flow.total(plan, t -> 1));
  }

  @Override
  public void report(Plan plan, Report report) {
    report.series("power", flow.power(plan));
    report.shortfall(shortfall(plan));
    report.cost(
        Report.Account.PENALTIES,
        shortfall(plan) * Objects.requireNonNullElse(load.shortfallCost(), 0.0));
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
