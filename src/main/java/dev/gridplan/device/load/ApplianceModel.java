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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An appliance: a flow that follows its profile from one start in each window, averaged over the
 * periods that the run crosses.
 */
final class ApplianceModel implements ElementModel {
  private final Appliance appliance;
  private final Horizon horizon;
  private final Flow flow;
  private final double length;

  /** A run to come: when it may start, in seconds, and the choice among those times. */
  private record Job(Window window, double[] starts, SingleRun run) {
    OptionalDouble start(Plan plan) {
      return run.chosen(plan).stream().mapToDouble(k -> starts[k]).findFirst();
    }
  }

  private final List<Job> jobs = new ArrayList<>();

  /** The run that has begun, if later ones share its flow. */
  private final @Nullable Job begun;

  ApplianceModel(Appliance appliance, Site site) {
    this.appliance = appliance;
    horizon = site.horizon;
    length = appliance.minutes() * 60;
    flow = new Flow(appliance.name(), Role.FLEXIBLE).from(site.node(appliance.connection()));
    Double started = appliance.find(STARTED);
    Window given = appliance.get(Window.FIELD);
    List<Window> windows =
        given.each().stream()
            .filter(
                window -> started == null || (given.daily() != null && window.earliest() > started))
            .toList();
    if (started != null && windows.isEmpty()) {
      site.network()
          .add(
              site.softened.ease(
                  flow.fixed(true), "profile", Violation.Kind.SHORTAGE, t -> power(started, t)));
      begun = null;
      return;
    }
    int rows = SingleRun.profile(site.network(), site.network().add(flow));
    begun =
        started == null ? null : job(site, rows, new Window(0, 0), new double[] {started}, null);
    windows.forEach(
        window ->
            jobs.add(job(site, rows, window, starts(site, window), appliance.find(SKIP_COST))));
  }

  private Job job(
      Site site, int rows, Window window, double[] possible, @Nullable Double skipCost) {
    boolean conceded =
        site.softened
                .conceded(appliance.name(), Violation.Kind.APPLIANCE)
                .applyAsDouble(window.lastPeriod(horizon))
            > 0;
    double[] starts = conceded ? new double[0] : possible;
    return new Job(
        window,
        starts,
        new SingleRun(
            site.network(),
            flow,
            rows,
            Arrays.stream(starts).mapToInt(this::period).toArray(),
            k -> energies(starts[k]),
            appliance.energy(),
            conceded ? Double.valueOf(0) : skipCost));
  }

  private int period(double start) {
    return Math.max(0, horizon.boundaryBy(start));
  }

  /**
   * Each boundary from which the run fits. With parts of periods, also the first and the last
   * moment.
   */
  private double[] starts(Site site, Window window) {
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
    int first = period(start);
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

  /** The start of each run in turn. */
  private double[] starts(Plan plan) {
    return DoubleStream.concat(
            Stream.ofNullable(appliance.find(STARTED)).mapToDouble(at -> at),
            jobs.stream().flatMapToDouble(job -> job.start(plan).stream()))
        .toArray();
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] starts = starts(plan);
    double[] power = flow.power(plan);
    if (appliance.has(STARTED)
        || Arrays.stream(starts).anyMatch(at -> horizon.shareBefore(period(at), at) > 0)) {
      report.runs(
          Runs.of(
              power,
              t ->
                  Arrays.stream(starts)
                      .map(at -> horizon.shareBefore(t, at + length) - horizon.shareBefore(t, at))
                      .sum(),
              t -> 0,
              t ->
                  Arrays.stream(starts)
                      .filter(at -> period(at) == t)
                      .map(at -> horizon.shareBefore(t, at))
                      .sum()));
    }
    report.series("power", power);
    // The result names the first run that has not finished.
    report.run(
        Arrays.stream(starts).reduce((first, next) -> first + length > 0 ? first : next),
        appliance.minutes());
    report.unserved(
        jobs.stream().filter(job -> job.start(plan).isEmpty()).count()
            * Objects.requireNonNullElse(appliance.find(SKIP_COST), 0.0));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    if (flow.isFixed()) {
      Violation.ofFlow(
          Violation.Kind.SHORTAGE,
          appliance.connection(),
          appliance.name(),
          "started",
          Series.of(plan.series(t -> power(appliance.get(STARTED), t))),
          flow.power(plan),
          found);
    }
    Stream.concat(Stream.ofNullable(begun), appliance.has(SKIP_COST) ? Stream.of() : jobs.stream())
        .filter(job -> job.start(plan).isEmpty())
        .forEach(
            job ->
                found.accept(
                    new Violation(
                        Violation.Kind.APPLIANCE,
                        appliance.name(),
                        appliance.name(),
                        job.starts.length > 0 ? "profile" : "latest",
                        job.window.lastPeriod(horizon),
                        appliance.energy(),
                        0)));
  }

  /** A run lasts through the pauses in its profile. */
  @Override
  public Advice advice(Steering steering, Report own) {

    double start = own.start().orElse(horizon.length());
    double end = start + 60 * appliance.minutes();
    if (end <= 0 || (start > 0 && !Objects.equals(appliance.find(STARTED), start))) {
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
