package dev.gridplan.backtest.site;

import dev.gridplan.problem.Element;
import dev.gridplan.problem.RunRules;
import dev.gridplan.result.ElementPlan;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An appliance. Once started, it runs to its end whatever later plans say. */
final class AppliancePart extends JobPart {
  private final Element.Appliance appliance;

  /** When the present window's run began, in seconds after the record's start; NaN before that. */
  private double started = Double.NaN;

  /** The start of the latest plan. */
  private double planned;

  AppliancePart(Element.Appliance appliance, Simulation site) {
    super(appliance, new RunRules(0, 0, RunRules.UNLIMITED, 0, false, 0), appliance.window(), site);
    this.appliance = appliance;
    started = Objects.requireNonNullElse(appliance.started(), Double.NaN);
  }

  @Override
  List<Element> ahead(Element ahead, int t, int end) {
    planned = site.horizon.seconds().at(t);
    return super.ahead(ahead, t, end);
  }

  @Override
  Optional<Element> copy(
      Element ahead, String name, Element.Window window, boolean present, double length) {
    boolean running = present && !Double.isNaN(started);
    boolean known =
        running
            || window.latest() <= length
            || Math.max(0, window.earliest()) + 2 * 60 * appliance.minutes() <= length / 2;
    return !known
        ? Optional.empty()
        : Optional.of(
            new Element.Appliance(
                name,
                appliance.connection(),
                appliance.profile(),
                new Element.Window(window.earliest(), Math.min(length, window.latest())),
                running ? started - planned : null,
                appliance.skipCost()));
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    super.order(t, orders);
    for (String name : orders == null || !Double.isNaN(started) ? List.<String>of() : copies()) {
      ElementPlan plan = Objects.requireNonNull(Objects.requireNonNull(orders).plans().get(name));
      ElementPlan.Now now = Objects.requireNonNull(plan.now());
      double start = planned + (now.action() == ElementPlan.Action.RUN ? 0 : 60 * now.minutes());
      started = plan.run() != null && site.horizon.boundaryBy(start) == t ? start : started;
    }
  }

  @Override
  double atOnce(int t, Element.Window window) {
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
  void close(int t) {
    report.unserved(
        Double.isNaN(started) ? Objects.requireNonNullElse(appliance.skipCost(), 0.0) : 0);
    exceeded(
        "latest",
        t,
        Double.isNaN(started) && appliance.skipCost() == null ? appliance.energy() : 0,
        "kWh");
    started = Double.NaN;
  }
}
