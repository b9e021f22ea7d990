package dev.gridplan.device.load;

import static dev.gridplan.element.Field.perPeriod;

import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.time.Series;

/** A demand that must be met, unless it has a shed cost. */
public record Load(Values values) implements Modelled, Simulated {
  static final Field<Series> FORECAST =
      perPeriod("forecast", Quantity.POWER)
          .with(Trait.LOAD, Trait.ZERO_WHEN_UNSCHEDULED)
          .describedAs("The power that it takes.");
  static final Field<Series> SHED_COST =
      perPeriod("shed_cost", Quantity.PRICE)
          .with(Trait.DETERRENT)
          .optional()
          .describedAs("Lets it go unserved at this price.");

  public static final ElementType TYPE =
      ElementType.of(
              "load",
              "A demand that cannot be moved, such as a house.",
              Load::new,
              CONNECTION,
              FORECAST,
              SHED_COST)
          .being(Feature.DESTINATION)
          .reports("power", "kW taken.")
          .reports("power_shed", "kW of the forecast that go unserved.");

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public void checkPlausible(SiteCheck site) {
    site.warnIfWatts(this, FORECAST);
  }

  @Override
  public ElementModel model(Site site) {
    return new LoadModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedLoad(this, site);
  }
}
