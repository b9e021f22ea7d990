package dev.gridplan.input.table;

import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rows of a sheet that have a date, with the headers above them and the notes around them. */
public final class Table {
  private static final Pattern TOTAL = Pattern.compile("(?i)(tota|sum|gesamt|average|mean|#).*");
  private final Sheet sheet;
  private final int[] rows;
  private final List<Header> headers;
  private final List<String> samples;
  private final int named;
  private final List<Integer> others = new ArrayList<>();

  private Table(Sheet sheet, int dated, int column) {
    this.sheet = sheet;
    int first = dated;
    while (Stamp.isDate(sheet.cell(first - 1, column))) {
      first--;
    }
    headers = Header.above(sheet, first);
    named = first == 0 ? Integer.MAX_VALUE : sheet.cells().width(first - 1);
    IntStream.Builder found = IntStream.builder();
    String last = sheet.cell(first, column);
    for (int row = 0; row < sheet.rows(); row++) {
      String cell = sheet.cell(row, column);
      if (row >= first && (cell.equals(last) || Stamp.isDate(cell))) {
        found.add(row);
        last = cell;
      } else if (row != first - 1) {
        others.add(row);
      }
    }
    rows = found.build().toArray();
    samples = IntStream.range(0, headers.size()).mapToObj(c -> sample(c, rows)).toList();
  }

  /**
   * It begins at the first row with a date and a number, where the next row has a date in the same
   * column.
   */
  public static Optional<Table> of(Sheet sheet) {
    for (int row = 0; row < Math.min(Sheet.HEAD, sheet.rows()); row++) {
      List<String> cells = sheet.row(row);
      int next = Math.min(row + 1, sheet.rows() - 1);
      Optional<Integer> date =
          IntStream.range(0, cells.size())
              .boxed()
              .filter(c -> Stamp.isDate(cells.get(c)) && Stamp.isDate(sheet.cell(next, c)))
              .min(Comparator.comparing(c -> CellNumbers.isNumber(cells.get(c))));
      if (date.isPresent()
          && IntStream.range(0, cells.size())
              .anyMatch(
                  c ->
                      c != date.get()
                          && (CellNumbers.isNumber(cells.get(c))
                              || isGap(cells.get(c), sheet.cell(next, c))))) {
        return Optional.of(new Table(sheet, row, date.get()));
      }
    }
    return Optional.empty();
  }

  /** An inverter's file may begin with a night of empty cells. */
  private static boolean isGap(String cell, String below) {
    return cell.equals(below) && CellNumbers.isBlank(cell) && !cell.isEmpty();
  }

  public Sheet sheet() {
    return sheet;
  }

  int[] rows() {
    return rows;
  }

  int width() {
    return headers.size();
  }

  Header header(int column) {
    return headers.get(column);
  }

  /** Files with the same headers come from the same source. */
  public List<String> names() {
    return headers.stream().map(Header::name).toList();
  }

  /**
   * A column's first cell that holds something. One faulty cell above numbers does not make it a
   * column of text.
   */
  String sample(int column) {
    return samples.get(column);
  }

  String sample(int column, int[] among) {
    List<String> first =
        Arrays.stream(among)
            .mapToObj(row -> sheet.cell(row, column))
            .filter(cell -> !CellNumbers.isBlank(cell))
            .limit(4)
            .toList();
    boolean faulty =
        first.size() > 2
            && !CellNumbers.isNumber(first.get(0))
            && first.stream().skip(1).allMatch(CellNumbers::isNumber);
    return first.isEmpty() ? "" : first.get(faulty ? 1 : 0);
  }

  /** The lines of the preamble and of the footer, each as its cells. */
  public List<List<String>> notes() {
    return others.stream().limit(2L * Sheet.HEAD).map(sheet::row).toList();
  }

  /** A row with a number but no date may be a reading that was lost. Totals and notes are not. */
  Optional<Fault> skipped() {
    List<Integer> lost =
        others.stream()
            .filter(
                row ->
                    row > rows[0]
                        && !TOTAL.matcher(String.join("", sheet.row(row))).matches()
                        && sheet.row(row).stream().anyMatch(CellNumbers::isNumber))
            .toList();
    return lost.stream()
        .findFirst()
        .map(
            row ->
                Code.ROWS_SKIPPED.fault(
                    "",
                    "Line "
                        + sheet.line(row)
                        + " has no date, so it was left out"
                        + (lost.size() > 1 ? ", like " + (lost.size() - 1) + " more" : "")
                        + ". Mend or remove such lines."));
  }

  void requireFit(int row) {
    if (!sheet.cell(row, named).isEmpty()) {
      throw Code.MALFORMED.refusal(
          "",
          "Line "
              + sheet.line(row)
              + " has more cells than the header. If its numbers have decimal commas, separate the cells by semicolons.");
    }
  }

  /**
   * The column that a name fits best: by its header, with or without its unit, or by its number.
   */
  OptionalInt find(String name, String path) {
    int[] fits = IntStream.range(0, width()).map(c -> header(c).fit(name.strip(), c)).toArray();
    int best = Arrays.stream(fits).filter(fit -> fit >= 0).min().orElse(Integer.MAX_VALUE);
    int[] found = IntStream.range(0, width()).filter(c -> fits[c] == best).toArray();
    if (found.length > 1) {
      throw Code.DUPLICATE_NAME.refusal(
          path,
          "Several columns are called "
              + Value.quote(name)
              + ". Give the column's number, from 1.");
    }
    return Arrays.stream(found).findFirst();
  }

  /** By its header, or by a long whole number that never changes and has no unit. */
  boolean isIdentifier(int column) {
    String sample = sample(column);
    return header(column).meanings().contains(Meaning.IDENTIFIER)
        || (sample.matches("\\d{7,}")
            && header(column).unit().isEmpty()
            && Arrays.stream(rows)
                .limit(Sheet.HEAD)
                .allMatch(row -> sheet.cell(row, column).equals(sample)));
  }
}
