package dev.gridplan.device.link;

import static dev.gridplan.device.link.Inverter.EFFICIENCY_AC_TO_DC;
import static dev.gridplan.device.link.Inverter.EFFICIENCY_DC_TO_AC;
import static dev.gridplan.device.link.Inverter.MAX_AC_TO_DC;
import static dev.gridplan.device.link.Inverter.MAX_DC_TO_AC;

import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;

/** An inverter: a DC node and a flow each way, both measured on the AC side. */
final class InverterModel implements ElementModel {
  private final Node dc;
  private final Flow toAc;
  private final Flow toDc;

  InverterModel(Inverter inverter, Site site) {
    Network network = site.network();
    Node ac = site.node(inverter.connection());
    dc = site.node(inverter.name());
    toAc =
        network.add(
            new Flow(inverter.name(), Role.LINK)
                .from(dc, Site.fraction(inverter.get(EFFICIENCY_DC_TO_AC)))
                .to(ac)
                .limit("max_power_dc_to_ac", inverter.get(MAX_DC_TO_AC)::at));
    toDc =
        network.add(
            new Flow(inverter.name(), Role.LINK)
                .from(ac)
                .to(dc, Site.fraction(inverter.get(EFFICIENCY_AC_TO_DC)))
                .limit("max_power_ac_to_dc", inverter.get(MAX_AC_TO_DC)::at));
    network.opposite(toAc, toDc);
    site.rectifiers.add(toDc);
  }

  @Override
  public void report(Plan plan, Report report) {
    report.series("power_dc_to_ac", toAc.power(plan));
    report.series("power_ac_to_dc", toDc.power(plan));
    report.shadowPrice("power_balance", () -> dc.price(plan));
    report.shadowPrice("max_power_dc_to_ac", () -> toAc.limitPrice(plan));
    report.shadowPrice("max_power_ac_to_dc", () -> toDc.limitPrice(plan));
  }

  @Override
  public boolean needsPlan() {
    return false;
  }
}
