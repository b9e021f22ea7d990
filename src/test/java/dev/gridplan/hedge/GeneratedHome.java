package dev.gridplan.hedge;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Sites;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;

/**
 * A made-up home in half hours. Its weather changes from day to day, and its load has an evening
 * peak with noise.
 */
public record GeneratedHome(double[] load, double[] sun) {
  public static final int HISTORY = 28 * 48;
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  public static final String NIGHT =
      "import_price: {daily: [{from: '00:30', to: '05:30', value: 0.085}, {value: 0.27}]}";
  public static final String BATTERY =
      "{type: battery, name: battery, capacity: 10, efficiency: 95, max_charge_power: 3.6, max_discharge_power: 3.6, initial_charge_percentage: %s}";

  /** Four weeks of history, and so many days after them. */
  public static GeneratedHome of(long seed, int days, double kwp) {
    Random random = new Random(seed);
    double[] load = new double[HISTORY + 48 * days];
    double[] sun = new double[load.length];
    double clear = 0;
    for (int t = 0; t < load.length; t++) {
      double hour = t % 48 / 2.0;
      clear = t % 48 == 0 ? 0.1 + 0.9 * random.nextDouble() : clear;
      load[t] =
          Math.rint(
                  1000
                      * (0.3 + 1.5 * Math.exp(-Math.pow((hour - 19) / 2, 2)))
                      * (0.5 + random.nextDouble()))
              / 1000;
      sun[t] =
          Math.rint(
                  1000
                      * kwp
                      * clear
                      * Math.pow(Math.max(0, Math.sin(Math.PI * (hour - 6) / 12)), 2))
              / 1000;
    }
    return new GeneratedHome(load, sun);
  }

  private static String record(double[] values, int periods) {
    return "{start: '"
        + START
        + "', minutes: 30, values: "
        + Arrays.toString(Arrays.copyOf(values, periods))
        + "}";
  }

  private static ObjectNode document(String horizon, String load, String sun, String... others) {
    return (ObjectNode)
        Sites.tree(
            "{horizon: {time_zone: UTC, "
                + horizon
                + "}, elements: [{type: load, name: house, forecast: "
                + load
                + "}, {type: solar, name: roof, forecast: "
                + sun
                + "}, "
                + String.join(", ", others)
                + "]}");
  }

  public ObjectNode backtest(String... others) {
    return Sites.with(
        document("minutes: 30", record(load, load.length), record(sun, sun.length), others),
        "backtest",
        "{from: " + HISTORY + "}");
  }

  /**
   * What a caller would send at the start of a period of the record: the history, and the last
   * readings.
   */
  public ObjectNode call(int t, String... others) {
    return call(t, 0, "hours: 24, minutes: 30", load[t - 1], others);
  }

  public ObjectNode call(
      int t, int minutesLater, String periods, double loadNow, String... others) {
    return document(
        "start: '" + START.plusSeconds(60L * (30 * t + minutesLater)) + "', " + periods,
        "{history: " + record(load, t) + ", now: " + loadNow + "}",
        "{history: " + record(sun, t) + ", now: " + sun[t - 1] + "}",
        others);
  }

  public static String grid(String fields) {
    return "{type: grid, name: grid, " + fields + "}";
  }
}
