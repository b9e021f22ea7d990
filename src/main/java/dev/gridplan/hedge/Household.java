package dev.gridplan.hedge;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A site as one meter and one battery.
 *
 * @param sun the forecast sun of each period, in kW
 * @param permitted the modes that the battery may use
 * @param changeCost what any change of mode costs
 * @param startCost what it costs besides to enter a forced mode
 */
public record Household(
    List<Period> periods, double[] sun, Set<Mode> permitted, double changeCost, double startCost) {
  /**
   * The net demand in each period under one outcome, in kW: at the meter, and beside the battery.
   */
  public record Outcome(double[] atMeter, double[] atBattery) {
    double net(int t) {
      return atMeter[t] + atBattery[t];
    }
  }

  /** A day's weather is taken as known once this share of its sun has shone. */
  private static final double TELLING = 0.15;

  /** Otherwise an outcome is half forgotten after this many hours. */
  private static final double HALF_LIFE = 12;

  /** For each period, the chance that it does not follow the same outcome as the one before. */
  double[] forgetting() {
    double[] chance = new double[periods.size()];
    Arrays.setAll(chance, t -> 1 - Math.pow(0.5, periods.get(t).hours() / HALF_LIFE));
    for (int dawn = 1; dawn < chance.length; dawn++) {
      if (sun[dawn] > 0 && sun[dawn - 1] == 0) {
        chance[telling(dawn)] = 1;
      }
    }
    return chance;
  }

  private int telling(int dawn) {
    double day = 0;
    for (int t = dawn; t < sun.length && sun[t] > 0; t++) {
      day += sun[t] * periods.get(t).hours();
    }
    int t = dawn;
    for (double shone = sun[t] * periods.get(t).hours();
        shone < TELLING * day;
        shone += sun[t] * periods.get(t).hours()) {
      t++;
    }
    return t;
  }

  /** The mean size of the import price, by which tolerances and penalties are scaled. */
  public double typicalPrice() {
    return periods.stream()
        .mapToDouble(period -> Math.abs(period.tariff().buy()))
        .average()
        .orElse(0);
  }

  Household with(List<Period> others) {
    return new Household(others, sun, permitted, changeCost, startCost);
  }
}
