package dev.gridplan.device.load;

import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perPeriod;

import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.Recurrence;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.time.Series;

/** An amount of energy to be taken at any time inside a window. */
public record DeferrableLoad(Values values) implements Modelled, Simulated {
  static final Field<Double> ENERGY =
      number("energy", Quantity.ENERGY)
          .describedAs("The energy that it takes in each window, exactly.");
  static final Field<Double> SO_FAR =
      number("energy_so_far", Quantity.ENERGY)
          .orElse(0.0)
          .with(Trait.REFINES)
          .describedAs(
              "What it has taken in the window that is open. The result's `next` gives the value to send.");
  static final Field<Series> MAX_POWER =
      perPeriod("max_power", Quantity.POWER).describedAs("The most power that it takes.");
  static final Field<Double> SHORTFALL_COST =
      number("shortfall_cost", Quantity.PENALTY)
          .optional()
          .describedAs(
              "The price of each kWh that it goes without. With none, the energy is a hard need.");

  public static final ElementType TYPE =
      ElementType.of(
              "deferrable_load",
              "A load that needs some energy by a deadline, such as a pool pump.",
              DeferrableLoad::new,
              CONNECTION,
              ENERGY,
              SO_FAR,
              MAX_POWER,
              RunRules.MIN_POWER,
              Window.EARLIEST,
              Window.LATEST,
              Window.FIELD,
              SHORTFALL_COST)
          .plus(Recurrence.FIELDS)
          .plus(RunRules.FIELDS)
          .being(Feature.DESTINATION)
          .reports("power", "kW taken.")
          .reports("run_share", Runs.DESCRIPTION);

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public Element checked(Fields source) {
    Window window = Window.read(source);
    RunRules.check(this, source, RunRules.MIN_POWER, MAX_POWER);
    return with(Window.FIELD, window);
  }

  @Override
  public void checkPlausible(SiteCheck site) {
    site.warnIfWatts(this, MAX_POWER);
    Window.checkPlausible(this, site);
  }

  @Override
  public ElementModel model(Site site) {
    return new DeferrableModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedDeferrable(this, site);
  }

  @Override
  public Element withoutDeadlines() {
    return with(Window.FIELD, new Window(0, 0));
  }
}
