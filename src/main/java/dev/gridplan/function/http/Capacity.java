package dev.gridplan.function.http;

import dev.gridplan.input.Limits;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Bounds the solves in flight, the queues behind them and the bytes that have arrived for both.
 * Long work has a lane of its own, so that it never keeps a plan waiting.
 */
@Singleton
class Capacity {
  /** Three of the largest bodies; with their buffers, about a fifth of a 512 MB heap. */
  private static final long MOST_BYTES = 3L * Limits.BODY_BYTES;

  private final int mostSolves;
  private final int mostWaiting;
  private final Lane quick = new Lane();
  private final Lane slow = new Lane();
  private long bytes;

  Capacity(
      @ConfigProperty(name = "gridplan.solves") Optional<Integer> solves,
      @ConfigProperty(name = "gridplan.queue", defaultValue = "32") int queue) {
    mostSolves = solves.orElseGet(Runtime.getRuntime()::availableProcessors);
    mostWaiting = queue;
    if (mostSolves < 1 || queue < 0) {
      throw new IllegalArgumentException(
          "GRIDPLAN_SOLVES must be 1 or more, and GRIDPLAN_QUEUE 0 or more.");
    }
  }

  synchronized boolean full() {
    return quick.full();
  }

  private final class Lane {
    private final Map<Ticket, Runnable> waiting = new LinkedHashMap<>();
    private final Set<Ticket> solving = new HashSet<>();

    boolean full() {
      return solving.size() == mostSolves && waiting.size() == mostWaiting;
    }

    void leave(Ticket ticket) {
      waiting.remove(ticket);
      solving.remove(ticket);
      startNext();
    }

    void startNext() {
      if (solving.size() < mostSolves && !waiting.isEmpty()) {
        Ticket first = waiting.keySet().iterator().next();
        solving.add(first);
        Objects.requireNonNull(waiting.remove(first)).run();
      }
    }
  }

  /**
   * One request's share. It takes a place only once its body is whole, so an idle upload costs
   * nothing.
   */
  final class Ticket {
    private long size;
    private boolean released;

    /** Counts bytes that have arrived; false if there is no room for them. */
    boolean grow(long more) {
      synchronized (Capacity.this) {
        boolean fits = !released && bytes + more <= MOST_BYTES;
        bytes += fits ? more : 0;
        size += fits ? more : 0;
        return fits;
      }
    }

    /**
     * Runs {@code start}, which must not block, in this ticket's turn; false if the queue is full.
     */
    boolean enqueue(Runnable start) {
      return join(quick, start);
    }

    /**
     * Gives up its place, and waits for a turn among the long work, which leaves the bytes of one
     * body free for others.
     */
    boolean defer(Runnable start) {
      synchronized (Capacity.this) {
        quick.leave(this);
        long held =
            Stream.concat(slow.waiting.keySet().stream(), slow.solving.stream())
                .mapToLong(ticket -> ticket.size)
                .sum();
        return held + size <= MOST_BYTES - Limits.BODY_BYTES && join(slow, start);
      }
    }

    private boolean join(Lane lane, Runnable start) {
      synchronized (Capacity.this) {
        if (released || lane.full()) {
          return false;
        }
        lane.waiting.put(this, start);
        lane.startNext();
        return true;
      }
    }

    void release() {
      synchronized (Capacity.this) {
        released = true;
        bytes -= size;
        size = 0;
        quick.leave(this);
        slow.leave(this);
      }
    }
  }
}
