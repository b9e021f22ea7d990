package dev.gridplan;

import dev.gridplan.code.Code;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves a batch's problems across the cores. Interrupting the caller's thread stops them all. */
final class Batches {
  private static final Result CANCELLED =
      Code.TIMEOUT.result(
          Status.TIMEOUT, "The batch was stopped before this problem was solved. Send it again.");

  private Batches() {}

  static List<Result> solve(int size, IntFunction<Result> solve) {
    AtomicReferenceArray<Result> results = new AtomicReferenceArray<>(size);
    acrossCores(size, i -> results.set(i, solve.apply(i)));
    return IntStream.range(0, size)
        .mapToObj(i -> Objects.requireNonNullElse(results.get(i), CANCELLED))
        .toList();
  }

  /** Runs the tasks in the order of their indexes. */
  static void acrossCores(int size, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int i = next.getAndIncrement();
              i < size && !Thread.currentThread().isInterrupted();
              i = next.getAndIncrement()) {
            task.accept(i);
          }
        };
    List<Thread> workers =
        Stream.generate(() -> new Thread(work, "gridplan-batch"))
            .limit(Math.min(size, Runtime.getRuntime().availableProcessors()))
            .toList();
    workers.forEach(Thread::start);
    try {
      for (Thread worker : workers) {
        worker.join();
      }
    } catch (InterruptedException cancelled) {
      workers.forEach(Thread::interrupt);
      Thread.currentThread().interrupt();
    }
  }
}
