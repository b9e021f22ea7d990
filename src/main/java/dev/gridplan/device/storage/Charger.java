package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.CYCLIC;
import static dev.gridplan.device.storage.Battery.MAX_DISCHARGE;
import static dev.gridplan.device.storage.Battery.MIN_CHARGE;
import static dev.gridplan.device.storage.Battery.USAGE;

import dev.gridplan.element.model.Machine;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.control.ControlBand;
import dev.gridplan.network.rule.PartRuns;
import dev.gridplan.network.rule.Steps;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A charger's minimum power, and for a car its run rules. */
final class Charger {
  private final Battery battery;
  private final Flow charge;
  private final @Nullable Machine machine;

  /**
   * charge = 0, or charge ≥ minimum · share, where share is the part of each period for which it
   * can charge.
   */
  Charger(Battery battery, Site site, Storage storage, IntToDoubleFunction share) {
    this.battery = battery;
    charge = storage.charge();
    Network network = site.network();
    double least = battery.get(MIN_CHARGE);
    boolean parts = least > 0 && site.inParts();
    IntToDoubleFunction minimum = t -> least * share.applyAsDouble(t);
    if (battery.runRules().any()) {
      // A run that is under way ends once the car is full.
      double untilFull =
          3600
              * Math.max(0, storage.store().ceiling(1) - battery.initialEnergy())
              / (least * charge.givesAt(0));
      machine =
          new Machine(
              site,
              charge,
              least,
              0,
              battery.runRules(),
              share,
              parts,
              site.horizon.seconds().at(site.horizon.boundaryBy(untilFull)));
      if (parts) {
        network.mayOverpay();
      }
      return;
    }
    machine = null;
    if (parts) {
      PartRuns.atLeast(
          network, charge, least, share, 1 + battery.get(Target.LIST).size(), MIN_CHARGE.name());
    } else if (least > 0) {
      network.atLeast(charge, minimum, MIN_CHARGE.name());
      if (battery.get(MAX_DISCHARGE).max() == 0
          && site.softened.concessions().isEmpty()
          && !battery.leaks()
          && !battery.get(CYCLIC)
          && !network.isSized(battery.name())
          && battery.get(Target.LIST).stream().noneMatch(target -> target.due().floats())) {
        new Steps(network, charge, minimum).fills(storage.store(), battery.get(USAGE)::at);
      }
    }
  }

  /** Under run rules, only the plan starts and stops it. */
  ControlBand narrow(ControlBand band, Plan plan) {
    if (machine == null) {
      return band;
    }
    double planned = charge.energy(plan, 0) / plan.hours(0);
    double least = Math.min(planned, battery.get(MIN_CHARGE));
    return planned > Runs.NONE
        ? new ControlBand(Math.max(least, band.min()), Math.max(least, band.max()))
        : new ControlBand(Math.min(0, band.min()), Math.min(0, band.max()));
  }

  void report(Plan plan, Report report) {
    if (machine != null) {
      report.cost(Report.Account.OPERATING, machine.cost(plan));
      machine.reportNext(plan, report);
    }
  }

  void violations(Plan plan, Consumer<Violation> found) {
    if (machine != null) {
      machine.violations(plan, found);
    }
  }
}
