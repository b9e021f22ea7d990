package dev.gridplan.device;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.SingleRun;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * An appliance: a flow that follows its profile from one start, averaged over the periods that the
 * run crosses.
 */
final class ApplianceDevice implements Device {
  private final Element.Appliance appliance;
  private final Horizon horizon;
  private final Flow flow;
  private final SingleRun run;
  private final boolean fits;

  ApplianceDevice(Element.Appliance appliance, Site site) {
    this.appliance = appliance;
    horizon = site.horizon;
    double length = appliance.minutes() * 60;
    int[] starts =
        IntStream.range(0, horizon.periods())
            .filter(
                t ->
                    appliance
                        .window()
                        .holds(horizon.seconds().at(t), horizon.seconds().at(t) + length))
            .toArray();
    fits = starts.length > 0;
    flow =
        site.network()
            .add(new Flow(appliance.name(), Role.FLEXIBLE).from(site.node(appliance.connection())));
    run = new SingleRun(site.network(), flow, starts, this::energies, appliance.energy());
  }

  /** The kWh that a run from this period takes in each period that it crosses. */
  private double[] energies(int start) {
    double from = horizon.seconds().at(start);
    int last =
        Math.min(
            horizon.periods() - 1,
            Math.max(start, horizon.boundaryBy(from + appliance.minutes() * 60 - 1e-3)));
    double[] kwh = new double[last - start + 1];
    int t = start;
    for (Element.Step step : appliance.profile()) {
      double end = from + step.minutes() * 60;
      while (from < end) {
        double until = t == last ? end : Math.min(end, horizon.seconds().at(t + 1));
        // A sliver of under a microsecond is rounding.
        kwh[t - start] += until - from > 1e-6 ? step.power() * (until - from) / 3600 : 0;
        t += until < end ? 1 : 0;
        from = until;
      }
    }
    return kwh;
  }

  @Override
  public void report(Plan plan, Report report) {
    report.series("power", flow.power(plan));
    report.run(run.start(plan).orElseThrow(), appliance.minutes());
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    if (run.start(plan).isEmpty()) {
      int last = Math.max(0, horizon.boundaryBy(appliance.window().latest()) - 1);
      found.accept(
          new Violation(
              Violation.Kind.APPLIANCE,
              appliance.name(),
              appliance.name(),
              fits ? "profile" : "latest",
              last,
              appliance.energy(),
              0));
    }
  }
}
