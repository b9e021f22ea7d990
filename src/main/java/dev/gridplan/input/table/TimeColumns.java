package dev.gridplan.input.table;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns that give each row's time.
 *
 * @param clock the column with the time of day or the interval's number; −1 if the date's has the
 *     time
 * @param numbered whether that column numbers the intervals of a day
 */
record TimeColumns(int date, int clock, boolean numbered) {
  /**
   * Of several, it takes the one that tells most rows apart, then a start over an end, and then one
   * that names its clock.
   */
  static TimeColumns of(Table table, String given) {
    int[] dates = columns(table, c -> Stamp.isDate(table.sample(c)));
    if (!given.isEmpty()) {
      int column =
          table
              .find(given, "/time_column")
              .orElseThrow(
                  () ->
                      Code.UNKNOWN_NAME.refusal(
                          "/time_column", Names.unknown(given, table.names(), "a column")));
      return Stamp.isDate(table.sample(column))
          ? at(table, column)
          : new TimeColumns(dates[0], column, !Stamp.isClock(table.sample(column)));
    }
    List<TimeColumns> all =
        Arrays.stream(dates).limit(8).mapToObj(date -> at(table, date)).toList();
    long most =
        all.stream()
            .filter(each -> !Words.isLogged(each.words(table)))
            .mapToLong(each -> each.distinct(table))
            .max()
            .orElse(0);
    return all.stream()
        .min(
            Comparator.comparing((TimeColumns each) -> Words.isLogged(each.words(table)))
                .thenComparing(each -> each.distinct(table) < 0.9 * most)
                .thenComparing(
                    each ->
                        CellNumbers.isNumber(table.sample(each.date))
                            && !Words.namesTime(each.words(table)))
                .thenComparing(each -> Words.marksEnd(each.words(table)))
                .thenComparing(each -> Clocks.in(each.words(table)).isEmpty()))
        .orElseThrow();
  }

  private static TimeColumns at(Table table, int date) {
    boolean timed =
        head(table, date)
            .map(Stamp::of)
            .anyMatch(
                stamp ->
                    stamp != null
                        && (stamp.second() > 0
                            || (CellNumbers.isNumber(table.sample(date))
                                && stamp.offset() != null)));
    int[] clocks = columns(table, c -> Stamp.isClock(table.sample(c)));
    if (timed) {
      return new TimeColumns(date, -1, false);
    }
    if (clocks.length > 0) {
      return new TimeColumns(
          date, Arrays.stream(clocks).filter(c -> c > date).findFirst().orElse(clocks[0]), false);
    }
    int[] numbers =
        columns(
            table,
            c ->
                Words.numbersIntervals(table.header(c).name())
                    && head(table, c).allMatch(cell -> cell.matches("\\d{1,3}"))
                    && head(table, c).distinct().count() > 1);
    return new TimeColumns(date, numbers.length > 0 ? numbers[0] : -1, numbers.length > 0);
  }

  private static int[] columns(Table table, IntPredicate test) {
    return IntStream.range(0, table.width()).filter(test).toArray();
  }

  private static Stream<String> head(Table table, int column) {
    return Arrays.stream(table.rows())
        .limit(Sheet.HEAD)
        .mapToObj(row -> table.sheet().cell(row, column));
  }

  private long distinct(Table table) {
    return Arrays.stream(table.rows())
        .limit(Sheet.HEAD)
        .mapToObj(row -> text(table, row))
        .distinct()
        .count();
  }

  String text(Table table, int row) {
    return (table.sheet().cell(row, date) + " " + table.sheet().cell(row, clock)).strip();
  }

  /** The headers of both. */
  String words(Table table) {
    return table.header(date).words() + (clock < 0 ? "" : " " + table.header(clock).words());
  }
}
