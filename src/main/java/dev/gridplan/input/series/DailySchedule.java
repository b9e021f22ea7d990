package dev.gridplan.input.series;

import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/**
 * A tariff or routine on the local wall clock. An entry holds until its {@code to}, or else until
 * the next one that applies. Entries with dates lie over all others.
 */
final class DailySchedule {
  private final Map<Month, Week> weeks = new EnumMap<>(Month.class);
  private final List<ScheduleEntry> dated;

  /** The seconds of a day at which a date or a month can change the value. */
  private final NavigableSet<Integer> breaks = new TreeSet<>();

  private DailySchedule(List<ScheduleEntry> entries, boolean offOtherwise, Value where) {
    dated = entries.stream().filter(ScheduleEntry::isDated).toList();
    boolean seasonal = entries.stream().anyMatch(entry -> !entry.months().isEmpty());
    boolean off =
        offOtherwise
            && entries.stream()
                .allMatch(entry -> entry.value() != 0 || (entry.length() == 0 && !entry.isDated()));
    for (Month month : Month.values()) {
      weeks.put(
          month,
          seasonal || weeks.isEmpty()
              ? new Week(
                  entries.stream().filter(entry -> !entry.isDated() && entry.isIn(month)).toList(),
                  off,
                  seasonal ? " in " + month.name().toLowerCase(Locale.ROOT) : "",
                  where)
              : weekOf(Month.JANUARY));
    }
    if (seasonal || !dated.isEmpty()) {
      breaks.add(Times.DAY);
    }
    dated.forEach(
        entry -> breaks.addAll(List.of(entry.from(), (entry.from() + entry.length()) % Times.DAY)));
  }

  /** With {@code offOtherwise}, a time that no entry covers is 0, unless an entry says 0 itself. */
  static Curve read(Fields form, ToDoubleFunction<Value> number, boolean offOtherwise) {
    int errors = form.context.findings.errorCount();
    List<ScheduleEntry> entries =
        form.each("daily", 7 * 288, entry -> ScheduleEntry.read(entry, number));
    if (form.context.findings.errorCount() > errors) {
      throw Refusal.reported();
    }
    if (entries.isEmpty()) {
      throw form.get("daily")
          .refuse(
              Code.EMPTY,
              "A daily schedule needs at least one entry, such as {\"from\": \"00:00\", \"value\": 0.3}.");
    }
    return new DailySchedule(entries, offOtherwise, form.get("daily"))
        .curve(form.context, form.object);
  }

  private Week weekOf(Month month) {
    return Objects.requireNonNull(weeks.get(month));
  }

  private Curve curve(Context context, Value where) {
    Timeline timeline = context.timeline(where);
    List<Curve.Piece> pieces = new ArrayList<>();
    for (double at = 0; at <= timeline.horizon().length(); ) {
      context.expand(1L + dated.size(), where);
      long millis = Math.round(timeline.wallClock(at) * 1000);
      LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(millis, 1000L * Times.DAY));
      double second = Math.floorMod(millis, 1000L * Times.DAY) / 1000.0;
      int midnight = (date.getDayOfWeek().getValue() - 1) * Times.DAY;
      Week week = weekOf(date.getMonth());
      int next =
          Math.min(
              week.nextChange(midnight + (int) second) - midnight,
              Objects.requireNonNullElse(breaks.higher((int) second), Integer.MAX_VALUE));
      double until =
          Math.rint(Math.min(at + next - second, timeline.nextClockChange(at)) * 1000) / 1000;
      List<ScheduleEntry> special = dated.isEmpty() ? List.of() : datedAt(date, (int) second);
      pieces.add(
          Curve.Piece.flat(
              at,
              until,
              special.isEmpty() ? week.at(midnight + (int) second) : special.get(0).value()));
      at = until;
    }
    return new Curve(pieces);
  }

  /** A dated entry with no end lasts until the next such entry of its day, or until midnight. */
  private List<ScheduleEntry> datedAt(LocalDate date, int second) {
    List<ScheduleEntry> holding =
        dated.stream()
            .filter(
                entry ->
                    Math.floorMod(second - entry.from(), Times.DAY) < entry.length()
                        && entry.isOn(second < entry.from() ? date.minusDays(1) : date))
            .toList();
    if (holding.isEmpty()) {
      List<ScheduleEntry> begun =
          dated.stream()
              .filter(entry -> entry.length() == 0 && entry.from() <= second && entry.isOn(date))
              .toList();
      int latest = begun.stream().mapToInt(ScheduleEntry::from).max().orElse(0);
      holding = begun.stream().filter(entry -> entry.from() == latest).toList();
    }
    List<ScheduleEntry> winners = ScheduleEntry.winners(holding);
    ScheduleEntry.firstClash(winners)
        .ifPresent(
            later -> {
              throw later
                  .source()
                  .refuse(
                      Code.DUPLICATE_TIME,
                      "An earlier entry also covers "
                          + LocalTime.ofSecondOfDay(second)
                          + " on "
                          + date
                          + ", with another value. Keep one.");
            });
    return winners;
  }
}
