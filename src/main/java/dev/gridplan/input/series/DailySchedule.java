package dev.gridplan.input.series;

import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A tariff or routine on the local wall clock. Each entry holds until the next one that applies.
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

  private DailySchedule() {}

  static Curve read(Fields form, ToDoubleFunction<Value> number) {
    DailySchedule schedule = new DailySchedule();
    int errors = form.context.findings.errors.size();
    List<Boolean> entries = form.each("daily", 7 * 288, entry -> schedule.add(entry, number));
    if (form.context.findings.errors.size() > errors) {
      throw Refusal.reported();
    }
    if (entries.isEmpty()) {
      throw form.get("daily")
          .refuse(
              "empty",
              "A daily schedule needs at least one entry, such as {\"from\": \"00:00\", \"value\": 0.3}.");
    }
    return schedule.curve(form.context, form.object);
  }

  private boolean add(Fields entry, ToDoubleFunction<Value> number) {
    int from = entry.required("from", Times::clock, -1);
    double value = entry.required("value", number::applyAsDouble, Double.NaN);
    for (int day : entry.optional("days", DailySchedule::days, List.of(0, 1, 2, 3, 4, 5, 6))) {
      Double before =
          (entry.has("days") ? named : everyDay).put((day * Times.DAY + from + WEEK) % WEEK, value);
      if (from >= 0 && before != null && before != value) {
        entry.error(
            "from",
            "duplicate_time",
            "An earlier entry starts at the same time on the same day, with another value. Keep one, or give them different days.");
      }
    }
    return true;
  }

  private static List<Integer> days(Value list) {
    List<Integer> days = new ArrayList<>();
    for (Value item : list.node().isArray() ? list.items("days") : List.of(list)) {
      String word = item.keyword();
      days.add(
          IntStream.range(0, 7)
              .filter(day -> word.length() >= 3 && DAYS.get(day).startsWith(word))
              .findFirst()
              .orElseThrow(() -> item.wrongType("a day: mon, tue, wed, thu, fri, sat or sun")));
    }
    if (days.isEmpty()) {
      throw list.refuse(
          "empty",
          "This entry applies on no day. Name its days, or leave \"days\" out for every day.");
    }
    return days;
  }

  private Curve curve(Context context, Value where) {
    Timeline timeline = context.timeline(where);
    NavigableMap<Integer, Double> week = new TreeMap<>(everyDay);
    week.putAll(named);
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
