package dev.gridplan.device.heat;

import static dev.gridplan.device.heat.HeatStore.CAPACITY;
import static dev.gridplan.device.heat.HeatStore.DISCOMFORT_COST;
import static dev.gridplan.device.heat.HeatStore.INITIAL;
import static dev.gridplan.device.heat.HeatStore.MIN;

import dev.gridplan.element.Element;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import java.util.List;

/** A tank or a building. */
final class SimulatedHeatStore extends SimulatedElement {
  final HeatStore store;
  private double temperature;

  /** The kW of heat that the pumps give it in this period. */
  double heat;

  SimulatedHeatStore(HeatStore store, Simulation site) {
    super(store, site);
    this.store = store;
    temperature = store.get(INITIAL);
    recordLevel("temperature", site.from, temperature);
  }

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    return List.of(ahead.with(INITIAL, temperature));
  }

  /** The further kW of heat that would end period t at a temperature. */
  double toReach(double wanted, int t) {
    return (wanted - store.next(temperature, t, site.hours, heat))
        * store.get(CAPACITY)
        / store.kept(site.hours)
        / site.hours;
  }

  @Override
  public void settle(int t) {
    temperature = store.next(temperature, t, site.hours, heat);
    record("heat", t, heat);
    recordLevel("temperature", t + 1, temperature);
    heat = 0;
    report.unserved(store.get(DISCOMFORT_COST) * site.hours * store.discomfort(temperature, t + 1));
    exceeded(
        temperature < store.get(MIN).at(t + 1) ? "min_temperature" : "max_temperature",
        t,
        store.discomfort(temperature, t + 1),
        "K");
  }

  @Override
  public void finish() {
    report.cost(
        Report.Account.SALVAGE,
        -site.salvageValue(this)
            * store.get(CAPACITY)
            * (temperature - store.get(MIN).at(site.end())));
  }
}
