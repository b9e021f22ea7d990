package dev.gridplan.input.series;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;

/**
 * Warns of bare numbers that are legal but probably in the wrong unit. Naming the unit silences the
 * warning.
 */
final class Plausibility {
  /** Few sites that are planned like this reach half a megawatt; most homes pass 500 W. */
  private static final double WATTS = 500;

  private static final double WATT_HOURS = 2000;

  /** In most currencies a kWh costs under 10 and a MWh over 20. */
  private static final double PER_MWH = 20;

  private Plausibility() {}

  static void check(Value value, Quantity quantity, double[] values, Findings findings) {
    double most = 0;
    double sum = 0;
    for (double number : values) {
      most = Math.max(most, number);
      sum += Math.abs(number);
    }
    double mean = sum / values.length;
    String path = value.path();
    if (quantity == Quantity.POWER && most >= WATTS && bare(value)) {
      // Grid limits of 999 or 1000 are a common way to say "none".
      if (!path.endsWith("_limit") || most > 1000) {
        findings.warn(
            "looks_like_watts",
            path,
            Value.show(most)
                + " is read as kW, but looks like watts. If it is, write {\"values\": ..., \"unit\": \"W\"}; if not, \"unit\": \"kW\" silences this.");
      }
    } else if (quantity == Quantity.ENERGY && most >= WATT_HOURS && bare(value)) {
      findings.warn(
          "looks_like_watt_hours",
          path,
          Value.show(most)
              + " is read as kWh, but looks like Wh. Name the unit, as in \""
              + Value.show(most)
              + " Wh\" or \""
              + Value.show(most)
              + " kWh\".");
    } else if (quantity == Quantity.PRICE
        && mean >= PER_MWH
        && path.endsWith("port_price")
        && bare(value)) {
      findings.warn(
          "looks_like_per_mwh",
          path,
          "Prices of about "
              + Value.show(Math.rint(mean))
              + " are read as per kWh, but look like per MWh or cents. If they are, write {\"values\": ..., \"unit\": \"EUR/MWh\"}; if not, a unit such as \"JPY/kWh\" silences this.");
    } else if (quantity == Quantity.PERCENT
        && most > 0
        && (most < 1 || (most == 1 && path.endsWith("max_charge_percentage")))
        && bare(value)) {
      findings.warn(
          "looks_like_fraction",
          path,
          Value.show(most)
              + " is read as "
              + Value.show(most)
              + "%, but looks like a fraction. If you mean "
              + Value.show(100 * most)
              + "%, write "
              + Value.show(100 * most)
              + ".");
    }
  }

  private static boolean bare(Value value) {
    JsonNode node = value.node();
    if (node.isTextual()) {
      return value.measured().unit().isEmpty();
    }
    return node.findValue("unit") == null && node.findValue("entity") == null && !node.has("scale");
  }
}
