package dev.gridplan.input.table.shape;

import dev.gridplan.code.Code;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Sheet;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;

/**
 * AEMO's meter data file. A 200 row names a channel, and each 300 row has a day of it, from
 * midnight at +10:00 all year.
 */
record Nem12() implements FileLayout {
  @Override
  public Sheet apply(Sheet sheet) {
    if (sheet
        .find(
            row ->
                sheet.cell(row, 0).equals("200")
                    && sheet.cell(row + 1, 0).equals("300")
                    && sheet.cell(row, 8).matches("\\d+"))
        .isEmpty()) {
      return sheet;
    }
    Cells.Builder cells =
        new Cells.Builder().add(0, List.of("Date (UTC+10)", "Start", "Channel", "Unit", "Value"));
    int channel = -1;
    for (int row = 0; row < sheet.rows(); row++) {
      channel = sheet.cell(row, 0).equals("200") ? row : channel;
      if (sheet.cell(row, 0).equals("300")) {
        day(sheet, channel, row, cells);
      }
    }
    return sheet.with(cells.build()).as("NEM12", Map.of(), Sheet.Timing.INTERVALS);
  }

  private static void day(Sheet sheet, int channel, int row, Cells.Builder cells) {
    if (!sheet.cell(channel, 8).matches("1|5|10|15|30|60")) {
      throw Code.MALFORMED.refusal(
          "",
          "Line "
              + sheet.line(row)
              + " of this NEM12 file follows no 200 row with an interval's length. Download it again.");
    }
    int minutes = Integer.parseInt(sheet.cell(channel, 8));
    String suffix = sheet.cell(channel, 4);
    String flow =
        Map.of("E", "import", "B", "export").get(suffix.isEmpty() ? "" : suffix.substring(0, 1));
    // A day of quality N has zeros in place of readings.
    if (flow == null || sheet.cell(row, 2 + 1440 / minutes).equals("N")) {
      return;
    }
    for (int k = 0; k < 1440 / minutes; k++) {
      cells.add(
          sheet.line(row),
          List.of(
              sheet.cell(row, 1),
              LocalTime.MIDNIGHT.plusMinutes((long) k * minutes).toString(),
              suffix + " " + flow,
              sheet.cell(channel, 7),
              sheet.cell(row, 2 + k)));
    }
  }
}
