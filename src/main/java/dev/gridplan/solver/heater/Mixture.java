package dev.gridplan.solver.heater;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.SwitchedHeater;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The cheapest mixture of the heaters' runs that was found within some bounds.
 *
 * @param bound is proven for every point within them
 * @param runs by falling weight
 * @param prices those that proved most
 */
public record Mixture(
    Lp bounds, double bound, double[] x, List<Runs> runs, List<Cut> cuts, Prices prices) {
  /** The periods in which one heater is on. */
  public record Runs(SwitchedHeater heater, BitSet on) {
    public boolean obey(Lp bounds) {
      int first = heater.firstFlow();
      return IntStream.range(0, heater.kwh().length)
          .allMatch(
              t -> on.get(t) ? bounds.upper()[first + t] > 0 : bounds.lower()[first + t] == 0);
    }
  }

  /**
   * The price of each heater's energy, by column, and the least that the rest of the site costs if
   * it sells any amount at those prices.
   */
  public record Prices(double[] perKwh, double rest) {
    /**
     * From a point that is the site's cheapest at these prices, and its cost without the stores.
     */
    public static Prices of(
        List<SwitchedHeater> heaters, double[] perKwh, double cost, double[] x) {
      double sold = 0;
      for (SwitchedHeater heater : heaters) {
        for (int j = heater.firstFlow(); j < heater.firstFlow() + heater.kwh().length; j++) {
          sold += perKwh[j] * x[j];
        }
      }
      return new Prices(perKwh, cost - sold);
    }

    /** The least cost is concave in the prices, so the mean of two is still a bound. */
    public Prices halfwayTo(Prices other) {
      double[] mean = new double[perKwh.length];
      Arrays.setAll(mean, j -> (perKwh[j] + other.perKwh[j]) / 2);
      return new Prices(mean, (rest + other.rest) / 2);
    }
  }

  /** Each heater's heaviest runs, as the flow columns that are on. */
  public BitSet heaviest() {
    BitSet on = new BitSet();
    Set<SwitchedHeater> seen = new HashSet<>();
    for (Runs each : runs) {
      if (seen.add(each.heater)) {
        each.on.stream().forEach(t -> on.set(each.heater.firstFlow() + t));
      }
    }
    return on;
  }
}
