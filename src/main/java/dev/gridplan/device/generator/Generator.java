package dev.gridplan.device.generator;

import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perPeriod;

import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.time.Series;

/** A source that burns fuel, at a cost per kWh and per hour. */
public record Generator(Values values) implements Modelled, Simulated {
  static final Field<Series> MAX_POWER =
      perPeriod("max_power", Quantity.POWER).describedAs("The most power that it gives.");
  static final Field<Series> FUEL_COST =
      perPeriod("fuel_cost", Quantity.PRICE).describedAs("What each kWh that it gives costs.");
  static final Field<Double> RUNNING_COST =
      number("running_cost", Quantity.MONEY)
          .orElse(0.0)
          .describedAs("What each hour of running costs, besides the fuel.");

  public static final ElementType TYPE =
      ElementType.of(
              "generator",
              "A generator that burns fuel.",
              Generator::new,
              CONNECTION,
              MAX_POWER,
              RunRules.MIN_POWER,
              FUEL_COST,
              RUNNING_COST)
          .plus(RunRules.FIELDS)
          .being(Feature.ORIGIN, Feature.DISPATCHABLE)
          .reports("power", "kW given.");

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public Element checked(Fields source) {
    RunRules.check(this, source, RunRules.MIN_POWER, MAX_POWER);
    return this;
  }

  @Override
  public ElementModel model(Site site) {
    return new GeneratorModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedGenerator(this, site);
  }
}
