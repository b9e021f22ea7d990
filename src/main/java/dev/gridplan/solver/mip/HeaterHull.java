package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.cut.CutSeparator;
import dev.gridplan.solver.heater.HeaterPolicy;
import dev.gridplan.solver.heater.Heaters;
import dev.gridplan.solver.heater.Mixture;
import dev.gridplan.solver.heater.MixtureProgram;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.SwitchedHeater;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Relaxes each on/off heater to a mixture of whole runs, each with its own discomfort (Dantzig and
 * Wolfe). The plain relaxation heats by any fraction, so it never sees that a tank is too small for
 * one more period. Runs are added while the heater finds cheaper ones at the mixture's prices.
 */
final class HeaterHull {
  private static final int MOST_ROUNDS = 25;

  /** How many runs a heater offers for one set of prices. */
  private static final int OFFERS = 16;

  /** How many runs a branch inherits. */
  private static final int INHERITED = 20;

  /** A finer answer takes longer, so a heater's is good to this share of what is left to prove. */
  private static final double PRECISION = 0.125;

  /** Its first answer only supplies runs, and is good to this many times the optimal gap. */
  private static final double ROUGH = 10;

  /** The program without the heaters' stores. */
  private final Program site;

  private final List<Cut> kept;
  private final Heaters heaters;
  private final LinearEngine engine;
  private final Incumbent best;
  private final CutSeparator separator;

  /** {@code kept} are rows that stay in every program. */
  HeaterHull(Program site, List<Cut> kept, Heaters heaters, LinearEngine engine, Incumbent best) {
    this.site = site;
    this.kept = kept;
    this.heaters = heaters;
    this.engine = engine;
    this.best = best;
    separator = new CutSeparator(site, engine.scale());
  }

  /** The root's parent: the plain relaxation's prices, and the runs of the best point so far. */
  Mixture seed(Verdict.Optimal relaxed) {
    double[] x = Arrays.copyOf(relaxed.x(), site.lp.columns());
    Arrays.setAll(x, j -> Math.min(x[j], site.lp.upper()[j]));
    BitSet on = best.exists() ? heaters.runsAt(best.x()) : new BitSet();
    return new Mixture(
        site.lp,
        Math.max(best.bound(), relaxed.cost()),
        x,
        heaters.all.stream()
            .map(
                heater ->
                    new Mixture.Runs(
                        heater,
                        on.get(heater.firstFlow(), heater.firstFlow() + heater.kwh().length)))
            .toList(),
        List.of(),
        Mixture.Prices.of(
            heaters.all, site.lp.reducedCosts(relaxed.y()), Vectors.dot(site.lp.cost(), x), x));
  }

  /**
   * The mixture within some bounds that are no wider than its parent's; null if it has no optimum.
   */
  @Nullable Mixture relax(Lp bounds, Mixture parent) {
    Pricing pricing = new Pricing(bounds, parent);
    List<Cut> cuts = new ArrayList<>(parent.cuts());
    double before = Double.NEGATIVE_INFINITY;
    for (int round = 1; ; round++) {
      MixtureProgram program =
          new MixtureProgram(
              site,
              heaters.all,
              pricing.runs,
              bounds,
              Stream.concat(kept.stream(), cuts.stream()).toList(),
              engine.scale());
      if (!(engine.solve(program.lp, program.ties) instanceof Verdict.Optimal point)) {
        return null;
      }
      boolean priced = pricing.settles(point.cost(), program.prices(point));
      double[] x = Arrays.copyOf(point.x(), site.lp.columns());
      List<Cut> more = separator.separate(engine.broken(site.rules, x), x);
      boolean cut = more.isEmpty() || point.cost() - before < best.tolerance(point.cost());
      if ((priced && cut) || best.isNoGain(pricing.bound()) || round == MOST_ROUNDS) {
        separator.dropSlack(cuts, x);
        return new Mixture(
            bounds,
            pricing.bound(),
            x,
            program.heaviest(point.x(), INHERITED),
            cuts,
            pricing.steady);
      }
      before = priced ? point.cost() : before;
      cuts.addAll(more);
    }
  }

  /** The runs that the heaters have offered within some bounds, and what their offers prove. */
  private final class Pricing {
    private final Lp bounds;
    private final double inherited;
    private final Set<Mixture.Runs> runs = new LinkedHashSet<>();
    private Mixture.Prices steady;
    private double proven = Double.NEGATIVE_INFINITY;

    Pricing(Lp bounds, Mixture parent) {
      this.bounds = bounds;
      inherited = parent.bound();
      steady = parent.prices();
      parent.runs().stream().filter(each -> each.obey(bounds)).forEach(runs::add);
      ask(steady, ROUGH * best.tolerance(inherited));
    }

    double bound() {
      return Math.max(inherited, proven);
    }

    /**
     * Whether no runs would make a mixture of this cost cheaper. Its prices swing from round to
     * round, so the heaters are also asked halfway to those that have proven most (Wentges).
     */
    boolean settles(double cost, Mixture.Prices prices) {
      int known = runs.size();
      for (Mixture.Prices each : List.of(prices, steady.halfwayTo(prices))) {
        ask(each, PRECISION * Math.max(best.tolerance(cost), cost - bound()));
        if (cost - bound() < best.tolerance(cost) / 4) {
          return true;
        }
      }
      if (runs.size() == known) {
        // Only the heaters' own rounding can be left.
        ask(prices, PRECISION * best.tolerance(cost));
      }
      return runs.size() == known;
    }

    /** No point costs less than the rest of the site and each heater do, each at its best. */
    private void ask(Mixture.Prices prices, double precision) {
      double least = prices.rest();
      for (SwitchedHeater heater : heaters.all) {
        HeaterPolicy policy =
            new HeaterPolicy(heater, prices.perKwh(), bounds, precision / heaters.all.size());
        engine.budget.spend(policy.corners() / 2);
        least += policy.bound();
        policy.cheapest(OFFERS).forEach(on -> runs.add(new Mixture.Runs(heater, on)));
      }
      if (least > proven) {
        proven = least;
        steady = prices;
      }
    }
  }
}
