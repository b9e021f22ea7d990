package dev.gridplan.input.table;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as a cell has them.
 *
 * @param open whether the day and the month may still be the other way round
 * @param second of the day, or NaN if the cell has only a date
 * @param offset from UTC in seconds, if the cell names one
 */
public record Stamp(
    int year, int month, int day, boolean open, double second, @Nullable Integer offset) {
  private static final List<String> MONTHS =
      List.of(
          "jan|ene|gen|jän",
          "feb|fév|fev",
          "mar|mär|mrz|mrt|maa",
          "apr|avr|abr",
          "may|mai|mei|mag|maj",
          "jun|juin|giu",
          "jul|juil|lug",
          "aug|aoû|aou|ago",
          "sep|set",
          "oct|okt|ott|out",
          "nov",
          "dec|dez|déc|dic|des");
  private static final String CLOCK =
      "(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d++)?))? ?(?:([ap])\\.?m\\.?)?(?: ?(?:Uhr|h))? ?\\(?((?:UTC|GMT)?[+-]\\d\\d?(?::?\\d\\d)?|Z|[a-z]{2,4}[TZC])?\\)?(?: [A-Z]{3,4}|\\[.*])?";
  private static final Pattern TIME = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d{4}|\\d\\d?|\\p{L}{3,10})([-/. ]) ?(\\d\\d?|\\p{L}{3,10})(?:\\2|,? ) ?(\\d{4}|\\d\\d?)(?:(?:T|,? +)(.+))?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:[T :_]?([0-2]\\d):?([0-5]\\d)(?::?([0-5]\\d))?(Z)?)?");
  private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3}|\\.\\d+)?");
  private static final Pattern RANGE =
      Pattern.compile(" ?[-–] | to | bis |(?<=^\\d\\d?:\\d\\d)[-–](?=\\d\\d?:\\d\\d$)");
  private static final int LONGEST = 80;

  /**
   * The start of a range, such as "07:00 - 07:15", counts. Null if the cell is no date and no time.
   */
  public static @Nullable Stamp of(String cell) {
    if (cell.length() < 4 || cell.length() > LONGEST) {
      return null;
    }
    Stamp iso = iso(cell);
    if (iso != null || (cell.length() < "1.1.26".length() && cell.indexOf(':') < 0)) {
      return iso;
    }
    Stamp whole = single(cell);
    if (whole != null && (whole.isDate() || whole.offset == null)) {
      return whole;
    }
    Matcher range = RANGE.matcher(cell);
    return range.find() ? single(cell.substring(0, range.start()).strip()) : whole;
  }

  /**
   * Most files write 2026-06-01 07:00 or 2026-06-01T07:00:00+02:00, which is read many times faster
   * without a pattern.
   */
  private static @Nullable Stamp iso(String cell) {
    int end = fits(cell, 16, ":00") ? 19 : 16;
    String zone = cell.substring(Math.min(end, cell.length()));
    boolean timed =
        fits(cell, 0, "0000-00-00") && (fits(cell, 10, "T00:00") || fits(cell, 10, " 00:00"));
    if (!timed
        || cell.charAt(0) == '0'
        || cell.charAt(14) > '5'
        || !(zone.isEmpty()
            || zone.equals("Z")
            || (zone.length() == 6 && fits(zone, 0, "+00:00")))) {
      return null;
    }
    IntUnaryOperator two = at -> Integer.parseInt(cell, at, at + 2, 10);
    Integer offset = zone.isEmpty() ? null : Clocks.offset(zone);
    return offset == null && !zone.isEmpty()
        ? null
        : new Stamp(
            100 * two.applyAsInt(0) + two.applyAsInt(2),
            two.applyAsInt(5),
            two.applyAsInt(8),
            false,
            3600 * two.applyAsInt(11)
                + 60 * two.applyAsInt(14)
                + (end == 19 ? two.applyAsInt(17) : 0),
            offset);
  }

  /** Whether a text has a shape from some place on. A 0 in the shape stands for any digit. */
  private static boolean fits(String text, int from, String shape) {
    for (int k = 0; k < shape.length(); k++) {
      char found = from + k < text.length() ? text.charAt(from + k) : '?';
      if (shape.charAt(k) == '0' ? found < '0' || found > '9' : found != shape.charAt(k)) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Stamp single(String text) {
    Matcher date = DATE.matcher(text);
    if (date.matches()) {
      return date(date);
    }
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      double second =
          compact.group(4) == null
              ? Double.NaN
              : 3600 * group(compact, 4) + 60 * group(compact, 5) + group(compact, 6);
      return new Stamp(
          (int) group(compact, 1),
          (int) group(compact, 2),
          (int) group(compact, 3),
          false,
          second,
          compact.group(7) == null ? null : 0);
    }
    if (EPOCH.matcher(text).matches()) {
      LocalDateTime time =
          LocalDateTime.ofEpochSecond(Long.parseLong(text.substring(0, 10)), 0, ZoneOffset.UTC);
      return new Stamp(
          time.getYear(),
          time.getMonthValue(),
          time.getDayOfMonth(),
          false,
          time.toLocalTime().toSecondOfDay(),
          0);
    }
    return clock(text);
  }

  private static @Nullable Stamp date(Matcher parts) {
    int one = number(parts.group(1));
    int two = number(parts.group(3));
    int three = number(parts.group(4));
    Stamp time =
        parts.group(5) == null
            ? new Stamp(0, 0, 0, false, Double.NaN, null)
            : clock(parts.group(5));
    if (one < 0 || two < 0 || time == null) {
      return null;
    }
    int year = three < 100 ? 2000 + three : three;
    if (one > 999) {
      return new Stamp(one, two, three, false, time.second, time.offset);
    }
    if (Character.isLetter(parts.group(1).charAt(0))) {
      return new Stamp(year, one, two, false, time.second, time.offset);
    }
    // Dots always put the day first.
    boolean open = !parts.group(2).equals(".") && Character.isDigit(parts.group(3).charAt(0));
    return new Stamp(year, two, one, open, time.second, time.offset);
  }

  private static @Nullable Stamp clock(String text) {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches() || group(parts, 2) > 59) {
      return null;
    }
    double hour = group(parts, 1);
    if (parts.group(4) != null) {
      hour = hour % 12 + (parts.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    Integer offset = parts.group(5) == null ? null : Clocks.offset(parts.group(5));
    return offset == null && parts.group(5) != null
        ? null
        : new Stamp(0, 0, 0, false, 3600 * hour + 60 * group(parts, 2) + group(parts, 3), offset);
  }

  private static int number(String part) {
    if (Character.isDigit(part.charAt(0))) {
      return Integer.parseInt(part);
    }
    String name = part.toLowerCase(Locale.ROOT);
    return IntStream.rangeClosed(1, 12)
        .filter(
            month -> Arrays.stream(MONTHS.get(month - 1).split("\\|")).anyMatch(name::startsWith))
        .findFirst()
        .orElse(-1);
  }

  private static double group(Matcher parts, int group) {
    return parts.group(group) == null
        ? 0
        : Double.parseDouble(parts.group(group).replace(',', '.'));
  }

  public static boolean isDate(String cell) {
    Stamp stamp = of(cell);
    return stamp != null && stamp.isDate();
  }

  boolean isDate() {
    return year > 0;
  }

  /** Whether the cell is a time of day alone. */
  public static boolean isClock(String cell) {
    Stamp stamp = cell.indexOf(':') < 0 ? null : of(cell);
    return stamp != null && !stamp.isDate();
  }
}
