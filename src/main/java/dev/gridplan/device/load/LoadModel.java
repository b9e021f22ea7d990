package dev.gridplan.device.load;

import static dev.gridplan.device.load.Load.FORECAST;
import static dev.gridplan.device.load.Load.SHED_COST;

import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.time.Series;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A load: a flow at its forecast. With a shed cost it may take less, at shed cost × (forecast −
 * power).
 */
final class LoadModel implements ElementModel {
  private final Load load;
  private final Series shedCost;
  private final Flow flow;

  LoadModel(Load load, Site site) {
    this.load = load;
    shedCost = Objects.requireNonNullElse(load.find(SHED_COST), Series.ZERO);
    flow =
        site.network()
            .add(
                site.softened
                    .ease(
                        new Flow(load.name(), Role.LOAD),
                        "forecast",
                        Violation.Kind.SHORTAGE,
                        load.get(FORECAST)::at)
                    .from(site.node(load.connection()))
                    .fixed(load.find(SHED_COST) == null)
                    .price(t -> -shedCost.at(t)));
    site.network().addFixedCost(t -> shedCost.at(t) * load.get(FORECAST).at(t));
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] power = flow.power(plan);
    double[] shed = plan.series(t -> load.get(FORECAST).at(t) - power[t]);
    report.series("power", power);
    report.series("power_shed", shed);
    report.unserved(plan.sum(t -> shed[t] * plan.hours(t) * shedCost.at(t)));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    if (load.find(SHED_COST) == null) {
      Violation.ofFlow(
          Violation.Kind.SHORTAGE,
          load.connection(),
          load.name(),
          "forecast",
          load.get(FORECAST),
          flow.power(plan),
          found);
    }
  }

  @Override
  public boolean needsPlan() {
    return load.has(SHED_COST);
  }
}
