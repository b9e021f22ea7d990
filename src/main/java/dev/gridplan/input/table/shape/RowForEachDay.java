package dev.gridplan.input.table.shape;

import dev.gridplan.code.Code;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.Stamp;
import dev.gridplan.input.table.UnitWords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table with a row for each day, and a column for each of its hours, half hours or quarters. */
record RowForEachDay() implements FileLayout {
  static final String VALUE = "Value";
  private static final Pattern NUMBERED = Pattern.compile("\\D{0,12}(\\d{1,3})\\D{0,8}");
  private static final int FEWEST = 24;

  @Override
  public Sheet apply(Sheet sheet) {
    for (int row = 0; row < Math.min(Sheet.HEAD, sheet.rows()); row++) {
      List<String> header = sheet.row(row);
      for (int first = 1; first < 20 && first + FEWEST <= header.size(); first++) {
        int count = slots(header, first);
        if (count >= FEWEST && sheet.row(row + 1).stream().limit(first).anyMatch(Stamp::isDate)) {
          return unfolded(sheet, row, first, count);
        }
      }
    }
    return sheet;
  }

  /** How many headers from this one on are times of day, or numbers that count up from 0 or 1. */
  private static int slots(List<String> header, int first) {
    if (Stamp.isClock(header.get(first))) {
      return (int) header.stream().skip(first).takeWhile(Stamp::isClock).count();
    }
    int start = number(header.get(first));
    return start == 0 || start == 1
        ? (int)
            IntStream.range(first, header.size())
                .takeWhile(c -> number(header.get(c)) == start + c - first)
                .count()
        : 0;
  }

  private static int number(String cell) {
    Matcher parts = NUMBERED.matcher(cell);
    return parts.matches() ? Integer.parseInt(parts.group(1)) : -1;
  }

  /**
   * The intervals are numbered by their place, since a day on which the clocks change has more or
   * fewer than the header.
   */
  private static Sheet unfolded(Sheet sheet, int header, int first, int count) {
    int perHour = count / FEWEST;
    if (count > (FEWEST + 1) * perHour || !Set.of(1, 2, 4, 6, 12).contains(perHour)) {
      throw Code.UNKNOWN_LAYOUT.refusal(
          "",
          "It seems to have a row for each day, but its "
              + count
              + " columns of times do not make a day. Keep one column for each interval.");
    }
    String unit = UnitWords.in(sheet.cell(header, first));
    List<String> names = new ArrayList<>(sheet.row(header).subList(0, first));
    Collections.addAll(names, "Interval", VALUE + (unit.isEmpty() ? "" : " (" + unit + ")"));
    Cells.Builder cells = sheet.above(header).add(sheet.line(header), names);
    boolean more = !sheet.cell(header, first + count).isEmpty();
    for (int row = header + 1; row < sheet.rows(); row++) {
      int filled =
          more ? count : Math.min((FEWEST + 1) * perHour, sheet.cells().width(row) - first);
      while (filled > 0 && sheet.cell(row, first + filled - 1).isEmpty()) {
        filled--;
      }
      List<String> labels = sheet.row(row).stream().limit(first).toList();
      for (int k = 0; k < filled; k++) {
        List<String> text = new ArrayList<>(labels);
        Collections.addAll(text, Integer.toString(k + 1), sheet.cell(row, first + k));
        cells.add(sheet.line(row), text);
      }
    }
    return sheet.with(cells.build());
  }
}
