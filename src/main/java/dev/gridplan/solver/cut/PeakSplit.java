package dev.gridplan.solver.cut;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.program.Program;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits a branch on the level of a priced peak. A relaxed plan runs a heater at half power in two
 * periods, and so pays for half its peak. Below some level, neither period has room for it at all.
 */
public final class PeakSplit {
  /** A column in the rows of more periods than this is not a store's level. */
  private static final int FEW_PERIODS = 2;

  private final Program program;
  private final Scale scale;
  private final int[] peaks;

  /** What raising every peak by one costs. A long horizon holds one peak in several columns. */
  private final double price;

  public PeakSplit(Program program, Scale scale) {
    this.program = program;
    this.scale = scale;
    Lp lp = program.lp;
    Switches switches = new Switches(program);
    peaks =
        Vectors.where(
            lp.columns(),
            j ->
                lp.cost()[j] > 0
                    && switches.level(j) == 0
                    && IntStream.range(lp.start()[j], lp.start()[j + 1])
                            .map(k -> program.rowPeriod[lp.row()[k]])
                            .distinct()
                            .count()
                        > FEW_PERIODS);
    price = Arrays.stream(peaks).mapToDouble(j -> lp.cost()[j]).sum();
  }

  /**
   * The bounds below and above a level, such that {@code x} lies in neither. Empty if there is
   * none.
   *
   * @param most the most that the level may cost above the peak of {@code x}
   * @param least the least
   */
  public List<Lp> split(Lp bounds, double[] x, double most, double least) {
    for (double money = most; money > least && Double.isFinite(money); money /= 2) {
      double tried = Double.NEGATIVE_INFINITY;
      for (int peak : peaks) {
        double level = x[peak] + money / price;
        // A later column of the same peak would give the same bounds.
        if (level < bounds.upper()[peak]
            && Math.abs(level - tried) > Tolerances.MOVED * scale.amount()) {
          tried = level;
          double[] upper = bounds.upper().clone();
          upper[peak] = level;
          double[] below =
              Tightening.derived(
                      program.with(program.lp.withBounds(bounds.lower(), upper), program.ties),
                      scale)
                  .lp
                  .upper();
          if (program.rules.stream()
              .anyMatch(
                  rule ->
                      below[rule.column()] == 0
                          && x[rule.column()] > Tolerances.CUT * scale.amount())) {
            double[] above = bounds.lower().clone();
            above[peak] = level;
            return List.of(
                bounds.withBounds(bounds.lower(), below), bounds.withBounds(above, bounds.upper()));
          }
        }
      }
    }
    return List.of();
  }
}
