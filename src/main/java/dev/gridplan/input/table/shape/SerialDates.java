package dev.gridplan.input.table.shape;

import dev.gridplan.input.field.Times;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Meaning;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.Stamp;
import dev.gridplan.input.table.UnitWords;
import dev.gridplan.input.table.Words;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A spreadsheet keeps a date as the days after 30 December 1899, and a time as a share of a day.
 */
record SerialDates() implements FileLayout {
  private static final LocalDateTime ORIGIN = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final Pattern DAYS = Pattern.compile("[3-5]\\d{4}([.,]\\d+)?");
  private static final Pattern SHARE = Pattern.compile("[01]|0[.,]\\d+|\\d\\.\\d+E-\\d");

  @Override
  public Sheet apply(Sheet sheet) {
    int first = sheet.find(row -> columns(sheet, row).length > 0).orElse(-1);
    if (first < 0) {
      return sheet;
    }
    int[] columns = columns(sheet, first);
    Cells.Builder cells = sheet.above(first);
    for (int row = first; row < sheet.rows(); row++) {
      List<String> text = new ArrayList<>(sheet.row(row));
      Arrays.stream(columns)
          .filter(c -> c < text.size())
          .forEach(c -> text.set(c, written(text.get(c))));
      cells.add(sheet.line(row), text);
    }
    return sheet.with(cells.build());
  }

  /**
   * The columns whose serial dates or times begin in this row, under a header that names a time or
   * in the first place.
   */
  private static int[] columns(Sheet sheet, int row) {
    return IntStream.range(0, Math.min(20, sheet.cells().width(row)))
        .filter(
            c -> {
              List<String> cells =
                  List.of(
                      sheet.cell(row, c),
                      sheet.cell(row + 1, c),
                      sheet.cell(Math.min(row + 2, sheet.rows() - 1), c));
              boolean days = cells.stream().allMatch(cell -> DAYS.matcher(cell).matches());
              boolean shares =
                  cells.stream().allMatch(cell -> SHARE.matcher(cell).matches())
                      && cells.stream().anyMatch(cell -> cell.length() > 6);
              String header = sheet.cell(row - 1, c) + " " + sheet.cell(row - 2, c);
              return ((days || shares)
                      && Words.namesTime(header)
                      && UnitWords.in(header).isEmpty()
                      && !Words.meanings(header).stream().anyMatch(Meaning::isFlow))
                  || (days
                      && c == 0
                      && Math.abs(number(cells.get(1)) - number(cells.get(0))) <= 1
                      && sheet.row(row).stream().noneMatch(Stamp::isDate));
            })
        .toArray();
  }

  private static double number(String cell) {
    return Double.parseDouble(cell.replace(',', '.'));
  }

  private static String written(String cell) {
    if (DAYS.matcher(cell).matches()) {
      return ORIGIN.plusSeconds(Math.round(number(cell) * Times.DAY)).toString();
    }
    if (!SHARE.matcher(cell).matches()) {
      return cell;
    }
    long second = Math.round(number(cell) * Times.DAY);
    return second == Times.DAY ? "24:00" : LocalTime.MIDNIGHT.plusSeconds(second).toString();
  }
}
