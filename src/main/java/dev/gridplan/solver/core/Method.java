package dev.gridplan.solver.core;

/**
 * A way to solve a linear program. Its word is not trusted: {@link LinearEngine} checks every
 * attempt.
 */
public interface Method {
  /**
   * Solves {@code lp}, which has no fixed columns. May give up once the objective is sure to exceed
   * {@code cutoff}.
   */
  Attempt solve(Lp lp, double cutoff, WorkBudget budget);

  /** How an attempt ended. */
  enum Outcome {
    OPTIMAL,
    /** The duals point to a cost above the cutoff, or to infeasibility. */
    CUT_OFF,
    FAILED
  }

  /**
   * A method's answer. A {@code settled} column is at one bound in every optimal point, and exactly
   * there in {@code x}.
   */
  record Attempt(Outcome outcome, double[] x, double[] y, boolean[] settled) {
    public static Attempt without(Outcome outcome, double[] y) {
      return new Attempt(outcome, new double[0], y, new boolean[0]);
    }
  }
}
