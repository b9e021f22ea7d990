package dev.gridplan.solver.mip;

import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Program;

/** A program, and its optimum with the on/off rules left out. */
record Relaxation(Program program, Verdict.Optimal point) {
  double cost() {
    return point.cost();
  }
}
