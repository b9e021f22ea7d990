package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.syntax.Spelling;
import dev.gridplan.input.syntax.Value;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads times: ISO 8601 with an offset, Z or neither, with a T or a space; or epoch seconds or
 * milliseconds.
 */
public final class Times {
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[Tt ] ?(\\d\\d?)(:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?) ?([Zz]|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?(?:\\[[^\\]]+])?)?");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(\\d\\d?)(?=:|(?:\\.\\d\\d)?\\s?[ap])(?:[:.](\\d\\d)(?::(\\d\\d))?)?\\s?(?:([ap])\\.?m\\.?)?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern EPOCH = Pattern.compile("\\d{9,14}(?:\\.\\d+)?");

  /** 1973 in seconds. Smaller numbers are not taken for times. */
  public static final double EARLIEST_EPOCH = 1e8;

  public static final int DAY = 86_400;

  private Times() {}

  /**
   * A time, at its own offset or else the zone's. {@code zone} is null if the document has none.
   */
  public static OffsetDateTime read(Value value, @Nullable ZoneId zone) {
    String text = value.node().isTextual() ? value.node().asText().strip() : "";
    OffsetDateTime usual = usual(text);
    if (usual != null) {
      return usual;
    }
    if (value.node().isNumber() || EPOCH.matcher(text).matches()) {
      double epoch = value.number();
      // 1e11 seconds is the year 5138, and 1e11 milliseconds is 1973.
      if (epoch >= EARLIEST_EPOCH && epoch < 1e14) {
        return Instant.ofEpochMilli(Math.round(epoch < 1e11 ? epoch * 1000 : epoch))
            .atOffset(ZoneOffset.UTC);
      }
    }
    Matcher parts = ISO.matcher(text);
    if (!parts.matches()) {
      throw value.wrongType(
          "a time: ISO 8601 such as 2026-06-01T07:00:00+02:00, or epoch seconds or milliseconds");
    }
    try {
      LocalDateTime local = local(parts);
      String offset = parts.group(4);
      if (offset != null) {
        return local.atOffset(
            Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset));
      }
      if (zone == null) {
        throw value.refuse(
            Code.NO_TIME_ZONE,
            value.shown() + " has no offset. Add one, such as +02:00, or set horizon.time_zone.");
      }
      List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
      if (offsets.size() != 1) {
        throw value.refuse(
            Code.AMBIGUOUS_TIME,
            value.shown()
                + (offsets.isEmpty() ? " does not exist" : " happens twice")
                + " in "
                + zone
                + ", as the clocks change. Write it with its offset.");
      }
      return local.atOffset(offsets.get(0));
    } catch (DateTimeException impossible) {
      throw value.refuse(
          Code.WRONG_TYPE,
          value.shown()
              + " is not a real date and time. Write it as in 2026-06-01T07:00:00+02:00.");
    }
  }

  /**
   * The form that machines write, 2026-06-01T07:00:00Z or with +02:00, without the patterns: a
   * history holds thousands. Null for any other.
   */
  private static @Nullable OffsetDateTime usual(String text) {
    String shape;
    if (text.length() == 20) {
      shape = "0000-00-00T00:00:00Z";
    } else {
      shape = text.length() == 25 ? "0000-00-00T00:00:00+00:00" : "";
    }
    int[] parts = new int[9];
    for (int i = 0, part = 0; i < shape.length(); i++) {
      char c = text.charAt(i);
      char wanted = shape.charAt(i);
      if (wanted == '0' && c >= '0' && c <= '9') {
        parts[part] = 10 * parts[part] + c - '0';
      } else if (c == wanted || (wanted == 'T' && c == ' ') || (wanted == '+' && c == '-')) {
        part++;
      } else {
        return null;
      }
    }
    try {
      int sign = shape.length() == 25 && text.charAt(19) == '-' ? -1 : 1;
      return shape.isEmpty()
          ? null
          : OffsetDateTime.of(
              parts[0],
              parts[1],
              parts[2],
              parts[3],
              parts[4],
              parts[5],
              0,
              ZoneOffset.ofHoursMinutes(sign * parts[6], sign * parts[7]));
    } catch (DateTimeException explainedByTheCaller) {
      return null;
    }
  }

  private static LocalDateTime local(Matcher parts) {
    LocalDate date = LocalDate.parse(parts.group(1));
    if (parts.group(2) == null) {
      return date.atStartOfDay();
    }
    int hour = Integer.parseInt(parts.group(2));
    LocalTime pastTheHour =
        LocalTime.parse("00" + parts.group(3).replace(',', '.')).truncatedTo(ChronoUnit.MILLIS);
    return hour == 24 && pastTheHour.toNanoOfDay() == 0
        ? date.plusDays(1).atStartOfDay()
        : date.atTime(pastTheHour.withHour(hour));
  }

  public static boolean isClock(Value value) {
    return value.node().isTextual() && CLOCK.matcher(value.node().asText().strip()).matches();
  }

  /** A time of day, in seconds after midnight; 24:00 is allowed. */
  public static int clock(Value value) {
    Matcher parts = CLOCK.matcher(value.node().asText().strip());
    if (parts.matches()) {
      int minutes = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
      int hour = Integer.parseInt(parts.group(1));
      String half = parts.group(4);
      int seconds = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
      int afternoon = "p".equalsIgnoreCase(half) ? 12 : 0;
      int total = 3600 * (half == null ? hour : hour % 12 + afternoon) + 60 * minutes + seconds;
      if (minutes < 60
          && seconds < 60
          && total <= DAY
          && (half == null || (hour >= 1 && hour <= 12))) {
        return total;
      }
    }
    throw value.wrongType("a time of day, such as \"19:00\" or \"7pm\"");
  }

  public static ZoneId zone(Value value) {
    String name = value.text().strip();
    try {
      return ZoneId.of(name);
    } catch (DateTimeException unknown) {
      Set<String> names = new TreeSet<>(ZoneId.getAvailableZoneIds());
      return ZoneId.of(
          names.stream()
              .filter(name::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(
                  () ->
                      value.refuse(
                          Code.UNKNOWN_VALUE,
                          value.shown()
                              + " is not a time zone."
                              + Spelling.suggest(name, names)
                              + " Use an IANA name, such as Europe/Berlin.")));
    }
  }
}
