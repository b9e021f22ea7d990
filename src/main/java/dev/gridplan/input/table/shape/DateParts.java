package dev.gridplan.input.table.shape;

import dev.gridplan.input.table.CellNumbers;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.Stamp;
import dev.gridplan.input.table.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A date that is spread over columns for the year, the month and the day. With no year, it is a
 * typical one.
 */
record DateParts() implements FileLayout {
  static final String TIME = "Date";
  private static final List<String> PARTS =
      List.of(
          "year|jahr|ano|anno|jaar",
          "month|monat|mes|mese|maand",
          "day|tag|dia|giorno|dag",
          "hour|stunde|hora|ora|uur",
          "minute|min");

  /** Like a typical year, it has no leap day. */
  private static final String ANY_YEAR = "2001";

  @Override
  public Sheet apply(Sheet sheet) {
    int header =
        sheet
            .find(
                row ->
                    column(sheet, row, 1) >= 0
                        && column(sheet, row, 2) >= 0
                        && sheet.row(row + 1).stream()
                            .noneMatch(cell -> Stamp.isDate(cell) && !CellNumbers.isNumber(cell)))
            .orElse(-1);
    if (header < 0) {
      return sheet;
    }
    int[] at = IntStream.range(0, PARTS.size()).map(part -> column(sheet, header, part)).toArray();
    Cells.Builder cells = sheet.above(header);
    for (int row = header; row < sheet.rows(); row++) {
      List<String> text = new ArrayList<>(sheet.row(row));
      String date =
          (at[0] < 0 ? ANY_YEAR : sheet.cell(row, at[0]))
              + "-"
              + sheet.cell(row, at[1])
              + "-"
              + sheet.cell(row, at[2]);
      String minute = "0" + sheet.cell(row, at[4]);
      String time =
          at[4] < 0
              ? ""
              : " "
                  + sheet.cell(row, at[3])
                  + ":"
                  + minute.substring(Math.max(0, minute.length() - 2));
      text.add(0, row == header ? TIME : date + time);
      // A line of totals has no month.
      if (row == header || CellNumbers.isNumber(sheet.cell(row, at[2]))) {
        cells.add(sheet.line(row), text);
      }
    }
    return sheet
        .with(cells.build())
        .as(sheet.layout(), Map.of(), at[0] < 0 ? Sheet.Timing.TYPICAL_YEAR : sheet.timing());
  }

  private static int column(Sheet sheet, int row, int part) {
    return IntStream.range(0, Math.min(10, sheet.cells().width(row)))
        .filter(
            c ->
                sheet.cell(row, c).length() < 8
                    && Words.plain(sheet.cell(row, c)).matches(PARTS.get(part)))
        .findFirst()
        .orElse(-1);
  }
}
