package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Store;
import dev.gridplan.solver.program.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tells the search that a flow with a minimum power adds up in steps: a bound on its total moves to
 * the nearest total that it can reach. Branching would have to try every set of periods to see
 * that.
 */
public final class Steps {
  /** A need below this share of the minimum power is rounding error. */
  private static final double ROUNDING = 1e-6;

  /** Each hint is a row over the whole horizon, so only a store's first few targets get them. */
  private static final int MOST_TARGETS = 8;

  private final Network network;
  private final Flow flow;
  private final IntToDoubleFunction minKw;

  public Steps(Network network, Flow flow, IntToDoubleFunction minKw) {
    this.network = network;
    this.flow = flow;
    this.minKw = minKw;
  }

  /** The flow takes at most this much in all. */
  public void upTo(double kwh) {
    network.builder.addHints(() -> atMost(network.periods, kwh));
  }

  /**
   * The flow is all that a store gains, and this power all that it loses: E(b) = E(0) + η · Σ flow
   * − Σ drain · Δt.
   */
  public void fills(Store store, IntToDoubleFunction drainKw) {
    network.builder.addHints(() -> forLevels(store, drainKw));
  }

  private List<Cut> forLevels(Store store, IntToDoubleFunction drainKw) {
    double efficiency = flow.givesAt(0);
    List<Cut> cuts = new ArrayList<>();
    if (IntStream.range(0, network.periods).anyMatch(t -> flow.givesAt(t) != efficiency)) {
      return cuts;
    }
    IntStream boundaries =
        IntStream.concat(store.targets().limit(MOST_TARGETS), IntStream.of(network.periods));
    for (int b : boundaries.filter(b -> b > 0).distinct().toArray()) {
      double idle =
          store.initial
              - IntStream.range(0, b)
                  .mapToDouble(t -> drainKw.applyAsDouble(t) * network.hours[t])
                  .sum();
      // The elastic model lets a store stay at its start, and lets every need give.
      cuts.addAll(atMost(b, (Math.max(store.initial, store.allowed(b)) - idle) / efficiency));
      if (network.objective.goal() != Goal.ELASTIC) {
        cuts.addAll(atLeast(b, (store.needed(b) - idle) / efficiency));
      }
    }
    return cuts;
  }

  private List<Cut> atMost(int end, double kwh) {
    double most = Totals.atMost(network, flow, minKw, end, kwh);
    return most < kwh ? List.of(sum(end, 1, most)) : List.of();
  }

  private List<Cut> atLeast(int end, double kwh) {
    // A need that is only rounding error must not switch the flow on.
    double least =
        kwh > ROUNDING * IntStream.range(0, end).mapToDouble(minKw).max().orElse(0)
            ? Totals.atLeast(network, flow, minKw, end, kwh)
            : kwh;
    return least > kwh ? List.of(sum(end, -1, least)) : List.of();
  }

  /** sign · Σ flow ≤ sign · kWh, over the periods before {@code end}. */
  private Cut sum(int end, int sign, double kwh) {
    double[] signs = new double[end];
    Arrays.fill(signs, sign);
    return new Cut(
        network.periods,
        IntStream.range(flow.column(0), flow.column(end)).toArray(),
        signs,
        sign * kwh,
        false);
  }
}
