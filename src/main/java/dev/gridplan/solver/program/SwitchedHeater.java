package dev.gridplan.solver.program;

import java.util.BitSet;
import java.util.List;

/**
 * A heater that is off or at one power, and alone fills its store.
 *
 * @param firstFlow the column of its first period's energy
 * @param firstRow the builder's row for the store's balance in the first period
 * @param kwh what it takes in each period that it runs
 * @param initial the heat at the start, in kWh above the store's lower bound
 * @param salvage the value of each kWh of heat at the end
 */
public record SwitchedHeater(
    int firstFlow,
    int firstRow,
    double[] kwh,
    double initial,
    double salvage,
    List<HeatStep> steps) {
  /** The discomfort of some runs, less the value of the heat that they leave. */
  public double storeCost(BitSet on) {
    double heat = initial;
    double cost = 0;
    for (int t = 0; t < kwh.length; t++) {
      heat = next(t, heat, on.get(t));
      cost += steps.get(t).discomfort(heat);
    }
    return cost - salvage * heat;
  }

  /** The heat at the end of a period, from that at its start. */
  public double next(int t, double heat, boolean on) {
    return steps.get(t).next(heat, on ? kwh[t] : 0);
  }
}
