package dev.gridplan.solver.mip;

import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.PricedRuns;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import dev.gridplan.solver.program.RunPatterns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point for machines with run rules: the model's own guesses first, and then their runs'
 * ends are moved.
 */
final class MachineRuns {
  private static final int MOST_PATIENCE = 6;
  private static final int PRICE_ROUNDS = 10;

  /**
   * A gap of this many times the optimal one, about ten cents for a home, is worth seconds of
   * search.
   */
  private static final double WIDE = 100;

  /** A round that gains less than this many is the last. */
  private static final double SLIGHT = 5;

  /** No other heuristic does as well on these programs, so they may overspend. */
  private static final double ALLOWANCES = 1.5;

  private final Set<String> tried = new HashSet<>();

  /** States for every machine, and the least cost with them before the other rules are obeyed. */
  private record Guess(boolean[][] states, double cost) {}

  private @Nullable Guess cheapest;
  private final Program program;
  private final LinearEngine engine;

  /** Each machine's rules, by period; null where a period has none. */
  private final List<@Nullable Rule[]> machines = new ArrayList<>();

  MachineRuns(Program program, LinearEngine engine) {
    this.program = program;
    this.engine = engine;
    Map<Integer, Rule> byColumn = new HashMap<>();
    program.rules.forEach(rule -> byColumn.put(rule.column(), rule));
    for (RunPatterns machine : program.patterns) {
      @Nullable Rule[] rules = new Rule[program.periods()];
      Arrays.setAll(rules, t -> byColumn.get(machine.firstColumn() + t));
      machines.add(rules);
    }
  }

  /** Whether a relaxed point leaves any machine between on and off. */
  boolean matterAt(double[] x) {
    return machines.stream()
        .anyMatch(
            rules ->
                !engine
                    .broken(Arrays.stream(rules).filter(Objects::nonNull).toList(), x)
                    .isEmpty());
  }

  /** Which periods keep their state while the rest are relaxed and rounded again. */
  private enum Kept {
    RUNS,
    PAUSES,
    ALL_BUT_ENDS;

    boolean holds(boolean[] states, int t) {
      return this == ALL_BUT_ENDS ? isInside(states, t) : states[t] == (this == RUNS);
    }
  }

  /**
   * Lets each heater choose its own runs at the prices of the program with its cuts. The prices
   * then move, so they are averaged over a few rounds.
   */
  private void chooseByPrice(Relaxation root, Incumbent best) {
    Program cut = root.program();
    double[] duals = root.point().y().clone();
    double[] x = root.point().x();
    Relaxation least = null;
    for (int round = 0; round < PRICE_ROUNDS; round++) {
      boolean[][] states = new boolean[machines.size()][];
      for (int m = 0; m < states.length; m++) {
        states[m] = runsAt(program.patterns.get(m), cut, duals, x);
      }
      Program held =
          cut.with(Choice.apply(cut.lp, choices(states, (machine, t) -> true)), cut.ties);
      if (!tried.add(Arrays.deepToString(states))
          || !(engine.solve(held.lp, held.ties) instanceof Verdict.Optimal point)) {
        break;
      }
      least = least == null || point.cost() < least.cost() ? new Relaxation(held, point) : least;
      if (least.cost() - root.cost() < SLIGHT * best.tolerance(root.cost())) {
        break;
      }
      double weight = 1.0 / (round + 2);
      Arrays.setAll(duals, i -> duals[i] + weight * (point.y()[i] - duals[i]));
      x = point.x();
    }
    if (least != null) {
      new Dive(least.program(), engine).run(least.point(), best);
    }
  }

  private boolean[] runsAt(RunPatterns machine, Program cut, double[] duals, double[] x) {
    if (machine instanceof PricedRuns priced) {
      double[][] costs =
          new LoadCosts(cut, row -> cut.rowPlace[program.rowPlace[row]], engine, priced).at(duals);
      if (costs != null) {
        return priced.cheapest(costs, x);
      }
    }
    return machine.guess(x, 1);
  }

  /**
   * The program with every machine as it is at a point, and so with no machine left to guess for.
   */
  Program heldAt(double[] x) {
    return holdAll(statesAt(x));
  }

  /** The same for the cheapest guess, if that is another and may gain much on the best point. */
  Optional<Program> heldAtCheapestGuess(Incumbent best) {
    return Optional.ofNullable(cheapest)
        .filter(
            guess ->
                best.isFarAbove(guess.cost) && !Arrays.deepEquals(guess.states, statesAt(best.x())))
        .map(guess -> holdAll(guess.states));
  }

  private Program holdAll(boolean[][] states) {
    return hold(states, (machine, t) -> true).withPatterns(List.of());
  }

  void search(Relaxation root, Incumbent best) {
    if (program.patterns.stream().anyMatch(PricedRuns.class::isInstance)) {
      chooseByPrice(root, best);
    }
    guess(root.point().x(), 1, MOST_PATIENCE, best);
    for (boolean gained = true; gained; ) {
      gained = false;
      for (Kept kept : Kept.values()) {
        if (!best.exists() || best.closed() || engine.budget.past(ALLOWANCES)) {
          return;
        }
        double before = best.cost();
        if (kept == Kept.ALL_BUT_ENDS || isWide(best)) {
          improve(kept, best);
        }
        gained |= best.cost() < before - SLIGHT * best.tolerance();
      }
    }
  }

  /** Adds the guess that {@link RunMoves} reach from a relaxed point with about this much work. */
  void moveRuns(double[] relaxed, double leastGain, long work) {
    long end = engine.budget.work() + work;
    Guess guess = costed(RunMoves.start(program, relaxed), Double.POSITIVE_INFINITY);
    while (guess != null) {
      note(guess);
      double cutoff = guess.cost - leastGain;
      Iterator<boolean[][]> moves = RunMoves.around(guess.states).iterator();
      guess = null;
      while (guess == null && moves.hasNext() && engine.budget.work() < end) {
        guess = costed(moves.next(), cutoff);
      }
    }
  }

  private void note(Guess guess) {
    cheapest = cheapest == null || guess.cost < cheapest.cost ? guess : cheapest;
  }

  /** Null unless the program costs less than the cutoff with the machines so held. */
  private @Nullable Guess costed(boolean[][] states, double cutoff) {
    return engine.solve(holdAll(states).lp, new double[0][], cutoff, null)
                instanceof Verdict.Optimal point
            && point.cost() < cutoff
        ? new Guess(states, point.cost())
        : null;
  }

  static boolean isWide(Incumbent best) {
    return best.gap() > WIDE * best.tolerance();
  }

  private boolean[][] statesAt(double[] x) {
    boolean[][] states = new boolean[machines.size()][program.periods()];
    for (int machine = 0; machine < states.length; machine++) {
      for (int t = 0; t < program.periods(); t++) {
        Rule rule = machines.get(machine)[t];
        states[machine][t] = rule != null && Choice.nearest(rule, x, null).on();
      }
    }
    return states;
  }

  private void improve(Kept kept, Incumbent best) {
    boolean[][] states = statesAt(best.x());
    Program held = hold(states, (machine, t) -> kept.holds(states[machine], t));
    if (engine.solve(held.lp, held.ties, best.cost() - best.tolerance(), null)
        instanceof Verdict.Optimal point) {
      double before = best.cost();
      guess(point.x(), 0, 2, best);
      if (kept == Kept.ALL_BUT_ENDS
          && isWide(best)
          && best.cost() > before - SLIGHT * best.tolerance()) {
        new Dive(held, engine).run(point, best);
      }
    }
  }

  /** Tries more and more patience, until two guesses in a row are no better. */
  private void guess(double[] relaxed, int leastPatience, int mostPatience, Incumbent best) {
    Program chosen = null;
    Verdict.Optimal least = null;

    int worse = 0;
    for (int patience = leastPatience; patience <= mostPatience && worse < 2; patience++) {
      int own = patience;
      boolean[][] states =
          program.patterns.stream()
              .map(machine -> machine.guess(relaxed, own))
              .toArray(boolean[][]::new);
      if (tried.add(Arrays.deepToString(states))) {
        Program held = holdAll(states);
        double cutoff = least == null ? best.cost() : least.cost();
        if (engine.solve(held.lp, held.ties, cutoff, null) instanceof Verdict.Optimal point
            && point.cost() < cutoff) {
          chosen = held;
          note(new Guess(states, point.cost()));
          least = point;
          worse = 0;
        } else if (chosen != null) {
          worse++;
        }
      }
    }
    if (chosen != null && least != null) {
      new Dive(chosen, engine).run(least, best);
    }
  }

  private static boolean isInside(boolean[] states, int t) {
    return states[Math.max(0, t - 1)] == states[t]
        && states[t] == states[Math.min(states.length - 1, t + 1)];
  }

  private Program hold(boolean[][] states, BiPredicate<Integer, Integer> held) {
    return program.with(Choice.apply(program.lp, choices(states, held)), program.ties);
  }

  private @Nullable Choice choices(boolean[][] states, BiPredicate<Integer, Integer> held) {
    Choice choices = null;
    for (int machine = 0; machine < states.length; machine++) {
      for (int t = 0; t < states[machine].length; t++) {
        Rule rule = machines.get(machine)[t];
        choices =
            rule != null && held.test(machine, t)
                ? new Choice(rule, states[machine][t], choices)
                : choices;
      }
    }
    return choices;
  }
}
