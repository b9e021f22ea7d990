package dev.gridplan;

import dev.gridplan.problem.Problem;
import dev.gridplan.problem.Size;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import dev.gridplan.result.Sizing;
import dev.gridplan.result.Status;
import dev.gridplan.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses sizes: one program with the sizes as columns, branched on for whole modules. The site is
 * then planned at those sizes like any other.
 */
final class Sizer {
  /** A size this near a whole number of modules is one. */
  private static final double WHOLE = 1e-6;

  /** Stands for no max, to show what even a large size cannot do. */
  private static final double LARGE = 1e4;

  private final Problem problem;
  private final Supplier<Planner> planners;
  private final Planner planner;
  private final UnaryOperator<String> locate;
  private final double perYear;
  private Map<String, Double> best = Map.of();
  private double cost = Double.POSITIVE_INFINITY;

  /** The lowest bound of the branches that were not searched to the end. */
  private double bound = Double.POSITIVE_INFINITY;

  private @Nullable Result failure;

  /** How many of the sizes to compare with have no cost, because their solve was stopped. */
  private int unsolved;

  Sizer(
      Problem problem, Supplier<Planner> planners, Planner searcher, UnaryOperator<String> locate) {
    this.problem = problem;
    this.planners = planners;
    this.locate = locate;
    planner = searcher;
    perYear = Size.HOURS_A_YEAR * 3600 / problem.horizon().length();
  }

  /** {@code replay} backtests a site at some sizes; null for none. */
  Result run(@Nullable Function<Map<String, Double>, Result> replay) {
    branch(problem.sizes(), Double.NEGATIVE_INFINITY);
    if (best.isEmpty()) {
      return failure != null ? failure : explain();
    }
    Result ideal = counted(planners.get().plan(problem.sized(best)));
    Schedule plan = ideal.plan();
    if (plan == null) {
      return ideal;
    }
    Map<String, Double> smallest = each(Size::min);
    double objective = plan.objective() + investment(best);
    double gap = Decimals.round(Math.max(0, objective - Math.min(bound, cost)));
    OptionalDouble before = running(smallest);
    Result shown = replay == null ? ideal : counted(replay.apply(best));
    Schedule base = shown.plan();
    if (base == null) {
      return shown;
    }
    Schedule replayedBefore = replay == null ? null : counted(replay.apply(smallest)).plan();
    double span =
        Arrays.stream(problem.horizon().hours().toArray(problem.horizon().periods())).sum();
    double replayedHours = base.backtest() == null ? span : hoursOf(base);
    Sizing sizing =
        new Sizing(
            best,
            Decimals.round(objective * perYear),
            Decimals.round(investment(best) * perYear),
            before.isEmpty()
                ? null
                : gain((before.getAsDouble() - plan.objective()) * perYear, smallest),
            replayedBefore == null
                ? null
                : gain(
                    (replayedBefore.objective() - base.objective())
                        * Size.HOURS_A_YEAR
                        / replayedHours,
                    smallest),
            curves(objective));
    Schedule.Cost paid =
        new Schedule.Cost(0, 0, 0, 0, 0, 0, 0, 0, investment(best) * replayedHours / span);
    Schedule.Cost total =
        Schedule.Cost.of(part -> part.applyAsDouble(base.cost()) + part.applyAsDouble(paid));
    Result own =
        planner.result(
            replay != null || ideal.status() == Status.BEST_EFFORT
                ? shown.status()
                : Planner.status(gap, objective),
            new Schedule(
                total.total(),
                gap,
                total,
                base.hours(),
                base.boundaries(),
                base.elements(),
                base.policies(),
                base.baseline(),
                base.outcomes(),
                base.backtest(),
                sizing),
            List.of());
    return new Result(
        null,
        own.status(),
        own.plan(),
        Stream.concat(
                shown.warnings().stream(),
                warnings(before.isEmpty() || (replay != null && replayedBefore == null)))
            .toList(),
        List.of(),
        own.solver());
  }

  private Result counted(Result part) {
    planner.include(part.solver());
    return part;
  }

  private static double hoursOf(Schedule replayed) {
    return Objects.requireNonNull(replayed.backtest()).hours();
  }

  private Stream<Issue> warnings(boolean noSmallest) {
    Stream.Builder<Issue> warnings = Stream.builder();
    if (perYear >= 1.25) {
      warnings.add(
          new Issue(
              "short_for_sizing",
              locate.apply("/horizon"),
              "Sizes are chosen as if these "
                  + Decimals.text(365 / perYear, 1)
                  + " days were the whole year. Give a year, so that every season counts."));
    }
    if (noSmallest) {
      warnings.add(
          new Issue(
              "no_saving",
              locate.apply(problem.pathOf(problem.sizes().firstKey()) + "/size"),
              "No plan was found at the smallest sizes, so there is no saving or payback. Raise each min until the site can run, or raise time_limit_seconds."));
    }
    if (unsolved > 0) {
      warnings.add(
          new Issue(
              "sizes_not_compared",
              locate.apply("/options/time_limit_seconds"),
              "The solve stopped without a cost for "
                  + unsolved
                  + " of the sizes to compare with, so the curves or the saving leave them out. Raise time_limit_seconds."));
    }
    return warnings.build();
  }

  private Result explain() {
    return planners
        .get()
        .plan(
            problem
                .with(problem.options().inner(false, problem.options().outputs()))
                .sized(each(size -> Math.min(size.max(), Math.max(size.min(), LARGE)))));
  }

  private Map<String, Double> each(ToDoubleFunction<Size> units) {
    Map<String, Double> sizes = new TreeMap<>();
    problem.sizes().forEach((name, size) -> sizes.put(name, units.applyAsDouble(size)));
    return sizes;
  }

  /** Depth first, with the nearer whole number first. {@code parent} is a bound on all below. */
  private void branch(SortedMap<String, Size> ranges, double parent) {
    if (parent >= cost - 1e-9) {
      return;
    }
    Problem ranged =
        problem.withSizes(ranges).with(problem.options().inner(false, problem.options().outputs()));
    Map<String, Double> units = new TreeMap<>();
    Relaxed relaxed = relax(ranged, units);
    if (relaxed == null) {
      bound = failure == null ? bound : Math.min(bound, parent);
      return;
    }
    for (Map.Entry<String, Size> range : ranges.entrySet()) {
      Size size = range.getValue();
      double modules = units.getOrDefault(range.getKey(), 0.0) / size.step();
      if (size.step() > 0 && Math.abs(modules - Math.rint(modules)) > WHOLE) {
        List<Size> sides =
            List.of(
                size.between(size.min(), size.step() * Math.floor(modules)),
                size.between(size.step() * Math.ceil(modules), size.max()));
        for (int side = 0; side < 2; side++) {
          SortedMap<String, Size> narrowed = new TreeMap<>(ranges);
          narrowed.put(range.getKey(), sides.get(modules % 1 < 0.5 ? side : 1 - side));
          branch(narrowed, relaxed.bound);
        }
        return;
      }
      units.put(
          range.getKey(),
          Decimals.round(
              size.step() > 0
                  ? size.step() * Math.rint(modules)
                  : units.getOrDefault(range.getKey(), 0.0)));
    }
    bound = Math.min(bound, relaxed.bound);
    if (relaxed.cost < cost) {
      cost = relaxed.cost;
      best = Collections.unmodifiableMap(units);
    }
  }

  private record Relaxed(double cost, double bound) {}

  /** Solves with any sizes in their ranges, and keeps nothing of the large program but those. */
  private @Nullable Relaxed relax(Problem ranged, Map<String, Double> units) {
    Planner.Attempt attempt = planner.cheapest(ranged);
    if (attempt.solution() instanceof Solution.Found found) {
      ranged
          .sizes()
          .keySet()
          .forEach(name -> units.put(name, found.values()[attempt.model().sizeColumn(name)]));
      return new Relaxed(found.objective(), found.objective() - found.gap());
    }
    failure =
        attempt.solution() instanceof Solution.Infeasible
            ? failure
            : planner.outcome(ranged, attempt, List.of());
    return null;
  }

  private double investment(Map<String, Double> units) {
    return problem.sizes().entrySet().stream()
        .mapToDouble(
            size ->
                size.getValue().cost(problem.horizon()) * units.getOrDefault(size.getKey(), 0.0))
        .sum();
  }

  /** What the site costs to run at some sizes, if it can. */
  private OptionalDouble running(Map<String, Double> units) {
    Planner own = planners.get();
    Solution solution = own.cheapest(problem.sized(units)).solution();
    planner.include(own.work(false));
    unsolved += solution instanceof Solution.Stopped ? 1 : 0;
    return solution instanceof Solution.Found found
        ? OptionalDouble.of(found.objective())
        : OptionalDouble.empty();
  }

  private Sizing.Return gain(double yearlySaving, Map<String, Double> smallest) {
    double price =
        problem.sizes().entrySet().stream()
            .mapToDouble(
                size ->
                    Objects.requireNonNullElse(size.getValue().price(), Double.NaN)
                        * (best.getOrDefault(size.getKey(), 0.0) - size.getValue().min()))
            .sum();
    return new Sizing.Return(
        Decimals.round(yearlySaving),
        Decimals.round(yearlySaving - (investment(best) - investment(smallest)) * perYear),
        price > 0 && yearlySaving > 0 ? Decimals.round(price / yearlySaving) : null);
  }

  /** Two sizes to each side of the chosen one. Those that have no plan are left out. */
  private Map<String, List<Sizing.Point>> curves(double objective) {
    Map<String, List<Sizing.Point>> curves = new TreeMap<>();
    problem
        .sizes()
        .forEach(
            (name, size) -> {
              double chosen = best.getOrDefault(name, 0.0);
              double quarter = chosen > 0 ? chosen / 4 : Math.min(1, size.max() / 4);
              double apart =
                  size.step() > 0
                      ? size.step() * Math.max(1, Math.rint(quarter / size.step()))
                      : quarter;
              List<Sizing.Point> points = new ArrayList<>();
              IntStream.rangeClosed(-2, chosen == size.min() ? 4 : 2)
                  .mapToDouble(
                      k ->
                          Decimals.round(
                              Math.max(size.min(), Math.min(size.max(), chosen + k * apart))))
                  .distinct()
                  .forEach(
                      units -> {
                        Map<String, Double> sizes = new TreeMap<>(best);
                        sizes.put(name, units);
                        (units == chosen
                                ? OptionalDouble.of(objective - investment(best))
                                : running(sizes))
                            .ifPresent(
                                running ->
                                    points.add(
                                        new Sizing.Point(
                                            units,
                                            Decimals.round(
                                                (running + investment(sizes)) * perYear))));
                      });
              curves.put(name, List.copyOf(points));
            });
    return Collections.unmodifiableMap(curves);
  }
}
