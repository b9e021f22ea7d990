package dev.gridplan.input.field;

import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.stream.IntStream;

/**
 * A horizon that has a start: it turns times into seconds after that start, and knows the wall
 * clock.
 */
public record Timeline(Horizon horizon, Instant start) {
  /** A time in the document, in seconds after the start. */
  public double elapsed(Value time) {
    return elapsed(Times.read(time, horizon.zone()).toInstant());
  }

  public double elapsed(Instant instant) {
    return (instant.toEpochMilli() - start.toEpochMilli()) / 1000.0;
  }

  private Instant instant(double elapsed) {
    return start.plusMillis(Math.round(elapsed * 1000));
  }

  public String iso(double elapsed) {
    return horizon.isoAfter(elapsed).orElseThrow();
  }

  /** The wall clock at a moment, in seconds after the local midnight that began 1970. */
  public double wallClock(double elapsed) {
    return horizon.wallClock(elapsed);
  }

  /** The first moment after this one at which the clocks change. */
  public double nextClockChange(double elapsed) {
    ZoneOffsetTransition next = horizon.zone().getRules().nextTransition(instant(elapsed));
    return next == null ? Double.POSITIVE_INFINITY : elapsed(next.getInstant());
  }

  /** The same time on the wall clock, some days later or earlier. */
  public double plusDays(double elapsed, long days) {
    return elapsed(instant(elapsed).atZone(horizon.zone()).plusDays(days).toInstant());
  }

  /** A moment, and the same time of day on each later day of the horizon. */
  public double[] daily(double first) {
    return IntStream.iterate(0, day -> day + 1)
        .mapToDouble(day -> plusDays(first, day))
        .takeWhile(at -> at <= horizon.length() + Horizon.SAME_TIME)
        .toArray();
  }

  /** The first moment after {@code after} at which the wall clock shows this time of day. */
  public double next(int secondOfDay, double after) {
    LocalDateTime today =
        LocalDate.ofInstant(instant(after), horizon.zone())
            .atStartOfDay()
            .plusSeconds(secondOfDay % Times.DAY);
    double elapsed = elapsed(today.atZone(horizon.zone()).toInstant());
    return elapsed > after
        ? elapsed
        : elapsed(today.plusDays(1).atZone(horizon.zone()).toInstant());
  }
}
