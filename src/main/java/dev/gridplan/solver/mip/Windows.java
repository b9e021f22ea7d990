package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Slice;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Searches a few periods at a time. Many small trees are far cheaper than one tree over all their
 * combinations.
 */
final class Windows {
  private final Program program;
  private final LinearEngine engine;
  private final Verdict.Optimal root;
  private final double[] reduced;
  private final int periods;

  Windows(Program program, LinearEngine engine, Verdict.Optimal root) {
    this.program = program;
    this.engine = engine;
    this.root = root;
    reduced = program.lp.reducedCosts(root.y());
    periods = program.periods();
  }

  /**
   * Re-solves each window with the rest of the best point held still. Any point costs the root's
   * cost plus Σ reduced cost · (x − root), so only windows that hold a share of that sum can gain.
   */
  void improve(Incumbent best, int width, int shift, long workEach) {
    for (int from = -shift; from < periods && worthMore(best); from += width) {
      int first = from;
      double[] x = best.x();
      IntPredicate inside =
          j -> program.columnPeriod[j] >= first && program.columnPeriod[j] < first + width;
      double share = 0;
      for (int j = 0; j < x.length; j++) {
        share += inside.test(j) ? reduced[j] * (x[j] - root.x()[j]) : 0;
      }
      engine.budget.spend(x.length / 8);
      if (share < best.tolerance() / 4) {
        continue;
      }
      resolve(best, inside, workEach);
    }
  }

  /**
   * Re-solves the periods in which the best point and the relaxed one switch differently, however
   * far apart they are. This is what moves a load from one day to another.
   */
  void improveWhereRelaxed(Incumbent best, long work) {
    double[] x = best.x();
    double tolerance = Tolerances.MOVED * engine.scale().amount();
    boolean[] differs = new boolean[periods];
    for (Rule rule : program.rules) {
      differs[program.columnPeriod[rule.column()]] |=
          rule.breach(root.x()) > tolerance
              || (x[rule.column()] > tolerance) != (root.x()[rule.column()] > tolerance);
    }
    if (worthMore(best)) {
      resolve(
          best,
          j -> differs[program.columnPeriod[j]] || Math.abs(x[j] - root.x()[j]) > tolerance,
          work);
    }
  }

  private boolean worthMore(Incumbent best) {
    return !best.closed() && !engine.budget.past(1);
  }

  private void resolve(Incumbent best, IntPredicate free, long work) {
    double[] x = best.x();
    Slice slice = Slice.of(program.lp, free, x);
    Program window = program.restrict(slice);
    double[] held = Vectors.pick(x, slice.columns());
    double before = Vectors.dot(window.lp.cost(), held);
    Incumbent local = new Incumbent(engine.scale(), 0);
    local.offer(before, held, window.ties);
    new BranchAndBound(window, engine, local).run(work, best.tolerance() / 8);
    best.offer(
        best.cost() + local.cost() - before,
        Vectors.scatter(local.x(), slice.columns(), x.clone()),
        program.ties);
  }

  /**
   * Raises the bound. Each window, cut loose from its neighbours, finds the least that its own
   * columns can add to Σ reduced cost · (x − root) under the rules. The windows share no column, so
   * these amounts add up.
   */
  void prove(Incumbent best, int width, long workEach) {
    double bound = root.cost();
    int[] broken =
        engine.broken(program.rules, root.x()).stream()
            .mapToInt(rule -> program.columnPeriod[rule.column()])
            .sorted()
            .toArray();
    int done = 0;
    for (int period : broken) {
      if (period >= done && worthMore(best)) {
        int first = seam(Math.max(done, period - width / 2), period);
        done = seam(Math.max(period + 1, first + width / 2), first + width);
        bound += excess(first, done, workEach, best.tolerance() / 16);
        best.raiseBound(bound);
      }
    }
  }

  /**
   * The boundary in a range where cutting loses least: the columns that cross it are held most
   * firmly at their bounds.
   */
  private int seam(int from, int to) {
    double[] hold = new double[to - from + 1];
    Lp lp = program.lp;
    for (int j = 0; j < reduced.length; j++) {
      int boundary = program.columnPeriod[j] + 1;
      for (int k = lp.start()[j];
          boundary >= from && boundary <= to && k < lp.start()[j + 1];
          k++) {
        hold[boundary - from] +=
            program.rowPeriod[lp.row()[k]] == boundary ? Math.abs(reduced[j]) : 0;
      }
    }
    int firmest = hold.length / 2;
    for (int at = 0; at < hold.length; at++) {
      firmest = hold[at] > hold[firmest] + Tolerances.SEAM * engine.scale().price() ? at : firmest;
    }
    return from + firmest;
  }

  private double excess(int first, int end, long work, double enough) {
    Lp lp = program.lp;
    IntPredicate ownRow = i -> program.rowPeriod[i] >= first && program.rowPeriod[i] < end;
    IntPredicate own = j -> program.columnPeriod[j] >= first && program.columnPeriod[j] < end;
    int[] columns =
        Vectors.where(
            lp.columns(),
            j -> {
              boolean touches = own.test(j);
              for (int k = lp.start()[j]; !touches && k < lp.start()[j + 1]; k++) {
                touches = ownRow.test(lp.row()[k]);
              }
              return touches;
            });
    engine.budget.spend(lp.columns() / 2);
    // Over the window's rows, the duals' terms are a constant; adding them back keeps the costs at
    // their usual size.
    double[] y = root.y().clone();
    Arrays.setAll(y, i -> ownRow.test(i) ? y[i] : 0);
    double[] cost = new double[lp.columns()];
    for (int j : columns) {
      cost[j] = (own.test(j) ? reduced[j] : 0) + lp.price(j, y);
      cost[j] = Math.abs(cost[j]) < Tolerances.COST * engine.scale().price() ? 0 : cost[j];
    }
    Program window =
        program.restrict(
            Slice.of(lp.withCost(cost), columns, Vectors.where(lp.rows(), ownRow), lp.rhs()));
    double relaxed = Vectors.dot(cost, root.x());
    Incumbent local = new Incumbent(engine.scale(), 0);
    local.raiseBound(relaxed);
    new BranchAndBound(window, engine, local).run(work, enough);
    return local.bound() - relaxed;
  }
}
