package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branches first on the steps of a tariff. A relaxed plan pays a sliver of a step for a sliver of
 * power, so its bound is up to a whole step too low until the step is decided.
 */
public final class StepSearch {
  /** With more steps than this, their combinations are left to the ordinary tree. */
  private static final int MOST_STEPS = 8;

  private record Node(
      @Nullable Choice choices, int decided, double bound, Verdict.@Nullable Optimal point) {}

  private final Program program;
  private final LinearEngine engine;
  private final Incumbent best;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingInt(node -> -node.decided));

  public StepSearch(Program boxed, LinearEngine engine, Incumbent best) {
    program = boxed;
    this.engine = engine;
    this.best = best;
  }

  /** {@code broken} holds the rules that the relaxed program broke. */
  public void run(List<Rule> broken) {
    List<Rule> steps = program.rules.stream().filter(this::isStep).toList();
    if (steps.isEmpty() || steps.size() > MOST_STEPS) {
      new OnOffSearch(program, engine, best).run(broken);
      return;
    }
    open.add(new Node(null, 0, best.bound(), null));
    double searched = Double.POSITIVE_INFINITY;
    while (!open.isEmpty()
        && !(best.exists() && open.element().bound >= best.cost() - best.tolerance())) {
      Node node = open.remove();
      if (node.point == null) {
        searched = Math.min(searched, solve(node));
      } else if (node.decided < steps.size()) {
        branch(node, node.point, steps.get(node.decided));
      } else {
        searched = Math.min(searched, search(node, node.point));
      }
      best.raiseBound(open.isEmpty() ? searched : Math.min(searched, open.element().bound));
    }
  }

  /**
   * A step is paid for whole, or opens the room above the last one. It stands only in rows that
   * span the horizon.
   */
  private boolean isStep(Rule rule) {
    Lp lp = program.lp;
    int j = rule.column();
    return (rule instanceof Rule.Exclusive || lp.cost()[j] > 0)
        && IntStream.range(lp.start()[j], lp.start()[j + 1])
            .allMatch(k -> program.rowPeriod[lp.row()[k]] >= program.periods());
  }

  /** Queues the node with its optimum. Returns its old bound if it has no certified answer. */
  private double solve(Node node) {
    Verdict verdict =
        engine.solve(
            Choice.apply(program.lp, node.choices), program.ties, best.cost() + best.noise(), null);
    if (verdict instanceof Verdict.Optimal point) {
      open.add(new Node(node.choices, node.decided, Math.max(node.bound, point.cost()), point));
    }
    return verdict instanceof Verdict.Unknown || verdict instanceof Verdict.Ray
        ? node.bound
        : Double.POSITIVE_INFINITY;
  }

  private void branch(Node node, Verdict.Optimal point, Rule step) {
    Choice nearer = Choice.nearest(step, point.x(), node.choices);
    boolean obeyed = engine.broken(List.of(step), point.x()).isEmpty();
    open.add(new Node(nearer, node.decided + 1, node.bound, obeyed ? point : null));
    open.add(new Node(nearer.opposite(), node.decided + 1, node.bound, null));
  }

  /** Searches with every step decided, and returns the bound that it proved. */
  private double search(Node node, Verdict.Optimal point) {
    Program held = program.with(Choice.apply(program.lp, node.choices), program.ties);
    engine.budget.refund(engine.budget.work());
    return best.searchBranch(
        program,
        node.bound,
        own -> {
          new Dive(held, engine).first(point, own);
          if (!own.closed()) {
            new OnOffSearch(held, engine, own).run(engine.broken(held.rules, point.x()));
          }
        });
  }
}
