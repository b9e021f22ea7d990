package dev.gridplan.input.table.shape;

import dev.gridplan.code.Code;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.Stamp;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A day's table whose rows have only times. The date is in the file's name, or above the header.
 */
record DateInName() implements FileLayout {
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?<!\\d)(20\\d\\d)[-_.]?(0[1-9]|1[0-2])[-_.]?([0-3]\\d)");
  private static final Pattern DAY_FIRST = Pattern.compile("(?<!\\d)\\d\\d\\.\\d\\d\\.20\\d\\d");

  @Override
  public Sheet apply(Sheet sheet) {
    int first =
        sheet
            .find(row -> Stamp.isClock(sheet.cell(row, 0)) && Stamp.isClock(sheet.cell(row + 1, 0)))
            .orElse(-1);
    if (first < 0 || sheet.row(first).stream().anyMatch(Stamp::isDate)) {
      return sheet;
    }
    String date =
        YEAR_FIRST
            .matcher(sheet.name())
            .results()
            .findFirst()
            .map(found -> found.group(1) + "-" + found.group(2) + "-" + found.group(3))
            .or(() -> DAY_FIRST.matcher(sheet.name()).results().findFirst().map(MatchResult::group))
            .or(
                () ->
                    IntStream.range(0, first)
                        .boxed()
                        .flatMap(row -> sheet.row(row).stream())
                        .filter(cell -> Stamp.isDate(cell) && !cell.contains(":"))
                        .findFirst())
            .orElseThrow(
                () ->
                    Code.UNKNOWN_LAYOUT.refusal(
                        "",
                        "Its rows have times of day but no date. Put the date in the file's name, as in day-2026-06-01.csv."));
    Cells.Builder cells = sheet.above(first);
    for (int row = first; row < sheet.rows(); row++) {
      List<String> text = new ArrayList<>(sheet.row(row));
      Stamp time = Stamp.of(text.get(0));
      if (time != null) {
        text.set(0, date + " " + (row > first && time.second() == 0 ? "24:00" : text.get(0)));
      }
      cells.add(sheet.line(row), text);
    }
    return sheet.with(cells.build());
  }
}
