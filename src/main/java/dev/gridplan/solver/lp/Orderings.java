package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.WorkBudget;
import dev.gridplan.solver.lp.barrier.WarmStart;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A fill-reducing order for each of the last few matrices. The programs of a search differ in their
 * bounds, and share a matrix's arrays.
 */
final class Orderings {
  /** A search goes back and forth between its whole program, that without cuts, and a window. */
  private static final int KEPT = 4;

  /** By the identity of a matrix's values, least lately used first. */
  private final Map<Object, int[]> byMatrix = new LinkedHashMap<>(2 * KEPT, 1, true);

  int[] of(Lp lp, WorkBudget budget) {
    int[] order = byMatrix.computeIfAbsent(lp.value(), key -> WarmStart.order(lp, budget));
    if (byMatrix.size() > KEPT) {
      byMatrix.remove(byMatrix.keySet().iterator().next());
    }
    return order;
  }
}
