package dev.gridplan.solver.mip;

import dev.gridplan.solver.cut.CutSeparator;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds rounds of cuts to a program while they raise its bound. */
final class CutRounds {
  private static final int MOST = 5;

  /**
   * Cutting stops once a round adds less than this share of what all rounds have added to the
   * bound.
   */
  private static final double TAIL = 0.02;

  private CutRounds() {}

  /**
   * The program with its cuts, or null if it has no optimum.
   *
   * @param rows stay in the program, beside its hints
   * @param exact goes on although the gap is small enough
   */
  static @Nullable Relaxation run(
      Program base, List<Cut> rows, boolean exact, LinearEngine engine, Incumbent best) {
    CutSeparator separator = new CutSeparator(base, engine.scale());
    List<Cut> kept = withHints(base, rows);
    List<Cut> cuts = new ArrayList<>();
    Relaxation root = null;
    double gained = 0;
    for (int round = 0; ; round++) {
      Program next = base.withCuts(Stream.concat(kept.stream(), cuts.stream()).toList());
      Verdict verdict = engine.solve(next.lp, next.ties);
      if (verdict instanceof Verdict.None) {
        best.raiseBound(Double.POSITIVE_INFINITY);
        return null;
      }
      if (!(verdict instanceof Verdict.Optimal point)) {
        return root;
      }
      // The first rounds may only move the fractions to periods that are alike, and gain nothing.
      double gain = root == null ? 0 : point.cost() - root.cost();
      gained += gain;
      root = new Relaxation(next, point);
      best.raiseBound(point.cost());
      boolean worthMore =
          round < MOST && gain + best.noise() >= TAIL * gained && (exact || !best.closed());
      // The centre of the optimal face spreads the fractions over all the periods that are alike.
      double[] x = round > 0 && gained <= best.noise() ? point.centre() : point.x();
      List<Cut> more =
          worthMore && !engine.broken(next.rules, point.x()).isEmpty()
              ? separator.separate(engine.broken(next.rules, x), x)
              : List.of();
      separator.dropSlack(cuts, point.x());
      if (more.isEmpty()) {
        return root;
      }
      cuts.addAll(more);
    }
  }

  /**
   * The rows that stay in a program: its hints, but for those that its own rows imply, and these.
   */
  static List<Cut> withHints(Program program, List<Cut> rows) {
    return Stream.concat(
            program.hints.get().stream().filter(hint -> !hint.equality()), rows.stream())
        .toList();
  }
}
