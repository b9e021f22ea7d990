package dev.gridplan.solver.heater;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.PricedRuns;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import dev.gridplan.solver.program.SwitchedHeater;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program's heaters that have one power, no run rules and a store each. Their runs are written as
 * the set of the flow columns that are on.
 */
public final class Heaters {
  public final List<SwitchedHeater> all;
  private final Program program;
  private final BitSet flows = new BitSet();

  public Heaters(Program program) {
    this.program = program;
    all =
        program.patterns.stream()
            .flatMap(
                machine ->
                    machine instanceof PricedRuns priced
                        ? priced.switched().stream()
                        : Stream.empty())
            .toList();
    all.forEach(heater -> flows.set(heater.firstFlow(), heater.firstFlow() + heater.kwh().length));
  }

  public boolean owns(Rule rule) {
    return rule instanceof Rule.AtLeast && flows.get(rule.column());
  }

  public BitSet runsAt(double[] x) {
    BitSet runs = new BitSet();
    rules()
        .filter(rule -> Choice.nearest(rule, x, null).on())
        .forEach(rule -> runs.set(rule.column()));
    return runs;
  }

  /** The bounds with the heaters held to some runs, in the periods before {@code end}. */
  public Lp hold(Lp bounds, BitSet runs, int end) {
    Choice choices = null;
    for (Rule rule : rules().filter(each -> program.columnPeriod[each.column()] < end).toList()) {
      choices = new Choice(rule, runs.get(rule.column()), choices);
    }
    return Choice.apply(bounds, choices);
  }

  /** The program with the heaters held, and so with only the other machines left to guess for. */
  public Program heldTo(BitSet runs) {
    return program
        .with(hold(program.lp, runs, program.periods()), program.ties)
        .withPatterns(
            program.patterns.stream()
                .filter(machine -> !flows.get(machine.firstColumn()))
                .toList());
  }

  /** The program with the stores' rows emptied, and the stores' own columns held at zero. */
  public Program withoutStores() {
    Lp lp = program.lp;
    int[] place = IntStream.range(0, lp.rows()).toArray();
    double[] rhs = lp.rhs().clone();
    for (SwitchedHeater heater : all) {
      for (int t = 0; t < heater.kwh().length; t++) {
        int row = program.rowPlace[heater.firstRow() + t];
        place[row] = -1;
        rhs[row] = 0;
      }
    }
    double[] upper = lp.upper().clone();
    for (int j = 0; j < upper.length; j++) {
      for (int k = lp.start()[j]; k < lp.start()[j + 1] && !flows.get(j); k++) {
        upper[j] = place[lp.row()[k]] < 0 ? 0 : upper[j];
      }
    }
    return program.with(
        lp.withBounds(lp.lower(), upper)
            .select(IntStream.range(0, lp.columns()).toArray(), place, rhs),
        program.ties);
  }

  private Stream<Rule> rules() {
    return program.rules.stream().filter(this::owns);
  }
}
