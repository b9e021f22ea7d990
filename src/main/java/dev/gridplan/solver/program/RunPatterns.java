package dev.gridplan.solver.program;

/**
 * A model's own guesses at when a machine runs, made from a relaxed point. They obey its run rules,
 * which rounding one period at a time does not see coming.
 */
public interface RunPatterns {
  /** The column of its first period's state. The others follow. */
  int firstColumn();

  /**
   * The state in each period. Each {@code patience}, from 0 to 6, is another guess, and
   * neighbouring ones are alike.
   */
  boolean[] guess(double[] x, int patience);
}
