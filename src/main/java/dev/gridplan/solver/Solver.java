package dev.gridplan.solver;

import dev.gridplan.solver.program.Program;

/** Solves a {@link Program}. Stateless, so one instance serves many threads. */
public interface Solver {
  /**
   * Returns a certified answer, or {@code TIMEOUT} once {@code System.nanoTime()} passes the
   * deadline.
   */
  Solution solve(Program program, long deadlineNanos);

  /** The barrier, finished by ojAlgo's simplex, with a lazy search over on/off rules. */
  static Solver engine() {
    return engine(Double.NaN);
  }

  /**
   * The same, but the search goes on until it is within {@code gap} of the best, and no longer. NaN
   * leaves that to it.
   */
  static Solver engine(double gap) {
    return (program, deadline) -> new Solve(program, false, deadline, gap).run();
  }

  /** ojAlgo's simplex and {@code IntegerSolver} on the whole program. */
  static Solver simplex() {
    return (program, deadline) -> new Solve(program, true, deadline, Double.NaN).run();
  }
}
