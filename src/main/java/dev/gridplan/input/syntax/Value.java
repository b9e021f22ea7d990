package dev.gridplan.input.syntax;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A value in a document, and where it stands. Each reading either succeeds or throws a {@link
 * Refusal}.
 */
public record Value(JsonNode node, String path) {
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)\\s*+(.*)", Pattern.DOTALL);
  private static final Pattern CURRENCY_FIRST =
      Pattern.compile("([+-]?)([A-Z]{0,3}\\p{Sc}) ?([+-]?[\\d.,]++)(.*)");
  private static final Set<String> NO_READING =
      Set.of("unavailable", "unknown", "none", "null", "");
  private static final Set<String> YES = Set.of("true", "on", "yes");
  private static final Set<String> NO = Set.of("false", "off", "no");

  /** Nothing physical is this large, and the solver's tolerances would mean nothing. */
  private static final double LARGEST = 1e15;

  public Value get(String key) {
    return new Value(node.path(key), path + "/" + escape(key));
  }

  public Value get(int index) {
    return new Value(node.path(index), path + "/" + index);
  }

  static String escape(String key) {
    return key.replace("~", "~0").replace("/", "~1");
  }

  public boolean exists() {
    return !node.isMissingNode();
  }

  /** Whether there is something here other than null. */
  public boolean given() {
    return exists() && !node.isNull();
  }

  public Refusal refuse(Code code, String message) {
    return code.refusal(path, message);
  }

  public Refusal wrongType(String wanted) {
    if (!exists()) {
      return refuse(Code.MISSING_FIELD, "This field is required. Add it, as " + wanted + ".");
    }
    return refuse(Code.WRONG_TYPE, "Expected " + wanted + ", but found " + shown() + ".");
  }

  /** The value as a message shows it. */
  public String shown() {
    if (node.isContainerNode()) {
      return node.isArray() ? "a list" : "an object";
    }
    return node.isTextual() ? quote(node.asText()) : node.asText();
  }

  /** Users' text in a message: quoted, and cut short if it is long. */
  public static String quote(String text) {
    return '"'
        + (text.codePointCount(0, text.length()) > 60
            ? text.substring(0, text.offsetByCodePoints(0, 60)) + "…"
            : text)
        + '"';
  }

  /** A number without an exponent or trailing zeros. */
  public static String show(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number, new MathContext(8)).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }

  public List<Value> items(String wanted) {
    if (!node.isArray()) {
      throw wrongType("a list of " + wanted);
    }
    return IntStream.range(0, node.size()).mapToObj(this::get).toList();
  }

  public List<String> keys() {
    List<String> keys = new ArrayList<>();
    node.fieldNames().forEachRemaining(keys::add);
    return keys;
  }

  /** Text. A whole number counts, since YAML reads {@code name: 1} as one. */
  public String text() {
    if (!node.isTextual() && !node.isIntegralNumber()) {
      throw wrongType("text");
    }
    return node.asText();
  }

  /** The text as a keyword: trimmed, in lower case, with underscores for spaces and hyphens. */
  public String keyword() {
    return node.asText().strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
  }

  /** One of some keywords, in any letter case. */
  public String oneOf(List<String> keywords) {
    if (!node.isTextual()) {
      throw wrongType("one of " + String.join(", ", keywords));
    }
    if (!keywords.contains(keyword())) {
      throw refuse(
          Code.UNKNOWN_VALUE,
          shown()
              + " is not known."
              + Spelling.suggest(keyword(), keywords)
              + " Use one of: "
              + String.join(", ", keywords)
              + ".");
    }
    return keyword();
  }

  public boolean isSwitch() {
    return node.isBoolean()
        || (node.isTextual() && (YES.contains(keyword()) || NO.contains(keyword())));
  }

  public boolean flag() {
    if (!isSwitch()) {
      throw wrongType("true or false");
    }
    return YES.contains(keyword());
  }

  /** Whether this is what Home Assistant gives for a sensor that is down. */
  public boolean isNoReading() {
    return node.isNull() || (node.isTextual() && NO_READING.contains(keyword()));
  }

  /** A number, also in quotes. */
  public double number() {
    Measured measured = measured();
    if (!measured.unit.isEmpty()) {
      throw wrongType("a plain number");
    }
    return measured.number;
  }

  /** A number and the text after it, as in "5 kW". */
  public record Measured(double number, String unit) {}

  public Measured measured() {
    if (node.isNumber()) {
      return new Measured(finite(node.doubleValue()), "");
    }
    if (isNoReading()) {
      throw refuse(
          Code.NO_READING,
          "There is no value here, only "
              + shown()
              + ". Give a number; if it comes from a sensor, try again once the sensor has a reading.");
    }
    // Word processors and spreadsheets write a true minus sign and hard spaces.
    String text =
        node.isTextual()
            ? node.asText()
                .replace('\u2212', '-')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .strip()
            : "";
    Matcher money = CURRENCY_FIRST.matcher(text);
    Matcher parts =
        NUMBER.matcher(
            money.matches()
                ? money.group(1) + money.group(3) + money.group(2) + money.group(4)
                : text);
    if (!parts.matches()) {
      if (Set.of("nan", "inf", "infinity")
          .contains(
              text.toLowerCase(Locale.ROOT).replace("-", "").replace("+", "").replace(".", ""))) {
        throw notFinite();
      }
      throw wrongType("a number");
    }
    String rest = parts.group(2);
    if (rest.startsWith(",")) {
      throw refuse(
          Code.DECIMAL_COMMA,
          shown()
              + " has a comma, which could be a decimal comma or a thousands separator. Write it with a decimal point and no separators, as in 1234.5.");
    }
    if (!rest.isEmpty()
        && (Character.isDigit(rest.charAt(0)) || ".'_:-".indexOf(rest.charAt(0)) >= 0)) {
      throw wrongType("a number with no separators, as in 1234.5");
    }
    return new Measured(finite(Double.parseDouble(parts.group(1))), rest);
  }

  private double finite(double number) {
    if (!Double.isFinite(number)) {
      throw notFinite();
    }
    if (Math.abs(number) > LARGEST) {
      throw refuse(
          Code.OUT_OF_RANGE,
          shown() + " is too large to be meant. To have no limit, leave the field out.");
    }
    return number;
  }

  private Refusal notFinite() {
    return refuse(
        Code.NOT_FINITE,
        shown()
            + " is not a usable number: NaN and infinity are refused. Give a finite value; to have no limit, leave the field out.");
  }

  /** A whole number in a range. */
  public int whole(int least, int most) {
    double number = number();
    if (number != Math.rint(number) || number < least || number > most) {
      throw refuse(
          Code.OUT_OF_RANGE,
          "Expected a whole number "
              + (most == Integer.MAX_VALUE
                  ? "of " + least + " or more"
                  : "from " + least + " to " + most)
              + ", but found "
              + shown()
              + ".");
    }
    return (int) number;
  }
}
