package dev.gridplan.input.csv;

import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.syntax.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a CSV that have a date, and the header above them. */
record CsvTable(List<String> header, List<Row> rows, char delimiter, List<Row> others) {
  /** Titles and notes above the header take no more rows than this. */
  private static final int HEAD = 200;

  private static final Pattern UNIT =
      Pattern.compile("(?i)|[\\[(].*[\\])]|(\\S+/)?[km]?wh?|-|%|\\p{Sc}");

  record Row(long line, List<String> cells) {
    String get(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  /** The delimiter is the first that sets a date apart from a number. */
  static CsvTable of(Value csv) {
    String text = csv.text().replace("\ufeff", "");
    for (char delimiter : new char[] {'\t', ';', '|', ','}) {
      if (text.indexOf(delimiter) >= 0 && firstDated(parse(text, delimiter, HEAD)).isPresent()) {
        return split(parse(text, delimiter, Limits.VALUES + 1), delimiter, csv);
      }
    }
    throw csv.refuse(
        Code.MALFORMED,
        "No row of this CSV has a date and a number. Give rows such as 2026-06-01 07:00,0.25, separated by commas, semicolons or tabs.");
  }

  private static List<Row> parse(String text, char delimiter, int most) {
    List<Row> rows = new ArrayList<>();
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .setLenientEof(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          rows.size() < most && records.hasNext(); ) {
        String[] cells = records.next().values();
        Arrays.setAll(cells, k -> cells[k].replace('\u00a0', ' ').replace('\u202f', ' ').strip());
        if (!String.join("", cells).isEmpty()) {
          rows.add(new Row(parser.getCurrentLineNumber(), List.of(cells)));
        }
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return rows;
  }

  private record Place(int row, int column) {}

  /** The first row with a date and a number, where the next one has a date in the same column. */
  private static Optional<Place> firstDated(List<Row> rows) {
    for (int r = 0; r < Math.min(HEAD, rows.size()); r++) {
      Row row = rows.get(r);
      Row next = rows.get(Math.min(r + 1, rows.size() - 1));
      OptionalInt date =
          IntStream.range(0, row.cells.size())
              .filter(c -> CsvTimes.isDate(row.get(c)) && CsvTimes.isDate(next.get(c)))
              .min();
      if (date.isPresent()
          && IntStream.range(0, row.cells.size())
              .anyMatch(c -> c != date.getAsInt() && CsvNumbers.isNumber(row.get(c)))) {
        return Optional.of(new Place(r, date.getAsInt()));
      }
    }
    return Optional.empty();
  }

  private static CsvTable split(List<Row> all, char delimiter, Value csv) {
    if (all.size() > Limits.VALUES) {
      throw Refusal.tooLarge(
          csv.path(),
          "The number of rows is",
          Limits.VALUES,
          "Cut the file to the time that is needed.");
    }
    Place place = firstDated(all).orElseThrow();
    int first = place.row;
    while (first > 0
        && CsvTimes.isDate(all.get(first - 1).get(place.column))
        && all.get(first - 1).cells.size() == all.get(first).cells.size()) {
      first--;
    }
    List<String> header = first == 0 ? List.of() : all.get(first - 1).cells;
    List<Row> rows = new ArrayList<>();
    List<Row> others = new ArrayList<>();
    for (Row row : all.subList(first, all.size())) {
      if (CsvTimes.isDate(row.get(place.column))) {
        rows.add(row);
      } else if (!row.cells.equals(header)) {
        others.add(row);
      }
    }
    if (first > 1
        && header.stream().skip(1).allMatch(cell -> UNIT.matcher(cell).matches())
        && all.get(first - 2).cells.size() == header.size()) {
      // A row of units stands under the names.
      Row names = all.get(first - 2);
      Row units = all.get(first - 1);
      header =
          IntStream.range(0, header.size())
              .mapToObj(c -> withUnit(names.get(c), units.get(c)))
              .toList();
    }
    return new CsvTable(header, rows, delimiter, others);
  }

  private static String withUnit(String name, String unit) {
    if (unit.isEmpty() || unit.equals("-")) {
      return name;
    }
    return (name + " " + (unit.matches("[\\[(].*") ? unit : "(" + unit + ")")).strip();
  }

  int width() {
    return Math.max(header.size(), rows.get(0).cells.size());
  }

  /** A column's header, or else its number from 1. */
  String name(int column) {
    return column < header.size() && !header.get(column).isEmpty()
        ? header.get(column)
        : Integer.toString(column + 1);
  }

  /** A column's first cell that holds something. */
  String sample(int column) {
    return rows.stream()
        .map(row -> row.get(column))
        .filter(cell -> !CsvNumbers.isBlank(cell))
        .findFirst()
        .orElse("");
  }

  /** The column that a field names: by its header, with or without its unit, or by its number. */
  int find(Value name) {
    String wanted = name.text().strip();
    List<IntPredicate> tests =
        List.of(
            c -> name(c).equals(wanted),
            c -> name(c).equalsIgnoreCase(wanted),
            c -> name(c).replaceFirst("\\s*[\\[(].*", "").equalsIgnoreCase(wanted),
            c -> Integer.toString(c + 1).equals(wanted));
    for (IntPredicate test : tests) {
      int[] found = IntStream.range(0, width()).filter(test).toArray();
      if (found.length > 1) {
        throw name.refuse(
            Code.DUPLICATE_NAME,
            "Several columns are called " + name.shown() + ". Give the column's number, from 1.");
      }
      if (found.length == 1) {
        return found[0];
      }
    }
    throw name.refuse(
        Code.UNKNOWN_NAME,
        Names.unknown(
            wanted, IntStream.range(0, width()).mapToObj(this::name).toList(), "a column"));
  }
}
