package dev.gridplan.function.cli;

import java.io.PrintStream;
import java.util.function.DoubleConsumer;

/** A bar that redraws itself on one line of a terminal, and clears it when done. */
final class ProgressBar implements DoubleConsumer {
  private static final int WIDTH = 40;
  private final PrintStream terminal;
  private int shown = -1;

  ProgressBar(PrintStream terminal) {
    this.terminal = terminal;
  }

  @Override
  public void accept(double share) {
    int percent = (int) (100 * share);
    if (percent != shown) {
      shown = percent;
      int filled = percent * WIDTH / 100;
      terminal.print(
          percent == 100
              ? "\r" + " ".repeat(WIDTH + 17) + "\r"
              : "\rReplaying ["
                  + "#".repeat(filled)
                  + " ".repeat(WIDTH - filled)
                  + "] "
                  + percent
                  + "%");
      terminal.flush();
    }
  }
}
