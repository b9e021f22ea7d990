package dev.gridplan.input.file;

import dev.gridplan.input.Refusal;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Sheet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads the worksheets of an xlsx file. Its XML parser has document types and external entities
 * off.
 */
final class Workbook {
  /** The days from the origin of 1900 to that of 1904, which old workbooks from a Mac use. */
  private static final int MAC_ORIGIN = 1462;

  private Workbook() {}

  static List<Sheet> read(String name, byte[] bytes, Allowance allowance) throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
      List<Sheet> sheets = new ArrayList<>();
      for (org.dhatim.fastexcel.reader.Sheet sheet : book.getSheets().toList()) {
        Cells.Builder cells = new Cells.Builder();
        try (Stream<Row> rows = sheet.openStream()) {
          rows.forEach(
              row ->
                  cells.add(
                      row.getRowNum(),
                      row.stream().map(cell -> text(cell, book.isDate1904())).toList()));
        }
        sheets.add(allowance.count(new Sheet(name, cells.build(), '\t')));
      }
      return sheets;
    } catch (Refusal refusal) {
      throw refusal;
    } catch (RuntimeException damaged) {
      throw new IOException(damaged);
    }
  }

  private static String text(@Nullable Cell cell, boolean mac) {
    String raw = cell == null ? "" : Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell != null && mac && cell.getColumnIndex() < 2 && raw.matches("[3-5]\\d{4}(\\.\\d+)?")) {
      return Double.toString(Double.parseDouble(raw) + MAC_ORIGIN);
    }
    return cell != null && cell.getType() == CellType.STRING ? cell.getText() : raw;
  }
}
