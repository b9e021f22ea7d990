package dev.gridplan.backtest.site;

import dev.gridplan.device.report.Report;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Series;
import java.util.List;

/** A tank or a building. */
final class HeatStorePart extends Part {
  final Element.HeatStore store;
  private double temperature;

  /** The kW of heat that the pumps give it in this period. */
  double heat;

  HeatStorePart(Element.HeatStore store, Simulation site) {
    super(store, site);
    this.store = store;
    temperature = store.initial();
    recordLevel("temperature", site.from, temperature);
  }

  @Override
  List<Element> ahead(Element ahead, int t, int end) {
    Element.HeatStore next = (Element.HeatStore) ahead;
    return List.of(
        new Element.HeatStore(
            next.name(),
            next.capacity(),
            temperature,
            next.min(),
            next.max(),
            next.loss(),
            next.ambient(),
            next.demand(),
            next.gains(),
            next.discomfortCost(),
            next.salvageValue()));
  }

  /** The further kW of heat that would end period t at a bound. */
  double toReach(Series bound, int t) {
    return (bound.at(t + 1) - store.next(temperature, t, site.hours, heat))
        * store.capacity()
        / store.kept(site.hours)
        / site.hours;
  }

  @Override
  void settle(int t) {
    temperature = store.next(temperature, t, site.hours, heat);
    record("heat", t, heat);
    recordLevel("temperature", t + 1, temperature);
    heat = 0;
    report.unserved(store.discomfortCost() * site.hours * store.discomfort(temperature, t + 1));
    exceeded(
        temperature < store.min().at(t + 1) ? "min_temperature" : "max_temperature",
        t,
        store.discomfort(temperature, t + 1),
        "K");
  }

  @Override
  void finish() {
    report.cost(
        Report.Account.SALVAGE,
        -store.salvageValue()
            * store.capacity()
            * (temperature - store.min().at(site.from + site.span.periods())));
  }
}
