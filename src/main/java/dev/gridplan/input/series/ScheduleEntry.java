package dev.gridplan.input.series;

import dev.gridplan.input.field.CalendarDays;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One line of a daily schedule.
 *
 * @param from the second of the day at which it starts
 * @param length its seconds; 0 if it lasts until the next entry
 * @param days empty for every day, and {@code months} likewise
 * @param dates null unless it is for some dates only
 */
record ScheduleEntry(
    int from,
    int length,
    double value,
    Set<DayOfWeek> days,
    Set<Month> months,
    @Nullable Predicate<LocalDate> dates,
    Value source) {
  static ScheduleEntry read(Fields entry, ToDoubleFunction<Value> number) {
    int from = entry.has("from") || entry.has("to") ? entry.required("from", Times::clock, -1) : 0;
    int length =
        entry.optional("to", to -> Math.floorMod(Times.clock(to) - from - 1, Times.DAY) + 1, 0);
    return new ScheduleEntry(
        from % Times.DAY,
        length,
        entry.required("value", number::applyAsDouble, Double.NaN),
        entry.optional("days", CalendarDays::days, Set.of()),
        entry.optional("months", CalendarDays::months, Set.of()),
        entry.has("dates") ? entry.required("dates", CalendarDays::dates, date -> false) : null,
        entry.object);
  }

  boolean isDated() {
    return dates != null;
  }

  boolean isOn(DayOfWeek day) {
    return days.isEmpty() || days.contains(day);
  }

  boolean isIn(Month month) {
    return months.isEmpty() || months.contains(month);
  }

  boolean isOn(LocalDate date) {
    return isOn(date.getDayOfWeek())
        && isIn(date.getMonth())
        && (dates == null || dates.test(date));
  }

  /** An entry that names its days or its months wins over one that names less. */
  private boolean yieldsTo(ScheduleEntry other) {
    int byDays = Boolean.compare(days.isEmpty(), other.days.isEmpty());
    int byMonths = Boolean.compare(months.isEmpty(), other.months.isEmpty());
    return Math.min(byDays, byMonths) >= 0 && byDays + byMonths > 0;
  }

  /**
   * Those of some entries for one time that no other wins over. They clash if their values differ.
   */
  static List<ScheduleEntry> winners(List<ScheduleEntry> all) {
    return all.stream().filter(entry -> all.stream().noneMatch(entry::yieldsTo)).toList();
  }

  static Optional<ScheduleEntry> firstClash(List<ScheduleEntry> winners) {
    return winners.stream().filter(entry -> entry.value != winners.get(0).value).findFirst();
  }
}
