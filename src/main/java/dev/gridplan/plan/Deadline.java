package dev.gridplan.plan;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * When a call began and when it must end, in nanoseconds of a clock. Each part of the call gets a
 * share of it.
 */
public record Deadline(long began, long end, LongSupplier clock) {
  public Deadline(long began, long end) {
    this(began, end, System::nanoTime);
  }

  public long now() {
    return clock.getAsLong();
  }

  /** A deadline after this share of the time that is left. */
  public Deadline share(double share) {
    long now = now();
    return new Deadline(began, now + (long) ((end - now) * Math.min(1, share)), clock);
  }

  /** A deadline no more than this far from now. */
  public Deadline within(Duration most) {
    return new Deadline(began, Math.min(end, now() + most.toNanos()), clock);
  }

  /** To interrupt the thread is to end its time. */
  public boolean passed() {
    return now() - end > 0 || Thread.currentThread().isInterrupted();
  }

  double seconds() {
    return Math.max(0, end - began) / 1e9;
  }
}
