package dev.gridplan.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds a first point that obeys the rules, by fixing broken ones and solving again. */
final class Dive {
  /** The spacing shrinks to one period over this many rounds. */
  private static final int CAREFUL_ROUNDS = 12;

  /** How many of a one-of-many row's columns are tried. */
  private static final int CANDIDATES = 4;

  /** With no more broken rules than this, a round without progress tries to finish at once. */
  private static final int FEW = 8;

  private static final int MOST_ROUNDS = 60;

  /**
   * Choices this many periods apart hardly affect one another, so one round makes them together.
   */
  private static final int SPACING = 8;

  private final Program program;
  private final LinearEngine engine;

  Dive(Program program, LinearEngine engine) {
    this.program = program;
    this.engine = engine;
  }

  /** The quickest try: every rule goes to the side that {@code x} is nearer to, in one solve. */
  void round(double[] x, Incumbent best) {
    Choice choices = null;
    for (Rule rule : program.rules) {
      choices = Choice.nearest(rule, x, choices);
    }
    if (engine.solve(Choice.apply(program.lp, choices), new double[0][])
        instanceof Verdict.Optimal point) {
      best.offer(point.cost(), point.x(), program.ties);
    }
  }

  /**
   * Fixes a few rules at a time, earliest first, so that later periods can make up for each
   * rounding.
   */
  void run(Verdict.Optimal root, Incumbent best) {
    Step step = new Step(root, null);
    int brokenBefore = Integer.MAX_VALUE;
    int careful = CAREFUL_ROUNDS;
    for (int round = 0;
        step != null && round < MOST_ROUNDS && step.point.cost() <= best.cost();
        round++) {
      double[] x = step.point.x();
      List<Rule> broken = engine.broken(program.rules, x);
      if (broken.isEmpty()) {
        best.offer(step.point.cost(), x, program.ties);
        return;
      }
      List<List<Rule>> leaders = leaders(broken, x);
      double harmless = step.point.cost() + best.tolerance(step.point.cost());
      Step next = null;
      for (int k = 0;
          !leaders.isEmpty()
              && k < Math.min(CANDIDATES, leaders.get(0).size())
              && (next == null || next.point.cost() > harmless);
          k++) {
        next = cheaper(next, fix(step, List.of(leaders.get(0).get(k)), rule -> true));
      }
      // Switching a small remainder off often just moves it to the next period. Holding every other
      // rule still ends that.
      if (next == null && broken.size() >= brokenBefore && broken.size() <= FEW) {
        Step held = fix(step, program.rules, rule -> nearerOn(rule, x));
        if (held != null) {
          best.offer(held.point.cost(), held.point.x(), program.ties);
          next =
              held.point.cost() <= harmless + (step.point.cost() - root.cost()) / 10 ? held : null;
        }
      }
      if (next == null) {
        next =
            nearest(
                step,
                batch(
                    broken,
                    x,
                    Math.min(SPACING, Math.max(careful--, round < MOST_ROUNDS / 2 ? 1 : 0))));
      }
      brokenBefore = broken.size();
      step = next;
    }
  }

  private record Step(Verdict.Optimal point, @Nullable Choice choices) {}

  private static boolean nearerOn(Rule rule, double[] x) {
    return Choice.nearest(rule, x, null).on();
  }

  private static @Nullable Step cheaper(@Nullable Step one, @Nullable Step other) {
    return one == null || (other != null && other.point.cost() < one.point.cost()) ? other : one;
  }

  /**
   * Each rule goes to its nearer side. Where that leaves no point, fewer rules do, and in the end
   * one goes the other way.
   */
  private @Nullable Step nearest(Step from, List<Rule> batch) {
    double[] x = from.point.x();
    for (int size = batch.size(); size > 0; size /= 2) {
      Step next = fix(from, batch.subList(0, size), rule -> nearerOn(rule, x));
      if (next != null) {
        return next;
      }
    }
    return fix(from, batch.subList(0, 1), rule -> !nearerOn(rule, x));
  }

  private @Nullable Step fix(Step from, List<Rule> rules, Predicate<Rule> on) {
    Choice choices = from.choices;
    for (Rule rule : rules) {
      choices = new Choice(rule, on.test(rule), choices);
    }
    return engine.solve(Choice.apply(program.lp, choices), program.ties)
            instanceof Verdict.Optimal point
        ? new Step(point, choices)
        : null;
  }

  /**
   * For each row that lets only one of its columns be on, its fractional columns, furthest on
   * first. Switching one on settles the row; switching the weak ones off would only move the
   * fractions to their neighbours.
   */
  private List<List<Rule>> leaders(List<Rule> broken, double[] x) {
    Lp lp = program.lp;
    Map<Integer, List<Rule>> leaders = new TreeMap<>();
    for (Rule rule : broken) {
      int j = rule.column();
      for (int k = lp.start()[j];
          rule instanceof Rule.AtLeast atLeast && k < lp.start()[j + 1];
          k++) {
        int row = lp.row()[k];
        if (program.rowPeriod[row] >= program.periods()
            && lp.value()[k] * atLeast.level() == lp.rhs()[row]) {
          leaders.computeIfAbsent(row, r -> new ArrayList<>()).add(rule);
        }
      }
    }
    leaders
        .values()
        .forEach(
            rules ->
                rules.sort(Comparator.comparingDouble(rule -> -Math.rint(1e6 * x[rule.column()]))));
    return List.copyOf(leaders.values());
  }

  private List<Rule> batch(List<Rule> broken, double[] x, int spacing) {
    broken.sort(
        Comparator.<Rule>comparingInt(this::period).thenComparingDouble(rule -> -rule.breach(x)));
    List<Rule> batch = new ArrayList<>();
    int open = 0;
    for (Rule rule : broken) {
      if (period(rule) >= open) {
        batch.add(rule);
        open = period(rule) + spacing;
      }
    }
    return batch;
  }

  private int period(Rule rule) {
    return program.columnPeriod[rule.column()];
  }
}
