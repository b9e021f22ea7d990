package dev.gridplan.solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds a first point that obeys the rules, by fixing broken ones and solving again. */
final class Dive {
  /** After this many rounds, every broken rule is fixed at once. */
  static int CAREFUL_ROUNDS = Integer.getInteger("cr", 12);
  private static final int MOST_ROUNDS = 60;
  /** Choices this many periods apart hardly affect one another, so one round makes them together. */
  static int SPACING = Integer.getInteger("sp", 8);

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
    if (engine.solve(Choice.apply(program.lp, choices), new double[0][]) instanceof Verdict.Optimal point) {
      best.offer(point.cost(), point.x(), program.ties);
    }
  }

  /** Fixes a few rules at a time, earliest first, so that later periods can make up for each rounding. */
  void run(Verdict.Optimal root, Incumbent best) {
    Verdict.Optimal point = root;
    Choice choices = null;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] x = point.x();
      List<Rule> broken = engine.broken(program.rules, x);
      if (broken.isEmpty()) {
        best.offer(point.cost(), x, program.ties);
        return;
      }
      List<Rule> batch = batch(broken, x, Math.min(SPACING, CAREFUL_ROUNDS - round));
      while (true) {
        Choice next = choices;
        for (Rule rule : batch) {
          next = Choice.nearest(rule, x, next);
        }
        Verdict verdict = engine.solve(Choice.apply(program.lp, next), program.ties);
        if (verdict instanceof Verdict.None && batch.size() == 1 && next != null) {
          next = next.opposite();
          verdict = engine.solve(Choice.apply(program.lp, next), program.ties);
        }
        if (verdict instanceof Verdict.Optimal solved) {
          point = solved;
          choices = next;
          break;
        }
        if (batch.size() == 1) {
          return;
        }
        batch = batch.subList(0, batch.size() / 2);
      }
      if (point.cost() > best.cost()) {
        return;
      }
    }
  }

  private List<Rule> batch(List<Rule> broken, double[] x, int spacing) {
    broken.sort(Comparator.<Rule>comparingInt(this::period).thenComparingDouble(rule -> -rule.breach(x)));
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
