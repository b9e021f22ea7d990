package dev.gridplan.solver.lp.barrier;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import java.util.Arrays;

/**
 * Projects objectives onto the directions in which a program's points can move. One factorisation
 * serves them all.
 */
public final class Projection {
  private static final int REFINEMENTS = 4;

  private final NewtonSystem system;
  private final double[] zero;
  private final boolean factored;

  public Projection(Lp lp, WorkBudget budget) {
    system = new NewtonSystem(lp, null, budget);
    zero = new double[lp.rows()];
    Arrays.fill(system.theta, 1);
    budget.spend(lp.columns() + system.workPerFactor());
    factored = system.factor();
  }

  /**
   * Whether nothing is left of Aᵀy − weights for the best y, so that weights·x is the same at every
   * point.
   */
  public boolean vanishes(double[] weights) {
    if (!factored) {
      return false;
    }
    double size = Vectors.largest(weights);
    system.solve(zero, weights);
    system.refine(zero, Tolerances.REFINED_RESIDUAL * size, REFINEMENTS);
    return Vectors.largest(system.dx) <= Tolerances.SIMPLEX_REDUCED_COST * size;
  }
}
