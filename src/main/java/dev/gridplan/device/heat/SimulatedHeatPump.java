package dev.gridplan.device.heat;

import static dev.gridplan.device.heat.HeatPump.HEATS;
import static dev.gridplan.device.heat.HeatPump.MAX_POWER;
import static dev.gridplan.element.RunRules.MIN_POWER;
import static dev.gridplan.element.RunRules.NONE;

import dev.gridplan.element.Element;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.SimulatedMachine;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.element.simulation.Timer;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A heat pump. With no plan it is a thermostat, which serves its stores in the order of its list.
 */
final class SimulatedHeatPump extends SimulatedMachine {
  private final HeatPump pump;

  SimulatedHeatPump(HeatPump pump, Simulation site) {
    super(pump, RunRules.of(pump), site);
    this.pump = pump;
  }

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    return List.of(state.dailyRules(t, end).applyTo(ahead));
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    double[] shares = new double[pump.get(HEATS).size()];
    int last = 0;
    port.kw = 0;
    for (int k = 0; k < shares.length; k++) {
      Heats heats = pump.get(HEATS).get(k);
      shares[k] = orders == null ? thermostat(heats, t) : orders.value(pump.name(), heats.series());
      port.kw += shares[k];
      last = shares[k] > NONE ? k : last;
    }
    double more =
        orders == null && (port.kw > NONE || state.held(true))
            ? Math.max(0, Math.min(pump.get(MIN_POWER), pump.get(MAX_POWER).at(t)) - port.kw)
            : 0;
    shares[last] += more;
    port.kw += more;
    for (int k = 0; k < shares.length; k++) {
      Heats heats = pump.get(HEATS).get(k);
      ((SimulatedHeatStore) site.element(heats.store())).heat += heats.gain(t) * shares[k];
      record(heats.series(), "power", t, shares[k]);
    }
  }

  /** The kW, of those that are still free, that hold a store at its nearer bound. */
  private double thermostat(Heats heats, int t) {
    SimulatedHeatStore store = (SimulatedHeatStore) site.element(heats.store());
    double near = store.store.get(heats.cools() ? HeatStore.MAX : HeatStore.MIN).at(t + 1);
    double far = store.store.get(heats.cools() ? HeatStore.MIN : HeatStore.MAX).at(t + 1);
    double boost = site.timer.charge().holds(site.minuteOfDay()) ? site.timer.boost() / 100 : 0;
    double aim =
        heats.cools()
            ? Double.NEGATIVE_INFINITY
            : store.aim(t, heats.gain(t) * pump.get(MAX_POWER).at(t));
    double needed = store.toReach(Math.max(aim, near + boost * (far - near)), t) / heats.gain(t);
    return state.held(false)
        ? 0
        : Math.max(0, Math.min(pump.get(MAX_POWER).at(t) - port.kw, needed));
  }

  @Override
  public void settle(int t) {
    report.cost(Report.Account.OPERATING, run(t));
    if (site.endsDay(t)) {
      state.newRound();
    }
  }

  @Override
  public Set<Timer.Setting> settings() {
    return Set.of(Timer.Setting.CHARGE_WINDOW, Timer.Setting.BOOST);
  }
}
