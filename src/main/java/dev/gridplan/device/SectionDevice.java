package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Runs;
import dev.gridplan.device.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.Store;
import dev.gridplan.problem.Element;
import java.util.function.Consumer;

/** A battery section: a node with a lossless store behind it. */
final class SectionDevice implements Device {
  private final Element.Section section;
  final Storage storage;

  SectionDevice(Element.Section section, Site site) {
    this.section = section;
    Network network = site.network();
    Node node = site.node(section.name());
    Store store =
        network.add(
            new Store(
                section.name(),
                "initial_charge",
                section.initialCharge(),
                b -> 0,
                section.capacity()::at));
    store.salvage(section.salvageValue());
    Flow charge = network.add(new Flow(section.name(), Role.CHARGE).from(node).to(store.inside()));
    Flow discharge =
        network.add(new Flow(section.name(), Role.DISCHARGE).from(store.inside()).to(node));
    network.opposite(charge, discharge);
    storage = new Storage(store, charge, discharge, section.capacity());
    storage.concede(site.leeway);
  }

  Store store() {
    return storage.store();
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] energy = storage.report(plan, report);
    report.runs(Runs.of(storage.power(plan), t -> 1, t -> 0, t -> 0));
    report.cost(Report.Account.SALVAGE, -section.salvageValue() * energy[plan.periods()]);
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    storage.violations(storage.store().energy(plan), section.name(), "capacity", "capacity", found);
  }
}
