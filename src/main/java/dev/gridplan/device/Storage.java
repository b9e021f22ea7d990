package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Store;
import dev.gridplan.problem.Series;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** A store and the flows in and out of it: what a battery and a section have in common. */
record Storage(Store store, Flow charge, Flow discharge, Series capacity) {
  /** Reports the series and the five shadow prices, and returns the energies. */
  double[] report(Plan plan, Report report) {
    double[] energy = store.energy(plan);
    double[] percent = new double[energy.length];
    Arrays.setAll(percent, b -> percent(energy[b], b));
    report.series("power_charge", charge.power(plan));
    report.series("power_discharge", discharge.power(plan));
    report.series("energy_stored", energy);
    report.series("state_of_charge", percent);
    report.salvageValue(store.salvage());
    report.shadowPrice("power_balance", () -> store.inside().price(plan));
    report.shadowPrice("energy_in_flow", () -> charge.floorPrice(plan));
    report.shadowPrice("energy_out_flow", () -> discharge.floorPrice(plan));
    report.shadowPrice("soc_max", () -> store.ceilingPrice(plan));
    report.shadowPrice("soc_min", () -> store.floorPrice(plan));
    return energy;
  }

  /** Widens the bounds by what a best-effort plan concedes. */
  void concede(Leeway leeway) {
    IntToDoubleFunction below = leeway.conceded(charge.owner, Violation.Kind.RESERVE);
    IntToDoubleFunction above = leeway.conceded(charge.owner, Violation.Kind.OVERFULL);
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
              store.lowest(b) - energy[b],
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
