package dev.gridplan.backtest.site;

import dev.gridplan.problem.Element;
import dev.gridplan.problem.Series;
import org.jspecify.annotations.Nullable;

/** A load takes what it really took, unless the plan sheds it or the supply fails. */
final class LoadPart extends Part {
  final Element.Load load;
  final Bus.Port port;

  LoadPart(Element.Load load, Simulation site) {
    super(load, site);
    this.load = load;
    port = new Bus.Port(site.bus(load.connection()));
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    boolean shed =
        orders != null && load.shedCost() != null && orders.value(load.name(), "power_shed") > NONE;
    port.kw =
        Math.min(
            load.forecast().at(t),
            orders != null && shed ? orders.value(load.name(), "power") : Double.POSITIVE_INFINITY);
  }

  @Override
  double taken() {
    return port.kw;
  }

  @Override
  void settle(int t) {
    double shed = load.forecast().at(t) - port.kw;
    Series price = load.shedCost();
    record("power", t, port.kw);
    record("power_shed", t, shed);
    if (price == null) {
      exceeded("forecast", t, shed, "kW");
    } else {
      report.unserved(shed * site.hours * price.at(t));
    }
  }
}
