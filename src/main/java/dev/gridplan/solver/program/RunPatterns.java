package dev.gridplan.solver.program;

/**
 * A model's own guesses at when a machine runs, made from a relaxed point. They obey its run rules,
 * which rounding one period at a time does not see coming.
 */
public interface RunPatterns {
  /** The column of its first period's state. The others follow. */
  int firstColumn();

  /**
   * The state in each period. With no {@code patience} it runs wherever the point does at all. With
   * some, it pauses while it is ahead; more gives fewer and longer runs.
   */
  boolean[] guess(double[] x, int patience);
}
