package dev.gridplan.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import java.util.List;
import java.util.stream.IntStream;

/** Rows of text, packed as UTF-8 with the end of each cell and of each row. */
public final class Cells {
  private final byte[] text;
  private final int[] cellEnds;
  private final int[] rowEnds;
  private final int[] lines;

  private Cells(Builder builder) {
    text = builder.text.toByteArray();
    cellEnds = builder.cellEnds.build().toArray();
    rowEnds = builder.rowEnds.build().toArray();
    lines = builder.lines.build().toArray();
  }

  int rows() {
    return lines.length;
  }

  public int count() {
    return cellEnds.length - 1;
  }

  public int width(int row) {
    return row < 0 || row >= lines.length ? 0 : rowEnds[row + 1] - rowEnds[row];
  }

  int line(int row) {
    return lines[row];
  }

  String get(int row, int column) {
    if (column < 0 || column >= width(row)) {
      return "";
    }
    int cell = rowEnds[row] + column;
    return new String(text, cellEnds[cell], cellEnds[cell + 1] - cellEnds[cell], UTF_8);
  }

  /** Collects rows, and refuses as soon as a limit is passed. */
  public static final class Builder {
    private static final String MEND = "Cut the file to the time and the columns that are needed.";
    private final ByteArrayBuilder text = new ByteArrayBuilder();
    private final IntStream.Builder cellEnds = IntStream.builder().add(0);
    private final IntStream.Builder rowEnds = IntStream.builder().add(0);
    private final IntStream.Builder lines = IntStream.builder();
    private int cells;
    private int rows;

    /** An empty row is left out. */
    public Builder add(int line, List<String> row) {
      require(row.size(), Limits.FILE_COLUMNS, "columns");
      require(cells + row.size(), Limits.FILE_CELLS, "cells");
      if (row.stream().allMatch(String::isBlank)) {
        return this;
      }
      require(++rows, Limits.FILE_ROWS, "rows");
      for (String cell : row) {
        text.write(clean(cell).getBytes(UTF_8));
        require(text.size(), Limits.FILE_BYTES, "bytes of text");
        cellEnds.add(text.size());
      }
      cells += row.size();
      rowEnds.add(cells);
      lines.add(line);
      return this;
    }

    private static void require(int count, int most, String what) {
      if (count > most) {
        throw Refusal.tooLarge("", "The number of " + what + " is", most, MEND);
      }
    }

    /** Exports write {@code ="0123"} to keep a spreadsheet from changing a cell. */
    private static String clean(String cell) {
      String text =
          cell.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\ufeff', ' ').strip();
      return text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")
          ? text.substring(2, text.length() - 1)
          : text;
    }

    public Cells build() {
      return new Cells(this);
    }
  }
}
