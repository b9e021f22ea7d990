package dev.gridplan.solver.mip;

import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over the rules that the relaxed points break. It can be paused and taken up
 * again.
 */
final class BranchAndBound {
  private record Node(@Nullable Choice choices, double bound, long order) {}

  /** With a point in hand, a run whose work is below this fraction of a descent is not worth it. */
  private static final int REACH = 4;

  private final Program program;
  private final LinearEngine engine;
  private final Incumbent best;

  /** Lowest bound first; among equals the newest, which dives. */
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingLong(node -> -node.order));

  private long made;

  /** The answer of the node just solved, while its nearer child comes next. */
  private Verdict.@Nullable Optimal parent;

  /** The work of one descent to a leaf, as the root suggests: a solve for each rule it breaks. */
  private long descent;

  /** The lowest bound among the nodes whose programs had no certified answer. */
  private double unsolved = Double.POSITIVE_INFINITY;

  BranchAndBound(Program program, LinearEngine engine, Incumbent best) {
    this.program = program;
    this.engine = engine;
    this.best = best;
    open.add(new Node(null, best.bound(), made++));
  }

  boolean finished() {
    return open.isEmpty();
  }

  /** Searches for about this much work, or until the gap is within {@code enough}. */
  void run(long work, double enough) {
    long end = engine.budget.work() + work;
    Node next = null;
    while ((next != null || !open.isEmpty())
        && engine.budget.work() < end
        && !(best.exists()
            && (best.gap() <= enough || descent / REACH > work || engine.budget.past(1)))) {
      parent = next == null ? null : parent;
      next = expand(next != null ? next : open.remove());
      if (next != null && best.cost() - next.bound <= enough) {
        open.add(next);
        next = null;
      }
      double lowest = open.isEmpty() ? unsolved : Math.min(unsolved, open.element().bound);
      best.raiseBound(next == null ? lowest : Math.min(lowest, next.bound));
    }
    if (next != null) {
      open.add(next);
    }
  }

  /** Solves a node, queues its farther child and returns the nearer one. */
  private @Nullable Node expand(Node node) {
    double cutoff = best.cost() + best.noise();
    long before = engine.budget.work();
    Verdict verdict =
        node.bound > cutoff
            ? new Verdict.None()
            : engine.solve(Choice.apply(program.lp, node.choices), program.ties, cutoff, parent);
    if (verdict instanceof Verdict.Unknown) {
      unsolved = Math.min(unsolved, node.bound);
    }
    if (!(verdict instanceof Verdict.Optimal point)
        || !best.beatenBy(point.cost(), point.x(), program.ties)) {
      return null;
    }
    parent = point;
    double[] x = point.x();
    List<Rule> broken = engine.broken(program.rules, x);
    if (node.choices == null) {
      descent = broken.size() * (engine.budget.work() - before);
    }
    Optional<Rule> worst = broken.stream().max(Comparator.comparingDouble(rule -> rule.breach(x)));
    if (worst.isEmpty()) {
      best.offer(point.cost(), x, program.ties);
      return null;
    }
    Choice nearer = Choice.nearest(worst.get(), x, node.choices);
    open.add(new Node(nearer.opposite(), point.cost(), made++));
    return new Node(nearer, point.cost(), made++);
  }
}
