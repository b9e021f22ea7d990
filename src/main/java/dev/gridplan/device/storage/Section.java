package dev.gridplan.device.storage;

import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perBoundary;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;

/** Bare lossless storage. */
public record Section(Values values) implements Modelled, Simulated {
  static final Field<Series> CAPACITY =
      perBoundary("capacity", Quantity.ENERGY).describedAs("The most energy that it holds.");
  static final Field<Double> INITIAL_CHARGE =
      number("initial_charge", Quantity.ENERGY)
          .describedAs("The energy that it holds at the start.");
  static final Field<Double> SALVAGE_VALUE =
      number("salvage_value", Quantity.PRICE)
          .orElse(0.0)
          .describedAs("The worth of each kWh left at the end.");

  public static final ElementType TYPE =
      Storage.reporting(
              ElementType.of(
                  "battery_section",
                  "Bare lossless storage, which `connection` elements join to the site.",
                  Section::new,
                  CAPACITY,
                  INITIAL_CHARGE,
                  SALVAGE_VALUE))
          .being(Feature.ORIGIN, Feature.DESTINATION, Feature.BALANCE_POINT, Feature.BUILT_FIRST);

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public Element checked(Fields source) {
    if (get(INITIAL_CHARGE) > get(CAPACITY).at(0)) {
      source.warn(
          INITIAL_CHARGE.name(),
          Code.INITIAL_CHARGE_OUTSIDE_BOUNDS,
          "The section starts with "
              + Value.show(get(INITIAL_CHARGE))
              + " kWh, over its capacity of "
              + Value.show(get(CAPACITY).at(0))
              + " kWh, and must shed the rest in the first period. If this is a percentage, give kWh instead.");
    }
    return this;
  }

  @Override
  public ElementModel model(Site site) {
    return new SectionModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedSection(this, site);
  }
}
