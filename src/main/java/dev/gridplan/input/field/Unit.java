package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.syntax.Value;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * A unit, as the factor that turns it into the field's own.
 *
 * @param perPeriod whether it is an energy where a power is wanted, so that each value is spread
 *     over its time
 * @param currency the ISO code that it names, or empty
 * @param offset what is added after the factor, for degrees Fahrenheit
 */
public record Unit(double factor, boolean perPeriod, String currency, double offset) {
  /** A month is a twelfth of a year of 365 days. */
  private static final Map<String, Double> HOURS =
      Map.ofEntries(
          Map.entry("h", 1.0),
          Map.entry("hr", 1.0),
          Map.entry("hour", 1.0),
          Map.entry("d", 24.0),
          Map.entry("day", 24.0),
          Map.entry("week", 168.0),
          Map.entry("mo", 730.0),
          Map.entry("month", 730.0),
          Map.entry("quarter", 2190.0),
          Map.entry("year", 8760.0),
          Map.entry("yr", 8760.0),
          Map.entry("a", 8760.0),
          Map.entry("annum", 8760.0));

  /** Units of three letters, which must not pass for a currency's code. */
  private static final Set<String> NOT_MONEY =
      Set.of(
          "kwh", "mwh", "gwh", "kwp", "kva", "day", "min", "sec", "hrs", "deg", "pct", "btu",
          "amp");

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
          case PEAK_PRICE ->
              over(
                  text,
                  "month",
                  amount -> pricePer(amount.contains("/") ? amount : amount + "/kW", "w"));
          case PERCENT, EFFICIENCY ->
              text.equals("%") || text.equalsIgnoreCase("percent") ? OWN : UNKNOWN;
          case SHARE, NUMBER -> UNKNOWN;
          case MONEY -> price(text, 1);
          case MONEY_A_START -> price(text.replaceFirst("/start$", ""), 1);
          case MONEY_AN_HOUR -> over(text, "hour", amount -> price(amount, 1));
          case MONEY_A_DAY -> over(text, "day", amount -> price(amount, 1));
          case MONEY_A_MONTH -> over(text, "month", amount -> price(amount, 1));
          case MONEY_A_YEAR -> over(text, "year", amount -> price(amount, 1));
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
                case PEAK_PRICE ->
                    "Use a currency or its cents per W, kW or MW, such as $/kW, $/kW/year or c/kW/day.";
                case PERCENT, EFFICIENCY -> "Use %.";
                case SHARE, NUMBER -> "It takes no unit.";
                case MONEY, MONEY_A_START -> "Use a currency or its cents, such as EUR, £ or p.";
                case MONEY_AN_HOUR, MONEY_A_DAY, MONEY_A_MONTH, MONEY_A_YEAR ->
                    "Use a currency or its cents, alone or per hour, day, week, month, quarter or year, such as EUR/month or p/day.";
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

  /**
   * An amount for each length of time, in the field's {@code own} length. Naming none means that
   * one.
   */
  private static Unit over(String text, String own, Function<String, Unit> amount) {
    int slash = text.lastIndexOf('/');
    double hours = hours(text.substring(slash + 1));
    if (slash < 0 || Double.isInfinite(hours)) {
      return amount.apply(text);
    }
    Unit each = amount.apply(text.substring(0, slash));
    return new Unit(each.factor * hours(own) / hours, false, each.currency);
  }

  /** Whether it turns cents for each kWh into money. */
  public boolean isCents() {
    return factor == 0.01;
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
    boolean code =
        !cents && !NOT_MONEY.contains(lower) && !NAMES.contains(lower) && lower.matches("[a-z]{3}");
    boolean whole = code || NAMES.contains(lower) || money.matches("[A-Z]{0,3}\\p{Sc}");
    if (per == 0 || !(cents || whole)) {
      return UNKNOWN;
    }
    return new Unit((cents ? 0.01 : 1) / per, false, code ? money.toUpperCase(Locale.ROOT) : "");
  }
}
