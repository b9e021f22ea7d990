package dev.gridplan.report;

import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.ElementPlan.Action;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Puts a plan's first period into an inverter's terms. */
final class Actions {
  /** A milliwatt is no flow. */
  private static final double NONE = 1e-6;

  private final Problem problem;
  private final SiteReport report;

  Actions(Problem problem, SiteReport report) {
    this.problem = problem;
    this.report = report;
  }

  /** What a battery or a flexible load does now; null for any other element. */
  ElementPlan.@Nullable Now now(Element element) {
    ElementReport own = report.of(element);
    if (element instanceof Element.Battery || element instanceof Element.Section) {
      double[] charge = own.get("power_charge");
      double[] discharge = own.get("power_discharge");
      return lasting(
          t -> storage(charge[t] - discharge[t], t), t -> Math.abs(charge[t] - discharge[t]));
    } else if (element instanceof Element.DeferrableLoad) {
      return lasting(
          t -> own.get("power")[t] > NONE ? Action.RUN : Action.WAIT, t -> own.get("power")[t]);
    } else if (element instanceof Element.Appliance appliance) {
      return lasting(
          t -> own.runs(t, appliance) ? Action.RUN : Action.WAIT, t -> own.get("power")[t]);
    }
    return null;
  }

  /**
   * The meter decides: charging while the site imports needs the grid, and discharging while it
   * exports feeds it.
   */
  private Action storage(double charge, int t) {
    if (charge > NONE) {
      return any(Element.Grid.class, "power_import", t)
          ? Action.CHARGE_FROM_GRID
          : any(Element.Solar.class, "power", t)
              ? Action.CHARGE_FROM_SOLAR
              : Action.CHARGE_FROM_STORAGE;
    } else if (charge < -NONE) {
      return any(Element.Grid.class, "power_export", t) ? Action.EXPORT : Action.DISCHARGE_TO_HOUSE;
    }
    return Action.HOLD;
  }

  private boolean any(Class<? extends Element> type, String series, int t) {
    for (Element element : problem.elements()) {
      if (type.isInstance(element) && report.of(element).get(series)[t] > NONE) {
        return true;
      }
    }
    return false;
  }

  private ElementPlan.Now lasting(IntFunction<Action> action, IntToDoubleFunction power) {
    Horizon horizon = problem.horizon();
    Action first = action.apply(0);
    int end = 1;
    while (end < horizon.periods() && action.apply(end) == first) {
      end++;
    }
    int steady = 1;
    while (steady < end && Math.abs(power.applyAsDouble(steady) - power.applyAsDouble(0)) <= NONE) {
      steady++;
    }
    return new ElementPlan.Now(
        first,
        Decimals.round(power.applyAsDouble(0)),
        Decimals.round(horizon.seconds().at(end) / 60),
        Decimals.round(horizon.seconds().at(steady) / 60),
        horizon.iso(end));
  }
}
