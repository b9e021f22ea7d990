package dev.gridplan.backtest.site;

import dev.gridplan.device.report.Report;
import dev.gridplan.problem.Element;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A battery section. It has no band, so it keeps to the plan unless a limit needs it. */
final class SectionPart extends StorePart {
  private final Element.Section section;

  SectionPart(Element.Section section, Simulation site) {
    super(section, section.name(), section.initialCharge(), site);
    this.section = section;
  }

  @Override
  List<Element> ahead(Element ahead, int t, int end) {
    return List.of(
        new Element.Section(
            section.name(), ((Element.Section) ahead).capacity(), energy, section.salvageValue()));
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    lowest = -energy / site.hours;
    highest = Math.max(lowest, (section.capacity().at(t + 1) - energy) / site.hours);
    double planned =
        orders == null ? 0 : orders.net(section.name(), "power_charge", "power_discharge");
    band(orders == null ? lowest : planned, orders == null ? highest : planned);
  }

  @Override
  void settle(int t) {
    book(t, Math.max(0, energy + port.kw * site.hours), section.capacity());
  }

  @Override
  void finish() {
    report.cost(Report.Account.SALVAGE, -section.salvageValue() * energy);
  }
}
