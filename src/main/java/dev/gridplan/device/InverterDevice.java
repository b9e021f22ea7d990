package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.problem.Element;

/** An inverter: a DC node and a flow each way, both measured on the AC side. */
final class InverterDevice implements Device {
  private final Node dc;
  private final Flow toAc;
  private final Flow toDc;

  InverterDevice(Element.Inverter inverter, Site site) {
    Network network = site.network();
    Node ac = site.node(inverter.connection());
    dc = site.node(inverter.name());
    toAc =
        network.add(
            new Flow(inverter.name(), Role.LINK)
                .from(dc, Site.fraction(inverter.efficiencyDcToAc()))
                .to(ac)
                .limit("max_power_dc_to_ac", inverter.maxDcToAc()::at));
    toDc =
        network.add(
            new Flow(inverter.name(), Role.LINK)
                .from(ac)
                .to(dc, Site.fraction(inverter.efficiencyAcToDc()))
                .limit("max_power_ac_to_dc", inverter.maxAcToDc()::at));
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
}
