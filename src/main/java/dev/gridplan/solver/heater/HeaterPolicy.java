package dev.gridplan.solver.heater;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.program.HeatStep;
import dev.gridplan.solver.program.SwitchedHeater;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A heater's best state for every period and heat, at given costs. It works backwards: V(t, H) is
 * the least of cost + W(t, H′) for off and on, where W(t, H′) = discomfort(H′) + V(t + 1, H′). Each
 * is a polyline, so no heat is rounded, and the result is a bound as well as a guess.
 */
public final class HeaterPolicy {
  /** A polyline with more corners is made coarser, at the expense of the bound. */
  private static final int MOST_CORNERS = 1_000;

  /** These kWh keep a range of heat wider than a point. */
  private static final double MARGIN = 1e-3;

  private final SwitchedHeater heater;

  /**
   * The cost of each period's energy in either state; infinite where the bounds rule that state
   * out.
   */
  private final double[] off;

  private final double[] on;

  /** W, by period. */
  private final Polyline[] ahead;

  /** The most by which the polylines are off, all together. */
  private final double error;

  /**
   * @param prices of a kWh, by column
   * @param bounds may hold the heater on or off in some periods
   * @param precision how far the bound may be below the least cost
   */
  public HeaterPolicy(SwitchedHeater heater, double[] prices, Lp bounds, double precision) {
    this.heater = heater;
    int periods = heater.kwh().length;
    off = new double[periods];
    on = new double[periods];
    for (int t = 0; t < periods; t++) {
      int j = heater.firstFlow() + t;
      off[t] = bounds.lower()[j] > 0 ? Double.POSITIVE_INFINITY : 0;
      on[t] =
          bounds.upper()[j] > 0 && heater.kwh()[t] > 0
              ? prices[j] * heater.kwh()[t]
              : Double.POSITIVE_INFINITY;
    }
    double[] low = new double[periods + 1];
    double[] high = new double[periods + 1];
    low[0] = heater.initial();
    high[0] = heater.initial();
    for (int t = 0; t < periods; t++) {
      low[t + 1] = Math.min(heater.next(t, low[t], false), heater.next(t, low[t], true)) - MARGIN;
      high[t + 1] =
          Math.max(heater.next(t, high[t], false), heater.next(t, high[t], true)) + MARGIN;
    }
    ahead = new Polyline[periods];
    double lost = 0;
    for (int t = periods - 1; t >= 0; t--) {
      Polyline later =
          t == periods - 1
              ? Polyline.line(low[periods], high[periods], -heater.salvage())
              : value(t + 1, low[t + 1], high[t + 1]);
      Polyline exact = later.plus(discomfort(heater.steps().get(t)), low[t + 1], high[t + 1]);
      double allowed = precision / (2 * periods);
      ahead[t] = exact.simplified(allowed);
      while (ahead[t].corners() > MOST_CORNERS) {
        allowed *= 2;
        ahead[t] = exact.simplified(allowed);
      }
      lost += allowed;
    }
    error = lost;
  }

  private static Polyline discomfort(HeatStep step) {
    double[] corners = DoubleStream.of(-1, 0, step.room(), step.room() + 1).distinct().toArray();
    return new Polyline(corners, Arrays.stream(corners).map(step::discomfort).toArray());
  }

  /** V(t, H) for H in a range. */
  private Polyline value(int t, double low, double high) {
    double retention = heater.steps().get(t).retention();
    if (Double.isInfinite(on[t]) || Double.isInfinite(off[t])) {
      return ahead[t].after(
          retention, heater.next(t, 0, Double.isInfinite(off[t])), Math.min(off[t], on[t]));
    }
    return ahead[t]
        .after(retention, heater.next(t, 0, false), off[t])
        .min(ahead[t].after(retention, heater.next(t, 0, true), on[t]), low, high);
  }

  /** No runs cost less than this, with their store. */
  public double bound() {
    return Math.min(cost(0, heater.initial(), false), cost(0, heater.initial(), true)) - error;
  }

  /** A measure of the work that it took. */
  public int corners() {
    return Arrays.stream(ahead).mapToInt(Polyline::corners).sum();
  }

  /** The periods of the cheapest runs, and then of the next best that part from them once. */
  public List<BitSet> cheapest(int count) {
    double[] regrets = new double[on.length];
    BitSet best = follow(-1, regrets);
    Stream<BitSet> others =
        IntStream.range(0, on.length)
            .filter(t -> Double.isFinite(regrets[t]))
            .boxed()
            .sorted(Comparator.comparingDouble(t -> regrets[t]))
            .limit(count - 1)
            .map(t -> follow(t, new double[on.length]));
    return Stream.concat(Stream.of(best), others).toList();
  }

  /** Takes the better state in every period but one, and notes how much better it is. */
  private BitSet follow(int contrary, double[] regrets) {
    BitSet runs = new BitSet();
    double heat = heater.initial();
    for (int t = 0; t < on.length; t++) {
      double gain = cost(t, heat, false) - cost(t, heat, true);
      regrets[t] = Math.abs(gain);
      runs.set(t, (gain > 0) != (t == contrary));
      heat = heater.next(t, heat, runs.get(t));
    }
    return runs;
  }

  private double cost(int t, double heat, boolean running) {
    return (running ? on[t] : off[t]) + ahead[t].at(heater.next(t, heat, running));
  }
}
