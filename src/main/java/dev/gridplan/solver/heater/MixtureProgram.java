package dev.gridplan.solver.heater;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Scale;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.SwitchedHeater;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A site with a weight w for each of some runs: Σ w = 1, and flow(t) = kWh(t) · Σ w · on(t). */
public final class MixtureProgram {
  /**
   * A heater may always stay off, for this many typical sums of money. Runs that the site cannot
   * supply then still leave a point, and prices.
   */
  private static final double STAYING_OFF = 1e3;

  public final Lp lp;
  public final double[][] ties;
  private final List<SwitchedHeater> heaters;
  private final List<Mixture.Runs> runs;
  private final int firstWeight;

  /** By flow column, the row that ties it to the weights. A flow that no runs use has none. */
  private final Map<Integer, Integer> links = new HashMap<>();

  public MixtureProgram(
      Program site,
      List<SwitchedHeater> heaters,
      Collection<Mixture.Runs> offered,
      Lp bounds,
      List<Cut> cuts,
      Scale scale) {
    this.heaters = heaters;
    firstWeight = site.lp.columns();
    runs =
        Stream.concat(
                offered.stream(),
                heaters.stream().map(heater -> new Mixture.Runs(heater, new BitSet())))
            .toList();
    double[] lower = bounds.lower().clone();
    double[] upper = new double[firstWeight];
    Arrays.setAll(upper, j -> Math.min(bounds.upper()[j], site.lp.upper()[j]));
    List<Cut> rows = new ArrayList<>(cuts);
    for (SwitchedHeater heater : heaters) {
      rows.add(Cut.of(site.periods(), weights(heater, on -> true, 1), 1, true));
      for (int t = 0; t < heater.kwh().length; t++) {
        int period = t;
        int flow = heater.firstFlow() + t;
        Map<Integer, Double> terms = weights(heater, on -> on.get(period), -heater.kwh()[t]);
        // The runs themselves obey the bounds.
        lower[flow] = 0;
        if (terms.isEmpty()) {
          upper[flow] = 0;
        } else {
          terms.put(flow, 1.0);
          links.put(flow, site.lp.rows() + rows.size());
          rows.add(Cut.of(t, terms, 0, true));
        }
      }
    }
    Program program =
        site.withColumns(
                runs.stream().mapToInt(each -> site.periods() - 1).toArray(),
                runs.stream().mapToDouble(each -> 1).toArray())
            .withCuts(rows);
    links.replaceAll((flow, row) -> program.rowPlace[row]);
    double[] cost = program.lp.cost().clone();
    for (int k = 0; k < runs.size(); k++) {
      cost[firstWeight + k] =
          runs.get(k).heater().storeCost(runs.get(k).on())
              + (k < offered.size() ? 0 : STAYING_OFF * scale.price() * scale.amount());
    }
    lp = program.lp.withFirstBounds(lower, upper).withCost(cost);
    ties = program.ties;
  }

  private Map<Integer, Double> weights(
      SwitchedHeater heater, Predicate<BitSet> wanted, double coefficient) {
    Map<Integer, Double> terms = new TreeMap<>();
    for (int k = 0; k < runs.size(); k++) {
      if (runs.get(k).heater().equals(heater) && wanted.test(runs.get(k).on())) {
        terms.put(firstWeight + k, coefficient);
      }
    }
    return terms;
  }

  /** What the site's own rows ask for the heaters' energy, at the optimum. */
  public Mixture.Prices prices(Verdict.Optimal point) {
    double[] y = point.y().clone();
    links.values().forEach(row -> y[row] = 0);
    double cost = point.cost();
    for (int k = 0; k < runs.size(); k++) {
      cost -= lp.cost()[firstWeight + k] * point.x()[firstWeight + k];
    }
    return Mixture.Prices.of(
        heaters, Arrays.copyOf(lp.reducedCosts(y), firstWeight), cost, point.x());
  }

  /** The offered runs, by falling weight. */
  public List<Mixture.Runs> heaviest(double[] x, int most) {
    return IntStream.range(0, runs.size() - heaters.size())
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -x[firstWeight + k]))
        .limit(most)
        .map(runs::get)
        .toList();
  }
}
