package dev.gridplan.solver.cut;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The runs of periods in which a pair of columns has the same costs, and earns by breaking its
 * rule, as under a flat night rate below the export price.
 *
 * @param hull of each such period
 * @param counts for each stretch, the hull's column that counts the periods that are on
 */
public record Stretches(PeriodHull hull, int[] counts) {
  /** A shorter stretch is as quickly settled period by period. */
  private static final int SHORTEST = 6;

  /** The hull multiplies a period's rows by about six, and each stretch doubles the tree. */
  private static final int MOST_PERIODS = 120;

  private static final int MOST_STRETCHES = 4;

  /** Has no stretches unless the program has only a few. */
  public static Stretches of(Program boxed, List<Rule> broken, Scale scale) {
    List<List<Rule.Exclusive>> stretches = find(boxed, broken);
    PeriodHull hull = new PeriodHull(boxed, scale);
    boolean few =
        stretches.size() <= MOST_STRETCHES
            && stretches.stream().mapToInt(List::size).sum() <= MOST_PERIODS;
    return new Stretches(
        hull, few ? stretches.stream().mapToInt(hull::count).toArray() : new int[0]);
  }

  /** A program of the same columns, with those that {@link #rows} need. */
  public Program widen(Program program) {
    return hull.widen(program);
  }

  public List<Cut> rows() {
    return hull.rows();
  }

  /** What some bounds say about the counts. */
  public List<Double> limits(Lp bounds) {
    return Arrays.stream(counts)
        .boxed()
        .flatMap(j -> Stream.of(bounds.lower()[j], bounds.upper()[j]))
        .toList();
  }

  public boolean isEmpty() {
    return counts.length == 0;
  }

  /**
   * Splits on the first count that is not whole: Σ z ≤ k or Σ z ≥ k + 1. Empty if all are whole.
   */
  public List<Lp> split(Lp lp, double[] x) {
    for (int column : counts) {
      double count = x[column] / hull.unit;
      if (Math.abs(count - Math.rint(count)) > Tolerances.WHOLE_COUNT) {
        double[] upper = lp.upper().clone();
        double[] lower = lp.lower().clone();
        upper[column] = Math.floor(count) * hull.unit;
        lower[column] = Math.ceil(count) * hull.unit;
        return List.of(lp.withBounds(lp.lower(), upper), lp.withBounds(lower, lp.upper()));
      }
    }
    return List.of();
  }

  private static List<List<Rule.Exclusive>> find(Program program, List<Rule> broken) {
    Lp lp = program.lp;
    List<List<Rule.Exclusive>> stretches = new ArrayList<>();
    Map<Rule.Exclusive, List<Rule.Exclusive>> stretchOf = new HashMap<>();
    for (Rule rule : broken) {
      if (rule instanceof Rule.Exclusive pair && earnsByBoth(program, pair)) {
        Rule.Exclusive before = new Rule.Exclusive(pair.column() - 1, pair.other() - 1);
        List<Rule.Exclusive> stretch = stretchOf.get(before);
        if (stretch == null
            || lp.cost()[before.column()] != lp.cost()[pair.column()]
            || lp.cost()[before.other()] != lp.cost()[pair.other()]) {
          stretch = new ArrayList<>();
          stretches.add(stretch);
        }
        stretch.add(pair);
        stretchOf.put(pair, stretch);
      }
    }
    stretches.removeIf(stretch -> stretch.size() < SHORTEST);
    return stretches;
  }

  private static boolean earnsByBoth(Program program, Rule.Exclusive pair) {
    Lp lp = program.lp;
    int one = pair.column();
    int other = pair.other();
    return program.columnPeriod[one] == program.columnPeriod[other]
        && lp.cost()[one] + lp.cost()[other] < 0
        && Math.min(lp.upper()[one], lp.upper()[other]) > 0
        && Math.max(lp.lower()[one], lp.lower()[other]) == 0;
  }
}
