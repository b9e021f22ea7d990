package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Series;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A load: a flow at its forecast. With a shed cost it may take less, at shed cost × (forecast −
 * power).
 */
final class LoadDevice implements Device {
  private final Element.Load load;
  private final Series shedCost;
  private final Flow flow;

  LoadDevice(Element.Load load, Site site) {
    this.load = load;
    shedCost = Objects.requireNonNullElse(load.shedCost(), Series.ZERO);
    flow =
        site.network()
            .add(
                site.leeway
                    .ease(
                        new Flow(load.name(), Role.LOAD),
                        "forecast",
                        Violation.Kind.SHORTAGE,
                        load.forecast()::at)
                    .from(site.node(load.connection()))
                    .fixed(load.shedCost() == null)
                    .price(t -> -shedCost.at(t)));
    site.network().addFixedCost(t -> shedCost.at(t) * load.forecast().at(t));
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] power = flow.power(plan);
    double[] shed = plan.series(t -> load.forecast().at(t) - power[t]);
    report.series("power", power);
    report.series("power_shed", shed);
    report.unserved(plan.sum(t -> shed[t] * plan.hours(t) * shedCost.at(t)));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    if (load.shedCost() == null) {
      Violation.ofFlow(
          Violation.Kind.SHORTAGE,
          load.connection(),
          load.name(),
          "forecast",
          load.forecast(),
          flow.power(plan),
          found);
    }
  }
}
