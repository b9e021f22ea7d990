package dev.gridplan.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What stands above a column.
 *
 * @param name with its unit; the column's number from 1 if nothing stands there
 * @param parts the cells of a stacked header, and then what a known layout adds
 */
public record Header(String name, List<String> parts, String gloss) {
  private static final int TALLEST = 7;

  /** The headers over the rows that begin at {@code first}. */
  static List<Header> above(Sheet sheet, int first) {
    int width = Math.max(sheet.cells().width(first), sheet.cells().width(first - 1));
    List<Integer> stack = stack(sheet, first);
    boolean units = stack.size() > 1 && holdsUnits(sheet, first - 1);
    int names =
        stack.stream()
            .skip(units ? 1 : 0)
            .reduce((best, row) -> distinct(sheet, row) > distinct(sheet, best) ? row : best)
            .orElse(-1);
    List<Header> headers = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      int column = c;
      String own = sheet.cell(names, c);
      String name = units ? withUnit(own, sheet.cell(first - 1, c)) : own;
      headers.add(
          new Header(
              name.isEmpty() ? Integer.toString(c + 1) : name,
              stack.stream()
                  .map(row -> sheet.cell(row, column))
                  .filter(cell -> !cell.isEmpty())
                  .toList(),
              sheet.glosses().getOrDefault(own, "")));
    }
    return headers;
  }

  /**
   * The rows of the header, from the lowest up. It has several where the lowest does not tell the
   * columns apart.
   */
  private static List<Integer> stack(Sheet sheet, int first) {
    List<Integer> stack = new ArrayList<>();
    long filled = sheet.row(first - 1).stream().filter(cell -> !cell.isEmpty()).count();
    int height = holdsUnits(sheet, first - 1) || distinct(sheet, first - 1) < filled ? TALLEST : 1;
    for (int row = first - 1; row >= 0 && stack.size() < height; row--) {
      if (!stack.isEmpty()
          && (sheet.cells().width(row) != sheet.cells().width(first - 1)
              || sheet.line(row + 1) > sheet.line(row) + 1)) {
        break;
      }
      stack.add(row);
    }
    return stack;
  }

  private static boolean holdsUnits(Sheet sheet, int row) {
    List<String> cells =
        sheet.row(row).stream().skip(1).filter(cell -> !CellNumbers.isBlank(cell)).toList();
    return 2 * cells.stream().filter(UnitWords::isAlone).count() > cells.size();
  }

  private static long distinct(Sheet sheet, int row) {
    return sheet.row(row).stream().filter(cell -> !cell.isEmpty()).distinct().count();
  }

  private static String withUnit(String name, String unit) {
    if (CellNumbers.isBlank(unit)) {
      return name;
    }
    return (name + " " + (unit.matches("[\\[(].*") ? unit : "(" + unit + ")")).strip();
  }

  /** All that is known of it, in one text. */
  public String words() {
    return gloss + " " + name + " " + String.join(" ", parts);
  }

  Set<Meaning> meanings() {
    return Stream.concat(Stream.of(gloss, name), parts.stream())
        .map(Words::meanings)
        .filter(meanings -> !meanings.contains(Meaning.UNKNOWN))
        .findFirst()
        .orElse(Set.of(Meaning.UNKNOWN));
  }

  String unit() {
    return Stream.of(name, gloss)
        .map(UnitWords::in)
        .filter(unit -> !unit.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** How well a name fits, from 0 for exactly; −1 if it does not. */
  int fit(String wanted, int column) {
    return List.of(
            name.equals(wanted),
            name.equalsIgnoreCase(wanted),
            name.replaceFirst("\\s*[\\[(].*", "").equalsIgnoreCase(wanted),
            parts.stream().anyMatch(wanted::equalsIgnoreCase),
            Integer.toString(column + 1).equals(wanted))
        .indexOf(true);
  }
}
