package dev.gridplan.input.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The clock that a header, a note or a cell names. */
final class Clocks {
  private static final Pattern OFFSET =
      Pattern.compile("(?i)(?:UTC|GMT)? ?([+-])(\\d\\d?):?(\\d\\d)?");
  private static final Pattern NAME =
      Pattern.compile(
          "(?<![A-Za-z])(?:[A-Z][a-z]+/[A-Z][A-Za-z_/]+|(?i:(?:UTC|GMT) ?[+-]\\d\\d?(?::?\\d\\d)?|[a-z]{3,4}(?![a-z])))");

  /** Hours from UTC. CST and IST are left out, since each names several clocks. */
  private static final Map<String, Double> LABELS =
      Map.ofEntries(
          Map.entry("Z", 0.0),
          Map.entry("UTC", 0.0),
          Map.entry("GMT", 0.0),
          Map.entry("BST", 1.0),
          Map.entry("WET", 0.0),
          Map.entry("WEST", 1.0),
          Map.entry("CET", 1.0),
          Map.entry("CEST", 2.0),
          Map.entry("MEZ", 1.0),
          Map.entry("MESZ", 2.0),
          Map.entry("EET", 2.0),
          Map.entry("EEST", 3.0),
          Map.entry("AWST", 8.0),
          Map.entry("ACST", 9.5),
          Map.entry("ACDT", 10.5),
          Map.entry("AEST", 10.0),
          Map.entry("AEDT", 11.0),
          Map.entry("NZST", 12.0),
          Map.entry("NZDT", 13.0),
          Map.entry("SAST", 2.0),
          Map.entry("EST", -5.0),
          Map.entry("EDT", -4.0),
          Map.entry("CDT", -5.0),
          Map.entry("MST", -7.0),
          Map.entry("MDT", -6.0),
          Map.entry("PST", -8.0),
          Map.entry("PDT", -7.0));

  /** Over a column, these name a region's clock all through the year. */
  private static final Map<String, String> REGIONS =
      Map.of(
          "CET",
          "Europe/Brussels",
          "CEST",
          "Europe/Brussels",
          "MEZ",
          "Europe/Brussels",
          "MESZ",
          "Europe/Brussels",
          "EET",
          "Europe/Athens",
          "EEST",
          "Europe/Athens",
          "WET",
          "Europe/Lisbon",
          "BST",
          "Europe/London");

  private static final Set<String> ALL_YEAR = Set.of("UTC", "GMT", "AEST", "AWST");

  private Clocks() {}

  /** The seconds from UTC that the end of a cell names, or null. */
  static @Nullable Integer offset(String label) {
    Matcher parts = OFFSET.matcher(label);
    if (parts.matches()) {
      int seconds =
          3600 * Integer.parseInt(parts.group(2))
              + (parts.group(3) == null ? 0 : 60 * Integer.parseInt(parts.group(3)));
      return parts.group(1).equals("-") ? -seconds : seconds;
    }
    Double hours = LABELS.get(label.toUpperCase(Locale.ROOT));
    return hours == null ? null : (int) (3600 * hours);
  }

  /**
   * The clock that some words name. A region wins over an offset, as in "Europe/Paris (+02:00)" or
   * "GMT/BST".
   */
  static Optional<ZoneId> in(String words) {
    List<String> names = NAME.matcher(words).results().map(MatchResult::group).toList();
    Optional<ZoneId> region =
        names.stream()
            .map(name -> REGIONS.getOrDefault(name.toUpperCase(Locale.ROOT), name))
            .filter(name -> name.contains("/") && ZoneId.getAvailableZoneIds().contains(name))
            .findFirst()
            .map(ZoneId::of);
    return region.or(
        () ->
            names.stream()
                .filter(
                    name ->
                        ALL_YEAR.contains(name.toUpperCase(Locale.ROOT))
                            || OFFSET.matcher(name).matches())
                .map(Clocks::offset)
                .filter(
                    seconds ->
                        seconds != null && Math.abs(seconds) <= ZoneOffset.MAX.getTotalSeconds())
                .findFirst()
                .map(ZoneOffset::ofTotalSeconds));
  }
}
