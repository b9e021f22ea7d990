package dev.gridplan.input.table;

import dev.gridplan.code.Code;
import dev.gridplan.input.syntax.Value;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The numbers of one column, with a decimal point or a decimal comma. */
public final class CellNumbers {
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
  private static final int LONGEST = 40;

  private CellNumbers() {}

  public static boolean isBlank(String cell) {
    return cell.length() < 12 && BLANK.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static boolean isNumber(String cell) {
    return !digits(cell).isEmpty()
        && (cell.indexOf('.') == cell.lastIndexOf('.') || !Stamp.isDate(cell));
  }

  /** The unit that a cell carries, or empty. */
  static String unit(String cell) {
    Matcher parts = NUMBER.matcher(cell);
    return cell.length() <= LONGEST && parts.matches() && UnitWords.isElectric(parts.group(3))
        ? parts.group(3)
        : "";
  }

  /** NaN for an empty cell. {@code mark} is the user's word for the decimal mark, or empty. */
  static double[] read(Table table, int column, int[] rows, String unit, String mark) {
    Sheet sheet = table.sheet();
    char decimal = decimal(table, column, rows, unit, mark);
    String thousands = decimal == ',' ? "." : ",";
    double[] numbers = new double[rows.length];
    for (int k = 0; k < numbers.length; k++) {
      String cell = sheet.cell(rows[k], column);
      table.requireFit(rows[k]);
      try {
        String text = digits(cell);
        int point = text.indexOf(decimal);
        if (text.contains(thousands)
            && !GROUPED.matcher(point < 0 ? text : text.substring(0, point)).matches()) {
          throw new NumberFormatException();
        }
        numbers[k] =
            text.isEmpty() && isBlank(cell)
                ? Double.NaN
                : Double.parseDouble(text.replace(thousands, "").replace(decimal, '.'));
        if (Math.abs(numbers[k]) > 1e15) {
          throw new NumberFormatException();
        }
      } catch (NumberFormatException notNumber) {
        throw Code.WRONG_TYPE.refusal(
            "",
            "Line "
                + sheet.line(rows[k])
                + " has "
                + Value.quote(cell)
                + " in the column "
                + Value.quote(table.header(column).name())
                + ", which is not a number with a decimal "
                + (decimal == ',' ? "comma" : "point")
                + ". Mend it, or leave the cell empty.");
      }
    }
    return numbers;
  }

  /** Empty if the cell is no number. */
  private static String digits(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return "";
    }
    int plain = 0;
    while (plain < cell.length()
        && ((cell.charAt(plain) >= '0' && cell.charAt(plain) <= '9')
            || (plain > 0 && ".,".indexOf(cell.charAt(plain)) >= 0))) {
      plain++;
    }
    if (plain == cell.length()) {
      return cell;
    }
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

  private static char decimal(Table table, int column, int[] rows, String unit, String mark) {
    if (!mark.isEmpty()) {
      return mark.equals("comma") ? ',' : '.';
    }
    Sheet sheet = table.sheet();
    Supplier<Stream<String>> own =
        () -> Arrays.stream(rows).mapToObj(row -> digits(sheet.cell(row, column)));
    Stream<String> others =
        Arrays.stream(table.rows())
            .limit(1000)
            .boxed()
            .flatMap(row -> sheet.row(row).stream())
            .filter(CellNumbers::isNumber)
            .map(CellNumbers::digits);
    Optional<Character> seen =
        Stream.concat(own.get(), others)
            .map(CellNumbers::certain)
            .filter(found -> found != 0)
            .findFirst();
    Optional<String> open =
        seen.isPresent()
            ? Optional.empty()
            : own.get()
                .filter(
                    digits ->
                        digits.contains(",") || (sheet.delimiter() == ';' && digits.contains(".")))
                .findFirst();
    if (open.isEmpty()) {
      return seen.orElse('.');
    }
    // Beside 480, or in whole watts, 1.236 is a thousand and more.
    String whole = unit.matches("(?i)wh?") ? "\\d{1,3}" : "\\d{3}";
    if (own.get().anyMatch(digits -> digits.matches(whole))) {
      return open.get().contains(",") ? '.' : ',';
    }
    throw Code.DECIMAL_COMMA.refusal(
        "/decimal",
        "In "
            + Value.quote(open.get())
            + ", the mark could be a decimal one or stand between thousands. Set \"decimal\" to \"comma\" or \"point\".");
  }
}
