package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Method;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Slice;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import dev.gridplan.solver.lp.barrier.Barrier;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Walks from an optimal face to the point on it that the tie objectives prefer, one objective after
 * another. Each step stays on the face before it, so no tie-break can raise the cost or change a
 * dual.
 */
public final class TieBreaker {
  /**
   * Up to this many rows ojAlgo's simplex is as quick as the barrier, and ends on an exact vertex;
   * measured on the blocks of real homes.
   */
  private static final int SIMPLEX_ROWS = 8;

  private final double[][] ties;
  private final boolean simplexFirst;
  private final Scale scale;
  private final WorkBudget budget;

  private @Nullable SettledBlocks earlier;

  /** Lets it take the answers of earlier programs for the blocks that have not changed. */
  TieBreaker remembering(SettledBlocks blocks) {
    earlier = blocks.under(ties);
    return this;
  }

  public TieBreaker(double[][] ties, boolean simplexFirst, Scale scale, WorkBudget budget) {
    this.ties = ties;
    this.simplexFirst = simplexFirst;
    this.scale = scale;
    this.budget = budget;
  }

  /**
   * The preferred point, or null if the face turns out to be wrong.
   *
   * @param origin each column's index in the tie objectives
   */
  public double @Nullable [] settle(Lp lp, int[] origin, Method.Attempt face, int level) {
    double[] x = byBlocks(lp, origin, face.x().clone(), face.settled().clone(), level);
    if (x != null || !Certificate.feasible(lp, face.x(), scale)) {
      return x;
    }
    // Solving row by row can magnify rounding until a block has no point. The face through the
    // known point always has one.
    double[] known = face.x();
    double[] rhs = lp.residual(known);
    Arrays.setAll(rhs, i -> lp.rhs()[i] - rhs[i]);
    Slice free = Slice.of(lp.withRhs(rhs), j -> !face.settled()[j], known);
    double[] best =
        solve(
            free.lp(),
            Vectors.pick(origin, free.columns()),
            level,
            Vectors.pick(known, free.columns()));
    x = best == null ? null : Vectors.scatter(best, free.columns(), known.clone());
    return x != null && Certificate.feasible(lp, x, scale) ? x : null;
  }

  private double @Nullable [] byBlocks(
      Lp lp, int[] origin, double[] x, boolean[] settled, int level) {
    List<Slice> blocks =
        simplexFirst
            ? Blocks.of(lp, x, settled)
            : Blocks.of(lp, x, settled, TiePresolve.opposites(lp, settled, ties, origin, level));
    for (Slice block : blocks) {
      int[] own = Vectors.pick(origin, block.columns());
      SettledBlocks memory = level == 0 ? earlier : null;
      double[] best = memory == null ? null : memory.find(block.lp(), own, scale);
      best = best != null ? best : solve(block.lp(), own, level, Vectors.pick(x, block.columns()));
      if (best == null) {
        return null;
      }
      if (memory != null) {
        memory.keep(block.lp(), own, best);
      }
      Vectors.scatter(best, block.columns(), x);
    }
    return Certificate.feasible(lp, x, scale) ? x : null;
  }

  private double @Nullable [] solve(Lp block, int[] origin, int from, double[] known) {
    if (from == ties.length) {
      return known;
    }
    double[] end = simplexFirst ? null : TiePresolve.endOfLine(block, ties, origin, from);
    if (end != null && Certificate.feasible(block, end, scale)) {
      return end;
    }
    Predicate<double[]> constant =
        simplexFirst ? weights -> false : TiePresolve.constantOn(block, budget);
    for (int level = from; level < ties.length; level++) {
      double[] weights = Vectors.pick(ties[level], origin);
      // The last objective is always solved, which leaves an exact point.
      if (Vectors.largest(weights) > 0 && (level == ties.length - 1 || !constant.test(weights))) {
        return minimise(block.withCost(weights), origin, level);
      }
    }
    return known;
  }

  private double @Nullable [] minimise(Lp lp, int[] origin, int level) {
    for (Method method : methods(lp)) {
      Method.Attempt attempt = method.solve(lp, Double.POSITIVE_INFINITY, budget);
      if (attempt.outcome() == Method.Outcome.OPTIMAL) {
        double[] x = settle(lp, origin, attempt, level + 1);
        if (x != null) {
          return x;
        }
      }
    }
    return null;
  }

  private List<Method> methods(Lp lp) {
    if (!Simplex.fitsTableau(lp)
        || (!simplexFirst && lp.rows() > LinearEngine.QUICK_SIMPLEX_ROWS)) {
      return List.of(Barrier.QUICK, Barrier.CAREFUL, Barrier.WIDE);
    }
    return simplexFirst || lp.rows() <= SIMPLEX_ROWS
        ? List.of(Simplex.INSTANCE, Barrier.QUICK, Barrier.CAREFUL, Barrier.WIDE)
        : List.of(Barrier.QUICK, Barrier.CAREFUL, Barrier.WIDE, Simplex.INSTANCE);
  }
}
