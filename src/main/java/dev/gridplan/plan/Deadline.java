package dev.gridplan.plan;

import java.time.Duration;

/**
 * When a call began and when it must end, in {@link System#nanoTime}. Each part of the call gets a
 * share of it.
 */
public record Deadline(long began, long end) {
  /** A deadline after this share of the time that is left. */
  public Deadline share(double share) {
    long now = System.nanoTime();
    return new Deadline(began, now + (long) ((end - now) * Math.min(1, share)));
  }

  /** A deadline no more than this far from now. */
  public Deadline within(Duration most) {
    return new Deadline(began, Math.min(end, System.nanoTime() + most.toNanos()));
  }

  /** To interrupt the thread is to end its time. */
  public boolean passed() {
    return System.nanoTime() - end > 0 || Thread.currentThread().isInterrupted();
  }

  double seconds() {
    return Math.max(0, end - began) / 1e9;
  }
}
