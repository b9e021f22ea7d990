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
import dev.gridplan.network.Flow;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.Meter;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.List;

/** A source that burns fuel, at a cost per kWh and per hour. */
public record Generator(Values values) implements Modelled, Simulated {
  /** Whether the plan leaves its starts and stops to the hedge. */
  static final Field<Boolean> RUNS_HEDGED = Field.<Boolean>derived("runs_hedged").orElse(false);

  static final Field<Series> MAX_POWER =
      perPeriod("max_power", Quantity.POWER).describedAs("The most power that it gives.");
  static final Field<Series> FUEL_COST =
      perPeriod("fuel_cost", Quantity.PRICE).describedAs("What each kWh that it gives costs.");
  static final Field<Double> RUNNING_COST =
      number("running_cost", Quantity.MONEY_AN_HOUR)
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
              RUNNING_COST,
              RUNS_HEDGED)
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
    return get(RUNS_HEDGED) ? new HedgedGenerator(this, site) : new GeneratorModel(this, site);
  }

  /** A kWh costs least at full load, where the running cost is spread over the most energy. */
  double bestPrice(int t) {
    return get(FUEL_COST).at(t)
        + (get(MAX_POWER).at(t) > 0 ? get(RUNNING_COST) / get(MAX_POWER).at(t) : 0);
  }

  /** Its flow, as if it were a grid that takes no export. */
  Meter asSupply(Flow flow) {
    return new Meter(
        flow,
        new Flow(name(), Role.EXPORT).limit("", t -> 0),
        this::bestPrice,
        t -> 0,
        get(MAX_POWER)::at,
        get(MAX_POWER)::at,
        t -> 0,
        t -> 0,
        false,
        List.of());
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedGenerator(this, site);
  }

  @Override
  public Element forSteering(Horizon horizon, boolean island) {
    return island ? with(RUNS_HEDGED, true) : this;
  }
}
