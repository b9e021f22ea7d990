package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.ByRow;
import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.Program;
import java.util.List;

/**
 * Derives upper bounds that hold under the on/off rules: while a column is above zero its rivals
 * are zero, so each of its rows limits it. These are the search's big-Ms. A meter that imports
 * cannot export, for instance, so import is at most what the site can take.
 */
public final class Tightening {
  private static final int PASSES = 6;

  /**
   * What still has no limit gets this many times the sum of a period's limits. The last solve drops
   * it, and so finds a ray.
   */
  private static final double BOX = 50;

  private Tightening() {}

  /** The program with finite, tighter upper bounds. */
  public static Program of(Program program, Scale scale) {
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
          if (byRow.start()[row + 1] - byRow.start()[row] > CutSeparator.LONGEST_ROW) {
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
    double[] total = new double[program.periods()];
    for (int j = 0; j < upper.length; j++) {
      total[program.columnPeriod[j]] += Double.isFinite(upper[j]) ? upper[j] : lower[j];
    }
    double box = BOX * (scale.amount() + Vectors.largest(total) + Vectors.largest(rows.rhs()));
    for (int j = 0; j < upper.length; j++) {
      upper[j] = Double.isFinite(upper[j]) ? upper[j] : box;
    }
    return program.with(program.lp.withBounds(lower, upper), program.ties);
  }

  /** The program with its hinted equalities as rows. They add no columns. */
  static Program withImpliedRows(Program program) {
    List<Cut> implied = program.hints.get().stream().filter(Cut::equality).toList();
    return implied.isEmpty() ? program : program.withCuts(implied);
  }
}
