package dev.gridplan.solver.program;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Slice;
import dev.gridplan.solver.core.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A linear program over periods, with tie-break objectives and on/off rules. Made by a {@link
 * ProgramBuilder}.
 */
public final class Program {
  public final Lp lp;

  /** Objectives that decide, in order, among equally cheap points. */
  public final double[][] ties;

  public final List<Rule> rules;

  /** Worked out only if there is a search. */
  public final Supplier<List<Cut>> hints;

  public final List<RunPatterns> patterns;

  public final int[] columnPeriod;

  /** In rising order, which keeps A·Aᵀ narrow. */
  public final int[] rowPeriod;

  /** Where each of the builder's rows stands in {@link #lp}. */
  public final int[] rowPlace;

  /** The objective's constant term. */
  public final double offset;

  private final int periods;

  Program(
      Lp lp,
      double[][] ties,
      List<Rule> rules,
      Supplier<List<Cut>> hints,
      List<RunPatterns> patterns,
      int[] columnPeriod,
      int[] rowPeriod,
      int[] rowPlace,
      double offset) {
    this.lp = lp;
    this.ties = ties;
    this.rules = rules;
    this.hints = hints;
    this.patterns = patterns;
    this.columnPeriod = columnPeriod;
    this.rowPeriod = rowPeriod;
    this.rowPlace = rowPlace;
    this.offset = offset;
    periods = Arrays.stream(columnPeriod).max().orElse(0) + 1;
  }

  /** How many periods hold columns. A row of a later period spans the horizon. */
  public int periods() {
    return periods;
  }

  /**
   * The same program over another matrix or other bounds; its rows and columns keep their places.
   */
  public Program with(Lp other, double[][] otherTies) {
    return new Program(
        other, otherTies, rules, hints, patterns, columnPeriod, rowPeriod, rowPlace, offset);
  }

  public Program withPatterns(List<RunPatterns> others) {
    return new Program(lp, ties, rules, hints, others, columnPeriod, rowPeriod, rowPlace, offset);
  }

  public Program withRules(List<Rule> others) {
    return new Program(
        lp, ties, others, hints, patterns, columnPeriod, rowPeriod, rowPlace, offset);
  }

  /**
   * The program with more columns, from zero to their upper bounds, at no cost and in no row yet.
   */
  public Program withColumns(int[] morePeriods, double[] uppers) {
    int known = lp.columns();
    int columns = known + uppers.length;
    int[] start = Arrays.copyOf(lp.start(), columns + 1);
    Arrays.fill(start, known, columns + 1, lp.entries());
    double[] upper = Arrays.copyOf(lp.upper(), columns);
    System.arraycopy(uppers, 0, upper, known, uppers.length);
    int[] period = Arrays.copyOf(columnPeriod, columns);
    System.arraycopy(morePeriods, 0, period, known, uppers.length);
    return new Program(
        new Lp(
            start,
            lp.row(),
            lp.value(),
            lp.rhs(),
            Arrays.copyOf(lp.cost(), columns),
            Arrays.copyOf(lp.lower(), columns),
            upper),
        Arrays.stream(ties).map(tie -> Arrays.copyOf(tie, columns)).toArray(double[][]::new),
        rules,
        hints,
        patterns,
        period,
        rowPeriod,
        rowPlace,
        offset);
  }

  /** The program with a row and a slack column for each cut. Columns keep their places. */
  public Program withCuts(List<Cut> cuts) {
    ProgramBuilder builder = new ProgramBuilder(ties.length, lp.columns() + cuts.size());
    for (int i = 0; i < lp.rows(); i++) {
      builder.addRow(rowPeriod[i], lp.rhs()[i]);
    }
    for (int j = 0; j < lp.columns(); j++) {
      builder.addColumn(columnPeriod[j], lp.lower()[j], lp.upper()[j], lp.cost()[j]);
      for (int level = 0; level < ties.length; level++) {
        builder.setTie(level, j, ties[level][j]);
      }
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        builder.put(lp.row()[k], j, lp.value()[k]);
      }
    }
    for (Cut cut : cuts) {
      int row = builder.addRow(cut.period(), cut.limit());
      double least = 0;
      for (int k = 0; k < cut.columns().length; k++) {
        int j = cut.columns()[k];
        double coefficient = cut.coefficients()[k];
        builder.put(row, j, coefficient);
        least += coefficient * (coefficient < 0 ? lp.upper()[j] : lp.lower()[j]);
      }
      if (!cut.equality()) {
        builder.put(
            row, builder.addColumn(cut.period(), 0, Math.max(0, cut.limit() - least), 0), 1);
      }
    }
    rules.forEach(builder::addRule);
    builder.addOffset(offset);
    return builder.build();
  }

  /** A slice of this program as a program of its own, with the rules that lie inside it. */
  public Program restrict(Slice slice) {
    int[] place = Vectors.inverse(slice.columns(), lp.columns());
    List<Rule> inside = new ArrayList<>();
    for (Rule rule : rules) {
      int column = place[rule.column()];
      if (column >= 0 && rule instanceof Rule.AtLeast atLeast) {
        inside.add(new Rule.AtLeast(column, atLeast.level()));
      } else if (column >= 0
          && rule instanceof Rule.Exclusive exclusive
          && place[exclusive.other()] >= 0) {
        inside.add(new Rule.Exclusive(column, place[exclusive.other()]));
      }
    }
    double[][] insideTies = new double[ties.length][];
    Arrays.setAll(insideTies, level -> Vectors.pick(ties[level], slice.columns()));
    return new Program(
        slice.lp(),
        insideTies,
        inside,
        List::of,
        List.of(),
        Vectors.pick(columnPeriod, slice.columns()),
        Vectors.pick(rowPeriod, slice.rows()),
        new int[0],
        0);
  }
}
