package dev.gridplan.input.table;

import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The date and time of each row of a table, on the file's own clock. */
final class WallTimes {
  static final int NO_OFFSET = Integer.MIN_VALUE;
  final TimeColumns columns;

  /**
   * By the row's place in the sheet: the day after 1 January 1970, the second of that day, and the
   * offset.
   */
  final int[] days;

  final double[] seconds;
  final int[] offsets;

  final List<Fault> warnings = new ArrayList<>();
  private final Table table;

  /** {@code order} is the user's word for how dates are written, or empty. */
  WallTimes(Table table, TimeColumns columns, String order) {
    this.table = table;
    this.columns = columns;
    days = new int[table.sheet().rows()];
    seconds = new double[days.length];
    offsets = new int[days.length];
    boolean swapped = (order.isEmpty() ? dateOrder() : order).equals("month_first");
    Map<String, Stamp> clocks = new HashMap<>();
    for (int row : table.rows()) {
      Stamp date = stamp(row, columns.date());
      Stamp time =
          columns.clock() < 0
              ? date
              : clocks.computeIfAbsent(
                  table.sheet().cell(row, columns.clock()), cell -> stamp(row, columns.clock()));
      boolean swap = swapped && date.open();
      try {
        days[row] =
            (int)
                LocalDate.of(
                        date.year(),
                        swap ? date.day() : date.month(),
                        swap ? date.month() : date.day())
                    .toEpochDay();
      } catch (DateTimeException impossible) {
        throw unreal(row);
      }
      seconds[row] = Double.isNaN(time.second()) ? 0 : time.second();
      offsets[row] = Objects.requireNonNullElse(time.offset(), NO_OFFSET);
      // The day on which the clocks go back has 25 hours.
      if (!date.isDate() || seconds[row] > Times.DAY + 3600) {
        throw unreal(row);
      }
    }
    if (columns.numbered()) {
      numberIntervals();
    }
    // In "2026-06-01 07:00-07:15", what looks like an offset is the end of a range.
    if (Arrays.stream(table.rows()).map(row -> offsets[row]).distinct().limit(6).count() > 5) {
      Arrays.fill(offsets, NO_OFFSET);
    }
  }

  private Stamp stamp(int row, int column) {
    String cell = table.sheet().cell(row, column);
    boolean number = columns.numbered() && column == columns.clock() && cell.matches("\\d{1,3}");
    Stamp stamp = number ? new Stamp(0, 0, 0, false, Integer.parseInt(cell), null) : Stamp.of(cell);
    if (stamp == null) {
      throw unreal(row);
    }
    return stamp;
  }

  /**
   * The highest number says how long an interval is, and the lowest whether they count from 0 or
   * from 1.
   */
  private void numberIntervals() {
    DoubleSummaryStatistics numbers =
        Arrays.stream(table.rows()).mapToDouble(row -> seconds[row]).summaryStatistics();
    int width =
        IntStream.of(3600, 1800, 900, 600)
            .filter(each -> numbers.getMax() * each <= Times.DAY + 3600)
            .findFirst()
            .orElse(300);
    for (int row : table.rows()) {
      seconds[row] = width * (seconds[row] - (numbers.getMin() == 0 ? 0 : 1));
    }
  }

  Refusal unreal(int row) {
    return Code.WRONG_TYPE.refusal(
        "",
        "Line "
            + table.sheet().line(row)
            + " has "
            + Value.quote(columns.text(table, row))
            + ", which is not a real date and time. Write it as in 2026-06-01 07:00.");
  }

  private static Stream<Stamp> dates(Table table, int column) {
    return Arrays.stream(table.rows())
        .mapToObj(row -> Stamp.of(table.sheet().cell(row, column)))
        .filter(Objects::nonNull);
  }

  /** The order that a number above 12 proves, or empty. */
  static String provenOrder(Table table, int column) {
    return dates(table, column)
        .takeWhile(Stamp::open)
        .filter(stamp -> Math.max(stamp.day(), stamp.month()) > 12)
        .findFirst()
        .map(stamp -> stamp.day() > 12 ? "day_first" : "month_first")
        .orElse("");
  }

  /** Without proof, it takes the order that keeps the days together, with a warning. */
  private String dateOrder() {
    String proven = provenOrder(table, columns.date());
    if (!proven.isEmpty()
        || dates(table, columns.date())
            .takeWhile(Stamp::open)
            .allMatch(stamp -> stamp.day() == stamp.month())) {
      return proven;
    }
    int first = table.rows()[0];
    String cause =
        "In "
            + Value.quote(table.sheet().cell(first, columns.date()))
            + " on line "
            + table.sheet().line(first)
            + ", either the day or the month could come first.";
    String mend = " Set \"date_order\" to \"day_first\" or \"month_first\".";
    long firsts = dates(table, columns.date()).mapToInt(Stamp::day).distinct().count();
    long others = dates(table, columns.date()).mapToInt(Stamp::month).distinct().count();
    if (Math.min(firsts, others) > 1
        || firsts == others
        || table.rows().length <= Math.max(firsts, others)) {
      throw Code.AMBIGUOUS_DATE.refusal("/date_order", cause + mend);
    }
    warnings.add(
        Code.AMBIGUOUS_DATE.fault(
            "/date_order",
            cause
                + " It is read with the "
                + (firsts == 1 ? "month" : "day")
                + " first, which keeps the days together."
                + mend));
    return firsts == 1 ? "month_first" : "day_first";
  }

  /** Seconds after the local midnight that began 1970. */
  double local(int row) {
    return (double) days[row] * Times.DAY + seconds[row];
  }
}
