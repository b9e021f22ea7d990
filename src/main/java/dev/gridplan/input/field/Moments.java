package dev.gridplan.input.field;

import dev.gridplan.input.syntax.Value;

/** Reads a moment, in seconds after the horizon's start. */
public final class Moments {
  private Moments() {}

  /** A boundary's index, a time, or the first time of day after {@code after}. */
  public static double read(Value value, Context context, double after) {
    if (Times.isClock(value)) {
      return context.timeline(value).next(Times.clock(value), after);
    }
    boolean index =
        value.node().isNumber()
            ? value.number() < Times.EARLIEST_EPOCH
            : value.node().asText().strip().matches("\\d{1,8}");
    return index
        ? context.horizon().seconds().at(value.whole(0, context.horizon().periods()))
        : context.timeline(value).elapsed(value);
  }
}
