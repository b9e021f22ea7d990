package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.solver.program.RunPatterns;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Switches a machine so that its energy so far keeps up with a relaxed plan's, as a thermostat
 * would. It starts rather than fall behind, since a relaxed plan often rests on a store's lower
 * bound. After Sager's sum-up rounding. With no patience it runs wherever that plan does at all.
 * With some, it pauses while it is ahead, and more gives fewer and longer runs.
 *
 * @param seconds the running time up to each boundary
 * @param least the kWh that a period's run is taken to give at least
 */
public record SumUpRounding(
    int firstColumn,
    Flow flow,
    Commitment.Rules rules,
    double[] seconds,
    IntToDoubleFunction least,
    IntToDoubleFunction most)
    implements RunPatterns {
  /** Less than this share of a period's most is no need. */
  private static final double NONE = 1e-6;

  /** For a machine whose only rule is its minimum power, so that its flow is its state. */
  public static SumUpRounding of(Network network, Flow flow, double minKw) {
    double[] seconds = new double[network.periods + 1];
    Arrays.setAll(seconds, b -> b == 0 ? 0 : seconds[b - 1] + 3600 * network.hours[b - 1]);
    return new SumUpRounding(
        flow.column(0),
        flow,
        new Commitment.Rules(minKw, 0, 0, 0, Integer.MAX_VALUE, 0, false, 0, false),
        seconds,
        t -> minKw * network.hours[t],
        t -> flow.limitAt(t) < minKw ? 0 : flow.limitAt(t) * network.hours[t]);
  }

  @Override
  public boolean[] guess(double[] x, int patience) {
    int periods = seconds.length - 1;
    double[] wanted = Arrays.copyOfRange(x, flow.column(0), flow.column(0) + periods);
    boolean[] pattern = new boolean[periods];
    boolean on = rules.on();
    double heldUntil = rules.held();
    double ahead = 0;
    int starts = 0;
    for (int t = 0; t < periods; t++) {
      double low = least.applyAsDouble(t);
      double high = most.applyAsDouble(t);
      boolean free = seconds[t] >= heldUntil - Commitment.SAME_TIME;
      boolean needed = wanted[t] > NONE * high;
      boolean next = on;
      if (high == 0) {
        next = false;
      } else if (free && on) {
        // After the last start, a stop is for good.
        double pause = starts == rules.maxStarts() ? Double.POSITIVE_INFINITY : rules.minOff();
        next =
            wanted[t] >= low * (1 - NONE)
                || need(wanted, t, pause) > ahead + NONE * high
                || (needed && ahead < ((1 << patience) / 2 - 1) * low);
      } else if (free) {
        next =
            starts < rules.maxStarts()
                && needed
                && (wanted[t] > ahead + NONE * high || wanted[t] >= low * (1 - NONE));
      }
      if (next != on) {
        starts += next ? 1 : 0;
        heldUntil = seconds[t] + (next ? rules.minRun() : rules.minOff());
        on = next;
      }
      pattern[t] = on;
      ahead += (on ? Math.min(high, Math.max(low, wanted[t] - ahead)) : 0) - wanted[t];
      ahead = patience == 0 ? 0 : ahead;
    }
    return pattern;
  }

  /** The relaxed plan's kWh in a period and in those that a pause from its start would reach. */
  private double need(double[] wanted, int from, double pause) {
    double kwh = wanted[from];
    for (int t = from + 1;
        t < wanted.length && seconds[t] < seconds[from] + pause - Commitment.SAME_TIME;
        t++) {
      kwh += wanted[t];
    }
    return kwh;
  }
}
