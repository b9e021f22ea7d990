package dev.gridplan.backtest.site;

import dev.gridplan.device.report.Report;
import dev.gridplan.problem.Element;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A heat pump. With no plan it is a thermostat, which serves its stores in the order of its list.
 */
final class HeatPumpPart extends MachinePart {
  private final Element.HeatPump pump;

  HeatPumpPart(Element.HeatPump pump, Simulation site) {
    super(pump, pump.rules(), site);
    this.pump = pump;
  }

  @Override
  List<Element> ahead(Element ahead, int t, int end) {
    Element.HeatPump next = (Element.HeatPump) ahead;
    return List.of(
        new Element.HeatPump(
            next.name(),
            next.connection(),
            next.maxPower(),
            next.minPower(),
            next.heats(),
            dailyRules(t, end)));
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    double[] shares = new double[pump.heats().size()];
    int last = 0;
    port.kw = 0;
    for (int k = 0; k < shares.length; k++) {
      Element.Heats heats = pump.heats().get(k);
      HeatStorePart store = (HeatStorePart) site.part(heats.store());
      shares[k] =
          orders != null
              ? orders.value(pump.name(), heats.series())
              : held(false)
                  ? 0
                  : Math.max(
                      0,
                      Math.min(
                          pump.maxPower().at(t) - port.kw,
                          store.toReach(heats.cools() ? store.store.max() : store.store.min(), t)
                              / heats.gain(t)));
      port.kw += shares[k];
      last = shares[k] > NONE ? k : last;
    }
    double more =
        orders == null && (port.kw > NONE || held(true))
            ? Math.max(0, Math.min(pump.minPower(), pump.maxPower().at(t)) - port.kw)
            : 0;
    shares[last] += more;
    port.kw += more;
    for (int k = 0; k < shares.length; k++) {
      Element.Heats heats = pump.heats().get(k);
      ((HeatStorePart) site.part(heats.store())).heat += heats.gain(t) * shares[k];
      record(heats.series(), t, shares[k]);
    }
  }

  @Override
  void settle(int t) {
    report.cost(Report.Account.OPERATING, run(t));
    if (endsDay(t)) {
      newRound();
    }
  }
}
