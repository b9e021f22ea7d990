package dev.gridplan.report;

import dev.gridplan.device.Steering;
import dev.gridplan.device.report.Runs;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.ElementPlan.Action;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a plan's first period into an inverter's terms. */
final class Actions implements Element.Visitor<Actions.Advice> {
  private static final Advice NONE = new Advice(null, null);
  private final Horizon horizon;
  private final SiteReport report;
  private final Steering steering;

  /** An element's {@code now}: an action, or caps. */
  record Advice(ElementPlan.@Nullable Now now, ElementPlan.@Nullable Caps caps) {}

  Actions(Horizon horizon, SiteReport report, Steering steering) {
    this.horizon = horizon;
    this.report = report;
    this.steering = steering;
  }

  @Override
  public Advice node(Element.Node node) {
    return NONE;
  }

  @Override
  public Advice load(Element.Load load) {
    return NONE;
  }

  @Override
  public Advice inverter(Element.Inverter inverter) {
    return NONE;
  }

  @Override
  public Advice connection(Element.Connection connection) {
    return NONE;
  }

  @Override
  public Advice grid(Element.Grid grid) {
    return new Advice(
        null,
        new ElementPlan.Caps(
            finite(steering.importCap(grid.name())),
            finite(steering.exportCap(grid.name())),
            null));
  }

  @Override
  public Advice solar(Element.Solar solar) {
    return new Advice(
        null, new ElementPlan.Caps(null, null, finite(steering.powerLimit(solar.name()))));
  }

  private static @Nullable Double finite(double kw) {
    return Double.isFinite(kw) ? Decimals.round(kw) : null;
  }

  @Override
  public Advice battery(Element.Battery battery) {
    Steering.Control band = steering.control(battery.name());
    return storage(
        battery,
        new ElementPlan.Control(
            power(band.min()),
            power(band.max()),
            Decimals.round(band.minutes()),
            band.order().isPresent() ? band.order().getAsInt() : null));
  }

  /** Rounding error must not force a mode. */
  private static double power(double kw) {
    return Math.abs(kw) < Runs.NONE ? 0 : Decimals.round(kw);
  }

  @Override
  public Advice section(Element.Section section) {
    return storage(section, null);
  }

  private Advice storage(Element element, ElementPlan.@Nullable Control control) {
    Runs runs = report.of(element).runs().orElseThrow();
    return lasting(
        runs,
        Action.HOLD,
        t ->
            runs.power()[t] < 0
                ? steering.exports(t) ? Action.EXPORT : Action.DISCHARGE_TO_HOUSE
                : switch (steering.source(element.name(), t)) {
                  case GRID -> Action.CHARGE_FROM_GRID;
                  case GENERATOR -> Action.CHARGE_FROM_GENERATOR;
                  case STORAGE -> Action.CHARGE_FROM_STORAGE;
                  case SOLAR -> Action.CHARGE_FROM_SOLAR;
                },
        control);
  }

  @Override
  public Advice deferrable(Element.DeferrableLoad load) {
    return flexible(load);
  }

  @Override
  public Advice generator(Element.Generator generator) {
    return flexible(generator);
  }

  @Override
  public Advice heatStore(Element.HeatStore store) {
    return NONE;
  }

  @Override
  public Advice heatPump(Element.HeatPump pump) {
    ElementPlan.Now now = Objects.requireNonNull(flexible(pump).now);
    Map<String, Double> temperatures = new LinkedHashMap<>();
    pump.heats()
        .forEach(
            heats ->
                temperatures.put(heats.store(), report.of(heats.store()).get("temperature")[1]));
    return new Advice(
        new ElementPlan.Now(
            now.action(),
            now.power(),
            now.minutes(),
            now.powerMinutes(),
            now.until(),
            null,
            Collections.unmodifiableMap(temperatures)),
        null);
  }

  private Advice flexible(Element element) {
    return lasting(report.of(element).runs().orElseThrow(), Action.WAIT, t -> Action.RUN, null);
  }

  /** A run lasts through the pauses in its profile. */
  @Override
  public Advice appliance(Element.Appliance appliance) {
    ElementReport own = report.of(appliance);
    double start = own.start().orElse(horizon.length());
    double end = start + 60 * appliance.minutes();
    if (end <= 0 || (start > 0 && appliance.started() == null)) {
      double wait = end <= 0 ? horizon.length() : start;
      return advice(Action.WAIT, 0, wait, wait, null);
    }
    if (own.runs().isEmpty()) {
      double[] power = own.get("power");
      return lasting(
          new Runs(
              power,
              IntStream.range(0, power.length)
                  .mapToDouble(t -> horizon.shareBefore(t, end) > 0 ? 1 : 0)
                  .toArray(),
              t -> 0),
          Action.WAIT,
          t -> Action.RUN,
          null);
    }
    int step = 0;
    double stepEnd = start + 60 * appliance.profile().get(0).minutes();
    while (stepEnd <= 0 && step + 1 < appliance.profile().size()) {
      stepEnd += 60 * appliance.profile().get(++step).minutes();
    }
    return advice(Action.RUN, appliance.profile().get(step).power(), end, stepEnd, null);
  }

  /** The first action, for as long as it goes on without a break. */
  private Advice lasting(
      Runs runs, Action idle, IntFunction<Action> action, ElementPlan.@Nullable Control control) {
    double[] share = runs.share();
    if (share[0] == 0 || runs.delay().applyAsDouble(0) > 0) {
      int t = 0;
      while (t < share.length && share[t] == 0) {
        t++;
      }
      double wait =
          t == share.length ? horizon.length() : seconds(t, runs.delay().applyAsDouble(t));
      return advice(idle, 0, wait, wait, control);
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
    return advice(
        first,
        Math.abs(runs.power()[0]),
        seconds(last, share[last]),
        seconds(steady, share[steady]),
        control);
  }

  private double seconds(int t, double share) {
    return horizon.seconds().at(t) * (1 - share) + horizon.seconds().at(t + 1) * share;
  }

  private Advice advice(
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
