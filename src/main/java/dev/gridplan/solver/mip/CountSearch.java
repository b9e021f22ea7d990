package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Branches on how many periods of a stretch are on, rather than on which. Under a flat night rate
 * below the export price, every period of the night would import and export at once. Fixing one
 * only moves the fraction to the next, but a whole count leaves little to round.
 */
final class CountSearch {
  /** A shorter stretch is as quickly settled period by period. */
  private static final int SHORTEST = 6;

  /** The hull multiplies a period's rows by about six, and each stretch doubles the tree. */
  private static final int MOST_PERIODS = 120;

  private static final int MOST_STRETCHES = 4;

  private static final long LEAF_WORK = 600_000;

  private final Program uncut;
  private final LinearEngine engine;
  private final Incumbent best;
  private final PeriodHull hull;
  private final int[] counts;
  private final PriorityQueue<Relaxation> open =
      new PriorityQueue<>(Comparator.comparingDouble(Relaxation::cost));

  /** The lowest bound among the nodes that are no longer open. */
  private double left = Double.POSITIVE_INFINITY;

  private CountSearch(
      Program uncut, List<List<Rule.Exclusive>> stretches, LinearEngine engine, Incumbent best) {
    this.uncut = uncut;
    this.engine = engine;
    this.best = best;
    hull = new PeriodHull(uncut, engine.scale());
    counts = stretches.stream().mapToInt(hull::count).toArray();
  }

  /** Improves the best point and its bound. False unless the program has a few such stretches. */
  static boolean run(Program uncut, List<Rule> broken, LinearEngine engine, Incumbent best) {
    List<List<Rule.Exclusive>> stretches = stretches(uncut, broken);
    if (stretches.isEmpty()
        || stretches.size() > MOST_STRETCHES
        || stretches.stream().mapToInt(List::size).sum() > MOST_PERIODS) {
      return false;
    }
    new CountSearch(uncut, stretches, engine, best).search();
    return true;
  }

  /**
   * Runs of periods in which a pair of columns has the same costs, and earns by breaking its rule.
   */
  private static List<List<Rule.Exclusive>> stretches(Program program, List<Rule> broken) {
    Lp lp = program.lp;
    List<List<Rule.Exclusive>> stretches = new ArrayList<>();
    Map<Rule.Exclusive, List<Rule.Exclusive>> stretchOf = new HashMap<>();
    for (Rule rule : broken) {
      if (rule instanceof Rule.Exclusive pair && earnsByBoth(program, pair)) {
        Rule.Exclusive before = new Rule.Exclusive(pair.column() - 1, pair.other() - 1);
        List<Rule.Exclusive> stretch = stretchOf.get(before);
        if (stretch == null
            || lp.cost()[before.column()] != lp.cost()[pair.column()]
            || lp.cost()[before.other()] != lp.cost()[pair.other()]) {
          stretch = new ArrayList<>();
          stretches.add(stretch);
        }
        stretch.add(pair);
        stretchOf.put(pair, stretch);
      }
    }
    stretches.removeIf(stretch -> stretch.size() < SHORTEST);
    return stretches;
  }

  private static boolean earnsByBoth(Program program, Rule.Exclusive pair) {
    Lp lp = program.lp;
    int one = pair.column();
    int other = pair.other();
    return program.columnPeriod[one] == program.columnPeriod[other]
        && lp.cost()[one] + lp.cost()[other] < 0
        && Math.min(lp.upper()[one], lp.upper()[other]) > 0
        && Math.max(lp.lower()[one], lp.lower()[other]) == 0;
  }

  private void search() {
    Relaxation root = CutRounds.run(hull.widened(), hull.rows(), false, engine, best);
    if (root == null) {
      return;
    }
    open.add(root);
    while (!open.isEmpty()
        && best.cost() - open.element().cost() > best.tolerance(open.element().cost())
        && !engine.budget.past(1)) {
      Relaxation node = open.remove();
      if (!branch(node)) {
        settle(node);
      }
      best.raiseBound(open.isEmpty() ? left : Math.min(left, open.element().cost()));
    }
  }

  /** Splits a node on its first count that is not whole: Σ z ≤ k or Σ z ≥ k + 1. */
  private boolean branch(Relaxation node) {
    Lp lp = node.program().lp;
    for (int column : counts) {
      double count = node.point().x()[column] / hull.unit;
      if (Math.abs(count - Math.rint(count)) > Tolerances.WHOLE_COUNT) {
        double[] upper = lp.upper().clone();
        double[] lower = lp.lower().clone();
        upper[column] = Math.floor(count) * hull.unit;
        lower[column] = Math.ceil(count) * hull.unit;
        add(lp.withBounds(lp.lower(), upper), node);
        add(lp.withBounds(lower, lp.upper()), node);
        return true;
      }
    }
    return false;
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
    Incumbent local = best.withBound(leaf.cost());
    try {
      new Dive(leaf.program(), engine).run(leaf.point(), local);
      new BranchAndBound(leaf.program(), engine, local).run(LEAF_WORK, local.tolerance());
      left = Math.min(left, local.bound());
    } finally {
      // The time limit may end the search here.
      if (local.exists()) {
        best.offer(local.cost(), Arrays.copyOf(local.x(), uncut.lp.columns()), uncut.ties);
      }
    }
  }
}
