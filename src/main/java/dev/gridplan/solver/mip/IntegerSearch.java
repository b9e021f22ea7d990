package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.SolverLog;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Simplex;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.type.context.NumberContext;

/**
 * The plain path's search: ojAlgo's {@code IntegerSolver}, with a binary for each rule that has
 * been seen to break.
 */
public final class IntegerSearch {
  private final Program program;
  private final LinearEngine engine;

  public IntegerSearch(Program boxed, LinearEngine engine) {
    this.program = boxed;
    this.engine = engine;
  }

  public void run(Incumbent best) {
    Verdict verdict = engine.solve(program.lp, program.ties);
    if (!(verdict instanceof Verdict.Optimal root)) {
      best.raiseBound(verdict instanceof Verdict.None ? Double.POSITIVE_INFINITY : best.bound());
      return;
    }
    best.raiseBound(root.cost());
    Set<Rule> binary = new LinkedHashSet<>();
    double[] x = root.x();
    while (true) {
      new Dive(program, engine).round(x, best);
      // The model's BigDecimals and the tableaus of a larger program would not fit a function's
      // memory.
      if (!Simplex.fitsTableau(program.lp) || !binary.addAll(engine.broken(program.rules, x))) {
        break;
      }
      Optimisation.Result result = solve(binary);
      if (!result.getState().isFeasible()) {
        break;
      }
      x = new double[x.length];
      Arrays.setAll(x, j -> result.doubleValue(j) * engine.scale().amount());
    }
    // IntegerSolver gives no certificate, so the bound comes from a tree of certified programs,
    // which its point keeps small.
    new BranchAndBound(program, engine, best).run(Long.MAX_VALUE / 2, -1);
  }

  private Optimisation.Result solve(Set<Rule> binary) {
    Optimisation.Options options = new Optimisation.Options();
    options.integer(
        IntegerStrategy.newConfigurable()
            .withParallelism(() -> 1)
            .withPriorityDefinitions(bestBoundFirst())
            .withGapTolerance(NumberContext.of(8, 8)));
    ExpressionsBasedModel model = model(binary, options);
    engine.budget.spend(0);
    // Half the time is kept for certifying the point. Each of ojAlgo's inner solves restarts its
    // own clock, so a
    // watchdog lowers the limit that they all share.
    long nanos = engine.budget.nanosLeft() / 2;
    Thread watchdog =
        new Thread(
            () -> {
              try {
                TimeUnit.NANOSECONDS.sleep(nanos);
                options.time_abort = 0;
              } catch (InterruptedException finished) {
                Thread.currentThread().interrupt();
              }
            },
            "gridplan-watchdog");
    watchdog.start();
    try {
      // Only minimise gives the model a sense, without which IntegerSolver throws at its first
      // node.
      return guarded(model::minimise);
    } finally {
      watchdog.interrupt();
    }
  }

  /** ojAlgo throws on a singular basis. Branch and bound then finds the point by itself. */
  static Optimisation.Result guarded(Supplier<Optimisation.Result> solve) {
    try {
      return solve.get();
    } catch (RuntimeException singular) {
      SolverLog.recovered("IntegerSolver", singular);
      return Optimisation.Result.of(Optimisation.State.FAILED);
    }
  }

  /** With one worker, ojAlgo fails unless this is that worker's order. */
  @SuppressWarnings("unchecked")
  private static Comparator<NodeKey>[] bestBoundFirst() {
    return (Comparator<NodeKey>[]) new Comparator<?>[] {NodeKey.MIN_OBJECTIVE};
  }

  private ExpressionsBasedModel model(Set<Rule> binary, Optimisation.Options options) {
    Lp lp = program.lp;
    double amount = engine.scale().amount();
    ExpressionsBasedModel model = Optimisation.newEnvironment().newModel(options);
    Expression[] rows = new Expression[lp.rows()];
    Arrays.setAll(rows, i -> model.addExpression().level(lp.rhs()[i] / amount));
    for (int j = 0; j < lp.columns(); j++) {
      Variable column =
          model
              .addVariable()
              .lower(lp.lower()[j] / amount)
              .upper(lp.upper()[j] / amount)
              .weight(lp.cost()[j] / engine.scale().price());
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        rows[lp.row()[k]].set(column, lp.value()[k]);
      }
    }
    for (Rule rule : binary) {
      Variable on = model.addVariable().binary();
      model
          .addExpression()
          .upper(0)
          .set(rule.column(), 1)
          .set(on, -lp.upper()[rule.column()] / amount);
      if (rule instanceof Rule.Exclusive pair) {
        double most = lp.upper()[pair.other()] / amount;
        model.addExpression().upper(most).set(pair.other(), 1).set(on, most);
      } else if (rule instanceof Rule.AtLeast atLeast) {
        model.addExpression().lower(0).set(rule.column(), 1).set(on, -atLeast.level() / amount);
      }
    }
    return model;
  }
}
