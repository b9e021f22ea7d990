package dev.gridplan.input.csv;

import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The times of a CSV's rows. */
final class CsvTimes {
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final String CLOCK =
      "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? ?(?:([ap])\\.?m\\.?)?(?: ?Uhr)? ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?";
  private static final Pattern TIME = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}|\\d\\d?|[a-z]{3,9})([-/. ]) ?(\\d\\d?|[a-z]{3,9})(?:\\2|, ) ?(\\d{4}|\\d\\d?)(?:(?:T|,? +)"
              + CLOCK
              + ")?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3})?");
  private static final Pattern RANGE =
      Pattern.compile("( [-–] |(?<=^\\d\\d:\\d\\d)[-–](?=\\d\\d:\\d\\d$)).*");

  private final CsvTable table;
  private final Fields form;
  private final int date;
  private final int clock;

  /** {@code clock} is the column with the time of day, or −1 if the date's has it. */
  CsvTimes(CsvTable table, Fields form, int date, int clock) {
    this.table = table;
    this.form = form;
    this.date = date;
    this.clock = clock;
  }

  /** The start of a range such as "07:00 - 07:15". */
  private static String start(String cell) {
    return cell.indexOf(' ') < 0 && cell.length() != 11
        ? cell
        : RANGE.matcher(cell).replaceFirst("");
  }

  static boolean isDate(String cell) {
    Matcher parts = DATE.matcher(start(cell));
    return parts.matches()
        ? number(parts.group(1)) >= 0 && number(parts.group(3)) >= 0
        : EPOCH.matcher(cell).matches();
  }

  static boolean isClock(String cell) {
    return TIME.matcher(start(cell)).matches();
  }

  static boolean hasClock(String cell) {
    return cell.indexOf(':') > 0 || EPOCH.matcher(cell).matches();
  }

  private static int number(String part) {
    if (Character.isDigit(part.charAt(0))) {
      return Integer.parseInt(part);
    }
    int month = MONTHS.indexOf(part.substring(0, 3).toLowerCase(Locale.ROOT));
    return month < 0 ? -1 : month + 1;
  }

  /** A row's time as written. Day and month may still be swapped, if {@code open}. */
  private record Stamp(
      CsvTable.Row row,
      int year,
      int month,
      int day,
      boolean open,
      int second,
      @Nullable ZoneOffset offset) {
    LocalDateTime local(boolean swapped) {
      return LocalDate.of(year, open && swapped ? day : month, open && swapped ? month : day)
          .atStartOfDay()
          .plusSeconds(second);
    }
  }

  private Stamp stamp(CsvTable.Row row) {
    String text = start(row.get(date)) + (clock < 0 ? "" : " " + start(row.get(clock)));
    if (EPOCH.matcher(text).matches()) {
      LocalDateTime time =
          LocalDateTime.ofEpochSecond(Long.parseLong(text.substring(0, 10)), 0, ZoneOffset.UTC);
      return new Stamp(
          row,
          time.getYear(),
          time.getMonthValue(),
          time.getDayOfMonth(),
          false,
          time.toLocalTime().toSecondOfDay(),
          ZoneOffset.UTC);
    }
    Matcher parts = DATE.matcher(text);
    if (!parts.matches()) {
      throw unreal(row);
    }
    int one = number(parts.group(1));
    int two = number(parts.group(3));
    int three = number(parts.group(4));
    int hour = group(parts, 5);
    if (parts.group(8) != null) {
      hour = hour % 12 + (parts.group(8).equalsIgnoreCase("p") ? 12 : 0);
    }
    int second = 3600 * hour + 60 * group(parts, 6) + group(parts, 7);
    if (second > Times.DAY || group(parts, 6) > 59) {
      throw unreal(row);
    }
    String zone =
        parts.group(9) == null
                && table
                    .name(date)
                    .toLowerCase(Locale.ROOT)
                    .matches("(.*[^a-z])?(utc|gmt)([^a-z+-].*)?")
            ? "Z"
            : parts.group(9);
    ZoneOffset offset;
    try {
      if (zone == null) {
        offset = null;
      } else {
        offset = Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone);
      }
    } catch (DateTimeException impossible) {
      throw unreal(row);
    }
    int year = three < 100 ? 2000 + three : three;
    if (one > 999) {
      return new Stamp(row, one, two, three, false, second, offset);
    }
    if (Character.isLetter(text.charAt(0))) {
      return new Stamp(row, year, one, two, false, second, offset);
    }
    // Dots always put the day first.
    return new Stamp(
        row,
        year,
        two,
        one,
        !parts.group(2).equals(".") && Character.isDigit(parts.group(3).charAt(0)),
        second,
        offset);
  }

  private static int group(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }

  private Refusal unreal(CsvTable.Row row) {
    return form.object.refuse(
        Code.WRONG_TYPE,
        "Line "
            + row.line()
            + " has "
            + Value.quote((row.get(date) + " " + row.get(clock)).strip())
            + ", which is not a real date and time. Write it as in 2026-06-01 07:00.");
  }

  /**
   * Whether the month comes first, by the field, by a number above 12, or by which reading keeps
   * the days together.
   */
  private boolean monthFirst(List<Stamp> stamps) {
    if (form.has("date_order")) {
      return form.get("date_order")
          .oneOf(List.of("day_first", "month_first"))
          .equals("month_first");
    }
    List<Stamp> open =
        stamps.stream().filter(stamp -> stamp.open && stamp.day != stamp.month).toList();
    if (open.isEmpty() || open.stream().anyMatch(stamp -> stamp.day > 12)) {
      return false;
    }
    if (open.stream().anyMatch(stamp -> stamp.month > 12)) {
      return true;
    }
    String cause =
        "In "
            + Value.quote(open.get(0).row.get(date))
            + " on line "
            + open.get(0).row.line()
            + ", either the day or the month could come first.";
    String mend = " Set \"date_order\" to \"day_first\" or \"month_first\".";
    long days = stamps.stream().mapToInt(Stamp::day).distinct().count();
    long months = stamps.stream().mapToInt(Stamp::month).distinct().count();
    if (Math.min(days, months) > 1 || days == months || stamps.size() <= Math.max(days, months)) {
      throw form.object.refuse(Code.AMBIGUOUS_DATE, cause + mend);
    }
    form.context.findings.warn(
        Code.AMBIGUOUS_DATE,
        form.object.path(),
        cause
            + " It is read with the "
            + (days == 1 ? "month" : "day")
            + " first, which keeps the days together."
            + mend);
    return days == 1;
  }

  /**
   * Each row's time, in seconds after the horizon's start. The order of the rows tells the two
   * autumn hours apart.
   */
  double[] read() {
    List<Stamp> stamps = table.rows().stream().map(this::stamp).toList();
    boolean swapped = monthFirst(stamps);
    List<LocalDateTime> locals =
        stamps.stream()
            .map(
                stamp -> {
                  try {
                    return stamp.local(swapped);
                  } catch (DateTimeException impossible) {
                    throw unreal(stamp.row);
                  }
                })
            .toList();
    Timeline timeline = form.context.timeline(form.object);
    boolean newestFirst = locals.get(0).isAfter(locals.get(locals.size() - 1));
    double[] times = new double[stamps.size()];
    double before = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < times.length; k++) {
      int r = newestFirst ? times.length - 1 - k : k;
      ZoneOffset own = stamps.get(r).offset;
      if (own == null && form.context.lacksZone()) {
        throw form.object.refuse(
            Code.NO_TIME_ZONE,
            "The CSV's times have no offset. Set horizon.time_zone, as in \"Europe/Berlin\".");
      }
      List<ZoneOffset> offsets =
          own != null
              ? List.of(own)
              : timeline.horizon().zone().getRules().getValidOffsets(locals.get(r));
      if (offsets.isEmpty()) {
        throw form.object.refuse(
            Code.AMBIGUOUS_TIME,
            "The time on line "
                + stamps.get(r).row.line()
                + " does not exist in "
                + timeline.horizon().zone()
                + ", as the clocks change. If the meter keeps one time all year, set horizon.time_zone to its offset, such as \"+10:00\".");
      }
      times[r] = timeline.elapsed(locals.get(r).toInstant(offsets.get(0)));
      times[r] =
          times[r] > before
              ? times[r]
              : timeline.elapsed(locals.get(r).toInstant(offsets.get(offsets.size() - 1)));
      before = times[r];
    }
    return times;
  }
}
