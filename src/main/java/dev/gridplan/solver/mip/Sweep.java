package dev.gridplan.solver.mip;

import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point where a dive cannot, as for a charger that is either off or at full power: each
 * remainder that the dive fixes comes back in another period. The sweep rounds every rule, period
 * by period, for as long as a point is left, so what it has passed stays settled.
 */
final class Sweep {
  /** Each turn settles one need, such as a target or a full battery. */
  private static final int MOST_TURNS = 24;

  private final Program program;
  private final LinearEngine engine;

  /** In a period, the directions come first: whether a minimum can be met depends on them. */
  private final List<Rule> rules;

  private Sweep(Program program, LinearEngine engine, int direction) {
    this.program = program;
    this.engine = engine;
    rules =
        program.rules.stream()
            .sorted(
                Comparator.<Rule>comparingInt(
                        rule -> direction * program.columnPeriod[rule.column()])
                    .thenComparing(rule -> rule instanceof Rule.AtLeast))
            .toList();
  }

  /**
   * Sweeps both ways. Forwards suits a target. Backwards suits an exact energy: it settles the long
   * periods first, and leaves the short ones at the start to make up the rest.
   */
  static void search(
      Program program, LinearEngine engine, double[] guide, @Nullable Choice made, Incumbent best) {
    Sweep forwards = new Sweep(program, engine, 1);
    Sweep backwards = new Sweep(program, engine, -1);
    boolean found = forwards.run(guide, made, Rounding.UP, best);
    found |= backwards.run(guide, made, Rounding.DOWN, best);
    // The choices made so far may be what leaves no point.
    for (Rounding rounding : List.of(Rounding.DOWN, Rounding.UP)) {
      found =
          found
              || backwards.run(guide, null, rounding, best)
              || forwards.run(guide, null, rounding, best);
    }
  }

  /** Rounds {@code guide}, on top of the choices made so far, and says whether it found a point. */
  private boolean run(double[] guide, @Nullable Choice made, Rounding first, Incumbent best) {
    double[] x = guide;
    Choice choices = made;
    Rounding rounding = first;
    int done = 0;
    for (int turn = 0; turn < MOST_TURNS && !(best.exists() && engine.budget.past(1)); turn++) {
      if (offer(solve(round(choices, done, rules.size(), rounding, x)), best)) {
        return true;
      }
      // Bisect for the first rule whose rounding leaves no point.
      int fails = rules.size();
      while (fails - done > 1) {
        int middle = (done + fails) / 2;
        Choice more = round(choices, done, middle, rounding, x);
        if (solve(more) == null) {
          fails = middle;
        } else {
          choices = more;
          done = middle;
        }
      }
      Rule rule = rules.get(done++);
      choices = new Choice(rule, !rounding.on(rule, x, engine.scale()), choices);
      Verdict.Optimal point = solve(choices);
      if (point == null || offer(point, best)) {
        return point != null;
      }
      x = point.x();
      // The remainder moves on to a period still open, where it must go the same way.
      if (rule instanceof Rule.AtLeast) {
        rounding = choices.on() ? Rounding.UP : Rounding.DOWN;
      }
    }
    return false;
  }

  private boolean offer(Verdict.@Nullable Optimal point, Incumbent best) {
    if (point == null || !engine.broken(rules, point.x()).isEmpty()) {
      return false;
    }
    best.offer(point.cost(), point.x(), program.ties);
    return true;
  }

  private @Nullable Choice round(
      @Nullable Choice earlier, int from, int to, Rounding rounding, double[] x) {
    Choice choices = earlier;
    for (Rule rule : rules.subList(from, to)) {
      choices = new Choice(rule, rounding.on(rule, x, engine.scale()), choices);
    }
    return choices;
  }

  private Verdict.@Nullable Optimal solve(@Nullable Choice choices) {
    return engine.solve(Choice.apply(program.lp, choices), program.ties)
            instanceof Verdict.Optimal point
        ? point
        : null;
  }
}
