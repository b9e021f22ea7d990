package dev.gridplan.input.field;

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
    int slash = text.lastIndexOf('/');
    double power = scale(text, "w");
    double energy = scale(text, "wh");
    Unit unit =
        switch (quantity) {
          case POWER ->
              slash > 0
                  ? new Unit(
                      scale(text.substring(0, slash), "wh")
                          / HOURS.getOrDefault(
                              text.substring(slash + 1).toLowerCase(Locale.ROOT),
                              Double.POSITIVE_INFINITY),
                      false,
                      "")
                  : power > 0 ? new Unit(power, false, "") : new Unit(energy, true, "");
          case ENERGY -> new Unit(energy, false, "");
          case PRICE, PENALTY, PEAK_PRICE ->
              slash < 0
                  ? new Unit(0, false, "")
                  : price(
                      text.substring(0, slash),
                      scale(
                          text.substring(slash + 1), quantity == Quantity.PEAK_PRICE ? "w" : "wh"));
          case PERCENT, EFFICIENCY ->
              new Unit(text.equals("%") || text.equalsIgnoreCase("percent") ? 1 : 0, false, "");
          case SHARE, NUMBER -> new Unit(0, false, "");
          case MONEY -> price(text, 1);
          case TEMPERATURE ->
              text.matches("(?i)[°º]?F|℉")
                  ? new Unit(5 / 9.0, false, "", -160 / 9.0)
                  : new Unit(text.matches("(?i)[°º]?C|℃") ? 1 : 0, false, "");
        };
    if (unit.factor == 0) {
      throw where.refuse(
          "wrong_unit",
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

  /** The size in kW or kWh, or 0. Only a capital M is mega: Home Assistant's mW is a milliwatt. */
  private static double scale(String text, String base) {
    if (!text.toLowerCase(Locale.ROOT).endsWith(base) || text.length() < base.length()) {
      return 0;
    }
    return switch (text.substring(0, text.length() - base.length())) {
      case "" -> 1e-3;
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
    return new Unit(
        per == 0 || !(cents || whole) ? 0 : (cents ? 0.01 : 1) / per,
        false,
        code ? money.toUpperCase(Locale.ROOT) : "");
  }
}
