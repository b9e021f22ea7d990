package dev.gridplan.device.link;

import dev.gridplan.code.Code;
import dev.gridplan.device.storage.Section;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.Field;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Trait;
import java.util.List;
import java.util.stream.Stream;

/** A two-way link made of segments. */
public record Connection(Values values) implements Modelled, Simulated {
  static final Field<String> SOURCE =
      Field.label("source").with(Trait.LINK).describedAs("The balance point at one end.");
  static final Field<String> TARGET =
      Field.label("target").with(Trait.LINK).describedAs("The balance point at the other end.");

  public static final ElementType TYPE =
      ElementType.of(
              "connection",
              "A link that carries power both ways between two balance points.",
              Connection::new,
              SOURCE,
              TARGET,
              Segment.LIST)
          .reports("power_source_target", "kW that enter at the source.")
          .reports("power_target_source", "kW that enter at the target.")
          .reports("delivered_source_target", "kW that leave at the target.")
          .reports("delivered_target_source", "kW that leave at the source.")
          .reports(
              "discharge_energy_slack",
              "kWh below a `soc_pricing` threshold. A second such segment adds `_2` to the name.")
          .reports("charge_capacity_slack", "kWh above a `soc_pricing` threshold.")
          .reports(
              "unmet_demand",
              "kWh of room in the lower section that a priced `battery_balance` left unfilled.")
          .reports("absorbed_excess", "The other slack of a priced `battery_balance`, in kWh.");

  @Override
  public ElementType type() {
    return TYPE;
  }

  List<Segment> segments() {
    return get(Segment.LIST);
  }

  @Override
  public boolean checkReferences(SiteCheck site) {
    List<Element> ends =
        Stream.of(get(SOURCE), get(TARGET)).flatMap(end -> site.named(end).stream()).toList();
    long sections = ends.stream().filter(Section.class::isInstance).count();
    for (int k = 0; ends.size() == 2 && k < segments().size(); k++) {
      Segment segment = segments().get(k);
      String field = Segment.LIST.name() + "/" + k;
      if (segment.is(Segment.SOC_PRICING) && sections == 0) {
        site.error(
            this,
            field,
            Code.NEEDS_SECTION,
            "soc_pricing prices a battery section's energy, and neither end is one. Make the source or the target a battery_section.");
      } else if (segment.is(Segment.BATTERY_BALANCE) && sections < 2) {
        site.error(
            this,
            field,
            Code.NEEDS_SECTION,
            "battery_balance joins two battery sections. Make the source the upper one and the target the lower one.");
      } else if (segment.is(Segment.BATTERY_BALANCE) && segments().size() > 1) {
        site.error(
            this,
            field,
            Code.CONFLICT,
            "battery_balance must be its connection's only segment. Remove the others.");
      }
    }
    return true;
  }

  @Override
  public ElementModel model(Site site) {
    return new ConnectionModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedConnection(this, site);
  }
}
