package dev.gridplan.input.table;

import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Times;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the wall times of a table into seconds after 1970 in UTC, through the changes of the
 * clocks.
 */
final class Instants {
  private final Table table;
  private final WallTimes wall;
  private final @Nullable ZoneId site;
  final @Nullable ZoneId zone;

  /** Whether each time is the end of its interval. */
  final boolean ends;

  /** The days of 23 or 25 hours whose times count on from midnight, as hour numbers do. */
  private final Set<Integer> counted = new HashSet<>();

  Instants(Table table, WallTimes wall, Hints hints, @Nullable ZoneId site) {
    this.table = table;
    this.wall = wall;
    this.site = site;
    zone = hints.zone() != null ? hints.zone() : namedClock();
    findCountedDays();
    ends = hints.timestamps().isEmpty() ? marksEnds() : hints.timestamps().equals("end");
  }

  private @Nullable ZoneId namedClock() {
    String words = wall.columns.words(table);
    if (site != null && Words.plain(words).contains("standard time")) {
      return site.getRules().getStandardOffset(Instant.parse("2025-01-01T00:00:00Z"));
    }
    Stream<String> notes =
        table.notes().stream()
            .map(cells -> String.join(" ", cells))
            .filter(
                note -> Words.plain(note).matches(".*(time ?zone|zeitzone|tijdzone|times are).*"));
    return Stream.concat(Stream.of(words), notes)
        .flatMap(text -> Clocks.in(text).stream())
        .findFirst()
        .orElse(site);
  }

  private void findCountedDays() {
    if (zone == null
        || !(wall.columns.numbered()
            || Arrays.stream(table.rows()).anyMatch(row -> wall.seconds[row] >= Times.DAY))) {
      return;
    }
    Map<Integer, Double> latest = new HashMap<>();
    Arrays.stream(table.rows())
        .forEach(row -> latest.merge(wall.days[row], wall.seconds[row], Math::max));
    double usual =
        latest.values().stream().sorted().skip(latest.size() / 2).findFirst().orElseThrow();
    latest.forEach(
        (day, second) -> {
          double longer = midnight(day + 1) - midnight(day) - Times.DAY;
          if (longer != 0 && (second == usual + longer || second > Times.DAY)) {
            counted.add(day);
          }
        });
  }

  private double midnight(int day) {
    return LocalDate.ofEpochDay(day).atStartOfDay(Objects.requireNonNull(zone)).toEpochSecond();
  }

  /**
   * By the header; or else by a 24:00, or by rows that begin one step after midnight rather than at
   * it.
   */
  private boolean marksEnds() {
    String words =
        wall.columns.clock() < 0
            ? wall.columns.words(table)
            : table.header(wall.columns.clock()).words();
    if (wall.columns.numbered()
        || Words.marksStart(words)
        || table.sheet().timing() == Sheet.Timing.CHANGES) {
      return false;
    }
    if (Words.marksEnd(words)) {
      return true;
    }
    int[] rows = table.rows();
    double[] locals = Arrays.stream(rows).mapToDouble(wall::local).sorted().toArray();
    double first = locals[0];
    double last = locals[locals.length - 1];
    double step =
        Arrays.stream(locals).filter(local -> local > first).findFirst().orElse(first) - first;
    int earliest =
        Arrays.stream(rows).filter(row -> wall.local(row) == first).findFirst().orElseThrow();
    double toSite = site == null ? 0 : toSite(earliest);
    if (first % Times.DAY == 0 || (first + toSite) % Times.DAY == 0 || step > 3600) {
      return false;
    }
    return Arrays.stream(rows).anyMatch(row -> wall.seconds[row] == Times.DAY)
        || DoubleStream.of(0, toSite)
            .anyMatch(
                shift ->
                    (first + shift) % Times.DAY == step
                        && (last % Times.DAY == 0
                            || (last + shift) % Times.DAY == 0
                            || (step < 3600 && last - first >= Times.DAY)));
  }

  private double toSite(int row) {
    double instant = of(new int[] {row})[0];
    return instant
        + Objects.requireNonNull(site)
            .getRules()
            .getOffset(Instant.ofEpochSecond((long) instant))
            .getTotalSeconds()
        - wall.local(row);
  }

  /** The instants of one register's rows. NaN stands for a time that the clocks skip. */
  double[] of(int[] rows) {
    double[] instants = new double[rows.length];
    boolean newestFirst = wall.local(rows[0]) > wall.local(rows[rows.length - 1]);
    Map<Double, Integer> counts = new HashMap<>();
    Set<Double> seen = new HashSet<>();
    double before = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < rows.length; k++) {
      int at = newestFirst ? rows.length - 1 - k : k;
      int row = rows[at];
      double local = wall.local(row);
      ZoneOffsetTransition change =
          wall.offsets[row] == WallTimes.NO_OFFSET && !counted.contains(wall.days[row])
              ? changeAt(local)
              : null;
      if (change == null) {
        instants[at] = plain(row);
      } else if (change.isGap()) {
        instants[at] =
            local == seconds(change.getDateTimeBefore()) ? change.toEpochSecond() : Double.NaN;
      } else {
        // The second of two equal times is the later. A time that comes once follows the row before
        // it.
        if (counts.isEmpty()) {
          Arrays.stream(rows)
              .mapToDouble(wall::local)
              .filter(each -> changeAt(each) != null)
              .forEach(each -> counts.merge(each, 1, Integer::sum));
        }
        double earlier = local - change.getOffsetBefore().getTotalSeconds();
        boolean later =
            counts.getOrDefault(local, 1) > 1
                ? !seen.add(local)
                : earlier <= before || local == seconds(change.getDateTimeBefore());
        instants[at] = later ? local - change.getOffsetAfter().getTotalSeconds() : earlier;
      }
      before = instants[at];
    }
    return instants;
  }

  /**
   * The change of the clocks that skips or repeats a local time. The repeated hour includes its
   * end.
   */
  private @Nullable ZoneOffsetTransition changeAt(double local) {
    ZoneRules rules = rules();
    ZoneOffsetTransition change = rules.getTransition(time(local));
    if (change != null || local % 1800 != 0) {
      return change;
    }
    ZoneOffsetTransition ending = rules.getTransition(time(local - 1));
    return ending != null && ending.isOverlap() ? ending : null;
  }

  private double plain(int row) {
    if (wall.offsets[row] != WallTimes.NO_OFFSET) {
      return wall.local(row) - wall.offsets[row];
    }
    return counted.contains(wall.days[row])
        ? midnight(wall.days[row]) + wall.seconds[row]
        : wall.local(row) - rules().getOffset(time(wall.local(row))).getTotalSeconds();
  }

  private ZoneRules rules() {
    if (zone == null) {
      throw Code.NO_TIME_ZONE.refusal(
          "", "The file's times have no offset. Set horizon.time_zone, as in \"Europe/Berlin\".");
    }
    return zone.getRules();
  }

  /** Whether the clocks go forward at an instant. */
  boolean springsAt(double instant) {
    ZoneOffsetTransition change =
        zone == null
            ? null
            : zone.getRules().nextTransition(Instant.ofEpochSecond((long) instant - 1));
    return change != null && change.isGap() && change.toEpochSecond() == instant;
  }

  Refusal skipped(int row) {
    return Code.AMBIGUOUS_TIME.refusal(
        "/time_zone",
        "The time on line "
            + table.sheet().line(row)
            + " does not exist in "
            + zone
            + ", as the clocks change. If the meter keeps one time all year, set the file's \"time_zone\" to that offset, such as \"+10:00\" or \"UTC\".");
  }

  private static LocalDateTime time(double local) {
    return LocalDateTime.ofEpochSecond((long) local, 0, ZoneOffset.UTC);
  }

  private static double seconds(LocalDateTime time) {
    return time.toEpochSecond(ZoneOffset.UTC);
  }
}
