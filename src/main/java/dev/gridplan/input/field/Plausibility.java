package dev.gridplan.input.field;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.syntax.Value;

/**
 * Warns of bare numbers that are legal but probably in the wrong unit. Naming the unit silences the
 * warning.
 */
public final class Plausibility {
  /** Few sites that are planned like this reach half a megawatt; most homes pass 500 W. */
  private static final double WATTS = 500;

  private static final double WATT_HOURS = 2000;

  private Plausibility() {}

  public static void check(Value value, Quantity quantity, double most, Context context) {
    Findings findings = context.findings;
    String path = value.path();
    if (quantity == Quantity.POWER && most >= WATTS && bare(value)) {
      // Grid limits of 999 or 1000 are a common way to say "none".
      if (!context.is(Trait.GRID_LIMIT) || most > 1000) {
        findings.warn(
            Code.LOOKS_LIKE_WATTS,
            path,
            Value.show(most)
                + " is read as kW, but looks like watts. If it is, write {\"values\": ..., \"unit\": \"W\"}; if not, \"unit\": \"kW\" silences this.");
      }
    } else if (quantity == Quantity.ENERGY && most >= WATT_HOURS && bare(value)) {
      findings.warn(
          Code.LOOKS_LIKE_WATT_HOURS,
          path,
          Value.show(most)
              + " is read as kWh, but looks like Wh. Name the unit, as in \""
              + Value.show(most)
              + " Wh\" or \""
              + Value.show(most)
              + " kWh\".");
    } else if (quantity == Quantity.PERCENT
        && most > 0
        && (most < 1 || (most == 1 && context.is(Trait.USUALLY_FULL)))
        && bare(value)) {
      findings.warn(
          Code.LOOKS_LIKE_FRACTION,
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

  /** Whether a value names no unit. */
  public static boolean bare(Value value) {
    JsonNode node = value.node();
    if (node.isTextual()) {
      return value.measured().unit().isEmpty();
    }
    return node.findValue("unit") == null
        && node.findValue("entity") == null
        && node.findValue("response") == null
        && node.findValue("file") == null
        && !node.has("scale")
        && node.findValuesAsText("csv").stream()
            .noneMatch(
                text ->
                    text.substring(0, Math.min(text.length(), 2000))
                        .matches("(?is).*(wh|[_(\\[ ]k?w\\b).*"))
        && node.findValues("value").stream()
            .noneMatch(typed -> typed.isTextual() && !typed.asText().matches("[-+\\d. ]*"));
  }
}
