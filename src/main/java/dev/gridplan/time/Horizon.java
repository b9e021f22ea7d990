package dev.gridplan.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * T periods and their T+1 boundaries.
 *
 * @param hours each period's width
 * @param seconds each boundary's distance from the start
 */
public record Horizon(
    int periods, Series hours, Series seconds, @Nullable Instant start, ZoneId zone) {
  /** Times are kept to the millisecond, so two that are this many seconds apart are the same. */
  public static final double SAME_TIME = 5e-4;

  /** A horizon of periods with these widths. */
  public static Horizon ofMinutes(double[] minutes, @Nullable Instant start, ZoneId zone) {
    double[] hours = new double[minutes.length];
    double[] seconds = new double[minutes.length + 1];
    double elapsed = 0;
    for (int t = 0; t < minutes.length; t++) {
      hours[t] = minutes[t] / 60;
      elapsed += minutes[t] * 60;
      // To the millisecond, so that three periods of a third of a minute end on the minute.
      seconds[t + 1] = Math.rint(elapsed * 1000) / 1000;
    }
    return new Horizon(minutes.length, Series.of(hours), Series.of(seconds), start, zone);
  }

  /** The horizon's length in seconds. */
  public double length() {
    return seconds.at(periods);
  }

  /** The local time this many seconds after the start, if the horizon has a start. */
  public Optional<OffsetDateTime> timeAfter(double elapsed) {
    return Optional.ofNullable(start)
        .map(first -> OffsetDateTime.ofInstant(first.plusMillis(Math.round(elapsed * 1000)), zone));
  }

  /** The same, in ISO 8601 with an offset. */
  public Optional<String> isoAfter(double elapsed) {
    return timeAfter(elapsed).map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format);
  }

  /** A boundary's time in ISO 8601, or null without a start. */
  public @Nullable String iso(int boundary) {
    return isoAfter(seconds.at(boundary)).orElse(null);
  }

  /** The last boundary at or before a number of seconds after the start; −1 if there is none. */
  public int boundaryBy(double elapsed) {
    int low = -1;
    int high = periods;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (seconds.at(middle) <= elapsed + SAME_TIME) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The share of a period that lies before a number of seconds after the start. */
  public double shareBefore(int period, double elapsed) {
    double from = seconds.at(period);
    double to = seconds.at(period + 1);
    if (elapsed <= from + SAME_TIME) {
      return 0;
    }
    return elapsed >= to - SAME_TIME ? 1 : (elapsed - from) / (to - from);
  }

  /**
   * The wall clock at a moment, in seconds after the local midnight that began 1970. With no start,
   * the horizon begins then.
   */
  public double wallClock(double elapsed) {
    if (start == null) {
      return elapsed;
    }
    long millis = start.toEpochMilli() + Math.round(elapsed * 1000);
    return millis / 1000.0
        + zone.getRules().getOffset(Instant.ofEpochMilli(millis)).getTotalSeconds();
  }

  /** The local day of a moment, counted from 1970. */
  public long day(double elapsed) {
    return (long) Math.floor((wallClock(elapsed) + SAME_TIME) / 86_400);
  }

  /** The local month of a moment, counted from year 0. */
  public long month(double elapsed) {
    return LocalDate.ofEpochDay(day(elapsed)).getLong(ChronoField.PROLEPTIC_MONTH);
  }

  /** The local date of a moment. */
  public LocalDate date(double elapsed) {
    return LocalDate.ofEpochDay(day(elapsed));
  }

  /** When a local date begins, in seconds after the start. */
  public double startOf(LocalDate date) {
    return start == null
        ? 86_400.0 * date.toEpochDay()
        : (date.atStartOfDay(zone).toInstant().toEpochMilli() - start.toEpochMilli()) / 1000.0;
  }

  /** When the interval of the clock that holds a moment ends. Intervals divide the day. */
  public double endOfInterval(double elapsed, double minutes) {
    double length = 60 * minutes;
    double wall = wallClock(elapsed);
    double left = (Math.floor((wall + SAME_TIME) / length) + 1) * length - wall;
    // One of over an hour is shorter or longer when the clocks change inside it.
    double change = length > 3600 ? wallClock(elapsed + left) - wall - left : 0;
    return Math.rint((elapsed + (change < left ? left - change : left)) * 1000) / 1000;
  }

  /** The periods from one boundary to another, as a horizon of their own. */
  public Horizon slice(int from, int to) {
    double first = seconds.at(from);
    return new Horizon(
        to - from,
        hours.slice(from, to),
        seconds.slice(from, to + 1).map((b, elapsed) -> elapsed - first),
        start == null ? null : start.plusMillis(Math.round(first * 1000)),
        zone);
  }

  /** The times of the boundaries up to one, or none without a start. */
  public List<String> isoUpTo(int last) {
    return start == null
        ? List.of()
        : IntStream.rangeClosed(0, last).mapToObj(b -> Objects.requireNonNull(iso(b))).toList();
  }

  /** The seconds from the middle of the first period to the middle of another. */
  public double afterFirst(int period) {
    return (seconds.at(period) + seconds.at(period + 1) - seconds.at(1)) / 2;
  }
}
