package dev.gridplan.device.load;

import static dev.gridplan.device.load.DeferrableLoad.ENERGY;
import static dev.gridplan.device.load.DeferrableLoad.MAX_POWER;
import static dev.gridplan.device.load.DeferrableLoad.SHORTFALL_COST;
import static dev.gridplan.device.load.DeferrableLoad.SO_FAR;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A deferrable load: a flow that takes a set energy inside each of its windows. */
final class DeferrableModel implements ElementModel {
  /**
   * A window, the boundaries between which it has the flow to itself, and the kWh that it still
   * needs.
   */
  private record Job(Window window, int from, int to, double energy) {}

  private final DeferrableLoad load;
  private final Horizon horizon;
  private final Flow flow;
  private final List<Job> jobs = new ArrayList<>();

  /** The window that each period belongs to. */
  private final Window[] windows;

  private final boolean parts;
  private final Machine machine;

  DeferrableModel(DeferrableLoad load, Site site) {
    this.load = load;
    horizon = site.horizon;
    Network network = site.network();
    windows = new Window[horizon.periods()];
    divide(load.get(Window.FIELD).each());
    parts =
        (load.get(MIN_POWER) > 0
                || IntStream.range(0, horizon.periods()).anyMatch(t -> inside(t) % 1 > 0))
            && site.inParts();
    flow =
        network.add(
            new Flow(load.name(), Role.FLEXIBLE)
                .from(site.node(load.connection()))
                .limit(this::limitField, t -> open(t) * load.get(MAX_POWER).at(t)));
    IntToDoubleFunction conceded = site.softened.conceded(load.name(), Violation.Kind.ENERGY);
    double[] energies =
        jobs.stream()
            .mapToDouble(
                job ->
                    Math.max(
                        0, job.energy - conceded.applyAsDouble(job.window.lastPeriod(horizon))))
            .toArray();
    double first = energies.length > 0 ? energies[0] : 0;
    if (parts) {
      Supply.holdsWhileRunning(network, flow, this::open);
    }
    RunRules rules = RunRules.of(load);
    int starts = (int) Math.min(RunRules.UNLIMITED, (long) rules.maxStarts() * jobs.size());
    // A run that is under way ends once its energy is taken.
    machine =
        new Machine(
            site,
            flow,
            load.get(MIN_POWER),
            0,
            rules.from(rules.on(), rules.forMinutes(), starts),
            this::open,
            parts,
            parts || first == 0
                ? 3600 * first / Math.max(load.get(MIN_POWER), Runs.NONE)
                : Double.POSITIVE_INFINITY);
    if (jobs.size() > 1) {
      jobs.forEach(job -> machine.startsWithin(job.from, job.to, rules.maxStarts()));
    } else if (load.get(MIN_POWER) > 0 && !parts) {
      new Steps(network, flow, t -> load.get(MIN_POWER)).upTo(first);
    }
    if (parts && rules.any()) {
      network.mayOverpay();
    }
    for (int k = 0; k < energies.length; k++) {
      Demands.energy(
          network, flow, jobs.get(k).from, jobs.get(k).to, energies[k], load.find(SHORTFALL_COST));
    }
  }

  /** A period that two windows share goes to the first. */
  private void divide(List<Window> all) {
    Arrays.fill(windows, new Window(0, 0));
    for (int k = 0, from = 0; k < all.size(); k++) {
      Window window = all.get(k);
      int to =
          k + 1 == all.size()
              ? windows.length
              : horizon.boundaryBy(window.latest() - 2 * Horizon.SAME_TIME) + 1;
      jobs.add(
          new Job(
              window,
              from,
              to,
              Math.max(0, load.get(ENERGY) - (k == 0 && isOpen(window) ? load.get(SO_FAR) : 0))));
      Arrays.fill(windows, from, to, window);
      from = to;
    }
  }

  private boolean isOpen(Window window) {
    return window.earliest() < horizon.seconds().at(1);
  }

  private String limitField(int t) {
    if (open(t) > 0) {
      return MAX_POWER.name();
    }
    return (horizon.seconds().at(t) < windows[t].earliest() ? Window.EARLIEST : Window.LATEST)
        .name();
  }

  /** The share of a period that lies inside its window. */
  private double inside(int t) {
    return Math.max(
        0,
        horizon.shareBefore(t, windows[t].latest())
            - horizon.shareBefore(t, windows[t].earliest()));
  }

  /** The share of a period for which the load may run. */
  private double open(int t) {
    return parts ? inside(t) : Math.floor(inside(t));
  }

  private double shortfall(Job job, Plan plan) {
    return Math.max(
        0,
        job.energy
            - IntStream.range(job.from, job.to).mapToDouble(t -> flow.energy(plan, t)).sum());
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] power = flow.power(plan);
    double shortfall = jobs.stream().mapToDouble(job -> shortfall(job, plan)).sum();
    report.runs(
        Runs.of(
            power,
            this::open,
            t -> load.get(MIN_POWER),
            t -> horizon.shareBefore(t, windows[t].earliest())));
    report.series("power", power);
    report.shortfall(shortfall);
    report.cost(Report.Account.OPERATING, machine.cost(plan));
    report.unserved(shortfall * Objects.requireNonNullElse(load.find(SHORTFALL_COST), 0.0));
    machine.reportNext(plan, report);
    boolean goesOn = isOpen(windows[0]) && windows[0].latest() > horizon.seconds().at(1);
    report.next(SO_FAR.name(), goesOn ? load.get(SO_FAR) + flow.energy(plan, 0) : 0);
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    machine.violations(plan, found);
    if (!load.has(SHORTFALL_COST)) {
      jobs.forEach(
          job ->
              new Violation(
                      Violation.Kind.ENERGY,
                      load.name(),
                      load.name(),
                      "energy",
                      job.window.lastPeriod(horizon),
                      shortfall(job, plan),
                      0)
                  .offer(found));
    }
  }

  @Override
  public Advice advice(Steering steering, Report own) {
    return Advice.runOrWait(steering.horizon(), own.runs().orElseThrow());
  }
}
