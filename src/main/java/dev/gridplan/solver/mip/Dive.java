package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a first point that obeys the rules, by fixing broken ones and solving again. */
public final class Dive {
  /** The spacing shrinks to one period over this many rounds. */
  private static final int CAREFUL_ROUNDS = 12;

  /** How many of a one-of-many row's columns are tried. */
  private static final int CANDIDATES = 4;

  /** With no more broken rules than this, a round without progress tries to finish at once. */
  private static final int FEW = 8;

  /**
   * After this many rounds that only moved the remainders about, they are switched on; after as
   * many again, the dive is stuck.
   */
  private static final int PATIENCE = 3;

  private static final int MOST_ROUNDS = 60;

  /** Past this share of the search's allowance, the spacing halves in each round. */
  private static final double HURRY = 0.35;

  /**
   * Choices this many periods apart hardly affect one another, so one round makes them together.
   */
  private static final int SPACING = 8;

  /**
   * A rounding that costs more than this many times the optimal gap may be a mistake, so others are
   * tried.
   */
  private static final double DEAR = 5;

  /** Late in the allowance, only a rounding this many times dearer is looked into. */
  private static final double HURRIED = 6;

  /** A dive that promises far more than the best point goes on, up to this many allowances. */
  private static final double OVERTIME = 3;

  /** The remainders of modulating flows that were switched off. */
  private final List<Double> dropped = new ArrayList<>();

  private final Program program;
  private final LinearEngine engine;

  public Dive(Program program, LinearEngine engine) {
    this.program = program;
    this.engine = engine;
  }

  /**
   * A valid point at any price, so that the search has a plan whenever its time ends. It rounds
   * every rule at once. If that leaves no point, it fixes only the broken rules, on whichever side
   * leaves one, and lets the rest of the plan make up for them.
   */
  public void first(Verdict.Optimal root, Incumbent best) {
    round(root.x(), best);
    Step step = new Step(root, null);
    for (int round = 0; step != null && !best.exists() && round < MOST_ROUNDS; round++) {
      double[] x = step.point.x();
      List<Rule> broken = engine.broken(program.rules, x);
      if (broken.isEmpty()) {
        best.offer(step.point.cost(), x, program.ties);
        return;
      }
      Step next = fix(step.choices, broken, side(Rounding.UP, x), new double[0][], null);
      step =
          next != null
              ? next
              : fix(step.choices, broken, side(Rounding.NEAREST, x), new double[0][], null);
      if (step != null && round % 2 == 1) {
        hold(step.point.x(), step.choices, new double[0][], best);
      }
    }
  }

  /** The quickest try: every rule is rounded at once. */
  public void round(double[] x, Incumbent best) {
    hold(x, null, new double[0][], best);
  }

  /**
   * Holds every rule on its nearer side. Where that leaves no point, as when a load still needs the
   * remainder that was switched off, remainders are switched on and the full periods give way.
   */
  private @Nullable Step hold(double[] x, @Nullable Choice from, double[][] ties, Incumbent best) {
    Predicate<Rule> nearest = side(Rounding.NEAREST, x);
    Predicate<Rule> up = side(Rounding.UP, x);
    Step held = fix(from, program.rules, nearest, ties, null);
    if (held == null && program.rules.stream().anyMatch(up.and(nearest.negate()))) {
      held = fix(from, program.rules, up, ties, null);
    }
    if (held != null) {
      best.offer(held.point.cost(), held.point.x(), program.ties);
    }
    return held;
  }

  /** Dives, and sweeps from where the dive got stuck, if it did. */
  void run(Verdict.Optimal root, Incumbent best) {
    Step stuck = descend(root, best);
    if (stuck != null) {
      Sweep.search(program, engine, stuck.point.x(), stuck.choices, best);
    }
  }

  /**
   * Fixes a few rules at a time, earliest first, so that later periods can make up for each
   * rounding. Returns the step at which it got stuck, or null if nothing is left to find.
   */
  private @Nullable Step descend(Verdict.Optimal root, Incumbent best) {
    Step step = new Step(root, null);
    int brokenBefore = Integer.MAX_VALUE;
    int fewest = Integer.MAX_VALUE;
    int stalls = 0;
    int careful = CAREFUL_ROUNDS;
    for (int round = 0; step.point.cost() <= best.cost(); round++) {
      double[] x = step.point.x();
      List<Rule> broken = engine.broken(program.rules, x);
      if (broken.isEmpty()) {
        best.offer(step.point.cost(), x, program.ties);
        break;
      }
      double dear = DEAR * best.tolerance(step.point.cost());
      if (best.exists()
          && engine.budget.past(best.cost() - step.point.cost() > HURRIED * dear ? OVERTIME : 1)) {
        hold(x, step.choices, program.ties, best);
        break;
      }
      stalls = broken.size() < fewest || broken.size() > FEW ? 0 : stalls + 1;
      if (round == MOST_ROUNDS || stalls == 2 * PATIENCE) {
        return step;
      }
      double harmless = step.point.cost() + best.tolerance(step.point.cost());
      Step next = lead(step, broken, harmless);
      if (next == null && broken.size() >= brokenBefore && broken.size() <= FEW) {
        next = finishAtOnce(step, harmless + (step.point.cost() - root.cost()) / 10, best);
      }
      if (next == null) {
        // Where each solve is dear, the rounds must leave work for the windows.
        careful = engine.budget.past(HURRY) ? Math.min(careful, SPACING) / 2 : careful;
        int spacing = Math.min(SPACING, Math.max(careful--, round < MOST_ROUNDS / 2 ? 1 : 0));
        next =
            roundBatch(
                step,
                batch(broken, x, spacing),
                stalls < PATIENCE ? Rounding.NEAREST : Rounding.UP,
                dear);
      }
      if (next == null) {
        return step;
      }
      brokenBefore = broken.size();
      fewest = Math.min(fewest, brokenBefore);
      step = next;
    }
    return null;
  }

  /**
   * Switching a small remainder off often just moves it to the next period. Fixing every rule at
   * once ends that, if it is cheap enough.
   */
  private @Nullable Step finishAtOnce(Step from, double mostCost, Incumbent best) {
    Step held = hold(from.point.x(), from.choices, program.ties, best);
    return held != null && held.point.cost() <= mostCost ? held : null;
  }

  private @Nullable Step roundBatch(Step from, List<Rule> batch, Rounding rounding, double dear) {
    double[] x = from.point.x();
    Set<Rule> on =
        batch.stream()
            .filter(side(rounding, x).or(rule -> cameBack(rule, x)))
            .collect(Collectors.toSet());
    batch.stream()
        .filter(rule -> modulates(rule) && !on.contains(rule))
        .forEach(rule -> dropped.add(x[rule.column()]));
    return advance(
        from, batch, on::contains, engine.budget.past(2 * HURRY) ? HURRIED * dear : dear);
  }

  private boolean modulates(Rule rule) {
    return rule instanceof Rule.AtLeast atLeast
        && atLeast.level() < program.lp.upper()[rule.column()];
  }

  /**
   * A remainder that has only moved to a period that is alike would visit them all. Switched on, it
   * lets the full periods give way.
   */
  private boolean cameBack(Rule rule, double[] x) {
    return modulates(rule)
        && dropped.stream()
            .anyMatch(
                amount ->
                    Math.abs(amount - x[rule.column()])
                        < Tolerances.MOVED * engine.scale().amount());
  }

  /** Settles the first one-of-many row that is still open, if there is one. */
  private @Nullable Step lead(Step from, List<Rule> broken, double harmless) {
    List<List<Rule>> leaders = leaders(broken, from.point.x());
    Step next = null;
    for (int k = 0;
        !leaders.isEmpty()
            && k < Math.min(CANDIDATES, leaders.get(0).size())
            && (next == null || next.point.cost() > harmless);
        k++) {
      next = cheaper(next, fix(from, List.of(leaders.get(0).get(k)), rule -> true));
    }
    return next;
  }

  private record Step(Verdict.Optimal point, @Nullable Choice choices) {}

  private Predicate<Rule> side(Rounding rounding, double[] x) {
    return rule -> rounding.on(rule, x, engine.scale());
  }

  private static @Nullable Step cheaper(@Nullable Step one, @Nullable Step other) {
    return one == null || (other != null && other.point.cost() < one.point.cost()) ? other : one;
  }

  /**
   * Each rule goes to its given side. Where that leaves no point, or costs more than {@code dear} a
   * rule, fewer rules do, and in the end one may go the other way.
   */
  private @Nullable Step advance(Step from, List<Rule> batch, Predicate<Rule> on, double dear) {
    Step next = null;
    for (int size = batch.size(); size > 0; size /= 2) {
      next = fix(from, batch.subList(0, size), on);
      if (next != null && next.point.cost() - from.point.cost() <= dear * size) {
        return next;
      }
      // Running a little too long is seldom as dear as not running.
      Predicate<Rule> up = side(Rounding.UP, from.point.x());
      Step raised =
          size > 1 && next != null && batch.subList(0, size).stream().anyMatch(up.and(on.negate()))
              ? fix(from, batch.subList(0, size), up)
              : null;
      if (raised != null && raised.point.cost() - from.point.cost() <= dear * size) {
        return raised;
      }
    }
    return cheaper(next, fix(from, batch.subList(0, 1), on.negate()));
  }

  private @Nullable Step fix(Step from, List<Rule> rules, Predicate<Rule> on) {
    return fix(from.choices, rules, on, program.ties, from.point);
  }

  private @Nullable Step fix(
      @Nullable Choice from,
      List<Rule> rules,
      Predicate<Rule> on,
      double[][] ties,
      Verdict.@Nullable Optimal near) {
    Choice choices = from;
    for (Rule rule : rules) {
      choices = new Choice(rule, on.test(rule), choices);
    }
    return engine.solve(Choice.apply(program.lp, choices), ties, Double.POSITIVE_INFINITY, near)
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
