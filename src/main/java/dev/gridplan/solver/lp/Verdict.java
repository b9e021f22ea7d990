package dev.gridplan.solver.lp;

/** A certified answer for one linear program. */
public sealed interface Verdict {
  /**
   * The cheapest point, with ties broken, and the duals that prove it. In a search, {@code centre}
   * is the middle of the optimal face, from which a neighbouring program starts.
   */
  record Optimal(double[] x, double[] y, double cost, double[] centre) implements Verdict {}

  /** No point costs less than the cutoff. Without a cutoff, there is no point at all. */
  record None() implements Verdict {}

  /** No method's answer passed its certificate. */
  record Unknown() implements Verdict {}

  /** If there is a point, the cost falls without limit along the ray. */
  record Ray(double[] direction) implements Verdict {}
}
