package dev.gridplan.solver;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point where a dive cannot, as for a charger that is either off or at full power: each
 * remainder that the dive fixes comes back in another period. The sweep rounds every rule in time
 * order for as long as a point is left, so what is past stays settled.
 */
final class Sweep {
  /** Each turn settles one need, such as a target or a full battery. */
  private static final int MOST_TURNS = 24;

  private final Program program;
  private final LinearEngine engine;

  /** In a period, the directions come first: whether a minimum can be met depends on them. */
  private final List<Rule> rules;

  Sweep(Program program, LinearEngine engine) {
    this.program = program;
    this.engine = engine;
    rules =
        program.rules.stream()
            .sorted(
                Comparator.<Rule>comparingInt(rule -> program.columnPeriod[rule.column()])
                    .thenComparing(rule -> rule instanceof Rule.AtLeast))
            .toList();
  }

  /** Rounds {@code guide}, on top of the choices made so far, and says whether it found a point. */
  boolean run(double[] guide, @Nullable Choice made, Rounding first, Incumbent best) {
    double[] x = guide;
    Choice choices = made;
    Rounding rounding = first;
    int done = 0;
    for (int turn = 0; turn < MOST_TURNS; turn++) {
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
      // The remainder moves on to a later period, where it must go the same way.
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
