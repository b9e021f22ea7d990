package dev.gridplan.study;

import dev.gridplan.time.Horizon;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which seasons a record lacks. */
final class Seasons {
  private static final double TEN_MONTHS = 300 * 86_400;

  /** A season counts as there with half of its days. */
  private static final int HALF_A_SEASON = 46;

  private static final List<String> NAMES = List.of("winter", "spring", "summer", "autumn");
  private static final List<String> MONTHS =
      List.of("December to February", "March to May", "June to August", "September to November");
  private static final Pattern SOUTHERN =
      Pattern.compile(
          "Australia/|Antarctica/|America/(Argentina|Sao_Paulo|Santiago|Montevideo|Asuncion|La_Paz|Lima)|Pacific/(Auckland|Chatham|Fiji|Noumea)|Africa/(Johannesburg|Windhoek|Maputo|Harare|Gaborone|Lusaka)|Indian/(Mauritius|Reunion|Antananarivo)");

  private Seasons() {}

  static boolean isShort(Horizon record) {
    return record.length() < TEN_MONTHS;
  }

  /**
   * A sentence that names the seasons with under half of their days, or else the one with the
   * fewest. Empty if the record has no dates.
   */
  static String lacking(Horizon record) {
    if (record.start() == null) {
      return "";
    }
    int[] days = new int[NAMES.size()];
    for (long day = record.day(0); day <= record.day(record.length() - 1); day++) {
      days[LocalDate.ofEpochDay(day).getMonthValue() % 12 / 3]++;
    }
    int enough = Math.max(HALF_A_SEASON, Arrays.stream(days).min().orElseThrow() + 1);
    int shift = SOUTHERN.matcher(record.zone().getId()).lookingAt() ? 2 : 0;
    // A record of a few days still has its own season.
    int most = Arrays.stream(days).max().orElseThrow();
    return IntStream.range(0, days.length)
        .filter(k -> days[k] < Math.min(enough, most))
        .mapToObj(
            k ->
                (days[k] == 0 ? "" : "much of ")
                    + NAMES.get((k + shift) % days.length)
                    + " ("
                    + MONTHS.get(k)
                    + ")")
        .collect(Collectors.joining(", ", " The record lacks ", "."));
  }
}
