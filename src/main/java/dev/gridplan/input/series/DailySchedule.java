package dev.gridplan.input.series;

import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A tariff or routine on the local wall clock. An entry holds until its {@code to}, or else until
 * the next one that applies.
 */
final class DailySchedule {
  private static final int WEEK = 7 * Times.DAY;
  private static final List<String> DAYS =
      List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");

  /** 1970 began on a Thursday. */
  private static final int EPOCH_DAY = 3;

  /** By second of the week. Entries that name their days win over those that do not. */
  private final NavigableMap<Integer, Double> everyDay = new TreeMap<>();

  private final NavigableMap<Integer, Double> named = new TreeMap<>();

  /** Entries with an end, which lie over the others. */
  private final List<Span> spans = new ArrayList<>();

  private record Span(int from, int length, double value, boolean named) {
    boolean holds(int second) {
      return Math.floorMod(second - from, WEEK) < length;
    }
  }

  private DailySchedule() {}

  /** With {@code offOtherwise}, a time that no entry covers is 0, unless an entry says 0 itself. */
  static Curve read(Fields form, ToDoubleFunction<Value> number, boolean offOtherwise) {
    DailySchedule schedule = new DailySchedule();
    int errors = form.context.findings.errorCount();
    List<Boolean> entries = form.each("daily", 7 * 288, entry -> schedule.add(entry, number));
    if (form.context.findings.errorCount() > errors) {
      throw Refusal.reported();
    }
    if (entries.isEmpty()) {
      throw form.get("daily")
          .refuse(
              Code.EMPTY,
              "A daily schedule needs at least one entry, such as {\"from\": \"00:00\", \"value\": 0.3}.");
    }
    return curve(schedule.week(form.get("daily"), offOtherwise), form.context, form.object);
  }

  private boolean add(Fields entry, ToDoubleFunction<Value> number) {
    int from = entry.has("from") || entry.has("to") ? entry.required("from", Times::clock, -1) : 0;
    int length =
        entry.optional("to", to -> Math.floorMod(Times.clock(to) - from - 1, Times.DAY) + 1, 0);
    double value = entry.required("value", number::applyAsDouble, Double.NaN);
    for (int day : entry.optional("days", DailySchedule::days, List.of(0, 1, 2, 3, 4, 5, 6))) {
      if (length > 0) {
        spans.add(
            new Span((day * Times.DAY + from + WEEK) % WEEK, length, value, entry.has("days")));
        continue;
      }
      Double before =
          (entry.has("days") ? named : everyDay).put((day * Times.DAY + from + WEEK) % WEEK, value);
      if (from >= 0 && before != null && before != value) {
        entry.error(
            "from",
            Code.DUPLICATE_TIME,
            "An earlier entry starts at the same time on the same day, with another value. Keep one, or give them different days.");
      }
    }
    return true;
  }

  private static List<Integer> days(Value list) {
    List<Integer> days = new ArrayList<>();
    for (Value item : list.node().isArray() ? list.items("days") : List.of(list)) {
      String[] ends =
          item.keyword()
              .replaceFirst("^week_?days?$", "mon_fri")
              .replaceFirst("^weekends?$", "sat_sun")
              .split("_+(to_)?", 2);
      int first = day(ends[0], item);
      IntStream.rangeClosed(0, Math.floorMod(day(ends[ends.length - 1], item) - first, 7))
          .forEach(k -> days.add((first + k) % 7));
    }
    if (days.isEmpty()) {
      throw list.refuse(
          Code.EMPTY,
          "This entry applies on no day. Name its days, or leave \"days\" out for every day.");
    }
    return days;
  }

  private static int day(String word, Value item) {
    return IntStream.range(0, 7)
        .filter(day -> word.length() >= 3 && DAYS.get(day).startsWith(word))
        .findFirst()
        .orElseThrow(
            () ->
                item.wrongType(
                    "a day: mon, tue, wed, thu, fri, sat or sun; or weekdays or weekends"));
  }

  /** The value from each second of the week at which it can change. */
  private NavigableMap<Integer, Double> week(Value where, boolean offOtherwise) {
    NavigableMap<Integer, Double> base = new TreeMap<>(everyDay);
    base.putAll(named);
    NavigableMap<Integer, Double> week = new TreeMap<>(base);
    spans.forEach(
        span -> {
          week.put(span.from, 0.0);
          week.put((span.from + span.length) % WEEK, 0.0);
        });
    boolean off = offOtherwise && spans.stream().allMatch(span -> span.value != 0);
    week.replaceAll(
        (second, unused) -> {
          boolean onNamedDay = spans.stream().anyMatch(span -> span.named && span.holds(second));
          double[] values =
              spans.stream()
                  .filter(span -> span.named == onNamedDay && span.holds(second))
                  .mapToDouble(Span::value)
                  .distinct()
                  .toArray();
          if (values.length > 1 || (values.length == 0 && base.isEmpty() && !off)) {
            String when =
                LocalTime.ofSecondOfDay(second % Times.DAY) + " on " + DAYS.get(second / Times.DAY);
            throw values.length > 1
                ? where.refuse(
                    Code.DUPLICATE_TIME,
                    "Two entries cover "
                        + when
                        + ", with other values. End one where the next starts.")
                : where.refuse(
                    Code.MISSING_FIELD,
                    "No entry covers "
                        + when
                        + ". Add one, or an entry with only a \"value\" for all other times.");
          }
          if (values.length == 1) {
            return values[0];
          }
          return base.isEmpty()
              ? 0
              : Objects.requireNonNullElse(base.floorEntry(second), base.lastEntry()).getValue();
        });
    return week;
  }

  private static Curve curve(NavigableMap<Integer, Double> week, Context context, Value where) {
    Timeline timeline = context.timeline(where);
    List<Curve.Piece> pieces = new ArrayList<>();
    for (double at = 0; at <= timeline.horizon().length(); ) {
      context.expand(1, where);
      double second =
          Math.floorMod(
                  Math.round(timeline.wallClock(at) * 1000) + 1000L * EPOCH_DAY * Times.DAY,
                  1000L * WEEK)
              / 1000.0;
      Map.Entry<Integer, Double> current =
          Objects.requireNonNullElse(week.floorEntry((int) second), week.lastEntry());
      int next = Objects.requireNonNullElse(week.higherKey((int) second), week.firstKey() + WEEK);
      double until =
          Math.rint(Math.min(at + next - second, timeline.nextClockChange(at)) * 1000) / 1000;
      pieces.add(Curve.Piece.flat(at, until, current.getValue()));
      at = until;
    }
    return new Curve(pieces);
  }
}
