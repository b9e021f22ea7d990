package dev.gridplan.solver.program;

import java.util.Optional;

/** A machine that fills a store, and can choose its runs if it is told what each period costs. */
public interface PricedRuns extends RunPatterns {
  /** The column of its first period's energy. The others follow. */
  int firstFlow();

  /** The builder's row for the store's balance in the first period. The others follow. */
  int firstRow();

  /** The kWh that it may take in each period, by load and then by period. The first load is off. */
  double[][] loads();

  /**
   * The state in each period that costs least, with the store's bounds and the run rules.
   *
   * @param costs what each load costs in each period; infinite where it cannot be supplied
   * @param x the point from which the store's other sources are taken
   */
  boolean[] cheapest(double[][] costs, double[] x);

  /** The machine, if it has one power, no run rules and a store of its own. */
  Optional<SwitchedHeater> switched();
}
