package dev.gridplan.input.csv;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.syntax.Value;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The numbers of one CSV column, with a decimal point or a decimal comma. */
final class CsvNumbers {
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?)\\p{Sc}? ?([+-]?(?:\\d[\\d.,' ’]*|[.,]\\d+)(?:[eE][+-]?\\d+)?) ?(\\p{Sc}?|[kKM]?[Ww][Hh]?)");
  private static final Pattern GROUPED = Pattern.compile("[+-]*[1-9]\\d{0,2}([.,]\\d{3})+");
  private static final Set<String> BLANK =
      Set.of(
          "",
          "-",
          "--",
          "–",
          "n/a",
          "na",
          "#n/a",
          "n/e",
          "nan",
          "null",
          "none",
          "unavailable",
          "unknown");

  private CsvNumbers() {}

  static boolean isBlank(String cell) {
    return cell.length() < 12 && BLANK.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell.replace('\u2212', '-')).matches() && !CsvTimes.isDate(cell);
  }

  /** The unit that a cell carries, or empty. */
  static String unit(String cell) {
    Matcher parts = NUMBER.matcher(cell);
    return parts.matches() && parts.group(3).toUpperCase(Locale.ROOT).contains("W")
        ? parts.group(3)
        : "";
  }

  /** NaN for an empty cell. */
  static double[] read(CsvTable table, int column, Fields form) {
    List<String> digits = table.rows().stream().map(row -> digits(row.get(column))).toList();
    char decimal = decimal(table, digits, form);
    String thousands = decimal == ',' ? "." : ",";
    double[] numbers = new double[digits.size()];
    for (int r = 0; r < numbers.length; r++) {
      String text = digits.get(r);
      CsvTable.Row row = table.rows().get(r);
      if (row.cells().size() > table.header().size()
          && !table.header().isEmpty()
          && !row.get(table.header().size()).isEmpty()) {
        throw form.object.refuse(
            Code.MALFORMED,
            "Line "
                + row.line()
                + " has more cells than the header. If its numbers have decimal commas, separate the cells by semicolons.");
      }
      try {
        int point = text.indexOf(decimal);
        if (text.contains(thousands)
            && !GROUPED.matcher(point < 0 ? text : text.substring(0, point)).matches()) {
          throw new NumberFormatException();
        }
        numbers[r] =
            isBlank(row.get(column))
                ? Double.NaN
                : Double.parseDouble(text.replace(thousands, "").replace(decimal, '.'));
        if (Math.abs(numbers[r]) > 1e15) {
          throw new NumberFormatException();
        }
      } catch (NumberFormatException notNumber) {
        throw form.object.refuse(
            Code.WRONG_TYPE,
            "Line "
                + row.line()
                + " has "
                + Value.quote(row.get(column))
                + " in the column "
                + Value.quote(table.name(column))
                + ", which is not a number with a decimal "
                + (decimal == ',' ? "comma" : "point")
                + ". Mend it, or leave the cell empty.");
      }
    }
    return numbers;
  }

  private static String digits(String cell) {
    Matcher parts = NUMBER.matcher(cell.replace('\u2212', '-'));
    return parts.matches()
        ? parts.group(1) + parts.group(2).replace(" ", "").replace("'", "").replace("’", "")
        : "";
  }

  /** The mark of a number that cannot be read as thousands; 0 if there is none. */
  private static char certain(String digits) {
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    return last >= 0
            && (!GROUPED.matcher(digits).matches()
                || (digits.contains(".") && digits.contains(",")))
        ? digits.charAt(last)
        : 0;
  }

  private static char decimal(CsvTable table, List<String> column, Fields form) {
    if (form.has("decimal")) {
      return form.get("decimal").oneOf(List.of("point", "comma")).equals("comma") ? ',' : '.';
    }
    Stream<String> others =
        table.rows().stream()
            .limit(1000)
            .flatMap(row -> row.cells().stream())
            .filter(CsvNumbers::isNumber)
            .map(CsvNumbers::digits);
    Optional<Character> seen =
        Stream.concat(column.stream(), others)
            .map(CsvNumbers::certain)
            .filter(mark -> mark != 0)
            .findFirst();
    Optional<String> open =
        column.stream()
            .filter(
                digits ->
                    digits.contains(",") || (table.delimiter() == ';' && digits.contains(".")))
            .findFirst();
    if (seen.isEmpty() && open.isPresent()) {
      throw form.object.refuse(
          Code.DECIMAL_COMMA,
          "In "
              + Value.quote(open.get())
              + ", the mark could be a decimal one or stand between thousands. Set \"decimal\" to \"comma\" or \"point\".");
    }
    return seen.orElse('.');
  }
}
