package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Runs;
import dev.gridplan.device.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.rule.SingleRun;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Series;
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
final class ApplianceDevice implements Device {
  private final Element.Appliance appliance;
  private final Horizon horizon;
  private final Flow flow;
  private final double length;
  private final int lastPeriod;

  /** When a run may start, in seconds. */
  private final double[] starts;

  /** Null once the run has started. */
  private final @Nullable SingleRun run;

  ApplianceDevice(Element.Appliance appliance, Site site) {
    this.appliance = appliance;
    horizon = site.horizon;
    length = appliance.minutes() * 60;
    lastPeriod = Math.max(0, horizon.boundaryBy(appliance.window().latest()) - 1);
    flow = new Flow(appliance.name(), Role.FLEXIBLE).from(site.node(appliance.connection()));
    Double started = appliance.started();
    if (started != null) {
      starts = new double[] {started};
      site.network()
          .add(
              site.leeway.ease(
                  flow.fixed(true), "profile", Violation.Kind.SHORTAGE, t -> power(started, t)));
      run = null;
    } else {
      boolean conceded =
          site.leeway.concessions().stream()
              .anyMatch(given -> given.element().equals(appliance.name()));
      starts = conceded ? new double[0] : starts(site);
      run =
          new SingleRun(
              site.network(),
              site.network().add(flow),
              Arrays.stream(starts).mapToInt(horizon::boundaryBy).toArray(),
              k -> energies(starts[k]),
              appliance.energy(),
              conceded ? Double.valueOf(0) : appliance.skipCost());
    }
  }

  /**
   * Each boundary from which the run fits. With parts of periods, also the first and the last
   * moment.
   */
  private double[] starts(Site site) {
    Element.Window window = appliance.window();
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
        Math.min(horizon.periods() - 1, Math.max(first, horizon.boundaryBy(start + length - 1e-3)));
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
    report.unserved(start.isEmpty() ? Objects.requireNonNullElse(appliance.skipCost(), 0.0) : 0);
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
    } else if (start(plan).isEmpty() && appliance.skipCost() == null) {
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
}
