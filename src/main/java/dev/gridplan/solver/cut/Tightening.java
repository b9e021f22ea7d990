package dev.gridplan.solver.cut;

import dev.gridplan.solver.core.ByRow;
import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.Equations;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.Arrays;
import java.util.List;

/**
 * Derives upper bounds that hold under the on/off rules: while a column is above zero its rivals
 * are zero, so each of its rows limits it. These are the search's big-Ms. A meter that imports
 * cannot export, for instance, so import is at most what the site can take.
 */
public final class Tightening {
  private static final int PASSES = 6;

  /**
   * Beyond this, rounding would swamp the other flows. The certificate of infeasibility assumes the
   * same.
   */
  private static final double MOST_GAIN = 1e6;

  private Tightening() {}

  /**
   * The program with finite, tighter upper bounds. They keep a cheapest point, if there is one: see
   * {@link RaySearch}.
   */
  public static Program of(Program program, Scale scale) {
    return capped(derived(program, scale), scale);
  }

  /** The bounds that every point obeys. Some may still be infinite. */
  public static Program derived(Program program, Scale scale) {
    Lp rows = withImpliedRows(program).lp;
    ByRow byRow = ByRow.of(rows);
    Switches switches = new Switches(program);
    double[] lower = program.lp.lower();
    double[] upper = program.lp.upper().clone();
    boolean changed = true;
    for (int pass = 0; changed && pass < PASSES; pass++) {
      changed = false;
      for (int j = 0; j < upper.length; j++) {
        for (int k = rows.start()[j]; k < rows.start()[j + 1] && upper[j] > lower[j]; k++) {
          int row = rows.row()[k];
          if (byRow.start()[row + 1] - byRow.start()[row] > Equations.LONGEST_ROW) {
            continue;
          }
          double own = rows.value()[k];
          double room = rows.rhs()[row];
          for (int r = byRow.start()[row]; r < byRow.start()[row + 1]; r++) {
            int other = byRow.column()[r];
            double value = byRow.value()[r];
            if (other != j && !switches.excludes(j, other)) {
              room -= value * (value * own > 0 ? lower[other] : upper[other]);
            }
          }
          double most = room / own;
          double tolerance = Tolerances.AT_BOUND * scale.amount();
          if (most < Math.max(tolerance, switches.level(j) - tolerance)) {
            most = 0;
          }
          most = Math.max(lower[j], most > 0 ? Math.max(most, switches.level(j)) : 0);
          if (most < 0.999 * upper[j]) {
            upper[j] = most;
            changed = true;
          }
        }
      }
    }
    return program.with(program.lp.withBounds(lower, upper), program.ties);
  }

  /**
   * Caps what has no limit. Without a ray that pays, a cheapest point has no needless circulation,
   * so each unlimited flow serves limited ones: it is at most their sum, times the losses on the
   * way (Π 1/η), times what a lossy loop can hold (1 / (1 − η)).
   */
  public static Program capped(Program program, Scale scale) {
    Lp lp = program.lp;
    double[] upper = lp.upper().clone();
    double[] total = new double[program.periods()];
    double[] gain = new double[program.periods()];
    Arrays.fill(gain, 1);
    double loop = 1;
    for (int j = 0; j < upper.length; j++) {
      double largest = 1;
      double smallest = 1;
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        largest = Math.max(largest, Math.abs(lp.value()[k]));
        smallest = Math.min(smallest, Math.abs(lp.value()[k]));
      }
      total[program.columnPeriod[j]] +=
          largest * (Double.isFinite(upper[j]) ? upper[j] : lp.lower()[j]);
      if (Double.isInfinite(upper[j]) && smallest < largest) {
        gain[program.columnPeriod[j]] *= largest / smallest;
        loop = Math.max(loop, largest / (largest - smallest));
      }
    }
    for (Rule rule : program.rules) {
      total[program.columnPeriod[rule.column()]] +=
          rule instanceof Rule.AtLeast atLeast ? atLeast.level() : 0;
    }
    for (int i = 0; i < lp.rows(); i++) {
      total[Math.min(program.rowPeriod[i], total.length - 1)] += Math.abs(lp.rhs()[i]);
    }
    // Twice, for the stores of the period before.
    double cap =
        2
            * Math.min(MOST_GAIN, loop * Vectors.largest(gain))
            * (scale.amount() + Vectors.largest(total));
    Arrays.setAll(upper, j -> Double.isFinite(upper[j]) ? upper[j] : cap);
    return program.with(lp.withBounds(lp.lower(), upper), program.ties);
  }

  /** The program with its hinted equalities as rows. They add no columns. */
  static Program withImpliedRows(Program program) {
    List<Cut> implied = program.hints.get().stream().filter(Cut::equality).toList();
    return implied.isEmpty() ? program : program.withCuts(implied);
  }
}
