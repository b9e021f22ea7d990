package dev.gridplan.backtest.site;

import dev.gridplan.device.report.Report;
import dev.gridplan.problem.Element;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Solar gives what the sun does, unless it is limited or curtailed. */
final class SolarPart extends Part {
  final Element.Solar solar;
  final Bus.Port port;

  SolarPart(Element.Solar solar, Simulation site) {
    super(solar, site);
    this.solar = solar;
    port = new Bus.Port(site.bus(solar.connection()));
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    Double limit =
        orders == null
            ? null
            : orders.exact()
                ? Double.valueOf(orders.value(solar.name(), "power"))
                : Objects.requireNonNull(orders.of(solar).caps()).powerLimit();
    port.kw =
        -Math.min(
            solar.forecast().at(t),
            limit == null || !solar.curtailment() ? Double.POSITIVE_INFINITY : limit);
  }

  @Override
  double given() {
    return -port.kw;
  }

  @Override
  void settle(int t) {
    record("power", t, given());
    record("power_curtailed", t, solar.forecast().at(t) - given());
    exceeded("curtailment", t, solar.curtailment() ? 0 : solar.forecast().at(t) - given(), "kW");
    report.cost(Report.Account.OPERATING, given() * site.hours * solar.productionCost().at(t));
  }
}
