package dev.gridplan.solver.program;

import dev.gridplan.solver.core.ByRow;
import dev.gridplan.solver.core.Lp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The equations that a column's cuts come from: its rows, and each of them joined to a neighbour. A
 * heater's own bus says only that the inverter can feed it; joined to the DC bus, it says that the
 * sun alone cannot.
 */
public final class Equations {
  /** Σ terms[j] · x[j] = rhs. */
  public record Equation(Map<Integer, Double> terms, double rhs) {}

  /** Longer rows span the horizon, and their cuts would be dense and weak. */
  public static final int LONGEST_ROW = 128;

  private final Lp lp;
  private final int[] rowPeriod;
  private final ByRow byRow;

  public Equations(Program program) {
    lp = program.lp;
    rowPeriod = program.rowPeriod;
    byRow = ByRow.of(lp);
  }

  /** The column's rows that are short enough. */
  public List<Integer> rowsOf(int column) {
    List<Integer> rows = new ArrayList<>();
    for (int k = lp.start()[column]; k < lp.start()[column + 1]; k++) {
      if (byRow.start()[lp.row()[k] + 1] - byRow.start()[lp.row()[k]] <= LONGEST_ROW) {
        rows.add(lp.row()[k]);
      }
    }
    return rows;
  }

  /**
   * A row, and its sum with each row of the same period that cancels a link between the two. Only a
   * link that {@code x} leaves between its bounds is worth cancelling: a bound says enough of the
   * others.
   */
  public List<Equation> around(int row, int column, double[] x) {
    Equation own = equation(row);
    List<Equation> equations = new ArrayList<>(List.of(own));
    for (int link : own.terms.keySet()) {
      if (link != column && x[link] > lp.lower()[link] && x[link] < lp.upper()[link]) {
        for (int next : rowsOf(link)) {
          if (next != row && rowPeriod[next] == rowPeriod[row]) {
            equations.add(cancelling(link, own, equation(next)));
          }
        }
      }
    }
    return equations;
  }

  public Equation equation(int row) {
    Map<Integer, Double> terms = new TreeMap<>();
    for (int r = byRow.start()[row]; r < byRow.start()[row + 1]; r++) {
      terms.put(byRow.column()[r], byRow.value()[r]);
    }
    return new Equation(terms, lp.rhs()[row]);
  }

  private static Equation cancelling(int link, Equation one, Equation other) {
    double times = -one.terms.getOrDefault(link, 0.0) / other.terms.getOrDefault(link, 0.0);
    Map<Integer, Double> terms = new TreeMap<>(one.terms);
    other.terms.forEach((j, value) -> terms.merge(j, times * value, Double::sum));
    terms.remove(link);
    return new Equation(terms, one.rhs + times * other.rhs);
  }
}
