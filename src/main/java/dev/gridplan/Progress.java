package dev.gridplan;

import dev.gridplan.plan.Deadline;
import dev.gridplan.result.Comparison;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets a caller follow a long call on its own thread, as it can cancel one by interrupting that
 * thread.
 */
public final class Progress implements AutoCloseable {
  private static final ThreadLocal<Consumer<Update>> LISTENER = new ThreadLocal<>();

  /** Before this share of the work, its pace says little. */
  private static final double SETTLED = 0.02;

  /**
   * How far a call has come.
   *
   * @param done its share, from 0 to 1
   * @param rows the finished rows of a comparison
   */
  public record Update(double done, @Nullable Double secondsLeft, List<Comparison.Row> rows) {}

  /** Tells the listener of the thread that made it. Safe from many threads. */
  static final class Reporter {
    private final Consumer<Update> listener =
        Objects.requireNonNullElse(LISTENER.get(), update -> {});
    private final Deadline deadline;

    Reporter(Deadline deadline) {
      this.deadline = deadline;
    }

    void report(double done) {
      report(done, List.of());
    }

    synchronized void report(double done, List<Comparison.Row> rows) {
      long now = deadline.now();
      listener.accept(
          new Update(
              done,
              done < SETTLED
                  ? null
                  : Math.max(
                      0,
                      Math.min(
                          (now - deadline.began()) / 1e9 * (1 - done) / done,
                          (deadline.end() - now) / 1e9)),
              rows));
    }
  }

  private Progress() {}

  /**
   * Until it is closed, each backtest and comparison on this thread reports how far it has come.
   */
  public static Progress watch(Consumer<Update> listener) {
    LISTENER.set(listener);
    return new Progress();
  }

  /** The same, for a listener that wants only the share that is done. */
  public static Progress follow(DoubleConsumer listener) {
    return watch(update -> listener.accept(update.done()));
  }

  @Override
  public void close() {
    LISTENER.remove();
  }
}
