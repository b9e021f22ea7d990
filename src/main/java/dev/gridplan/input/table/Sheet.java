package dev.gridplan.input.table;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The rows of a CSV or of a worksheet, as text. The cells share one array, since a year of readings
 * has millions.
 *
 * @param layout the name of the source that it was recognised as
 * @param glosses by header, the words that a source leaves unsaid, such as "end UTC" or "import
 *     (kWh)"
 */
public record Sheet(
    String name,
    Cells cells,
    char delimiter,
    String layout,
    Map<String, String> glosses,
    Timing timing) {
  /** Titles and notes above the header take no more rows than this. */
  public static final int HEAD = 200;

  /** What the times of the rows mean. */
  public enum Timing {
    INTERVALS,
    /** A row is written only when the value changes. */
    CHANGES,
    /** The rows stand for the same days of any year. */
    TYPICAL_YEAR
  }

  public Sheet(String name, Cells cells, char delimiter) {
    this(name, cells, delimiter, "table", Map.of(), Timing.INTERVALS);
  }

  public Sheet with(Cells other) {
    return new Sheet(name, other, delimiter, layout, glosses, timing);
  }

  public Sheet as(String source, Map<String, String> words, Timing times) {
    return new Sheet(name, cells, delimiter, source, words, times);
  }

  public int rows() {
    return cells.rows();
  }

  /** Empty outside the sheet. */
  public String cell(int row, int column) {
    return cells.get(row, column);
  }

  public List<String> row(int row) {
    return IntStream.range(0, cells.width(row)).mapToObj(column -> cell(row, column)).toList();
  }

  /** The row's line in the file, from 1. */
  public int line(int row) {
    return cells.line(row);
  }

  /** The first row that passes a test, among those where a header can stand. */
  public OptionalInt find(IntPredicate test) {
    return IntStream.range(0, Math.min(HEAD, rows())).filter(test).findFirst();
  }

  /** The first row that has all of these cells. */
  public OptionalInt headerWith(String... names) {
    return find(row -> row(row).containsAll(List.of(names)));
  }

  /** A builder that holds the rows above this one. */
  public Cells.Builder above(int row) {
    Cells.Builder builder = new Cells.Builder();
    IntStream.range(0, row).forEach(r -> builder.add(line(r), row(r)));
    return builder;
  }
}
