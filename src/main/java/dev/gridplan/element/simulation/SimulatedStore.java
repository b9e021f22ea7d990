package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;
import dev.gridplan.time.Series;

/**
 * What the inverter steers: a battery, a car or a section. Powers are in kW, with charging
 * positive.
 */
public abstract class SimulatedStore extends SimulatedElement {
  public final Bus.Port port;
  public double energy;

  /** What it can do in this period, and the band inside that. */
  public double lowest;

  public double highest;
  public double min;
  public double max;
  public int rank;

  public SimulatedStore(Element element, String bus, double energy, Simulation site) {
    super(element, site);
    this.energy = energy;
    port = new Bus.Port(site.bus(bus));
  }

  public void band(double from, double to) {
    min = Math.max(lowest, Math.min(highest, from));
    max = Math.max(lowest, Math.min(highest, to));
    port.kw = Math.max(min, Math.min(max, 0));
  }

  /** Switches off a power that is under the hardware's minimum; true if it did. */
  public boolean stopIfTooLow() {
    return false;
  }

  @Override
  public double given() {
    return Math.max(0, -port.kw);
  }

  @Override
  public double taken() {
    return Math.max(0, port.kw);
  }

  /** Records period t, which ends with {@code after} kWh. */
  public void book(int t, double after, Series capacity) {
    record("power_charge", t, taken());
    record("power_discharge", t, given());
    for (int b = t == site.from ? t : t + 1; b <= t + 1; b++) {
      energy = b == t ? energy : after;
      recordLevel("energy_stored", b, energy);
      recordLevel("state_of_charge", b, capacity.at(b) > 0 ? 100 * energy / capacity.at(b) : 0);
    }
  }
}
