package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Value;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads days of the week, months and dates. Each is one item or a list, and an item may be a range.
 */
public final class CalendarDays {
  private static final Pattern DATES =
      Pattern.compile(
          "(?:(\\d{4})-)?(\\d\\d?)-(\\d\\d?)(?:\\s*(?:\\.\\.|/|–|to|\\s-\\s)\\s*(?:(\\d{4})-)?(\\d\\d?)-(\\d\\d?))?");
  private static final String DATE =
      "a date such as 2026-12-25, 12-25 for every year, or a range such as 12-24..12-26";

  private CalendarDays() {}

  public static Set<DayOfWeek> days(Value list) {
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (Value item : items(list, "days")) {
      String words =
          item.keyword()
              .replaceFirst("^week_?days?$", "mon_fri")
              .replaceFirst("^weekends?$", "sat_sun");
      days.addAll(
          range(
              words,
              List.of(DayOfWeek.values()),
              false,
              () ->
                  item.wrongType(
                      "a day: mon, tue, wed, thu, fri, sat or sun; or weekdays or weekends")));
    }
    return days;
  }

  public static Set<Month> months(Value list) {
    Set<Month> months = EnumSet.noneOf(Month.class);
    for (Value item : items(list, "months")) {
      months.addAll(
          range(
              item.keyword(),
              List.of(Month.values()),
              true,
              () -> item.wrongType("a month such as oct or 10, or a range such as oct-mar")));
    }
    return months;
  }

  public static Predicate<LocalDate> dates(Value list) {
    List<Predicate<LocalDate>> ranges =
        items(list, "dates").stream().map(CalendarDays::dateRange).toList();
    return date -> ranges.stream().anyMatch(range -> range.test(date));
  }

  /** A day of the year. A year in front of it makes no difference. */
  public static MonthDay dayOfYear(Value value) {
    Matcher parts = DATES.matcher(value.node().asText().strip());
    if (!parts.matches() || parts.group(5) != null) {
      throw value.wrongType("a date such as 04-01 or 2026-04-01");
    }
    return monthDay(parts, 2, value);
  }

  private static List<Value> items(Value list, String what) {
    List<Value> items = list.node().isArray() ? list.items(what) : List.of(list);
    if (items.isEmpty()) {
      throw list.refuse(
          Code.EMPTY,
          "This applies on no day. Name its "
              + what
              + ", or leave \""
              + what
              + "\" out for every day.");
    }
    return items;
  }

  /** From one member of a cycle to another, which may go round its end. */
  private static <T extends Enum<T>> List<T> range(
      String words, List<T> cycle, boolean numbered, Supplier<Refusal> unknown) {
    int[] ends =
        Arrays.stream(words.split("(?:_+(?:to_)?|\\.\\.|–)_*", 2))
            .mapToInt(
                word ->
                    IntStream.range(0, cycle.size())
                        .filter(
                            k ->
                                (word.length() >= 3
                                        && cycle
                                            .get(k)
                                            .name()
                                            .toLowerCase(Locale.ROOT)
                                            .startsWith(word))
                                    || (numbered && word.matches("0?" + (k + 1))))
                        .findFirst()
                        .orElseThrow(unknown))
            .toArray();
    return IntStream.rangeClosed(0, Math.floorMod(ends[ends.length - 1] - ends[0], cycle.size()))
        .mapToObj(k -> cycle.get((ends[0] + k) % cycle.size()))
        .toList();
  }

  private static Predicate<LocalDate> dateRange(Value item) {
    Matcher parts = DATES.matcher(item.node().asText().strip());
    if (!parts.matches()) {
      throw item.wrongType(DATE);
    }
    int last = parts.group(5) == null ? 2 : 5;
    MonthDay from = monthDay(parts, 2, item);
    MonthDay to = monthDay(parts, last, item);
    if ((parts.group(1) == null) != (parts.group(last - 1) == null)) {
      throw item.refuse(
          Code.CONFLICT,
          "Only one end of this range has a year. Give both one, or neither for every year.");
    }
    if (parts.group(1) == null) {
      return date -> {
        boolean begun = !MonthDay.from(date).isBefore(from);
        boolean open = !MonthDay.from(date).isAfter(to);
        return from.isAfter(to) ? begun || open : begun && open;
      };
    }
    LocalDate first = inYear(from, parts.group(1), item);
    LocalDate end = inYear(to, parts.group(last - 1), item);
    if (end.isBefore(first)) {
      throw item.refuse(
          Code.OUT_OF_ORDER, "This range ends before it starts. Put the earlier date first.");
    }
    return date -> !date.isBefore(first) && !date.isAfter(end);
  }

  private static LocalDate inYear(MonthDay day, String year, Value item) {
    if (!day.isValidYear(Integer.parseInt(year))) {
      throw item.wrongType(DATE);
    }
    return day.atYear(Integer.parseInt(year));
  }

  private static MonthDay monthDay(Matcher parts, int group, Value item) {
    try {
      return MonthDay.of(
          Integer.parseInt(parts.group(group)), Integer.parseInt(parts.group(group + 1)));
    } catch (DateTimeException impossible) {
      throw item.refuse(
          Code.WRONG_TYPE,
          item.shown() + " is not a real date. Write the month first, as in 12-25.");
    }
  }
}
