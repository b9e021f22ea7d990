package dev.gridplan.device.load;

import static dev.gridplan.device.load.DeferrableLoad.ENERGY;
import static dev.gridplan.device.load.DeferrableLoad.MAX_POWER;
import static dev.gridplan.device.load.DeferrableLoad.SHORTFALL_COST;
import static dev.gridplan.element.RunRules.MIN_POWER;

import dev.gridplan.element.RunRules;
import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Machine;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.rule.Demands;
import dev.gridplan.network.rule.Steps;
import dev.gridplan.network.rule.Supply;
import dev.gridplan.time.Horizon;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A deferrable load: a flow that takes a set energy inside its window. */
final class DeferrableModel implements ElementModel {
  private final DeferrableLoad load;
  private final Horizon horizon;
  private final Flow flow;
  private final int lastPeriod;
  private final boolean parts;
  private final Machine machine;

  DeferrableModel(DeferrableLoad load, Site site) {
    this.load = load;
    horizon = site.horizon;
    Network network = site.network();
    parts =
        (load.get(MIN_POWER) > 0
                || IntStream.range(0, horizon.periods()).anyMatch(t -> inside(t) % 1 > 0))
            && site.inParts();
    lastPeriod = Math.max(0, horizon.boundaryBy(load.get(Window.FIELD).latest()) - 1);
    flow =
        network.add(
            new Flow(load.name(), Role.FLEXIBLE)
                .from(site.node(load.connection()))
                .limit(this::limitField, t -> open(t) * load.get(MAX_POWER).at(t)));
    double energy =
        Math.max(
            0,
            load.get(ENERGY)
                - site.softened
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
            load.get(MIN_POWER),
            0,
            RunRules.of(load),
            this::open,
            parts,
            parts || energy == 0
                ? 3600 * energy / Math.max(load.get(MIN_POWER), Runs.NONE)
                : Double.POSITIVE_INFINITY);
    if (load.get(MIN_POWER) > 0 && !parts) {
      new Steps(network, flow, t -> load.get(MIN_POWER)).upTo(energy);
    }
    if (parts && RunRules.of(load).any()) {
      network.mayOverpay();
    }
    Demands.energy(network, flow, energy, load.find(SHORTFALL_COST));
  }

  private String limitField(int t) {
    if (open(t) > 0) {
      return MAX_POWER.name();
    }
    return (horizon.seconds().at(t) < load.get(Window.FIELD).earliest()
            ? Window.EARLIEST
            : Window.LATEST)
        .name();
  }

  /** The share of a period that lies inside the window. */
  private double inside(int t) {
    return Math.max(
        0,
        horizon.shareBefore(t, load.get(Window.FIELD).latest())
            - horizon.shareBefore(t, load.get(Window.FIELD).earliest()));
  }

  /** The share of a period for which the load may run. */
  private double open(int t) {
    return parts ? inside(t) : Math.floor(inside(t));
  }

  private double shortfall(Plan plan) {
    return Math.max(0, load.get(ENERGY) - flow.total(plan, t -> 1));
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] power = flow.power(plan);
    report.runs(
        Runs.of(
            power,
            this::open,
            t -> load.get(MIN_POWER),
            t -> horizon.shareBefore(t, load.get(Window.FIELD).earliest())));
    report.series("power", power);
    report.shortfall(shortfall(plan));
    report.cost(Report.Account.OPERATING, machine.cost(plan));
    report.unserved(shortfall(plan) * Objects.requireNonNullElse(load.find(SHORTFALL_COST), 0.0));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    machine.violations(plan, found);
    if (load.find(SHORTFALL_COST) == null) {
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

  @Override
  public Advice advice(Steering steering, Report own) {
    return Advice.runOrWait(steering.horizon(), own.runs().orElseThrow());
  }
}
