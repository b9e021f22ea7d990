package dev.gridplan;

import java.util.Objects;
import java.util.function.DoubleConsumer;

/**
 * Lets a caller follow a long call on its own thread, as it can cancel one by interrupting that
 * thread.
 */
public final class Progress implements AutoCloseable {
  private static final ThreadLocal<DoubleConsumer> LISTENER = new ThreadLocal<>();

  private Progress() {}

  /**
   * Until it is closed, each backtest on this thread reports the share of its work that is done.
   */
  public static Progress follow(DoubleConsumer listener) {
    LISTENER.set(listener);
    return new Progress();
  }

  static DoubleConsumer listener() {
    return Objects.requireNonNullElse(LISTENER.get(), share -> {});
  }

  @Override
  public void close() {
    LISTENER.remove();
  }
}
