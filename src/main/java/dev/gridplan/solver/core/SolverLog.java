package dev.gridplan.solver.core;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The solver's log. It holds counts and costs, and never a name from a request. */
public final class SolverLog {
  private static final Logger LOG = Logger.getLogger("gridplan.solver");

  private SolverLog() {}

  /** Whether the debug level is on. Loops ask first, so that they box no numbers for nothing. */
  public static boolean enabled() {
    return LOG.isLoggable(Level.FINE);
  }

  public static void debug(Supplier<String> line) {
    LOG.fine(line);
  }

  /** A number to six digits. */
  public static String number(double value) {
    return String.format(Locale.ROOT, "%.6g", value);
  }

  /** An exception from ojAlgo that the solve goes on without. */
  public static void recovered(String where, RuntimeException fault) {
    LOG.warning(
        where
            + " threw "
            + fault.getClass().getName()
            + " at "
            + Arrays.stream(fault.getStackTrace()).limit(4).toList()
            + "; the solve goes on without it");
  }
}
