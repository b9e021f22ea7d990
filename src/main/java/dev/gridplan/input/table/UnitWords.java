package dev.gridplan.input.table;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the unit in a header, a cell or a note. */
public final class UnitWords {
  private static final String MONEY =
      "\\p{Sc}|c€|€c|(?i:p|c|ct|cents?|pence|öre|øre|ore|snt|kr|euro?|usd|gbp|aud|nzd|cad|chf|dkk|nok|sek|pln|czk|huf|ron|zar)";
  private static final Pattern UNIT =
      Pattern.compile(
          "(?:(?<![\\p{L}\\d])(?:("
              + MONEY
              + ")\\s?(?:/|_per_|_| per )\\s?|([A-Z]{3})/)?|(?<=[a-z])(?=[kKM]W|Wh))(?i:([kmg]?wh|[kmg]?w)(?:e|ac|dc)?)(?![\\p{L}\\d])");
  private static final Pattern SPELT =
      Pattern.compile("(?i)\\b(kilo|mega)?watts?([- ]?(?:hours?|stunden?))?\\b");

  /** As in "kW h", "kW·h" or "K Wh". */
  private static final Pattern SPACED = Pattern.compile("\\b([kKM])(?:[ ·-]?W[ ·.*-]?(h)| W())\\b");

  private static final Pattern MONEY_ALONE = Pattern.compile("[(\\[](" + MONEY + ")[)\\]]");
  private static final Pattern FOREIGN =
      Pattern.compile(
          "(?i)(?:^|[(\\[])(%|°?[cf]|k?v|a|hz|m3|m³|k?va?r?h|k?var?|[mg]j|therms?|ccf|kg|w/m\\^?[2²]|m/s)(?:$|[)\\]])|(°[CF]|\\bkvarh?\\b)");
  private static final Pattern ALONE =
      Pattern.compile("(?i)[\\[(].*[\\])]|(\\S+/)?[kmg]?wh?|%|\\p{Sc}|m3|m³|k?va?r?h?|°[CF]");

  private UnitWords() {}

  /**
   * As in "Preis (ct/kWh)", "load_w", "consumptionKWh" or "in kilowatt-hours". Empty if there is
   * none.
   */
  public static String in(String whole) {
    String text =
        SPACED.matcher(whole.substring(0, Math.min(whole.length(), 200))).replaceAll("$1W$2$3");
    Matcher foreign = FOREIGN.matcher(text);
    // A lone letter is a column's name, and "(c)" is cents.
    if (text.length() > 1 && foreign.find() && !foreign.group().equals("(c)")) {
      return Objects.requireNonNullElse(foreign.group(1), foreign.group());
    }
    return UNIT.matcher(text)
        .results()
        .reduce((first, last) -> last)
        .map(
            unit -> {
              String money = unit.group(1) == null ? unit.group(2) : unit.group(1);
              return (money == null ? "" : money + "/") + unit.group(3).replaceFirst("^m", "M");
            })
        .or(() -> SPELT.matcher(text).results().findFirst().map(UnitWords::symbol))
        .orElse("");
  }

  private static String symbol(MatchResult spelt) {
    String prefix = Objects.requireNonNullElse(spelt.group(1), "").toLowerCase(Locale.ROOT);
    return Map.of("kilo", "k", "mega", "M").getOrDefault(prefix, "")
        + (spelt.group(2) == null ? "W" : "Wh");
  }

  /** The unit of a price, whose header may name only its money or only its energy. */
  public static String ofPrice(String unit, String header) {
    Optional<String> money =
        MONEY_ALONE.matcher(header).results().findFirst().map(found -> found.group(1));
    if (isPrice(unit) || (money.isEmpty() && !isEnergy(unit))) {
      return unit;
    }
    return money.orElse("¤") + "/" + (isEnergy(unit) ? unit : "kWh");
  }

  /** Whether a cell holds a unit and nothing else. */
  static boolean isAlone(String cell) {
    return ALONE.matcher(cell).matches();
  }

  static boolean isPrice(String unit) {
    return unit.contains("/") && unit.toLowerCase(Locale.ROOT).endsWith("wh");
  }

  public static boolean isEnergy(String unit) {
    return unit.matches("(?i)[kmg]?wh");
  }

  public static boolean isElectric(String unit) {
    return unit.matches("(?i)[kmg]?wh?");
  }

  static boolean isForeign(String unit) {
    return !unit.isEmpty() && !isElectric(unit) && !isPrice(unit);
  }
}
