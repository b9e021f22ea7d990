package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Improves a point by turning one choice over while the others hold and every flow is free. Unlike
 * a window, this can move energy across the whole horizon.
 */
final class Flips {
  /** A flip may leave a few rules to settle: as much work as this many solves. */
  private static final int SOLVES_EACH = 4;

  /** After so many kinds of flip in a row have failed, the point is as good as flips make it. */
  private static final int PATIENCE = 6;

  private final Program program;
  private final LinearEngine engine;

  /** Turning a rule over, and the most that its reduced cost promises. */
  private record Flip(Choice made, double promise) {}

  Flips(Program program, LinearEngine engine) {
    this.program = program;
    this.engine = engine;
  }

  void improve(Incumbent best) {
    while (!best.closed() && !engine.budget.past(1) && improvedOnce(best)) {
      engine.budget.checkTime();
    }
  }

  private boolean improvedOnce(Incumbent best) {
    double[] x = Arrays.copyOf(best.x(), program.lp.columns());
    List<Choice> made = program.rules.stream().map(rule -> Choice.nearest(rule, x, null)).toList();
    long before = engine.budget.work();
    if (!(engine.solve(hold(made.stream()), new double[0][]) instanceof Verdict.Optimal point)) {
      return false;
    }
    long work = SOLVES_EACH * (engine.budget.work() - before);
    double cost = best.cost();
    best.offer(point.cost(), point.x(), new double[0][]);
    double[] reduced = program.lp.reducedCosts(point.y());
    List<Flip> flips =
        made.stream()
            .map(choice -> new Flip(choice, promise(choice, reduced)))
            .filter(flip -> flip.promise > best.tolerance() / 4)
            .sorted(Comparator.comparingDouble(flip -> -flip.promise))
            .toList();
    // Periods that are alike promise the same, so one stands for them all.
    Set<Long> tried = new HashSet<>();
    for (Flip flip : flips) {
      if (tried.size() == PATIENCE || best.cost() < cost - best.tolerance() / 16) {
        break;
      }
      if (tried.add(Math.round(flip.promise / best.tolerance()))) {
        int period = period(flip.made);
        Lp lp =
            hold(
                Stream.concat(
                    made.stream()
                        .filter(other -> period(other) != period && !wantsOff(other, reduced)),
                    Stream.of(flip.made.opposite())));
        Incumbent local = new Incumbent(engine.scale(), program.offset);
        local.offer(best.cost(), best.x(), program.ties);
        new BranchAndBound(program.with(lp, new double[0][]), engine, local).run(work, -1);
        best.offer(local.cost(), local.x(), new double[0][]);
      }
    }
    return best.cost() < cost - best.tolerance() / 16;
  }

  private int period(Choice choice) {
    return program.columnPeriod[choice.rule().column()];
  }

  /** A modulating flow that only its minimum holds up. */
  private boolean wantsOff(Choice choice, double[] reduced) {
    return choice.on()
        && choice.rule() instanceof Rule.AtLeast atLeast
        && atLeast.level() < program.lp.upper()[atLeast.column()]
        && reduced[atLeast.column()] > Tolerances.SEAM * engine.scale().price();
  }

  private double promise(Choice choice, double[] reduced) {
    if (choice.on() && choice.rule() instanceof Rule.AtLeast atLeast) {
      return reduced[atLeast.column()] * atLeast.level();
    }
    int blocked = choice.on() ? ((Rule.Exclusive) choice.rule()).other() : choice.rule().column();
    return -reduced[blocked] * program.lp.upper()[blocked];
  }

  private Lp hold(Stream<Choice> choices) {
    Choice chain = null;
    for (Choice choice : choices.toList()) {
      chain = new Choice(choice.rule(), choice.on(), chain);
    }
    return Choice.apply(program.lp, chain);
  }
}
