package dev.gridplan.device.storage;

import dev.gridplan.element.ElementType;
import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.SoftenedNeeds;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Store;
import dev.gridplan.network.control.Sources;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.ElementPlan.Action;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A store and the flows in and out of it: what a battery and a section have in common. */
record Storage(Store store, Flow charge, Flow discharge, Series capacity) {
  /** A type with the series that {@link #report} gives. */
  static ElementType reporting(ElementType type) {
    return type.reports("power_charge", "kW taken, at the terminals.")
        .reports("power_discharge", "kW given, at the terminals.")
        .reports("energy_stored", "kWh at each boundary, counted from empty.")
        .reports("state_of_charge", "Percent of the capacity at each boundary.");
  }

  /** The first period's action, in an inverter's terms. */
  Advice advice(Steering steering, Report own, ElementPlan.@Nullable Control control) {
    Runs runs = own.runs().orElseThrow();
    return Advice.lasting(
        steering.horizon(), runs, Action.HOLD, t -> action(steering, runs.power()[t], t), control);
  }

  private Action action(Steering steering, double kw, int t) {
    if (kw < 0) {
      return steering.exports(t) ? Action.EXPORT : Action.DISCHARGE_TO_HOUSE;
    }
    return switch (new Sources(steering.site().network(), steering.plan()).main(charge, t)) {
      case GRID -> Action.CHARGE_FROM_GRID;
      case GENERATOR -> Action.CHARGE_FROM_GENERATOR;
      case STORAGE -> Action.CHARGE_FROM_STORAGE;
      case SOLAR -> Action.CHARGE_FROM_SOLAR;
    };
  }

  /** Reports the series and the five shadow prices, and returns the energies. */
  double[] report(Plan plan, Report report) {
    double[] energy = store.energy(plan);
    double[] percent = new double[energy.length];
    Arrays.setAll(percent, b -> percent(energy[b], b));
    report.series("power_charge", charge.power(plan));
    report.series("power_discharge", discharge.power(plan));
    report.series("energy_stored", energy);
    report.series("state_of_charge", percent);

    report.shadowPrice("power_balance", () -> store.inside().price(plan));
    report.shadowPrice("energy_in_flow", () -> charge.floorPrice(plan));
    report.shadowPrice("energy_out_flow", () -> discharge.floorPrice(plan));
    report.shadowPrice("soc_max", () -> store.ceilingPrice(plan));
    report.shadowPrice("soc_min", () -> store.floorPrice(plan));
    return energy;
  }

  /** Widens the bounds by what a best-effort plan concedes. */
  void concede(SoftenedNeeds softened, String floorField) {
    IntToDoubleFunction below = softened.conceded(charge.owner, Violation.Kind.RESERVE, floorField);
    IntToDoubleFunction above = softened.conceded(charge.owner, Violation.Kind.OVERFULL);
    store.concede(b -> below.applyAsDouble(b - 1), b -> above.applyAsDouble(b - 1));
  }

  /** The average kW, with charging positive. */
  double[] power(Plan plan) {
    return plan.series(t -> (charge.energy(plan, t) - discharge.energy(plan, t)) / plan.hours(t));
  }

  double percent(double energy, int boundary) {
    return capacity.at(boundary) > 0 ? 100 * energy / capacity.at(boundary) : 0;
  }

  /** The boundaries at which an elastic plan is outside the hard bounds. */
  void violations(
      Plan plan,
      double[] energy,
      String name,
      String floorField,
      String ceilingField,
      Consumer<Violation> found) {
    for (int b = 1; b < energy.length; b++) {
      new Violation(
              Violation.Kind.RESERVE,
              name,
              name,
              floorField,
              b - 1,
              store.least(b, discharge.energy(plan, b - 1) > Runs.NONE) - energy[b],
              percent(energy[b], b))
          .offer(found);
      new Violation(
              Violation.Kind.OVERFULL,
              name,
              name,
              ceilingField,
              b - 1,
              energy[b] - store.highest(b),
              percent(energy[b], b))
          .offer(found);
    }
  }
}
