package dev.gridplan.function.cli;

import dev.gridplan.Progress;
import java.io.PrintStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A bar that redraws itself on one line of a terminal, and clears it when done. */
final class ProgressBar implements Consumer<Progress.Update> {
  private static final int WIDTH = 40;
  private static final int LINE = 72;
  private final PrintStream terminal;
  private int shown = -1;

  ProgressBar(PrintStream terminal) {
    this.terminal = terminal;
  }

  @Override
  public void accept(Progress.Update update) {
    int percent = (int) (100 * update.done());
    if (percent != shown) {
      shown = percent;
      int filled = percent * WIDTH / 100;
      String line =
          percent == 100
              ? ""
              : "["
                  + "#".repeat(filled)
                  + " ".repeat(WIDTH - filled)
                  + "] "
                  + percent
                  + "%"
                  + left(update.secondsLeft());
      terminal.print("\r" + line + " ".repeat(LINE - line.length()) + (percent == 100 ? "\r" : ""));
      terminal.flush();
    }
  }

  private static String left(@Nullable Double seconds) {
    if (seconds == null) {
      return "";
    }
    return ", about "
        + (seconds < 90 ? (int) Math.ceil(seconds) + " s" : Math.round(seconds / 60) + " min")
        + " left";
  }
}
