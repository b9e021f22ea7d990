package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.cut.PeakSplit;
import dev.gridplan.solver.cut.Stretches;
import dev.gridplan.solver.heater.Heaters;
import dev.gridplan.solver.heater.Mixture;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.lp.Verdict;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Branch and price: a tree whose nodes are mixtures of the on/off heaters' whole runs. */
final class HeaterSearch {

  /** A plunge fixes the horizon in about this many parts. */
  private static final int PARTS = 6;

  private static final long DIVE_WORK = 1_000_000;

  private final Program uncut;
  private final Heaters heaters;
  private final LinearEngine engine;
  private final Incumbent best;
  private final Stretches stretches;

  /** The program with the stretches' columns. */
  private final Program widened;

  /** The hints and the stretches' rows. */
  private final List<Cut> kept;

  private final HeaterHull hull;
  private final PeakSplit peaks;
  private final Set<List<?>> tried = new HashSet<>();
  private final Set<BitSet> taken = new HashSet<>();
  private final Set<BitSet> dear = new HashSet<>();
  private final PriorityQueue<Mixture> open =
      new PriorityQueue<>(Comparator.comparingDouble(Mixture::bound));

  /** The lowest bound among the nodes that are no longer open. */
  private double left = Double.POSITIVE_INFINITY;

  /**
   * Of the runs tried lately, those with which the site was cheapest before it obeyed its rules.
   */
  private @Nullable BitSet promising;

  private double promised = Double.POSITIVE_INFINITY;

  /** {@code broken} holds the rules that the relaxed program broke. */
  HeaterSearch(
      Program uncut, Heaters heaters, List<Rule> broken, LinearEngine engine, Incumbent best) {
    this.uncut = uncut;
    this.heaters = heaters;
    this.engine = engine;
    this.best = best;
    Program site = heaters.withoutStores();
    stretches = Stretches.of(site, broken, engine.scale());
    widened = stretches.widen(uncut);
    kept = CutRounds.withHints(uncut, stretches.rows());
    Program widenedSite = stretches.widen(site);
    hull = new HeaterHull(widenedSite, kept, heaters, engine, best);
    peaks = new PeakSplit(widenedSite, engine.scale());
  }

  /** Solves the root, and looks for a good point from there. False if the root has no answer. */
  boolean start() {
    Mixture root =
        engine.solve(uncut.lp, new double[0][]) instanceof Verdict.Optimal point
            ? hull.relax(widened.lp, hull.seed(point))
            : null;
    if (root == null) {
      return false;
    }
    open.add(root);
    best.raiseBound(root.bound());
    tryRuns(root);
    plunge(root);
    return true;
  }

  boolean isOpen() {
    return !open.isEmpty() && !best.isNoGain(open.element().bound());
  }

  /** Searches for about this much work. */
  void run(long work) {
    long end = engine.budget.work() + work;
    while (isOpen() && engine.budget.work() < end) {
      Mixture node = open.remove();
      List<Lp> sides = stretches.split(node.bounds(), node.x());
      if (sides.isEmpty()) {
        tryRuns(node);
        sides = best.isNoGain(node.bound()) ? List.of() : split(node);
      }
      left = sides.isEmpty() ? Math.min(left, node.bound()) : left;
      sides.forEach(side -> add(side, node));
      best.raiseBound(open.isEmpty() ? left : Math.min(left, open.element().bound()));
    }
  }

  /**
   * The runs that are worth a search among the other rules and have had none, the likeliest first.
   */
  List<BitSet> takeCandidates() {
    List<BitSet> candidates = new ArrayList<>();
    if (promising != null && !best.isNoGain(promised)) {
      candidates.add(promising);
    }
    if (best.exists()) {
      candidates.add(heaters.runsAt(best.x()));
    }
    candidates.removeIf(runs -> !taken.add(runs));
    promised = Double.POSITIVE_INFINITY;
    return candidates;
  }

  /** Fixes the heaviest runs part by part, so that later periods can make up for each rounding. */
  private void plunge(Mixture root) {
    Mixture node = root;
    while (node != null && best.isFarAbove(node.bound())) {
      int first =
          undecided(node)
              .filter(heaters::owns)
              .mapToInt(rule -> uncut.columnPeriod[rule.column()])
              .min()
              .orElse(-1);
      if (first < 0) {
        return;
      }
      node =
          hull.relax(
              heaters.hold(node.bounds(), node.heaviest(), first + 1 + uncut.periods() / PARTS),
              node);
      if (node != null) {
        tryRuns(node);
      }
    }
  }

  /**
   * A heater that a branch has switched on may still be partly off, if the site cannot supply it.
   */
  private Stream<Rule> undecided(Mixture node) {
    return engine.broken(uncut.rules, node.x()).stream()
        .filter(rule -> !heaters.owns(rule) || node.bounds().lower()[rule.column()] == 0);
  }

  /** Both sides of a peak's level, or else of the rule that is broken most, if any is. */
  private List<Lp> split(Mixture node) {
    List<Lp> sides =
        peaks.split(
            node.bounds(),
            node.x(),
            (best.cost() - node.bound()) / 2,
            best.tolerance(node.bound()));
    if (!sides.isEmpty()) {
      return sides;
    }
    // Where the heaviest runs are too dear by themselves, it is the heaters that the mixture
    // flatters.
    boolean heatersFirst = dear.contains(node.heaviest());
    return undecided(node)
        .max(
            Comparator.<Rule, Boolean>comparing(rule -> heatersFirst && heaters.owns(rule))
                .thenComparingDouble(rule -> rule.breach(node.x())))
        .stream()
        .flatMap(rule -> Stream.of(new Choice(rule, false, null), new Choice(rule, true, null)))
        .map(choice -> Choice.apply(node.bounds(), choice))
        .toList();
  }

  /**
   * A side without a mixture keeps its parent's bound, unless the plain relaxation rules it out.
   */
  private void add(Lp bounds, Mixture parent) {
    Mixture child = hull.relax(bounds, parent);
    if (child != null) {
      open.add(child);
    } else if (!(engine.solve(whole(bounds, parent.cuts()).lp, new double[0][], best.cost(), null)
        instanceof Verdict.None)) {
      left = Math.min(left, parent.bound());
    }
  }

  /** The program with its stores, within a node's bounds. */
  private Program whole(Lp bounds, List<Cut> cuts) {
    Program program = widened.withCuts(Stream.concat(kept.stream(), cuts.stream()).toList());
    return program.with(program.lp.withFirstBounds(bounds.lower(), bounds.upper()), program.ties);
  }

  /** Holds the heaters to their heaviest runs, and dives among the other rules. */
  private void tryRuns(Mixture node) {
    BitSet runs = node.heaviest();
    boolean isNew = tried.add(List.of(runs, stretches.limits(node.bounds())));
    if (best.isNoGain(node.bound()) || (!isNew && undecided(node).findAny().isPresent())) {
      return;
    }
    Program held = whole(heaters.hold(node.bounds(), runs, uncut.periods()), node.cuts());
    if (engine.solve(held.lp, held.ties, best.cost() - best.tolerance(node.bound()) / 2, null)
        instanceof Verdict.Optimal point) {
      if (point.cost() < promised && !taken.contains(runs)) {
        promised = point.cost();
        promising = runs;
      }
      engine.budget.allow(engine.budget.work() + DIVE_WORK);
      best.searchWider(uncut, point.cost(), local -> new Dive(held, engine).run(point, local));
    } else {
      dear.add(runs);
    }
  }
}
