package dev.gridplan.solver.cut;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.Equations;
import dev.gridplan.solver.program.Equations.Equation;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes the convex hull of a rule's two sides within one period (Balas). The period is split into
 * a share z that is on and a share 1 − z that is off, and each must balance by itself.
 */
final class PeriodHull {
  /** A range this many times a typical amount is only a cap on an unlimited flow. */
  private static final double WIDEST = 1e3;

  private final Program program;
  private final Lp lp;
  private final Equations equations;

  /** A column holds z times this, so that it is about as large as the others. */
  final double unit;

  private final List<Integer> periods = new ArrayList<>();
  private final List<Double> uppers = new ArrayList<>();
  private final List<Cut> rows = new ArrayList<>();

  PeriodHull(Program boxed, Scale scale) {
    program = boxed;
    lp = boxed.lp;
    equations = new Equations(boxed);
    unit = scale.amount();
  }

  /** A program of the same columns, with those that {@link #rows} need. */
  Program widen(Program narrow) {
    return narrow.withColumns(
        periods.stream().mapToInt(t -> t).toArray(), uppers.stream().mapToDouble(u -> u).toArray());
  }

  List<Cut> rows() {
    return List.copyOf(rows);
  }

  /** Adds the hull of each rule, and returns the column that holds Σ z. */
  int count(List<Rule.Exclusive> rules) {
    Map<Integer, Double> sum = new TreeMap<>();
    rules.forEach(rule -> sum.put(add(rule), 1.0));
    int count = column(program.columnPeriod[rules.get(0).column()], unit * rules.size());
    sum.put(count, -1.0);
    row(program.periods(), sum, 0, true);
    return count;
  }

  /** Each balance holds for the shares s that are on: Σ a·s = z·(rhs − Σ a·lower). Returns z. */
  private int add(Rule.Exclusive rule) {
    int period = program.columnPeriod[rule.column()];
    int z = column(period, unit);
    atMostWhileOn(period, rule.column(), lp.upper()[rule.column()], z);
    atMostWhileOff(period, Map.of(rule.other(), 1.0), 0, lp.upper()[rule.other()], z);
    Map<Integer, Integer> shares = new HashMap<>(Map.of(rule.column(), rule.column()));
    for (Equation balance : balances(rule.column(), period)) {
      Map<Integer, Double> terms = new TreeMap<>(Map.of(z, -balance.rhs() / unit));
      balance
          .terms()
          .forEach(
              (j, a) -> {
                terms.merge(z, a * lp.lower()[j] / unit, Double::sum);
                if (j != rule.other() && lp.upper()[j] > lp.lower()[j]) {
                  terms.put(shares.computeIfAbsent(j, column -> share(period, column, z)), a);
                }
              });
      row(period, terms, 0, true);
    }
    return z;
  }

  /** The rows that a column reaches without leaving its period. */
  private List<Equation> balances(int column, int period) {
    Map<Integer, Equation> found = new TreeMap<>();
    Deque<Integer> next = new ArrayDeque<>(equations.rowsOf(column));
    Set<Integer> seen = new HashSet<>();
    while (!next.isEmpty()) {
      int row = next.remove();
      if (!seen.add(row)) {
        continue;
      }
      Equation equation = equations.equation(row);
      if (equation.terms().keySet().stream().allMatch(j -> program.columnPeriod[j] == period)) {
        found.put(row, equation);
        equation.terms().keySet().forEach(j -> next.addAll(equations.rowsOf(j)));
      }
    }
    return List.copyOf(found.values());
  }

  /** A column s = z·(x − lower), so 0 ≤ x − lower − s. */
  private int share(int period, int j, int z) {
    double range = lp.upper()[j] - lp.lower()[j];
    int share = column(period, range);
    row(period, Map.of(share, 1.0, j, -1.0), -lp.lower()[j], false);
    atMostWhileOn(period, share, range, z);
    atMostWhileOff(period, Map.of(j, 1.0, share, -1.0), lp.lower()[j], range, z);
    return share;
  }

  /** x ≤ range·z */
  private void atMostWhileOn(int period, int j, double range, int z) {
    if (range < WIDEST * unit) {
      row(period, Map.of(j, 1.0, z, -range / unit), 0, false);
    }
  }

  /** Σ terms − lower ≤ range·(1 − z) */
  private void atMostWhileOff(
      int period, Map<Integer, Double> terms, double lower, double range, int z) {
    if (range < WIDEST * unit) {
      Map<Integer, Double> all = new TreeMap<>(terms);
      all.put(z, range / unit);
      row(period, all, lower + range, false);
    }
  }

  private int column(int period, double upper) {
    periods.add(period);
    uppers.add(upper);
    return lp.columns() + uppers.size() - 1;
  }

  private void row(int period, Map<Integer, Double> terms, double limit, boolean equality) {
    rows.add(Cut.of(period, terms, limit, equality));
  }
}
