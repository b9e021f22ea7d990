package dev.gridplan.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request gets back: one result, or a batch of them. */
public sealed interface Answer permits Result, Answer.Batch {
  /** The request's {@code id}, if it had one. */
  @Nullable Id id();

  /** The results of a batch, in the order of its problems. */
  record Batch(@Nullable Id id, List<Result> results) implements Answer {
    public Batch {
      results = List.copyOf(results);
    }
  }

  /** A caller's own label, echoed as the text or the whole number that it was. */
  record Id(String text, boolean number) {}
}
