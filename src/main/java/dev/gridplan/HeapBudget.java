package dev.gridplan;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Shares the heap, so that large problems wait for one another rather than exhaust it together. */
final class HeapBudget {
  /** Heap for each period of each element; a site that is all batteries peaks near this. */
  private static final long BYTES_PER_SIZE = 2_200;

  private final int whole;
  private final int small;
  private final Semaphore free;

  HeapBudget(long heapBytes, int cores) {
    whole = (int) Math.min(Integer.MAX_VALUE, heapBytes / 2 / BYTES_PER_SIZE);
    // One such problem on each core takes an eighth of the heap, so a home never waits for a year.
    small = whole / (4 * cores);
    free = new Semaphore(whole, true);
  }

  /** Takes room for a problem of this size; false if there is none by the deadline. */
  boolean enter(long size, long deadline) {
    try {
      return size <= small
          || free.tryAcquire(share(size), deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Gives back what {@link #enter} took. */
  void leave(long size) {
    if (size > small) {
      free.release(share(size));
    }
  }

  private int share(long size) {
    return (int) Math.min(whole, size);
  }
}
