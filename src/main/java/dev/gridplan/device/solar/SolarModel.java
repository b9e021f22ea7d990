package dev.gridplan.device.solar;

import static dev.gridplan.device.solar.Solar.CURTAILMENT;
import static dev.gridplan.device.solar.Solar.FORECAST;
import static dev.gridplan.device.solar.Solar.PRODUCTION_COST;

import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Hedging;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.Terminals;
import java.util.Objects;
import java.util.function.Consumer;

/** Solar: a flow up to its forecast, or exactly at it if it cannot be curtailed. */
final class SolarModel implements ElementModel {
  private final Solar solar;
  final Flow flow;

  SolarModel(Solar solar, Site site) {
    this.solar = solar;
    flow =
        site.network()
            .add(
                site.softened
                    .ease(
                        new Flow(solar.name(), Role.SOLAR),
                        "forecast",
                        Violation.Kind.SURPLUS,
                        solar.get(FORECAST)::at)
                    .to(site.node(solar.connection()))
                    .fixed(!solar.get(CURTAILMENT))
                    .price(solar.get(PRODUCTION_COST)::at));
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] power = flow.power(plan);
    report.series("power", power);
    report.series("power_curtailed", plan.series(t -> solar.get(FORECAST).at(t) - power[t]));
    report.shadowPrice("forecast", () -> flow.limitPrice(plan));
    report.cost(Report.Account.OPERATING, flow.total(plan, solar.get(PRODUCTION_COST)::at));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    if (!solar.get(CURTAILMENT)) {
      Violation.ofFlow(
          Violation.Kind.SURPLUS,
          solar.connection(),
          solar.name(),
          "curtailment",
          solar.get(FORECAST),
          flow.power(plan),
          found);
    }
  }

  /** It is limited only where the plan curtails sun that the site could use or sell. */
  @Override
  public Advice advice(Steering steering, Report own) {
    Plan plan = steering.plan();
    double kw = flow.energy(plan, 0) / plan.hours(0);
    boolean limited = kw < flow.limitAt(0) - Runs.NONE && isUnwanted(steering, plan);
    return Advice.caps(
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        limited ? kw : Double.POSITIVE_INFINITY);
  }

  private boolean isUnwanted(Steering steering, Plan plan) {
    boolean worthless =
        Objects.requireNonNull(flow.target()).price(plan)[0] < flow.priceAt(0) - Plan.SAME_PRICE;
    boolean paidToImport =
        steering.meters().values().stream()
            .anyMatch(
                meter ->
                    meter.imports().energy(plan, 0) > Runs.NONE
                        && meter.importPrice().applyAsDouble(0) <= flow.priceAt(0));
    boolean makesRoom =
        steering.stores().values().stream()
            .map(Terminals::discharge)
            .anyMatch(out -> out.energy(plan, 0) > Runs.NONE && out.target() == flow.target());
    return worthless || paidToImport || (makesRoom && steering.hedging().isEmpty());
  }

  @Override
  public boolean needsPlan() {
    return flow.isFixed() || solar.get(PRODUCTION_COST).max() > 0;
  }

  @Override
  public Advice adviceWithoutPlan(Hedging hedging) {
    return Advice.caps(
        Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
