package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.List;

/** Finds a price with no unit that is about a hundred times those that are given in cents. */
final class BarePrices {
  /** A price is suspect from this many times the dearest one in cents. */
  private static final double TIMES = 20;

  /** Below this a price is plausible in any currency. */
  private static final double LEAST = 2;

  /** A day's standing charge is seldom more than the price of this many kWh. */
  private static final double KWH_A_DAY = 3;

  private record Suspect(Value where, double number, double perKwh) {}

  private final List<Suspect> suspects = new ArrayList<>();
  private double dearestInCents;

  void noteCents(double price) {
    dearestInCents = Math.max(dearestInCents, Math.abs(price));
  }

  void noteBare(Value where, Quantity quantity, double number) {
    double perKwh = Math.abs(number) / (quantity == Quantity.MONEY_A_DAY ? KWH_A_DAY : 1);
    if (perKwh >= LEAST && suspects.size() < Limits.ITEMS) {
      suspects.add(new Suspect(where, number, perKwh));
    }
  }

  void warn(Findings findings) {
    for (Suspect suspect : suspects) {
      if (dearestInCents > 0 && suspect.perKwh > TIMES * dearestInCents) {
        findings.warn(
            Code.LOOKS_LIKE_CENTS,
            suspect.where.path(),
            Value.show(suspect.number)
                + " has no unit, so it is read as whole money, but other prices are in cents and come to at most "
                + Value.show(dearestInCents)
                + ". Name its unit, as in \""
                + Value.show(suspect.number)
                + " ct\".");
      }
    }
  }
}
