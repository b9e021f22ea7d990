package dev.gridplan.device.link;

import static dev.gridplan.element.Field.efficiency;
import static dev.gridplan.element.Field.limit;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.Size;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Fields;
import dev.gridplan.time.Series;

/** A DC bus and its converter. */
public record Inverter(Values values) implements Modelled, Simulated {
  static final Field<Series> MAX_DC_TO_AC =
      limit("max_power_dc_to_ac")
          .scalesWithSize()
          .describedAs("The most power that it gives, measured on the AC side.");
  static final Field<Series> MAX_AC_TO_DC =
      limit("max_power_ac_to_dc")
          .scalesWithSize()
          .describedAs("The most power that it takes, measured on the AC side.");
  static final Field<Series> EFFICIENCY_DC_TO_AC =
      efficiency("efficiency_dc_to_ac").describedAs("The share of DC power that arrives as AC.");
  static final Field<Series> EFFICIENCY_AC_TO_DC =
      efficiency("efficiency_ac_to_dc").describedAs("The share of AC power that arrives as DC.");

  public static final ElementType TYPE =
      ElementType.of(
              "inverter",
              "A DC bus and its converter. Its `connection` is the AC side, and what connects to it is on the DC side.",
              Inverter::new,
              CONNECTION,
              MAX_DC_TO_AC,
              MAX_AC_TO_DC,
              EFFICIENCY_DC_TO_AC,
              EFFICIENCY_AC_TO_DC,
              Size.FIELD)
          .being(Feature.BALANCE_POINT)
          .reports("power_dc_to_ac", "kW given, on the AC side.")
          .reports("power_ac_to_dc", "kW taken, on the AC side.");

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public Element checked(Fields source) {
    if (source.has(Size.FIELD.name())
        && !source.has(MAX_DC_TO_AC.name())
        && !source.has(MAX_AC_TO_DC.name())) {
      source.error(
          Size.FIELD.name(),
          Code.MISSING_FIELD,
          "A size multiplies the inverter's limits, and it has none. Give one unit's, as in max_power_dc_to_ac: 1.");
    }
    return this;
  }

  @Override
  public ElementModel model(Site site) {
    return new InverterModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedInverter(this, site);
  }
}
