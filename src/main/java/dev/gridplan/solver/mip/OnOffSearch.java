package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.cut.Stretches;
import dev.gridplan.solver.heater.Heaters;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.BitSet;
import java.util.List;

/**
 * The engine's search: the heaters' runs, counts of periods, cuts, a dive for a good point, then
 * windows and a tree for as long as they narrow the gap.
 */
public final class OnOffSearch {
  // The figures were set on twenty households with negative prices, minimum powers and grid
  // permissions, against HiGHS.

  /**
   * A tree this small takes a few milliseconds, and settles small programs exactly, ties included.
   */
  private static final long EXACT_WORK = 150_000;

  private static final long TREE_WORK = 600_000;
  private static final long WINDOW_WORK = 40_000;

  /** Under a wide gap a window's first descent is seldom its best. */
  private static final long WIDE_WINDOW_WORK = 320_000;

  /** A round of the heaters' tree. Two come before the other rules get a search of their own. */
  private static final long HEATER_WORK = 1_000_000;

  /** So many rounds make an allowance after that search. */
  private static final int HEATER_ROUNDS = 3;

  private static final int WINDOW = 8;

  /**
   * A round that leaves more than this share of the gap is the last, unless the search has barely
   * begun.
   */
  private static final double STALLED = 0.8;

  /** The search may take this much work for each column, or {@link #LEAST_WORK} if that is more. */
  private static final long WORK_PER_COLUMN = 2_000;

  /** Under a second in a native executable. */
  private static final long LEAST_WORK = 3_500_000;

  /**
   * Up to this many columns, the search follows every tie objective rather than a blend of them.
   */
  private static final int SMALL = 150;

  /**
   * Above this many columns, a good guess for the machines ends the search: the rest would take
   * seconds to gain a cent.
   */
  private static final int LARGE = 2_000;

  private static final int MOST_ROUNDS = 12;

  /** While the gap is that wide, the search may take this many allowances. */
  private static final int WIDE_ALLOWANCES = 3;

  /** Programs with more columns than this are long studies, where a cent is not worth the time. */
  private static final int HOME = 6_000;

  private final LinearEngine engine;
  private final Incumbent best;
  private final boolean small;
  private final Program uncut;
  private final MachineRuns runs;

  public OnOffSearch(Program boxed, LinearEngine engine, Incumbent best) {
    this.engine = engine;
    this.best = best;
    small = boxed.lp.columns() <= SMALL;
    uncut = small ? boxed : boxed.with(boxed.lp, new double[][] {blend(boxed.ties)});
    runs = new MachineRuns(uncut, engine);
  }

  /**
   * One objective that ranks points nearly as the tie objectives do, at the cost of one solve
   * rather than several.
   */
  private static double[] blend(double[][] ties) {
    double[] blend = new double[ties.length == 0 ? 0 : ties[0].length];
    double weight = 1;
    for (double[] tie : ties) {
      double largest = Vectors.largest(tie);
      for (int j = 0; largest > 0 && j < blend.length; j++) {
        blend[j] += weight * tie[j] / largest;
      }
      weight /= 8;
    }
    return blend;
  }

  /** {@code broken} holds the rules that the relaxed program broke. */
  public void run(List<Rule> broken) {
    if (settledByHeaters(broken)) {
      return;
    }
    search(broken);
    if (!small && !uncut.patterns.isEmpty() && best.exists() && isWorthMore()) {
      searchAroundMachines(broken);
    }
  }

  /** Branches on the on/off heaters' runs. False if the usual search has more to offer. */
  private boolean settledByHeaters(List<Rule> broken) {
    Heaters heaters = new Heaters(uncut);
    if (small || heaters.all.isEmpty() || uncut.lp.columns() > HOME) {
      return false;
    }
    HeaterSearch tree = new HeaterSearch(uncut, heaters, broken, engine, best);
    if (!tree.start()) {
      return false;
    }
    tree.run(2 * HEATER_WORK);
    searchAroundHeaters(tree, heaters, broken);
    for (int round = 0; tree.isOpen(); round++) {
      double gapBefore = best.gap();
      tree.run(HEATER_WORK);
      boolean spent = round + 1 >= HEATER_ROUNDS * (MachineRuns.isWide(best) ? WIDE_ALLOWANCES : 1);
      if (!best.insisted() && (spent || (!isWorthMore() && best.gap() > STALLED * gapBefore))) {
        break;
      }
    }
    if (tree.isOpen() && MachineRuns.isWide(best) && uncut.lp.columns() <= LARGE) {
      // Where mixtures say so little, guesses and windows may still find a better point.
      searchAroundHeaters(tree, heaters, broken);
      engine.budget.refund(engine.budget.work());
      search(broken);
    }
    engine.budget.refund(engine.budget.work());
    return best.closed() || (best.exists() && !best.insisted());
  }

  private void searchAroundHeaters(HeaterSearch tree, Heaters heaters, List<Rule> broken) {
    for (BitSet candidate : tree.takeCandidates()) {
      if (tree.isOpen()) {
        searchHeld(heaters.heldTo(candidate), broken);
      }
    }
  }

  /** With the machines held, the other rules are no longer lost among theirs. */
  private void searchAroundMachines(List<Rule> broken) {
    Program held = runs.heldAt(best.x());
    if (uncut.lp.columns() <= LARGE
        && engine.solve(uncut.lp, new double[0][]) instanceof Verdict.Optimal relaxed) {
      runs.moveRuns(relaxed.x(), best.tolerance(), 2 * TREE_WORK);
      runs.heldAtCheapestGuess(best).ifPresent(other -> searchHeld(other, broken));
    }
    if (isWorthMore()) {
      searchHeld(held, broken);
    }
  }

  /** A search of its own, with a new allowance, for a program in which some machines are held. */
  private void searchHeld(Program held, List<Rule> broken) {
    engine.budget.refund(engine.budget.work());
    best.searchBranch(
        uncut,
        best.bound(),
        own -> {
          // It proves nothing about the whole, so it must not take all the time of a caller who
          // names a gap.
          own.aimFor(Double.NaN);
          new OnOffSearch(held, engine, own).run(broken);
        });
  }

  private void search(List<Rule> broken) {
    long allowance = Math.max(LEAST_WORK, WORK_PER_COLUMN * uncut.lp.columns());
    if (closedByCounting(broken, allowance)) {
      return;
    }
    engine.budget.allow(best.insisted() ? Long.MAX_VALUE : allowance);
    Relaxation root = CutRounds.run(uncut, List.of(), small, engine, best);
    if (root == null || settledByGuessingRuns(root)) {
      return;
    }
    allow(allowance);
    BranchAndBound tree = findFirstPoint(root);
    // A dive that ran over has rounded its last rules in haste, so the windows still get a turn.
    engine.budget.refund(Math.max(0, engine.budget.work() - (WIDE_ALLOWANCES - 1) * allowance));
    Windows windows = new Windows(root.program(), engine, root.point());
    for (int round = 0; isOpen(tree) && (round < MOST_ROUNDS || best.insisted()); round++) {
      double gapBefore = best.gap();
      double costBefore = best.cost();
      searchNeighbourhoods(root.program(), windows, WINDOW + WINDOW / 2 * round);
      tree.run(TREE_WORK * (best.insisted() ? 1 + round : 1), best.tolerance());
      allow(allowance);
      if (engine.budget.past(1) || stalled(gapBefore, costBefore)) {
        return;
      }
    }
    settleTies(root.program(), tree);
  }

  /** Guesses whole runs for the machines. True if that is good enough for a large program. */
  private boolean settledByGuessingRuns(Relaxation root) {

    double before = best.cost();
    if (!small && runs.matterAt(root.point().x())) {
      runs.search(root, best);
    }
    return best.cost() < before
        && root.program().lp.columns() > LARGE
        && !best.insisted()
        && !MachineRuns.isWide(best);
  }

  /** Dives, and branches if that finds no point. Returns the tree, which the rounds go on with. */
  private BranchAndBound findFirstPoint(Relaxation root) {
    best.pad(root.program().lp);
    new Dive(root.program(), engine).run(root.point(), best);
    BranchAndBound tree = new BranchAndBound(root.program(), engine, best);
    if (small) {
      tree.run(EXACT_WORK, -1);
    }
    while (!best.exists() && !tree.finished()) {
      tree.run(EXACT_WORK, 0);
    }
    return tree;
  }

  private boolean isOpen(BranchAndBound tree) {
    return !tree.finished() && !best.closed();
  }

  /**
   * Improves the best point a few periods or one choice at a time, and raises the bound window by
   * window.
   */
  private void searchNeighbourhoods(Program program, Windows windows, int width) {
    if (program.periods() > width) {
      long work = MachineRuns.isWide(best) ? WIDE_WINDOW_WORK : WINDOW_WORK;
      windows.improve(best, width, 0, work);
      windows.improve(best, width, width / 2, work);
      windows.improveWhereRelaxed(best, TREE_WORK);
      new Flips(uncut, engine).improve(best);
      best.pad(program.lp);
      windows.prove(best, 2 * width, WINDOW_WORK);
    }
  }

  private void allow(long usual) {
    if (!best.insisted()) {
      engine.budget.allow(isWorthMore() ? WIDE_ALLOWANCES * usual : usual);
    }
  }

  private boolean isWorthMore() {
    return best.isFarAbove(best.bound()) && uncut.lp.columns() <= HOME;
  }

  private boolean stalled(double gapBefore, double costBefore) {
    return !best.insisted()
        && !(isWorthMore() && best.cost() < costBefore - best.tolerance())
        && best.gap() > STALLED * gapBefore
        && engine.budget.work() > LEAST_WORK / 2;
  }

  /** Where it is cheap, looks among equally cheap points for the one that the tie rules prefer. */
  private void settleTies(Program program, BranchAndBound tree) {
    if (program.lp.columns() <= 5 * SMALL) {
      tree.run(EXACT_WORK, best.noise());
    }
  }

  /** Counting has an allowance of its own, so the rest of the search loses nothing by it. */
  private boolean closedByCounting(List<Rule> broken, long allowance) {
    // A dive is lost among the rules of a machine, which has guesses of its own.
    if (small || !uncut.patterns.isEmpty()) {
      return false;
    }
    Stretches stretches = Stretches.of(uncut, broken, engine.scale());
    if (stretches.isEmpty()) {
      return false;
    }
    long begun = engine.budget.work();
    engine.budget.allow(allowance);
    new CountSearch(uncut, stretches, engine, best).run();
    engine.budget.refund(engine.budget.work() - begun);
    return best.closed();
  }
}
