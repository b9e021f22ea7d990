package dev.gridplan.device.load;

import static dev.gridplan.device.load.Appliance.PROFILE;
import static dev.gridplan.device.load.Appliance.SKIP_COST;
import static dev.gridplan.device.load.Appliance.STARTED;

import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.rule.SingleRun;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An appliance: a flow that follows its profile from one start, averaged over the periods that the
 * run crosses.
 */
final class ApplianceModel implements ElementModel {
  private final Appliance appliance;
  private final Horizon horizon;
  private final Flow flow;
  private final double length;
  private final int lastPeriod;

  /** When a run may start, in seconds. */
  private final double[] starts;

  /** Null once the run has started. */
  private final @Nullable SingleRun run;

  ApplianceModel(Appliance appliance, Site site) {
    this.appliance = appliance;
    horizon = site.horizon;
    length = appliance.minutes() * 60;
    lastPeriod = Math.max(0, horizon.boundaryBy(appliance.get(Window.FIELD).latest()) - 1);
    flow = new Flow(appliance.name(), Role.FLEXIBLE).from(site.node(appliance.connection()));
    Double started = appliance.find(STARTED);
    if (started != null) {
      starts = new double[] {started};
      site.network()
          .add(
              site.softened.ease(
                  flow.fixed(true), "profile", Violation.Kind.SHORTAGE, t -> power(started, t)));
      run = null;
    } else {
      boolean conceded =
          site.softened.concessions().stream()
              .anyMatch(given -> given.element().equals(appliance.name()));
      starts = conceded ? new double[0] : starts(site);
      run =
          new SingleRun(
              site.network(),
              site.network().add(flow),
              Arrays.stream(starts).mapToInt(horizon::boundaryBy).toArray(),
              k -> energies(starts[k]),
              appliance.energy(),
              conceded ? Double.valueOf(0) : appliance.find(SKIP_COST));
    }
  }

  /**
   * Each boundary from which the run fits. With parts of periods, also the first and the last
   * moment.
   */
  private double[] starts(Site site) {
    Window window = appliance.get(Window.FIELD);
    double[] edges =
        DoubleStream.of(window.earliest(), window.latest() - length)
            .filter(
                at ->
                    at > 0
                        && at < horizon.length()
                        && window.holds(at, at + length)
                        && horizon.shareBefore(horizon.boundaryBy(at), at) > 0)
            .toArray();
    DoubleStream boundaries =
        IntStream.range(0, horizon.periods())
            .mapToDouble(horizon.seconds()::at)
            .filter(at -> window.holds(at, at + length));
    return (edges.length > 0 && site.inParts()
            ? DoubleStream.concat(boundaries, Arrays.stream(edges)).sorted().distinct()
            : boundaries)
        .toArray();
  }

  /** The kWh that a run takes in each period that it crosses. */
  private double[] energies(double start) {
    int first = horizon.boundaryBy(start);
    int last =
        Math.min(
            horizon.periods() - 1,
            Math.max(first, horizon.boundaryBy(start + length - 2 * Horizon.SAME_TIME)));
    return IntStream.rangeClosed(first, last)
        .mapToDouble(
            t ->
                appliance.energy(
                    horizon.seconds().at(t) - start,
                    t == last ? length : horizon.seconds().at(t + 1) - start))
        .toArray();
  }

  private double power(double start, int t) {
    return appliance.energy(horizon.seconds().at(t) - start, horizon.seconds().at(t + 1) - start)
        / horizon.hours().at(t);
  }

  private OptionalDouble start(Plan plan) {
    OptionalInt chosen = run == null ? OptionalInt.of(0) : run.chosen(plan);
    return chosen.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(starts[chosen.getAsInt()]);
  }

  @Override
  public void report(Plan plan, Report report) {
    OptionalDouble start = start(plan);
    double[] power = flow.power(plan);
    double at = start.orElse(0);
    if (start.isPresent() && (run == null || horizon.shareBefore(horizon.boundaryBy(at), at) > 0)) {
      report.runs(
          Runs.of(
              power,
              t -> horizon.shareBefore(t, at + length) - horizon.shareBefore(t, at),
              t -> 0,
              t -> horizon.shareBefore(t, at)));
    }
    report.series("power", power);
    report.run(start, appliance.minutes());
    report.unserved(
        start.isEmpty() ? Objects.requireNonNullElse(appliance.find(SKIP_COST), 0.0) : 0);
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    if (run == null) {
      Violation.ofFlow(
          Violation.Kind.SHORTAGE,
          appliance.connection(),
          appliance.name(),
          "started",
          Series.of(plan.series(t -> power(starts[0], t))),
          flow.power(plan),
          found);
    } else if (start(plan).isEmpty() && appliance.find(SKIP_COST) == null) {
      found.accept(
          new Violation(
              Violation.Kind.APPLIANCE,
              appliance.name(),
              appliance.name(),
              starts.length > 0 ? "profile" : "latest",
              lastPeriod,
              appliance.energy(),
              0));
    }
  }

  /** A run lasts through the pauses in its profile. */
  @Override
  public Advice advice(Steering steering, Report own) {

    double start = own.start().orElse(horizon.length());
    double end = start + 60 * appliance.minutes();
    if (end <= 0 || (start > 0 && appliance.find(STARTED) == null)) {
      double wait = end <= 0 ? horizon.length() : start;
      return Advice.of(horizon, ElementPlan.Action.WAIT, 0, wait, wait, null);
    }
    if (own.runs().isEmpty()) {
      double[] power = own.get("power");
      return Advice.runOrWait(
          horizon,
          new Runs(
              power,
              IntStream.range(0, power.length)
                  .mapToDouble(t -> horizon.shareBefore(t, end) > 0 ? 1 : 0)
                  .toArray(),
              t -> 0));
    }
    int step = 0;
    double stepEnd = start + 60 * appliance.get(PROFILE).get(0).minutes();
    while (stepEnd <= 0 && step + 1 < appliance.get(PROFILE).size()) {
      stepEnd += 60 * appliance.get(PROFILE).get(++step).minutes();
    }
    return Advice.of(
        horizon,
        ElementPlan.Action.RUN,
        appliance.get(PROFILE).get(step).power(),
        end,
        stepEnd,
        null);
  }
}
