package dev.gridplan.solver;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.cut.Tightening;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Writes a program in free MPS, with a binary for each on/off rule. Fixed columns are folded into
 * the right-hand sides.
 */
public final class MpsWriter {
  private final StringBuilder rows = new StringBuilder("ROWS\n N cost\n");
  private final StringBuilder columns = new StringBuilder("COLUMNS\n");
  private final StringBuilder rhs = new StringBuilder("RHS\n");
  private final StringBuilder bounds = new StringBuilder("BOUNDS\n");

  /** The columns that are a whole number of some step. */
  private final Map<Integer, Double> steps;

  private MpsWriter(Map<Integer, Double> steps) {
    this.steps = steps;
  }

  /** The file's text. */
  public static String write(ProgramBuilder builder, Map<Integer, Double> steps) {
    return new MpsWriter(steps).text(builder.build(), builder::columnName, builder::rowName);
  }

  private String text(
      Program program, IntFunction<String> columnName, IntFunction<String> rowName) {
    Lp lp = program.lp;
    String[] names = new String[lp.rows()];
    for (int i = 0; i < names.length; i++) {
      names[program.rowPlace[i]] = rowName.apply(i);
    }
    Map<Integer, List<String>> ruleEntries = new HashMap<>();
    StringBuilder binaries = rules(program, ruleEntries);
    steps.forEach(
        (column, step) -> {
          String name = "modules_" + column;
          rows.append(" E ").append(name).append("_whole\n");
          ruleEntries.computeIfAbsent(column, j -> new ArrayList<>()).add(name + "_whole");
          line(binaries, name, name + "_whole", -step);
          line(bounds, "UP BND", name, 1e9);
        });
    double[] left = lp.rhs().clone();
    double offset = program.offset;
    for (int j = 0; j < lp.columns(); j++) {
      if (lp.lower()[j] == lp.upper()[j] && !ruleEntries.containsKey(j)) {
        lp.subtract(j, lp.lower()[j], left);
        offset += lp.cost()[j] * lp.lower()[j];
        continue;
      }
      String name = columnName.apply(j);
      line(columns, name, "cost", lp.cost()[j]);
      for (int k = lp.start()[j]; k < lp.start()[j + 1]; k++) {
        line(columns, name, names[lp.row()[k]], lp.value()[k]);
      }
      ruleEntries.getOrDefault(j, List.of()).forEach(row -> line(columns, name, row, 1));
      if (lp.lower()[j] != 0) {
        line(bounds, "LO BND", name, lp.lower()[j]);
      }
      if (Double.isFinite(lp.upper()[j])) {
        line(bounds, "UP BND", name, lp.upper()[j]);
      }
    }
    for (int i = 0; i < names.length; i++) {
      rows.append(" E ").append(names[i]).append('\n');
      if (left[i] != 0) {
        line(rhs, "RHS", names[i], left[i]);
      }
    }
    // By convention the objective's constant is the negated right-hand side of its row.
    line(rhs, "RHS", "cost", -offset);
    if (!binaries.isEmpty()) {
      columns
          .append(" MARKER 'MARKER' 'INTORG'\n")
          .append(binaries)
          .append(" MARKER 'MARKER' 'INTEND'\n");
    }
    return "NAME gridplan\n" + rows + columns + rhs + bounds + "ENDATA\n";
  }

  /**
   * column ≤ M·on, and either other ≤ M·(1 − on) or column ≥ level·on, with each M from {@link
   * Tightening}.
   */
  private StringBuilder rules(Program program, Map<Integer, List<String>> entries) {
    StringBuilder binaries = new StringBuilder();
    double[] most = Tightening.of(program, Scale.of(program.lp)).lp.upper();
    for (int r = 0; r < program.rules.size(); r++) {
      Rule rule = program.rules.get(r);
      String on = "on_" + r;
      String offRow = "rule_" + r + "_off";
      String onRow = "rule_" + r + "_on";
      rows.append(" L ").append(offRow).append('\n');
      entries.computeIfAbsent(rule.column(), j -> new ArrayList<>()).add(offRow);
      line(binaries, on, offRow, -most[rule.column()]);
      if (rule instanceof Rule.Exclusive pair) {
        rows.append(" L ").append(onRow).append('\n');
        entries.computeIfAbsent(pair.other(), j -> new ArrayList<>()).add(onRow);
        line(binaries, on, onRow, most[pair.other()]);
        line(rhs, "RHS", onRow, most[pair.other()]);
      } else if (rule instanceof Rule.AtLeast atLeast) {
        rows.append(" G ").append(onRow).append('\n');
        entries.computeIfAbsent(rule.column(), j -> new ArrayList<>()).add(onRow);
        line(binaries, on, onRow, -atLeast.level());
      }
      line(bounds, "UP BND", on, 1);
    }
    return binaries;
  }

  private static void line(StringBuilder section, String first, String second, double value) {
    section
        .append(' ')
        .append(first)
        .append(' ')
        .append(second)
        .append(' ')
        .append(value + 0.0)
        .append('\n');
  }
}
