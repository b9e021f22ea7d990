package dev.gridplan.function.http;

import dev.gridplan.input.Limits;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Bounds the solves in flight, the queue behind them and the bytes that both hold. */
@Singleton
class Capacity {
  /** Six of the largest bodies; with their buffers, about a fifth of a 512 MB heap. */
  private static final long MOST_BYTES = 6L * Limits.BODY_BYTES;

  private final ExecutorService solvers;
  private final int mostCalls;
  private int calls;
  private long bytes;

  Capacity(
      @ConfigProperty(name = "gridplan.solves") Optional<Integer> solves,
      @ConfigProperty(name = "gridplan.queue", defaultValue = "32") int queue) {
    int threads = solves.orElseGet(Runtime.getRuntime()::availableProcessors);
    if (threads < 1 || queue < 0) {
      throw new IllegalArgumentException(
          "GRIDPLAN_SOLVES must be 1 or more, and GRIDPLAN_QUEUE 0 or more.");
    }
    solvers = Executors.newFixedThreadPool(threads, task -> new Thread(task, "gridplan-solver"));
    mostCalls = threads + queue;
  }

  /** A place, held until both the response and the solve have let go of it. */
  final class Ticket {
    private int holders = 1;
    private long size;

    /** Makes room for a body of this many bytes, if there is any. */
    boolean grow(long total) {
      synchronized (Capacity.this) {
        if (total > size && holders > 0 && bytes + total - size <= MOST_BYTES) {
          bytes += total - size;
          size = total;
        }
        return total <= size;
      }
    }

    private boolean hold() {
      synchronized (Capacity.this) {
        if (holders > 0) {
          holders++;
        }
        return holders > 0;
      }
    }

    void release() {
      synchronized (Capacity.this) {
        if (--holders == 0) {
          calls--;
          bytes -= size;
        }
      }
    }
  }

  /** A place, if one is free. */
  synchronized Optional<Ticket> admit() {
    if (calls == mostCalls) {
      return Optional.empty();
    }
    calls++;
    return Optional.of(new Ticket());
  }

  /**
   * Runs a solve in its turn. A caller that hangs up keeps its place until then, so hanging up
   * cannot grow the queue.
   */
  <T> CompletableFuture<T> run(Ticket ticket, Supplier<T> solve) {
    boolean held = ticket.hold();
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return solve.get();
          } finally {
            if (held) {
              ticket.release();
            }
          }
        },
        solvers);
  }

  @PreDestroy
  void close() {
    solvers.shutdown();
  }
}
