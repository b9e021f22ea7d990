package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Section.CAPACITY;
import static dev.gridplan.device.storage.Section.INITIAL_CHARGE;
import static dev.gridplan.device.storage.Section.SALVAGE_VALUE;

import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.Store;
import java.util.function.Consumer;

/** A battery section: a node with a lossless store behind it. */
public final class SectionModel implements ElementModel {
  private final Section section;
  final Storage storage;

  SectionModel(Section section, Site site) {
    this.section = section;
    Network network = site.network();
    Node node = site.node(section.name());
    Store store =
        network.add(
            new Store(
                section.name(),
                "initial_charge",
                section.get(INITIAL_CHARGE),
                b -> 0,
                section.get(CAPACITY)::at));
    store.salvage(section.get(SALVAGE_VALUE));
    Flow charge = network.add(new Flow(section.name(), Role.CHARGE).from(node).to(store.inside()));
    Flow discharge =
        network.add(new Flow(section.name(), Role.DISCHARGE).from(store.inside()).to(node));
    network.opposite(charge, discharge);
    storage = new Storage(store, charge, discharge, section.get(CAPACITY));
    storage.concede(site.softened, "capacity");
  }

  @Override
  public Advice advice(Steering steering, Report own) {
    return storage.advice(steering, own, null);
  }

  public Store store() {
    return storage.store();
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] energy = storage.report(plan, report);
    report.salvageValue(section.get(SALVAGE_VALUE), false);
    report.runs(Runs.of(storage.power(plan), t -> 1, t -> 0, t -> 0));
    report.cost(Report.Account.SALVAGE, -section.get(SALVAGE_VALUE) * energy[plan.periods()]);
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    storage.violations(
        plan, storage.store().energy(plan), section.name(), "capacity", "capacity", found);
  }
}
