package dev.gridplan.element;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.CalendarDays;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The days of the week on which a need that is given by times of day comes back. */
public record Recurrence(Set<DayOfWeek> days) {
  private static final Field<String> REPEAT =
      Field.keyword("repeat", "daily")
          .optional()
          .describedAs(
              "It holds for each day whose deadline is inside the horizon. In a backtest, times of day always repeat.");
  private static final Field<Boolean> DAYS =
      Field.may(
          "days",
          Kind.Plain.NAMES,
          "It repeats only on these days of the week, such as `weekdays`. A day is that of the deadline.");
  public static final List<Field<?>> FIELDS = List.of(REPEAT, DAYS);

  /** Empty if the need holds once. {@code times} are the names of the fields that say when. */
  public static Optional<Recurrence> read(Fields source, String... times) {
    List<String> given = Stream.of(times).filter(source::has).toList();
    boolean clocks =
        !given.isEmpty() && given.stream().allMatch(key -> Times.isClock(source.get(key)));
    boolean asked = source.has(REPEAT.name()) || source.has(DAYS.name());
    if (asked && !clocks) {
      source.error(
          (source.has(REPEAT.name()) ? REPEAT : DAYS).name(),
          Code.CONFLICT,
          "Only times of day can repeat. Give "
              + String.join(" and ", times)
              + " as in \"07:00\".");
    }
    return clocks && (asked || source.context.isBacktest())
        ? Optional.of(
            new Recurrence(
                source.optional(DAYS.name(), CalendarDays::days, EnumSet.allOf(DayOfWeek.class))))
        : Optional.empty();
  }

  /**
   * Whether it holds on the day of a moment that was typed as {@code clock}. 24:00 belongs to the
   * day that it ends.
   */
  public boolean holds(Horizon horizon, double elapsed, Value clock) {
    return days.contains(
        horizon.date(Times.clock(clock) == Times.DAY ? elapsed - 1 : elapsed).getDayOfWeek());
  }
}
