package dev.gridplan.input.file;

import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.input.table.CellNumbers;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.Stamp;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads delimited text, in whatever encoding and with whatever delimiter it has. */
final class CsvText {
  private static final int LONGEST_LINE = 1 << 20;
  private static final int LONGEST_CELL = 10_000;
  private static final int SAMPLE = 300;

  private CsvText() {}

  static Sheet read(String name, byte[] bytes) {
    for (int at = 0, line = 0; at < bytes.length; at++) {
      line = bytes[at] == '\n' || bytes[at] == '\r' ? 0 : line + 1;
      if (line > LONGEST_LINE) {
        throw Refusal.tooLarge(
            "", "The length of a line is", LONGEST_LINE, "Give a table with a row for each time.");
      }
    }
    Charset charset = Documents.dataCharset(bytes);
    char best = ',';
    long most = 0;
    // A comma comes after the others and must do twice as well, since it may be a decimal mark.
    for (char delimiter : new char[] {'\t', ';', '|', ','}) {
      long score = score(new Sheet(name, parse(bytes, charset, delimiter, SAMPLE), delimiter));
      if (score > 2 * most) {
        best = delimiter;
        most = score;
      }
    }
    char delimiter = most == 0 ? ' ' : best;
    return new Sheet(name, parse(bytes, charset, delimiter, Integer.MAX_VALUE), delimiter);
  }

  /** A row counts if it has a number beside another cell, and far more if it has a time too. */
  private static long score(Sheet sheet) {
    return IntStream.range(0, sheet.rows())
        .mapToObj(row -> sheet.row(row).stream().limit(30).toList())
        .filter(cells -> cells.size() > 1 && cells.stream().anyMatch(CellNumbers::isNumber))
        .mapToLong(cells -> cells.stream().anyMatch(cell -> Stamp.of(cell) != null) ? 100 : 1)
        .sum();
  }

  private static Cells parse(byte[] bytes, Charset charset, char delimiter, int most) {
    Cells.Builder cells = new Cells.Builder();
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .setLenientEof(true)
            .get();
    try (PushbackReader text =
        new PushbackReader(new InputStreamReader(new ByteArrayInputStream(bytes), charset))) {
      int first = text.read();
      if (first >= 0 && first != '\ufeff') {
        text.unread(first);
      }
      CSVParser parser = CSVParser.parse(text, format);
      for (Iterator<CSVRecord> records = parser.iterator();
          parser.getRecordNumber() < most && records.hasNext(); ) {
        List<String> row = Arrays.asList(records.next().values());
        if (most > SAMPLE && row.stream().anyMatch(cell -> cell.length() > LONGEST_CELL)) {
          throw Code.MALFORMED.refusal(
              "",
              "A cell that ends on line "
                  + parser.getCurrentLineNumber()
                  + " is thousands of characters long. Look for a quote that is never closed.");
        }
        cells.add(
            (int) parser.getCurrentLineNumber(),
            delimiter == ' ' ? row.stream().filter(cell -> !cell.isEmpty()).toList() : row);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return cells.build();
  }
}
