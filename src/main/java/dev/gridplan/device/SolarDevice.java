package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.problem.Element;
import java.util.function.Consumer;

/** Solar: a flow up to its forecast, or exactly at it if it cannot be curtailed. */
final class SolarDevice implements Device {
  private final Element.Solar solar;
  final Flow flow;

  SolarDevice(Element.Solar solar, Site site) {
    this.solar = solar;
    flow =
        site.network()
            .add(
                site.leeway
                    .ease(
                        new Flow(solar.name(), Role.SOLAR),
                        "forecast",
                        Violation.Kind.SURPLUS,
                        solar.forecast()::at)
                    .to(site.node(solar.connection()))
                    .fixed(!solar.curtailment())
                    .price(solar.productionCost()::at));
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] power = flow.power(plan);
    report.series("power", power);
    report.series("power_curtailed", plan.series(t -> solar.forecast().at(t) - power[t]));
    report.shadowPrice("forecast", () -> flow.limitPrice(plan));
    report.cost(Report.Account.OPERATING, flow.total(plan, solar.productionCost()::at));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    if (!solar.curtailment()) {
      Violation.ofFlow(
          Violation.Kind.SURPLUS,
          solar.connection(),
          solar.name(),
          "curtailment",
          solar.forecast(),
          flow.power(plan),
          found);
    }
  }
}
