package dev.gridplan.device.load;

import static dev.gridplan.device.load.Appliance.SKIP_COST;
import static dev.gridplan.device.load.Appliance.STARTED;

import dev.gridplan.element.Element;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.result.ElementPlan;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An appliance. Once started, it runs to its end whatever later plans say. */
final class SimulatedAppliance extends SimulatedJob {
  private final Appliance appliance;

  /** When the present window's run began, in seconds after the record's start; NaN before that. */
  private double started = Double.NaN;

  /** The start of the latest plan. */
  private double planned;

  SimulatedAppliance(Appliance appliance, Simulation site) {
    super(appliance, RunRules.NONE, appliance.get(Window.FIELD), site);
    this.appliance = appliance;
    started = Objects.requireNonNullElse(appliance.find(STARTED), Double.NaN);
  }

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    planned = site.horizon.seconds().at(t);
    return super.ahead(ahead, t, end);
  }

  @Override
  public Optional<Element> copy(Element ahead, Window window, boolean present, double length) {
    boolean running = present && !Double.isNaN(started);
    boolean known =
        running
            || window.latest() <= length
            || Math.max(0, window.earliest()) + 2 * 60 * appliance.minutes() <= length / 2;
    Double began = running ? started - planned : null;
    return known ? Optional.of(ahead.with(STARTED, began)) : Optional.empty();
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    super.order(t, orders);
    for (String name : orders == null || !Double.isNaN(started) ? List.<String>of() : copies()) {
      ElementPlan plan = Objects.requireNonNull(Objects.requireNonNull(orders).plans().get(name));
      ElementPlan.Now now = Objects.requireNonNull(plan.now());
      double start = planned + (now.action() == ElementPlan.Action.RUN ? 0 : 60 * now.minutes());
      started = plan.run() != null && site.horizon.boundaryBy(start) == t ? start : started;
    }
  }

  @Override
  public double atOnce(int t, Window window) {
    double start = Math.max(window.earliest(), site.horizon.seconds().at(t));
    started =
        Double.isNaN(started)
                && start < site.horizon.seconds().at(t + 1)
                && window.holds(start, start + 60 * appliance.minutes())
            ? start
            : started;
    return Double.isNaN(started)
        ? 0
        : appliance.energy(
                site.horizon.seconds().at(t) - started, site.horizon.seconds().at(t + 1) - started)
            / site.hours;
  }

  @Override
  public void close(int t) {
    report.unserved(
        Double.isNaN(started) ? Objects.requireNonNullElse(appliance.find(SKIP_COST), 0.0) : 0);
    exceeded(
        "latest",
        t,
        Double.isNaN(started) && appliance.find(SKIP_COST) == null ? appliance.energy() : 0,
        "kWh");
    started = Double.NaN;
  }

  @Override
  double secondsLeft(int t) {
    return Double.isNaN(started) ? 60 * appliance.minutes() : Double.POSITIVE_INFINITY;
  }
}
