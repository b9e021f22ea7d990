package dev.gridplan.input.table.shape;

import dev.gridplan.input.table.CellNumbers;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.Stamp;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A table whose header holds the dates, with a row for each series. */
record Transposed() implements FileLayout {
  @Override
  public Sheet apply(Sheet sheet) {
    int header = sheet.find(row -> isHeader(sheet, row)).orElse(-1);
    if (header < 0) {
      return sheet;
    }
    Cells.Builder cells = new Cells.Builder();
    for (int c = 0; c < sheet.cells().width(header); c++) {
      int column = c;
      cells.add(
          c + 1,
          IntStream.range(header, sheet.rows()).mapToObj(row -> sheet.cell(row, column)).toList());
    }
    return sheet.with(cells.build());
  }

  private static boolean isHeader(Sheet sheet, int row) {
    int last = sheet.cells().width(row) - 1;
    IntPredicate dated =
        c ->
            Stamp.isDate(sheet.cell(row, c))
                && !CellNumbers.isNumber(sheet.cell(row, c))
                && (CellNumbers.isNumber(sheet.cell(row + 1, c))
                    || CellNumbers.isBlank(sheet.cell(row + 1, c)));
    return row + 1 < sheet.rows()
        && IntStream.rangeClosed(Math.max(0, last - 3), last).filter(dated).count() >= 3
        && sheet.row(row).stream().noneMatch(CellNumbers::isNumber);
  }
}
