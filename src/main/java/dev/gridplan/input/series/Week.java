package dev.gridplan.input.series;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The value that a schedule's undated entries give in each second of a week, from Monday. */
final class Week {
  private static final int LENGTH = 7 * Times.DAY;

  private record Span(int from, ScheduleEntry entry) {
    boolean holds(int second) {
      return Math.floorMod(second - from, LENGTH) < entry.length();
    }
  }

  /** The value from each second at which it can change. */
  private final NavigableMap<Integer, Double> values = new TreeMap<>();

  private final NavigableMap<Integer, Double> untilNext = new TreeMap<>();

  /** Entries with an end, which lie over the others. */
  private final List<Span> spans = new ArrayList<>();

  /**
   * With {@code off}, a time that no entry covers is 0. {@code season} ends the message of a fault.
   */
  Week(List<ScheduleEntry> entries, boolean off, String season, Value where) {
    Map<Integer, List<ScheduleEntry>> starts = new TreeMap<>();
    for (ScheduleEntry entry : entries) {
      Arrays.stream(DayOfWeek.values())
          .filter(entry::isOn)
          .forEach(
              day -> {
                int from = (day.getValue() - 1) * Times.DAY + entry.from();
                values.put(from, 0.0);
                if (entry.length() > 0) {
                  spans.add(new Span(from, entry));
                  values.put((from + entry.length()) % LENGTH, 0.0);
                } else {
                  starts.computeIfAbsent(from, key -> new ArrayList<>()).add(entry);
                }
              });
    }
    starts.forEach((from, all) -> untilNext.put(from, valueOf(ScheduleEntry.winners(all))));
    values.replaceAll((second, unused) -> valueAt(second, off, season, where));
    // Midnight on Monday comes last, so that a hole is named by the time at which it begins.
    values.put(0, valueAt(0, off, season, where));
  }

  private static double valueOf(List<ScheduleEntry> winners) {
    ScheduleEntry.firstClash(winners)
        .ifPresent(
            later -> {
              throw later
                  .source()
                  .get("from")
                  .refuse(
                      Code.DUPLICATE_TIME,
                      "An earlier entry starts at the same time on the same day, with another value. Keep one, or give them different days.");
            });
    return winners.get(0).value();
  }

  private double valueAt(int second, boolean off, String season, Value where) {
    List<ScheduleEntry> winners =
        ScheduleEntry.winners(
            spans.stream().filter(span -> span.holds(second)).map(Span::entry).toList());
    if (ScheduleEntry.firstClash(winners).isPresent()) {
      throw where.refuse(
          Code.DUPLICATE_TIME,
          "Two entries cover "
              + when(second)
              + season
              + ", with other values. End one where the next starts.");
    }
    if (!winners.isEmpty()) {
      return winners.get(0).value();
    }
    if (untilNext.isEmpty() && !off) {
      throw where.refuse(
          Code.MISSING_FIELD,
          "No entry covers "
              + when(second)
              + season
              + ". Add one, or an entry with only a \"value\" for all other times.");
    }
    return untilNext.isEmpty()
        ? 0
        : Objects.requireNonNullElse(untilNext.floorEntry(second), untilNext.lastEntry())
            .getValue();
  }

  private static String when(int second) {
    return LocalTime.ofSecondOfDay(second % Times.DAY)
        + " on "
        + DayOfWeek.of(1 + second / Times.DAY).name().toLowerCase(Locale.ROOT);
  }

  double at(int second) {
    return Objects.requireNonNull(values.floorEntry(second)).getValue();
  }

  /** The next second at which the value can change. */
  int nextChange(int second) {
    return Objects.requireNonNullElse(values.higherKey(second), LENGTH);
  }
}
