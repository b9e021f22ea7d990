package dev.gridplan.solver.core;

/**
 * Every numerical tolerance of the solver. Amounts count in {@link Scale#amount} and prices in
 * {@link Scale#price}, unless the entry says otherwise.
 */
public final class Tolerances {
  /**
   * A column this near a bound is at it; so is a rule this near one side. The barrier lands nearer
   * still.
   */
  public static final double AT_BOUND = 1e-9;

  /**
   * A column with less room than this cannot move. It is under {@link #AT_BOUND}, so no settled
   * column has any.
   */
  public static final double ON_BOUND = 1e-10;

  /** A certified point meets each row to this. Results show nine decimals. */
  public static final double ROW = 1e-8;

  /** A row may also miss by this share of its own terms, for flows far above the typical amount. */
  public static final double ROW_SHARE = 1e-10;

  /**
   * Costs that differ by this share of the money that moves are equal: the duality gap, and a tie.
   */
  public static final double COST = 1e-8;

  /** A reduced cost below this is zero. It is the barrier's own dual residual. */
  public static final double REDUCED_COST = 1e-9;

  /** The same for the simplex, which ends on an exact vertex. */
  public static final double SIMPLEX_REDUCED_COST = 1e-10;

  /**
   * The rounding error of a long sum, as a share of its terms: some 500 units in the last place.
   */
  public static final double SUM = 1e-13;

  /** The rounding that a bound or a cost may carry from the model, as a share of it. */
  public static final double DATA = 1e-12;

  /** Below this a number is rounding left by an earlier step, and says nothing about size. */
  public static final double NEGLIGIBLE = 1e-11;

  /**
   * The barrier stops once its residuals and μ are below this, a tenth of what the certificate
   * asks.
   */
  public static final double RESIDUAL = 1e-9;

  /** From this μ down, the lifted diagonal spoils a Newton step unless it is refined. */
  public static final double REFINE_BELOW_MU = 1e-6;

  /** Refinement stops here; doubles give no more. */
  public static final double REFINED_RESIDUAL = 1e-12;

  /** Refinement also stops at this share of the residual, since the next step removes the rest. */
  public static final double REFINED_SHARE = 1e-3;

  /** Below this μ more iterations cannot sharpen the face, so it is taken as it is. */
  public static final double EXHAUSTED_MU = 1e-17;

  /** A barrier that reaches this μ without converging has failed. */
  public static final double COLLAPSED_MU = 1e-24;

  /** Keeps the ratio test from dividing by zero when no bound limits a step. */
  public static final double LEAST_STEP_RATIO = 1e-9;

  /** A column whose z/x is below this is off its bound, whatever its step says. */
  public static final double FREE_STIFFNESS = 1e-9;

  /** Keeps Θ finite for a column that is at no bound. */
  public static final double DAMPING = 1e-10;

  /**
   * Added to the normal equations. Without it, a row whose columns are all forced to their bounds
   * sends its dual to infinity.
   */
  public static final double DIAGONAL = 1e-12;

  /** A diagonal lifted by more than this gives steps that refinement cannot mend. */
  public static final double MOST_LIFT = 1e-6;

  /**
   * Two points of a search differ in a column by more than this; each is only good to {@link #ROW}.
   */
  public static final double MOVED = 1e-7;

  /** Reduced costs this close hold a seam equally, so that rounding does not pick one. */
  public static final double SEAM = 1e-6;

  /**
   * A cut must be broken by this much, and have no coefficient below it; a weaker one costs more
   * accuracy than it gains.
   */
  public static final double CUT = 1e-3;

  /** The gap in money that a result calls optimal. */
  public static final double OPTIMAL_GAP = 1e-3;

  /** The same, as a share of the objective. */
  public static final double OPTIMAL_GAP_SHARE = 1e-4;

  /** A count of periods this near a whole number is whole: a branch would move no bound. */
  public static final double WHOLE_COUNT = 1e-4;

  private Tolerances() {}
}
