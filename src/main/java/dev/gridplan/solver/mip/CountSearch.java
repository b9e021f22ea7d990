package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.cut.Stretches;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Program;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Branches on how many periods of a stretch are on, rather than on which. Under a flat night rate
 * below the export price, every period of the night would import and export at once. Fixing one
 * only moves the fraction to the next, but a whole count leaves little to round.
 */
final class CountSearch {
  private static final long LEAF_WORK = 600_000;

  private final Program uncut;
  private final LinearEngine engine;
  private final Incumbent best;
  private final Stretches stretches;
  private final PriorityQueue<Relaxation> open =
      new PriorityQueue<>(Comparator.comparingDouble(Relaxation::cost));

  /** The lowest bound among the nodes that are no longer open. */
  private double left = Double.POSITIVE_INFINITY;

  CountSearch(Program uncut, Stretches stretches, LinearEngine engine, Incumbent best) {
    this.uncut = uncut;
    this.stretches = stretches;
    this.engine = engine;
    this.best = best;
  }

  /** Improves the best point and its bound. */
  void run() {
    Relaxation root = CutRounds.run(stretches.widen(uncut), stretches.rows(), false, engine, best);
    if (root == null) {
      return;
    }
    open.add(root);
    while (!open.isEmpty()
        && best.cost() - open.element().cost() > best.tolerance(open.element().cost())
        && !engine.budget.past(1)) {
      Relaxation node = open.remove();
      List<Lp> sides = stretches.split(node.program().lp, node.point().x());
      sides.forEach(side -> add(side, node));
      if (sides.isEmpty()) {
        settle(node);
      }
      best.raiseBound(open.isEmpty() ? left : Math.min(left, open.element().cost()));
    }
  }

  private void add(Lp lp, Relaxation parent) {
    double[][] ties = parent.program().ties;
    Verdict verdict = engine.solve(lp, ties, best.cost() + best.noise(), parent.point());
    if (verdict instanceof Verdict.Optimal point) {
      open.add(new Relaxation(parent.program().with(lp, ties), point));
    } else if (!(verdict instanceof Verdict.None)) {
      left = Math.min(left, parent.cost());
    }
  }

  /** With whole counts, a dive and a small tree choose the periods. */
  private void settle(Relaxation leaf) {
    double proven =
        best.searchWider(
            uncut,
            leaf.cost(),
            local -> {
              new Dive(leaf.program(), engine).run(leaf.point(), local);
              new BranchAndBound(leaf.program(), engine, local).run(LEAF_WORK, local.tolerance());
            });
    left = Math.min(left, proven);
  }
}
