package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.program.Rule;

/** What becomes of a remainder: a flow above zero but under its minimum. */
enum Rounding {
  NEAREST,
  UP,
  DOWN;

  /** Whether the rule goes to its on side. Two exclusive flows always keep the larger. */
  boolean on(Rule rule, double[] x, Scale scale) {
    double tolerance = Tolerances.AT_BOUND * scale.amount();
    if (this == NEAREST || rule instanceof Rule.Exclusive || rule.breach(x) <= tolerance) {
      return rule.distanceToOn(x) < rule.distanceToOff(x);
    }
    return this == UP;
  }
}
