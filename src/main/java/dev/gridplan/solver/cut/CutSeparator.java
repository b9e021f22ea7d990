package dev.gridplan.solver.cut;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.Equations;
import dev.gridplan.solver.program.Equations.Equation;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds inequalities that a relaxed point breaks and that every point obeying the rules keeps.
 *
 * <p>Take a column x with an on/off state z, and one of its {@link Equations}. While x is on, its
 * rivals are zero, so the row reads a·x = rhs + Σ t, where each other term t lies in [lo, hi].
 * Then, for any set K of the terms, a·x ≤ Σ_K (t − lo) + z·(rhs + Σ_K lo + Σ_rest hi) holds for z =
 * 0 and z = 1. The unknown z is replaced by whichever of its bounds keeps that true: x/upper from
 * below; 1 − rival/upper or x/level from above.
 */
public final class CutSeparator {
  /** Every row slows each later solve, so a cut goes once the point is this far inside it. */
  private static final double SLACK = 0.02;

  private final Program program;
  private final Lp lp;
  private final Equations equations;
  private final Switches switches;
  private final double least;
  private final double slack;

  public CutSeparator(Program boxed, Scale scale) {
    program = boxed;
    lp = boxed.lp;
    equations = new Equations(Tightening.withImpliedRows(boxed));
    switches = new Switches(boxed);
    least = Tolerances.CUT * scale.amount();
    slack = SLACK * scale.amount();
  }

  /** z ≈ constant + slope·x[column]; a bound from above or from below. */
  private record State(int column, double slope, double constant, boolean fromAbove) {}

  /** Cuts for the columns of the broken rules. */
  public List<Cut> separate(List<Rule> broken, double[] x) {
    List<Cut> cuts = new ArrayList<>();
    BitSet columns = new BitSet();
    for (Rule rule : broken) {
      columns.set(rule.column());
      if (rule instanceof Rule.Exclusive pair) {
        columns.set(pair.other());
        double one = lp.upper()[pair.column()];
        double other = lp.upper()[pair.other()];
        double unit = Math.min(one, other);
        // x₁/upper₁ + x₂/upper₂ ≤ 1
        keepIfBroken(
            cuts,
            x,
            new Cut(
                program.columnPeriod[pair.column()],
                new int[] {pair.column(), pair.other()},
                new double[] {unit / one, unit / other},
                unit,
                false));
      }
    }
    columns.stream().forEach(j -> separate(j, x, cuts));
    return cuts;
  }

  private void separate(int j, double[] x, List<Cut> cuts) {
    State below = new State(j, 1 / lp.upper()[j], 0, false);
    State above = new State(j, 0, 1, true);
    if (switches.level(j) > x[j]) {
      above = new State(j, 1 / switches.level(j), 0, true);
    }
    for (int rival : switches.rivals(j)) {
      if (lp.upper()[rival] > 0 && 1 - x[rival] / lp.upper()[rival] < value(above, x)) {
        above = new State(rival, -1 / lp.upper()[rival], 1, true);
      }
    }
    for (int row : equations.rowsOf(j)) {
      List<Cut> found = new ArrayList<>();
      // For a pair of flows, joined rows give denser cuts and no better a bound.
      for (Equation equation :
          switches.level(j) > 0 ? equations.around(row, j, x) : List.of(equations.equation(row))) {
        for (int sign = -1; sign <= 1; sign += 2) {
          fromEquation(j, equation, sign, below, x, found);
          fromEquation(j, equation, sign, above, x, found);
        }
      }
      found.stream().max(Comparator.comparingDouble(cut -> breach(cut, x))).ifPresent(cuts::add);
    }
  }

  private void fromEquation(
      int j, Equation equation, int sign, State state, double[] x, List<Cut> cuts) {
    double z = value(state, x);
    Map<Integer, Double> terms = new TreeMap<>();
    double limit = 0;
    double whileOn = sign * equation.rhs();
    for (Map.Entry<Integer, Double> term : equation.terms().entrySet()) {
      int other = term.getKey();
      double factor = -sign * term.getValue();
      if (other == j) {
        terms.put(j, -factor);
      } else if (!switches.excludes(j, other)) {
        double lo = factor * (factor > 0 ? lp.lower()[other] : lp.upper()[other]);
        double hi = factor * (factor > 0 ? lp.upper()[other] : lp.lower()[other]);
        if (factor * x[other] - lo < z * (hi - lo)) {
          terms.put(other, -factor);
          limit -= lo;
          whileOn += lo;
        } else {
          whileOn += hi;
        }
      }
    }
    if ((whileOn >= 0) == state.fromAbove) {
      terms.merge(state.column, -whileOn * state.slope, Double::sum);
      keepIfBroken(
          cuts, x, Cut.of(program.columnPeriod[j], terms, limit + whileOn * state.constant, false));
    }
  }

  private static double value(State state, double[] x) {
    return state.constant + state.slope * x[state.column];
  }

  private void keepIfBroken(List<Cut> cuts, double[] x, Cut cut) {
    // A cut whose coefficients span many digits costs the barrier more accuracy than it gains.
    if (breach(cut, x) > least
        && Arrays.stream(cut.coefficients())
            .allMatch(c -> Math.abs(c) > Tolerances.CUT && Math.abs(c) < 1e3)) {
      cuts.add(cut);
    }
  }

  public void dropSlack(List<Cut> cuts, double[] x) {
    cuts.removeIf(cut -> breach(cut, x) < -slack);
  }

  /** By how much {@code x} exceeds a cut's limit. */
  private static double breach(Cut cut, double[] x) {
    return Vectors.dot(cut.coefficients(), Vectors.pick(x, cut.columns())) - cut.limit();
  }
}
