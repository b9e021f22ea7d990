package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.syntax.Value;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A unit, as the factor that turns it into the field's own.
 *
 * @param perPeriod whether it is an energy where a power is wanted, so that each value is spread
 *     over its time
 * @param currency the ISO code that it names, or empty
 * @param offset what is added after the factor, for degrees Fahrenheit
 */
public record Unit(double factor, boolean perPeriod, String currency, double offset) {
  private static final Map<String, Double> HOURS =
      Map.of(
          "h", 1.0, "hour", 1.0, "d", 24.0, "day", 24.0, "week", 168.0, "month", 730.0, "year",
          8760.0, "yr", 8760.0, "a", 8760.0);

  public static final Unit OWN = new Unit(1, false, "");

  private static final Unit UNKNOWN = new Unit(0, false, "");

  private static final Set<String> CENTS =
      Set.of(
          "c",
          "ct",
          "cts",
          "cent",
          "cents",
          "¢",
          "p",
          "pence",
          "gbx",
          "öre",
          "øre",
          "ore",
          "gr",
          "snt",
          "c€",
          "€c",
          "ct€",
          "€ct",
          "eurocent",
          "eurct");
  private static final Set<String> NAMES =
      Set.of("kr", "kr.", "zł", "kč", "ft", "lei", "r", "fr", "euro", "dollar", "unknown");

  Unit(double factor, boolean perPeriod, String currency) {
    this(factor, perPeriod, currency, 0);
  }

  /** A number in the field's own unit. */
  public double convert(double number) {
    return number * factor + offset;
  }

  /** Reads a unit for a quantity; {@code where} is blamed if it does not fit. */
  static Unit of(String typed, Quantity quantity, Value where) {
    String text = typed.replace(" per ", "/").replace(" ", "");
    Unit unit =
        switch (quantity) {
          case POWER -> power(text);
          case ENERGY -> new Unit(scale(text, "wh"), false, "");
          case PRICE, PENALTY -> pricePer(text, "wh");
          case PEAK_PRICE -> pricePer(text, "w");
          case PERCENT, EFFICIENCY ->
              text.equals("%") || text.equalsIgnoreCase("percent") ? OWN : UNKNOWN;
          case SHARE, NUMBER -> UNKNOWN;
          case MONEY -> price(text, 1);
          case TEMPERATURE -> temperature(text);
        };
    if (unit.factor == 0) {
      throw where.refuse(
          Code.WRONG_UNIT,
          "The unit "
              + Value.quote(typed)
              + " does not fit this field. "
              + switch (quantity) {
                case POWER ->
                    "Use W, kW or MW, kWh/day, or Wh, kWh or MWh for the energy in each period.";
                case ENERGY -> "Use Wh, kWh or MWh.";
                case PRICE, PENALTY ->
                    "Use a currency or its cents per Wh, kWh or MWh, such as EUR/MWh, $/kWh or c/kWh.";
                case PEAK_PRICE -> "Use a currency or its cents per W, kW or MW, such as $/kW.";
                case PERCENT, EFFICIENCY -> "Use %.";
                case SHARE, NUMBER -> "It takes no unit.";
                case MONEY -> "Use a currency or its cents, such as EUR, £ or p.";
                case TEMPERATURE -> "Use °C or °F.";
              });
    }
    return unit;
  }

  /** A power, an energy in some length of time, or the energy in each period. */
  private static Unit power(String text) {
    int slash = text.lastIndexOf('/');
    if (slash > 0) {
      return new Unit(
          scale(text.substring(0, slash), "wh") / hours(text.substring(slash + 1)), false, "");
    }
    return scale(text, "w") > 0
        ? new Unit(scale(text, "w"), false, "")
        : new Unit(scale(text, "wh"), true, "");
  }

  /** Infinity if the word is no length of time. */
  private static double hours(String word) {
    return HOURS.getOrDefault(word.toLowerCase(Locale.ROOT), Double.POSITIVE_INFINITY);
  }

  private static Unit pricePer(String text, String base) {
    int slash = text.lastIndexOf('/');
    return slash < 0
        ? UNKNOWN
        : price(text.substring(0, slash), scale(text.substring(slash + 1), base));
  }

  private static Unit temperature(String text) {
    if (text.matches("(?i)[°º]?F|℉")) {
      return new Unit(5 / 9.0, false, "", -160 / 9.0);
    }
    return text.matches("(?i)[°º]?C|℃") ? OWN : UNKNOWN;
  }

  /** The size in kW or kWh, or 0. Only a capital M is mega: Home Assistant's mW is a milliwatt. */
  private static double scale(String text, String base) {
    if (!text.toLowerCase(Locale.ROOT).endsWith(base) || text.length() < base.length()) {
      return 0;
    }
    return switch (text.substring(0, text.length() - base.length())) {
      case "" -> 1.0 / 1000;
      case "k", "K" -> 1;
      case "M" -> 1e3;
      default -> 0;
    };
  }

  private static Unit price(String money, double per) {
    String lower = money.toLowerCase(Locale.ROOT);
    boolean cents = CENTS.contains(lower) || money.equals("GBp");
    boolean code = !cents && !NAMES.contains(lower) && lower.matches("[a-z]{3}");
    boolean whole = code || NAMES.contains(lower) || money.matches("[A-Z]{0,3}\\p{Sc}");
    if (per == 0 || !(cents || whole)) {
      return UNKNOWN;
    }
    return new Unit((cents ? 0.01 : 1) / per, false, code ? money.toUpperCase(Locale.ROOT) : "");
  }
}
