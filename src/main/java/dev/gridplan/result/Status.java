package dev.gridplan.result;

import java.util.Locale;

/** How a problem was answered. */
public enum Status {
  /** A plan whose gap is at most max(0.001, 0.0001 × |objective|). */
  OPTIMAL,
  /** A plan that obeys every rule, with a larger gap. */
  FEASIBLE,
  INFEASIBLE,
  UNBOUNDED,
  TIMEOUT,
  INVALID,
  /** A fault in Gridplan itself. No unchecked plan is ever returned in its place. */
  FAILED,
  /**
   * No plan meets every hard need, and this one breaks them least. Only with {@code
   * options.best_effort}.
   */
  BEST_EFFORT,
  /** A backtest: the plan is what happened when the site followed the advice. */
  SIMULATED;

  public boolean hasPlan() {
    return this == OPTIMAL || this == FEASIBLE || this == BEST_EFFORT || this == SIMULATED;
  }

  /** The status as a document spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
