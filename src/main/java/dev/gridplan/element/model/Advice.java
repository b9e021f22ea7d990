package dev.gridplan.element.model;

import dev.gridplan.element.report.Runs;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.ElementPlan.Action;
import dev.gridplan.time.Horizon;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An element's {@code now}: an action, or caps. */
public record Advice(
    ElementPlan.@Nullable Now now,
    ElementPlan.@Nullable Caps caps,
    List<ElementPlan.Slot> schedule) {
  public static final Advice NONE = new Advice(null, null);

  public Advice(ElementPlan.@Nullable Now now, ElementPlan.@Nullable Caps caps) {
    this(now, caps, List.of());
  }

  public Advice with(List<ElementPlan.Slot> slots) {
    return new Advice(now, caps, slots);
  }

  /** Limits in kW, of which an infinite one is left out. */
  public static Advice caps(double importCap, double exportCap, double powerLimit) {
    return new Advice(
        null, new ElementPlan.Caps(finite(importCap), finite(exportCap), finite(powerLimit)));
  }

  private static @Nullable Double finite(double kw) {
    return Double.isFinite(kw) ? Decimals.round(kw) : null;
  }

  /** For a machine: run or wait. */
  public static Advice runOrWait(Horizon horizon, Runs runs) {
    return lasting(horizon, runs, Action.WAIT, t -> Action.RUN, null);
  }

  /** The first action, for as long as it goes on without a break. */
  public static Advice lasting(
      Horizon horizon,
      Runs runs,
      Action idle,
      IntFunction<Action> action,
      ElementPlan.@Nullable Control control) {
    double[] share = runs.share();
    if (share[0] == 0 || runs.delay().applyAsDouble(0) > 0) {
      int t = 0;
      while (t < share.length && share[t] == 0) {
        t++;
      }
      double wait =
          t == share.length ? horizon.length() : seconds(horizon, t, runs.delay().applyAsDouble(t));
      return of(horizon, idle, 0, wait, wait, control);
    }
    Action first = action.apply(0);
    int last = 0;
    while (last + 1 < share.length
        && share[last] == 1
        && share[last + 1] > 0
        && runs.delay().applyAsDouble(last + 1) == 0
        && action.apply(last + 1) == first) {
      last++;
    }
    int steady = 0;
    while (steady < last && Math.abs(runs.power()[steady + 1] - runs.power()[0]) <= Runs.NONE) {
      steady++;
    }
    return of(
        horizon,
        first,
        Math.abs(runs.power()[0]),
        seconds(horizon, last, share[last]),
        seconds(horizon, steady, share[steady]),
        control);
  }

  private static double seconds(Horizon horizon, int t, double share) {
    return horizon.seconds().at(t) * (1 - share) + horizon.seconds().at(t + 1) * share;
  }

  public static Advice of(
      Horizon horizon,
      Action action,
      double power,
      double seconds,
      double steadySeconds,
      ElementPlan.@Nullable Control control) {
    return new Advice(
        new ElementPlan.Now(
            action,
            Decimals.round(power),
            Decimals.round(seconds / 60),
            Decimals.round(steadySeconds / 60),
            horizon.isoAfter(seconds).orElse(null),
            control,
            Map.of()),
        null);
  }
}
