package dev.gridplan.solver;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.StopReason;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.core.WorkBudget;
import dev.gridplan.solver.cut.Tightening;
import dev.gridplan.solver.lp.Certificate;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.MarginalPrices;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.mip.Dive;
import dev.gridplan.solver.mip.Incumbent;
import dev.gridplan.solver.mip.IntegerSearch;
import dev.gridplan.solver.mip.RaySearch;
import dev.gridplan.solver.mip.StepSearch;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a program: the linear program first, and a search only if its answer breaks an
 * on/off rule.
 */
final class Solve {
  /** Fixing only the rules that break can take many rounds; after this many, all are fixed. */
  private static final int LAZY_ROUNDS = 4;

  private final Program program;
  private final boolean plain;
  private final double gap;
  private final WorkBudget budget;
  private final LinearEngine engine;
  private boolean fallback;
  private boolean searched;
  private boolean timedOut;

  Solve(Program program, boolean plain, long deadline, double gap) {
    this.gap = gap;
    this.program = program;
    this.plain = plain;
    budget = new WorkBudget(deadline);
    engine = new LinearEngine(plain, Scale.of(program.lp), budget);
  }

  Solution run() {
    try {
      long before = budget.nanosLeft();
      Verdict root = solveWith(null);
      if (root instanceof Verdict.None) {
        return new Solution.Infeasible(trace());
      }
      if (root instanceof Verdict.Optimal point
          && engine.broken(program.rules, point.x()).isEmpty()) {
        return found(program.lp, point, null, point.cost());
      }
      return search(root, before - budget.nanosLeft());
    } catch (WorkBudget.Stop stop) {
      timedOut |= stop.reason == StopReason.TIME_LIMIT;
      return new Solution.Stopped(stop.reason, trace());
    }
  }

  private Solution search(Verdict root, long rootNanos) {
    searched = !program.rules.isEmpty();
    Program derived = Tightening.derived(program, engine.scale());
    double[] ray = root instanceof Verdict.Ray && searched ? RaySearch.find(derived, engine) : null;
    if (ray != null) {
      return new Solution.Unbounded(ray, trace());
    }
    Program boxed = Tightening.capped(derived, engine.scale());
    Incumbent best = new Incumbent(engine.scale(), program.offset);
    best.aimFor(gap);
    if (root instanceof Verdict.Optimal point) {
      best.raiseBound(point.cost());
    }
    // The last solve, with the choices fixed, takes about as long as the first.
    long reserve = Math.min(3 * rootNanos, budget.nanosLeft() / 3);
    long grace = (budget.nanosLeft() + rootNanos) / 10;
    budget.moveDeadline(-reserve);
    engine.searching(true);
    try {
      if (root instanceof Verdict.Optimal point) {
        new Dive(program, engine).first(point, best);
      }
      if (plain) {
        new IntegerSearch(boxed, engine).run(best);
      } else {
        new StepSearch(boxed, engine, best).run(brokenBy(root));
      }
    } catch (WorkBudget.Stop stop) {
      if (!best.exists()) {
        throw stop;
      }
      timedOut = stop.reason == StopReason.TIME_LIMIT;
    }
    budget.moveDeadline(reserve + grace);
    engine.searching(false);
    if (!best.exists() && best.bound() < Double.POSITIVE_INFINITY) {
      throw new WorkBudget.Stop(StopReason.NOT_CERTIFIED);
    }
    return best.exists() ? fixChoices(best, root) : new Solution.Infeasible(trace());
  }

  /**
   * Solves the program itself with the best point's choices, fixing no more of them than it takes.
   */
  private Solution fixChoices(Incumbent best, Verdict root) {
    Choice choices = null;
    List<Rule> next = timedOut ? program.rules : brokenBy(root);
    for (int round = 1; ; round++) {
      for (Rule rule : next) {
        choices = Choice.nearest(rule, best.x(), choices);
      }
      boolean all = next.size() == program.rules.size();
      Verdict verdict = solveWith(choices);
      next = brokenBy(verdict);
      if (verdict instanceof Verdict.Optimal point && next.isEmpty()) {
        return found(Choice.apply(program.lp, choices), point, choices, best.bound());
      } else if (verdict instanceof Verdict.Ray ray && all) {
        return new Solution.Unbounded(ray.direction(), trace());
      } else if (verdict instanceof Verdict.None || all) {
        throw new WorkBudget.Stop(StopReason.NOT_CERTIFIED);
      }
      if (next.isEmpty() || round >= LAZY_ROUNDS) {
        next = program.rules;
      }
    }
  }

  private List<Rule> brokenBy(Verdict verdict) {
    if (verdict instanceof Verdict.Ray ray) {
      return program.rules.stream()
          .filter(
              rule ->
                  rule instanceof Rule.Exclusive
                      && rule.breach(ray.direction()) > Tolerances.AT_BOUND)
          .toList();
    }
    return verdict instanceof Verdict.Optimal point
        ? engine.broken(program.rules, point.x())
        : List.of();
  }

  private Verdict solveWith(@Nullable Choice choices) {
    Verdict verdict = engine.solve(Choice.apply(program.lp, choices), program.ties);
    fallback |= engine.fellBack();
    if (verdict instanceof Verdict.Unknown) {
      throw new WorkBudget.Stop(StopReason.NOT_CERTIFIED);
    }
    return verdict;
  }

  private Solution found(Lp lp, Verdict.Optimal point, @Nullable Choice choices, double bound) {
    Scale scale = engine.scale();
    int[] rowPlace = program.rowPlace;
    Supplier<Solution.Prices> prices =
        new Supplier<>() {
          private Solution.@Nullable Prices known;

          @Override
          public Solution.Prices get() {
            if (known == null) {
              double[] y = MarginalPrices.of(lp, point.x(), point.y(), scale);
              known = new Solution.Prices(Vectors.pick(y, rowPlace), lp.reducedCosts(y));
            }
            return known;
          }
        };
    List<Rule> fixed = new ArrayList<>();
    for (Choice choice = choices; choice != null; choice = choice.earlier()) {
      fixed.add(choice.rule());
    }
    double proven =
        Math.min(
            bound,
            Certificate.lowerBound(lp, lp.cost(), point.y(), point.x(), engine.scale().price()));
    if (!Double.isFinite(proven)) {
      throw new WorkBudget.Stop(timedOut ? StopReason.TIME_LIMIT : StopReason.NOT_CERTIFIED);
    }
    return new Solution.Found(
        point.x(),
        prices,
        fixed,
        point.cost() + program.offset,
        Tolerances.SUM * Math.abs(program.offset),
        Math.max(0, point.cost() - proven),
        trace());
  }

  private Solution.Trace trace() {
    return new Solution.Trace(fallback, engine.programs(), searched, timedOut);
  }
}
