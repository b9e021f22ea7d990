package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Section.CAPACITY;
import static dev.gridplan.device.storage.Section.INITIAL_CHARGE;
import static dev.gridplan.device.storage.Section.SALVAGE_VALUE;

import dev.gridplan.element.Element;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.SimulatedStore;
import dev.gridplan.element.simulation.Simulation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A battery section. It has no band, so it keeps to the plan unless a limit needs it. */
final class SimulatedSection extends SimulatedStore {
  private final Section section;

  SimulatedSection(Section section, Simulation site) {
    super(section, section.name(), section.get(INITIAL_CHARGE), site);
    this.section = section;
  }

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    return List.of(ahead.with(INITIAL_CHARGE, energy));
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    lowest = -energy / site.hours;
    highest = Math.max(lowest, (section.get(CAPACITY).at(t + 1) - energy) / site.hours);
    double planned =
        orders == null ? 0 : orders.net(section.name(), "power_charge", "power_discharge");
    band(orders == null ? lowest : planned, orders == null ? highest : planned);
  }

  @Override
  public void settle(int t) {
    book(t, Math.max(0, energy + port.kw * site.hours), section.get(CAPACITY));
  }

  @Override
  public void finish() {
    report.cost(Report.Account.SALVAGE, -section.get(SALVAGE_VALUE) * energy);
  }
}
