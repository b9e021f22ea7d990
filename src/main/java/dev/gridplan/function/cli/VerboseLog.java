package dev.gridplan.function.cli;

import java.io.PrintStream;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Prints the solver's debug log for as long as it is open. */
final class VerboseLog extends Handler implements AutoCloseable {
  private static final String NAME = "gridplan.solver";
  private final Logger log = Logger.getLogger(NAME);

  /**
   * With no server to configure it, a native executable's log starts at its lowest level. Keep the
   * logger, or it forgets.
   */
  static Logger quiet() {
    Logger quiet = Logger.getLogger(NAME);
    quiet.setLevel(Level.INFO);
    return quiet;
  }

  private final PrintStream err;

  VerboseLog(PrintStream err) {
    this.err = err;
    log.setLevel(Level.FINE);
    log.setUseParentHandlers(false);
    log.addHandler(this);
  }

  @Override
  public void publish(LogRecord line) {
    err.println(line.getMessage());
  }

  @Override
  public void flush() {
    err.flush();
  }

  @Override
  public void close() {
    log.removeHandler(this);
    log.setUseParentHandlers(true);
    log.setLevel(Level.INFO);
  }
}
