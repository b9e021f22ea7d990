package dev.gridplan.input.table.shape;

import dev.gridplan.code.Code;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.Stamp;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * PVGIS stamps each hour at the minute of its satellite's picture, in UTC. The value stands for the
 * whole hour.
 */
record Pvgis() implements FileLayout {
  @Override
  public Sheet apply(Sheet sheet) {
    OptionalInt header =
        sheet.find(
            row ->
                sheet.cell(row, 0).startsWith("time")
                    && sheet.cell(row + 1, 0).matches("\\d{8}:\\d{4}"));
    if (header.isEmpty()) {
      return sheet;
    }
    int power = sheet.row(header.getAsInt()).indexOf("P");
    if (power < 0) {
      throw Code.UNKNOWN_LAYOUT.refusal(
          "",
          "It seems to be from PVGIS, but holds only the weather. Download \"Hourly data\" with \"PV power\" ticked.");
    }
    Cells.Builder cells =
        sheet.above(header.getAsInt()).add(sheet.line(header.getAsInt()), List.of("time", "P"));
    for (int row = header.getAsInt() + 1;
        sheet.cell(row, 0).length() == "20200616:0010".length() && Stamp.isDate(sheet.cell(row, 0));
        row++) {
      cells.add(
          sheet.line(row),
          List.of(sheet.cell(row, 0).substring(0, 11) + "00", sheet.cell(row, power)));
    }
    return sheet
        .with(cells.build())
        .as("PVGIS", Map.of("time", "start UTC", "P", "solar (W)"), Sheet.Timing.TYPICAL_YEAR);
  }
}
