package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Store;
import dev.gridplan.solver.program.RunPatterns;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Runs a generator as off-grid controllers do: it starts when the batteries would run out, and
 * stops when they are full or hold enough for the rest of the horizon. More patience fills them
 * less, which leaves room for losses and tapers.
 *
 * @param seconds the running time up to each boundary
 * @param most the kWh that it can give in each period
 */
record CycleCharging(
    int firstColumn,
    Flow flow,
    Commitment.Rules rules,
    double[] seconds,
    IntToDoubleFunction most,
    List<Store> batteries)
    implements RunPatterns {
  /** Less than this share of a period's most is no need. */
  private static final double NONE = 1e-6;

  /** The share of a kWh that is counted on after a trip through a battery. */
  private static final double ROUND_TRIP = 0.88;

  @Override
  public boolean[] guess(double[] x, int patience) {
    int periods = seconds.length - 1;
    // How far the generator may lag behind the relaxed plan, and lead it, at the end of each
    // period.
    double[] lag = new double[periods];
    double[] lead = new double[periods];
    for (Store battery : batteries) {
      double[] energy = battery.energy(x);
      for (int t = 0; t < periods; t++) {
        lag[t] += ROUND_TRIP * Math.max(0, energy[t + 1] - battery.needed(t + 1));
        lead[t] += ROUND_TRIP * Math.max(0, battery.allowed(t + 1) - energy[t + 1]);
      }
    }
    double[] wanted = Arrays.copyOfRange(x, flow.column(0), flow.column(0) + periods);
    double rest = Arrays.stream(wanted).sum();
    double fill = 1 - 0.07 * patience;
    boolean[] pattern = new boolean[periods];
    boolean on = rules.on();
    double heldUntil = rules.held();
    double ahead = 0;
    for (int t = 0; t < periods; t++) {
      ahead -= wanted[t];
      rest -= wanted[t];
      double high = most.applyAsDouble(t);
      double room = Math.min(fill * (lead[t] + lag[t]) - lag[t], rest) - ahead;
      // A last period that would give little is not worth its hour, unless it spares a start.
      boolean worthIt = room > high / 2 || (room > 0 && room == rest - ahead);
      boolean next =
          high > 0
              && (seconds[t] < heldUntil - Commitment.SAME_TIME
                  ? on
                  : ahead < -lag[t] - NONE * high || (on && worthIt));
      if (next != on) {
        heldUntil = seconds[t] + (next ? rules.minRun() : rules.minOff());
        on = next;
      }
      pattern[t] = on;
      double direct = Math.min(high, wanted[t]);
      ahead += on ? Math.max(direct, Math.min(room, direct + ROUND_TRIP * (high - direct))) : 0;
    }
    return pattern;
  }
}
