package dev.gridplan.solver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The engine's search: cuts, a dive for a good point, then windows and a tree for as long as they narrow the gap. */
final class OnOffSearch {
  static int CUT_ROUNDS = Integer.getInteger("cu", 5);
  /** A tree this small takes a few milliseconds, and settles small programs exactly, ties included. */
  static long EXACT_WORK = Integer.getInteger("ew", 150_000);
  static long TREE_WORK = Integer.getInteger("tw", 600_000);
  static long WINDOW_WORK = Integer.getInteger("ww", 100_000);
  static int WINDOW = Integer.getInteger("wi", 8);
  /** Up to this many columns, the search follows every tie objective rather than a blend of them. */
  private static final int SMALL = 150;
  private static final int MOST_ROUNDS = 12;

  private final LinearEngine engine;
  private final Incumbent best;
  private final boolean small;
  private Program program;

  OnOffSearch(Program boxed, LinearEngine engine, Incumbent best) {
    this.engine = engine;
    this.best = best;
    small = boxed.lp.columns() <= SMALL;
    program = small ? boxed : boxed.with(boxed.lp, new double[][] {blend(boxed.ties)});
  }

  /** One objective that ranks points nearly as the tie objectives do, at the cost of one solve rather than several. */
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

  void run() {
    Verdict.Optimal root = cut();
    if (root == null) {
      return;
    }
    log("cut");
    new Dive(program, engine).run(root, best);
    log("dive");
    Tree tree = new Tree(program, engine, best);
    if (small) {
      tree.run(EXACT_WORK, -1);
    }
    while (!best.exists() && !tree.finished()) {
      tree.run(EXACT_WORK, 0);
    }
    Windows windows = new Windows(program, engine, root);
    for (int round = 0; round < MOST_ROUNDS && !tree.finished() && !best.closed(); round++) {
      double before = best.gap();
      int width = WINDOW + WINDOW / 2 * round;
      if (windows.periods() > width) {
        windows.improve(best, width, 0, WINDOW_WORK);
        windows.improve(best, width, width / 2, WINDOW_WORK);
        log("improve");
        windows.prove(best, 2 * width, WINDOW_WORK);
        log("prove");
      }
      tree.run(TREE_WORK, best.tolerance());
      log("tree");
      if (best.gap() > 0.8 * before) {
        return;
      }
    }
  }

  private void log(String s) { Dbg.log(s + " cost " + (best.cost()+program.offset) + " gap " + best.gap() + " work " + engine.effort.work()/1000 + " lps " + engine.programs()+" rows "+program.lp.rows()); }

  /** Adds rounds of cuts to the program, and returns its relaxed optimum; null if there is none. */
  private Verdict.@Nullable Optimal cut() {
    Program base = program;
    CutSeparator separator = new CutSeparator(base, engine.scale());
    List<Cut> cuts = new ArrayList<>(base.hints.get().stream().filter(hint -> !hint.equality()).toList());
    for (int round = 0; ; round++) {
      program = cuts.isEmpty() ? base : base.withCuts(cuts);
      if (!(engine.solve(program.lp, program.ties) instanceof Verdict.Optimal root)) {
        return null;
      }
      best.raiseBound(root.cost());
      log("round");
      List<Rule> broken = engine.broken(program.rules, root.x());
      List<Cut> more = round < CUT_ROUNDS && (small || !best.closed()) ? separator.separate(broken, root.x()) : List.of();
      if (more.isEmpty()) {
        best.pad(program.lp);
        return root;
      }
      cuts.addAll(more);
    }
  }
}
