package dev.gridplan.plan;

import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Model;
import dev.gridplan.element.model.Site;
import dev.gridplan.network.Plan;
import dev.gridplan.solver.Solution;
import dev.gridplan.solver.Solver;
import dev.gridplan.solver.core.Tolerances;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Of equally cheap plans, finds one with fewer changes of mode. It searches again with a small
 * price on each forced run, and keeps the answer only if that costs nothing.
 */
final class FewestChanges {
  /** Ten times the gap that the search settles for. */
  private static final double RUN_PRICE = 10 * Tolerances.OPTIMAL_GAP;

  /**
   * The search is quick up to this many periods, or three times as many where the plan itself
   * needed none.
   */
  private static final int MOST_PERIODS = 32;

  private FewestChanges() {}

  /** The model is of no use for another solve afterwards. */
  static Solution.Found of(Model model, Solution.Found found, Solver solver, Deadline deadline) {
    Site site = model.sites().get(0);
    Plan plan = site.network().plan(found);
    List<ElementModel> restless =
        site.models().values().stream().filter(each -> each.hasNeedlessRuns(plan)).toList();
    if (model.sites().size() > 1
        || restless.isEmpty()
        || plan.periods() > (found.trace().searched() ? 1 : 3) * MOST_PERIODS) {
      return found;
    }
    double[] costs = model.program().lp.cost();
    restless.forEach(each -> each.priceForcedRuns(RUN_PRICE));
    if (!(solver.solve(model.program(), deadline.share(0.25).end())
        instanceof Solution.Found calm)) {
      return found;
    }
    double more =
        IntStream.range(0, costs.length)
            .mapToDouble(j -> costs[j] * (calm.values()[j] - found.values()[j]))
            .sum();
    double moved =
        IntStream.range(0, costs.length)
            .mapToDouble(j -> Math.abs(costs[j] * found.values()[j]))
            .sum();
    if (more > Tolerances.COST * moved
        || changes(site, site.network().plan(calm)) >= changes(site, plan)) {
      return found;
    }
    // Without on/off choices, the first plan's prices hold for every plan that is as cheap.
    Solution.Found priced = found.trace().searched() ? calm : found;
    return new Solution.Found(
        calm.values(),
        priced.prices(),
        priced.choices(),
        found.objective() + more,
        found.rounding(),
        Math.max(0, found.gap() + more),
        found.trace());
  }

  private static long changes(Site site, Plan plan) {
    return site.models().values().stream()
        .map(each -> each.modes(plan))
        .mapToLong(
            modes ->
                IntStream.range(1, modes.size())
                    .filter(k -> modes.get(k) != modes.get(k - 1))
                    .count())
        .sum();
  }
}
