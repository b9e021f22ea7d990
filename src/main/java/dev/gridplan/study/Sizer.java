package dev.gridplan.study;

import dev.gridplan.code.Code;
import dev.gridplan.element.Size;
import dev.gridplan.plan.Deadline;
import dev.gridplan.plan.Planning;
import dev.gridplan.plan.Work;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import dev.gridplan.result.Sizing;
import dev.gridplan.result.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses sizes: one program with the sizes as columns, branched on for whole modules. The site is
 * then planned at those sizes like any other.
 */
public final class Sizer {
  /** A size this near a whole number of modules is one. */
  private static final double WHOLE = 1e-6;

  /** A branch must promise to save this much. */
  private static final double WORTHWHILE = 1e-9;

  /** Stands for no max, to show what even a large size cannot do. */
  private static final double LARGE = 1e4;

  private final Problem typed;

  /** Sizes are compared at one worth of what is left, whatever each would be judged at. */
  private final Problem problem;

  private final @Nullable Backtest backtest;
  private final Planning planner;
  private final DoubleConsumer progress;
  private final double perYear;
  private Map<String, Double> best = Map.of();
  private double cost = Double.POSITIVE_INFINITY;

  /** The lowest bound of the branches that were not searched to the end. */
  private double bound = Double.POSITIVE_INFINITY;

  private @Nullable Result failure;
  private Work work = Work.NONE;
  private final Map<String, Sizing.Point> nothing = new TreeMap<>();

  /** How many of the sizes to compare with have no cost, because their solve was stopped. */
  private int unsolved;

  /** With a backtest, the chosen sizes are replayed too. */
  public Sizer(
      Problem problem, @Nullable Backtest backtest, Planning planner, DoubleConsumer progress) {
    this.problem = planner.withFixedSalvage(problem);
    typed = problem;
    this.backtest = backtest;
    this.planner = planner;
    this.progress = progress;
    perYear = Size.HOURS_A_YEAR * 3600 / problem.horizon().length();
  }

  public Result run(Deadline deadline) {
    // The plan at the chosen sizes, the curves and any replay need their share of the time.
    branch(
        problem.with(problem.options().inner(false, problem.options().outputs())),
        Double.NEGATIVE_INFINITY,
        deadline.share(backtest == null ? 2.0 / 3 : 1.0 / 3));
    if (best.isEmpty()) {
      return failure != null ? failure : explain(deadline);
    }
    Result ideal = counted(planner.plan(problem.sized(best), deadline));
    Schedule plan = ideal.plan();
    if (plan == null) {
      return ideal;
    }
    Map<String, Double> smallest = each(Size::min);
    double objective = plan.objective() + investment(best);
    double gap = Decimals.round(Math.max(0, objective - Math.min(bound, cost)));
    OptionalDouble before = running(smallest, deadline);
    Result shown = backtest == null ? ideal : replay(backtest, best, deadline);
    Schedule base = shown.plan();
    if (base == null) {
      return shown;
    }
    Schedule replayedBefore = backtest == null ? null : replay(backtest, smallest, deadline).plan();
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
            curves(objective, deadline),
            Collections.unmodifiableMap(nothing));
    Schedule.Cost paid =
        new Schedule.Cost(0, 0, 0, 0, 0, 0, 0, 0, investment(best) * replayedHours / span);
    Schedule.Cost total =
        Schedule.Cost.of(part -> part.applyAsDouble(base.cost()) + part.applyAsDouble(paid));
    return new Result(
        null,
        backtest != null || ideal.status() == Status.BEST_EFFORT
            ? shown.status()
            : Planning.status(gap, objective),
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
        Stream.concat(
                shown.warnings().stream(),
                warnings(before.isEmpty() || (backtest != null && replayedBefore == null)))
            .toList(),
        List.of(),
        work.report(problem.options(), deadline));
  }

  private Result replay(Backtest how, Map<String, Double> units, Deadline deadline) {
    return counted(
        new Backtester(typed.sized(units), how.sized(units), planner, progress).run(deadline));
  }

  private Result counted(Result part) {
    work = work.plus(part.solver());
    return part;
  }

  private static double hoursOf(Schedule replayed) {
    return Objects.requireNonNull(replayed.backtest()).hours();
  }

  private Stream<Issue> warnings(boolean noSmallest) {
    Stream.Builder<Issue> warnings = Stream.builder();
    if (Seasons.isShort(problem.horizon())) {
      warnings.add(
          Code.SHORT_FOR_SIZING.issue(
              planner.locate("/horizon"),
              "Sizes are chosen as if these "
                  + Decimals.text(365 / perYear, 1)
                  + " days were the whole year."
                  + Seasons.lacking(problem.horizon())
                  + " Give a year, so that every season counts."));
    }
    if (noSmallest) {
      warnings.add(
          Code.NO_SAVING.issue(
              planner.locate(problem.pathOf(problem.sizes().firstKey()) + "/size"),
              "No plan was found at the smallest sizes, so there is no saving or payback. Raise each min until the site can run, or raise time_limit_seconds."));
    }
    if (unsolved > 0) {
      warnings.add(
          Code.SIZES_NOT_COMPARED.issue(
              planner.locate("/options/time_limit_seconds"),
              "The solve stopped without a cost for "
                  + unsolved
                  + " of the sizes to compare with, so the curves or the saving leave them out. Raise time_limit_seconds."));
    }
    return warnings.build();
  }

  private Result explain(Deadline deadline) {
    return planner.plan(
        problem
            .with(problem.options().inner(false, problem.options().outputs()))
            .sized(each(size -> Math.min(size.max(), Math.max(size.min(), LARGE)))),
        deadline);
  }

  private Map<String, Double> each(ToDoubleFunction<Size> units) {
    Map<String, Double> sizes = new TreeMap<>();
    problem.sizes().forEach((name, size) -> sizes.put(name, units.applyAsDouble(size)));
    return sizes;
  }

  /** Depth first, with the nearer whole number first. {@code parent} is a bound on all below. */
  private void branch(Problem ranged, double parent, Deadline deadline) {
    if (parent >= cost - WORTHWHILE) {
      return;
    }
    Planning.Optimum relaxed = planner.optimum(ranged, deadline);
    work = work.plus(relaxed.work());
    Map<String, Double> units = new TreeMap<>(relaxed.sizes());
    if (!relaxed.exists()) {
      failure = relaxed.failure() == null ? failure : relaxed.failure();
      bound = failure == null ? bound : Math.min(bound, parent);
      return;
    }
    for (Map.Entry<String, Size> range : ranged.sizes().entrySet()) {
      Size size = range.getValue();
      double modules = units.getOrDefault(range.getKey(), 0.0) / size.step();
      if (size.step() > 0 && Math.abs(modules - Math.rint(modules)) > WHOLE) {
        Size fewer = size.between(size.min(), size.step() * Math.floor(modules));
        Size more = size.between(size.step() * Math.ceil(modules), size.max());
        for (Size half : modules % 1 < 0.5 ? List.of(fewer, more) : List.of(more, fewer)) {
          branch(ranged.withSize(range.getKey(), half), relaxed.bound(), deadline);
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
    bound = Math.min(bound, relaxed.bound());
    if (relaxed.cost() < cost) {
      cost = relaxed.cost();
      best = Collections.unmodifiableMap(units);
    }
  }

  private double investment(Map<String, Double> units) {
    return problem.sizes().entrySet().stream()
        .mapToDouble(
            size ->
                size.getValue().cost(problem.horizon()) * units.getOrDefault(size.getKey(), 0.0))
        .sum();
  }

  /** What the site costs to run at some sizes, if it can. */
  private OptionalDouble running(Map<String, Double> units, Deadline deadline) {
    Planning.Optimum optimum = planner.optimum(problem.sized(units), deadline);
    work = work.plus(optimum.work());
    Result stopped = optimum.failure();
    unsolved += stopped != null && stopped.status() != Status.UNBOUNDED ? 1 : 0;
    return optimum.exists() ? OptionalDouble.of(optimum.cost()) : OptionalDouble.empty();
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

  private Map<String, List<Sizing.Point>> curves(double objective, Deadline deadline) {
    Map<String, List<Sizing.Point>> curves = new TreeMap<>();
    problem
        .sizes()
        .forEach((name, size) -> curves.put(name, curve(name, size, objective, deadline)));
    return Collections.unmodifiableMap(curves);
  }

  /** Two sizes to each side of the chosen one. Those that have no plan are left out. */
  private List<Sizing.Point> curve(String name, Size size, double objective, Deadline deadline) {
    double chosen = best.getOrDefault(name, 0.0);
    double quarter = chosen > 0 ? chosen / 4 : Math.min(1, size.max() / 4);
    double apart =
        size.step() > 0 ? size.step() * Math.max(1, Math.rint(quarter / size.step())) : quarter;
    double kwh =
        problem.elements().stream()
            .filter(element -> element.name().equals(name))
            .mapToDouble(element -> element.magnitudes().storage())
            .sum();
    double least = Decimals.round(size.min());
    Map<Double, OptionalDouble> costs =
        new HashMap<>(Map.of(chosen, OptionalDouble.of(objective - investment(best))));
    DoubleFunction<Optional<Sizing.Point>> point =
        units -> {
          Map<String, Double> sizes = new TreeMap<>(best);
          sizes.put(name, units);
          OptionalDouble running = costs.computeIfAbsent(units, key -> running(sizes, deadline));
          double price = Objects.requireNonNullElse(size.price(), Double.NaN) * (units - least);
          double saving =
              (costs.getOrDefault(least, OptionalDouble.empty()).orElse(Double.NaN)
                      - running.orElse(Double.NaN))
                  * perYear;
          return running.stream()
              .mapToObj(
                  cost ->
                      new Sizing.Point(
                          units,
                          Decimals.round((cost + investment(sizes)) * perYear),
                          kwh > 0 ? Decimals.round(kwh * units) : null,
                          price >= 0 ? Decimals.round(price) : null,
                          price > 0 && saving > WORTHWHILE ? Decimals.round(price / saving) : null))
              .findAny();
        };
    point.apply(least).ifPresent(none -> nothing.put(name, none));
    return IntStream.rangeClosed(-2, chosen == size.min() ? 4 : 2)
        .mapToDouble(
            k -> Decimals.round(Math.max(size.min(), Math.min(size.max(), chosen + k * apart))))
        .distinct()
        .mapToObj(point)
        .flatMap(Optional::stream)
        .toList();
  }
}
