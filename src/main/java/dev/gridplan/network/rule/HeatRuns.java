package dev.gridplan.network.rule;

import dev.gridplan.solver.program.HeatStep;
import dev.gridplan.solver.program.PricedRuns;
import dev.gridplan.solver.program.SwitchedHeater;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses a heater's runs by dynamic programming over the heat in its store. */
record HeatRuns(SumUpRounding rounding, Heat heat, int firstRow) implements PricedRuns {
  /** Paths that end in the same one of this many parts of the store's range are merged. */
  private static final int BINS = 96;

  /** Paths that are further outside the range than this many parts are all merged. */
  private static final int MARGIN = 24;

  /** One way to reach a boundary. It must keep its state until the boundary {@code free}. */
  private record Route(
      double kwh, double cost, boolean on, int free, int starts, @Nullable Route before) {}

  @Override
  public int firstColumn() {
    return rounding.firstColumn();
  }

  @Override
  public boolean[] guess(double[] x, int patience) {
    return rounding.guess(x, patience);
  }

  @Override
  public int firstFlow() {
    return rounding.flow().column(0);
  }

  @Override
  public double[][] loads() {
    int periods = rounding.seconds().length - 1;
    boolean modulates =
        IntStream.range(0, periods)
            .anyMatch(t -> rounding.most().applyAsDouble(t) > rounding.least().applyAsDouble(t));
    double[] shares = modulates ? new double[] {0, 0.5, 1} : new double[] {1};
    double[][] loads = new double[shares.length + 1][periods];
    for (int k = 0; k < shares.length; k++) {
      for (int t = 0; t < periods; t++) {
        double most = rounding.most().applyAsDouble(t);
        loads[k + 1][t] =
            most == 0 ? 0 : shares[k] * most + (1 - shares[k]) * rounding.least().applyAsDouble(t);
      }
    }
    return loads;
  }

  @Override
  public Optional<SwitchedHeater> switched() {
    double[][] loads = loads();
    if (loads.length > 2 || firstColumn() != firstFlow() || !heat.hasOnePump()) {
      return Optional.empty();
    }
    List<HeatStep> steps =
        IntStream.range(0, loads[1].length)
            .mapToObj(t -> heat.step(t, firstFlow(), new double[0]))
            .toList();
    return Optional.of(
        new SwitchedHeater(firstFlow(), firstRow, loads[1], heat.initial(), heat.salvage(), steps));
  }

  @Override
  public boolean[] cheapest(double[][] costs, double[] x) {
    double[][] loads = loads();
    int periods = loads[0].length;
    Commitment.Rules rules = rounding.rules();
    Collection<Route> routes =
        List.of(new Route(heat.initial(), 0, rules.on(), boundaryAt(0, rules.held()), 0, null));
    for (int t = 0; t < periods; t++) {
      routes = extend(routes, t, loads, costs, x);
    }
    boolean[] states = new boolean[periods];
    Route route =
        routes.stream()
            .min(Comparator.comparingDouble(each -> each.cost - heat.salvage() * each.kwh))
            .orElse(null);
    for (int t = periods - 1; t >= 0 && route != null; t--, route = route.before) {
      states[t] = route.on;
    }
    return states;
  }

  private Collection<Route> extend(
      Collection<Route> routes, int t, double[][] loads, double[][] costs, double[] x) {
    Commitment.Rules rules = rounding.rules();
    HeatStep step = heat.step(t, firstFlow(), x);
    int afterStart = boundaryAt(t, rules.minRun());
    int afterStop = boundaryAt(t, rules.minOff());
    boolean runs = loads[loads.length - 1][t] > 0;
    boolean counted = rules.maxStarts() < loads[0].length;
    Map<Long, Route> merged = new HashMap<>();
    for (Route route : routes) {
      for (int load = 0; load < (runs ? loads.length : 1); load++) {
        boolean on = load > 0;
        boolean starts = on && !route.on;
        if ((on != route.on && t < route.free && runs)
            || (starts && route.starts >= rules.maxStarts())
            || Double.isInfinite(costs[load][t])) {
          continue;
        }
        double kwh = step.next(route.kwh, loads[load][t]);
        int heldTo = on ? afterStart : afterStop;
        Route next =
            new Route(
                kwh,
                route.cost
                    + costs[load][t]
                    + step.discomfort(kwh)
                    + (starts ? rules.startCost() : 0),
                on,
                on == route.on ? route.free : heldTo,
                route.starts + (starts && counted ? 1 : 0),
                route);
        merged.merge(
            key(next, t + 1, step.room()),
            next,
            (one, other) -> other.cost < one.cost ? other : one);
      }
    }
    return merged.values();
  }

  private long key(Route route, int boundary, double room) {
    long bin =
        Math.max(-MARGIN, Math.min(BINS + MARGIN, (long) Math.floor(BINS * route.kwh / room)))
            + MARGIN;
    long state = rounding.rules().hasStarts() && route.on ? 1 : 0;
    return (long) route.starts << 40
        | (long) Math.max(0, route.free - boundary) << 12
        | bin << 1
        | state;
  }

  /** The first boundary that is at least so many seconds after another. */
  private int boundaryAt(int from, double seconds) {
    double[] clock = rounding.seconds();
    int boundary = from;
    while (boundary < clock.length - 1
        && clock[boundary] < clock[from] + seconds - Commitment.SAME_TIME) {
      boundary++;
    }
    return boundary;
  }
}
