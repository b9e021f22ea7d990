package dev.gridplan.plan;

import dev.gridplan.problem.Problem;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import dev.gridplan.solver.core.Tolerances;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a study needs of a planner. */
public interface Planning {
  /** The plan of a problem whose sizes are given, or why there is none. */
  Result plan(Problem problem, Deadline deadline);

  /**
   * The caps, control bands and machines' powers that {@link #plan} would advise. The rest of the
   * plan may be missing or dearer, so it can be much quicker.
   */
  Result advise(Problem problem, Deadline deadline);

  /** The problem with each {@code auto} salvage value as the one number that its last day gives. */
  Problem withFixedSalvage(Problem problem);

  /**
   * Only the cost of the cheapest plan, and the sizes that it chooses. Sizes need not be whole
   * modules.
   */
  Optimum optimum(Problem problem, Deadline deadline);

  /** Whether a gap is small enough to call a plan optimal. */
  static Status status(double gap, double objective) {
    return gap
            <= Math.max(Tolerances.OPTIMAL_GAP, Tolerances.OPTIMAL_GAP_SHARE * Math.abs(objective))
        ? Status.OPTIMAL
        : Status.FEASIBLE;
  }

  /** The path in the request of a path in the problem document. */
  String locate(String path);

  /**
   * The cost is infinite if no plan was found.
   *
   * @param bound no plan costs less
   * @param failure why the solve ended without a plan; null if it has one, or proved that there is
   *     none
   */
  record Optimum(
      double cost, double bound, Map<String, Double> sizes, @Nullable Result failure, Work work) {
    public boolean exists() {
      return Double.isFinite(cost);
    }
  }
}
