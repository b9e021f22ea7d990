package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Value;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a sensor's fault from a fault of whoever wrote the document. */
public final class Readings {
  private static final Set<String> FAILED =
      Stream.of(Code.ENTITY_UNAVAILABLE, Code.NO_READING, Code.OUT_OF_RANGE, Code.NOT_FINITE)
          .map(Code::label)
          .collect(Collectors.toUnmodifiableSet());

  private Readings() {}

  public static boolean isFromSensor(Value value) {
    return value.node().findValue("entity") != null;
  }

  /** Reads what only refines a plan. If the reading has failed, this is empty, with a warning. */
  public static <T> Optional<T> refining(Value value, Findings findings, Supplier<T> read) {
    try {
      return Optional.of(read.get());
    } catch (Refusal refusal) {
      Fault fault = refusal.fault();
      boolean garbled =
          isFromSensor(value)
              && fault.code().equals(Code.WRONG_TYPE.label())
              && fault.path().endsWith("/state");
      if (!FAILED.contains(fault.code()) && !garbled) {
        throw refusal;
      }
      findings.warn(
          Code.READING_DROPPED,
          value.path(),
          "The plan was made without this reading. " + fault.message());
      return Optional.empty();
    }
  }
}
