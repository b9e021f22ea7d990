package dev.gridplan.device.heat;

import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perBoundary;
import static dev.gridplan.element.Field.perPeriod;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.Salvage;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Plausibility;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.time.Series;
import java.util.List;
import java.util.stream.IntStream;

/** A tank or a building, with one temperature. */
public record HeatStore(Values values) implements Modelled, Simulated {
  /** Water takes 4.186 kJ for each litre and kelvin. */
  private static final double KWH_PER_LITRE_KELVIN = 4.186 / 3600;

  /** Under a tenth of a litre of water, in kWh/K. */
  private static final double LEAST_CAPACITY = 1e-4;

  static final Field<Double> CAPACITY =
      number("heat_capacity", Quantity.NUMBER)
          .orElse(Double.NaN)
          .describedAs("kWh for each kelvin. Give this or `litres`.");
  private static final Field<Double> LITRES =
      number("litres", Quantity.NUMBER).optional().describedAs("The water that it holds.");
  static final Field<Double> INITIAL =
      number("initial_temperature", Quantity.TEMPERATURE)
          .describedAs("The temperature at the start.");
  static final Field<Series> MIN =
      perBoundary("min_temperature", Quantity.TEMPERATURE)
          .describedAs("The lowest comfortable temperature.");
  static final Field<Series> MAX =
      perBoundary("max_temperature", Quantity.TEMPERATURE)
          .describedAs("The highest comfortable temperature.");
  static final Field<Double> LOSS =
      number("loss", Quantity.NUMBER)
          .orElse(0.0)
          .describedAs("kW lost for each kelvin above the ambient temperature.");
  static final Field<Series> AMBIENT =
      perPeriod("ambient_temperature", Quantity.TEMPERATURE)
          .orElse(Series.constant(20))
          .describedAs("The temperature around it.");
  static final Field<Series> DEMAND =
      perPeriod("demand", Quantity.POWER)
          .with(Trait.ZERO_WHEN_UNSCHEDULED)
          .orElse(Series.ZERO)
          .describedAs("Heat that is taken from it, as by a shower.");
  static final Field<Series> GAINS =
      perPeriod("gains", Quantity.POWER)
          .with(Trait.ZERO_WHEN_UNSCHEDULED)
          .orElse(Series.ZERO)
          .describedAs("Heat that it gets for free, as from the sun.");
  static final Field<Double> DISCOMFORT_COST =
      number("discomfort_cost", Quantity.MONEY_AN_HOUR)
          .orElse(1.0)
          .describedAs(
              "What each kelvin outside its bounds costs an hour. The bounds are never hard.");

  public static final ElementType TYPE =
      ElementType.of(
              "heat_store",
              "A hot water tank or a building.",
              HeatStore::new,
              CAPACITY,
              LITRES,
              INITIAL,
              MIN,
              MAX,
              LOSS,
              AMBIENT,
              DEMAND,
              GAINS,
              DISCOMFORT_COST,
              HeatTarget.LIST,
              Salvage.FIELD)
          .being(Feature.BUILT_FIRST)
          .reports("temperature", "°C at each boundary.")
          .reports("min_temperature", "Its lower bound at each boundary.")
          .reports("max_temperature", "Its upper bound at each boundary.")
          .reports("heat", "kW of heat from the pumps.");

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public Element checked(Fields source) {
    if (source.has(CAPACITY.name()) == has(LITRES)) {
      source.error(
          CAPACITY.name(),
          Code.MISSING_FIELD,
          "A heat store needs either heat_capacity (kWh/K) or litres, and not both.");
    }
    double capacity = has(LITRES) ? KWH_PER_LITRE_KELVIN * get(LITRES) : get(CAPACITY);
    if (capacity < LEAST_CAPACITY) {
      source.error(
          (has(LITRES) ? LITRES : CAPACITY).name(),
          Code.OUT_OF_RANGE,
          "This store holds next to no heat. A tank has about 0.25 kWh/K, and a house 5 to 20.");
    }
    source.needs(AMBIENT.name(), LOSS.name());
    if (IntStream.rangeClosed(0, source.context.periods())
        .anyMatch(b -> get(MIN).at(b) > get(MAX).at(b))) {
      source.error(
          MIN.name(),
          Code.OUT_OF_ORDER,
          "min_temperature is above max_temperature. Lower the one or raise the other.");
    }
    if (get(LOSS) > 4 * capacity) {
      source.warn(
          LOSS.name(),
          Code.LOOKS_LIKE_WATTS,
          "At this loss the store cools within minutes, so it looks like W/K. Give kW/K: about 0.002 for a tank, and 0.2 for a house.");
    }
    if (get(INITIAL) > 100 && Plausibility.bare(source.get(INITIAL.name()))) {
      source.warn(
          INITIAL.name(),
          Code.LOOKS_LIKE_FAHRENHEIT,
          "This is read as °C. Name the unit of each temperature, as in \"120 °F\".");
    }
    return with(CAPACITY, capacity);
  }

  @Override
  public String howToConnect() {
    return "List it in a heat pump's heats, or remove it.";
  }

  /** a = exp(−loss · Δt / capacity). */
  double retention(double hours) {
    return Math.exp(-get(LOSS) * hours / get(CAPACITY));
  }

  /** The share of the heat given during a period that is still there at its end. */
  double kept(double hours) {
    double x = get(LOSS) * hours / get(CAPACITY);
    return x == 0 ? 1 : -Math.expm1(-x) / x;
  }

  /** The temperature at the end of period t, with so many kW of heat from the pumps. */
  double next(double temperature, int t, double hours, double heat) {
    return retention(hours) * temperature
        + (1 - retention(hours)) * get(AMBIENT).at(t)
        + kept(hours) * (heat + get(GAINS).at(t) - get(DEMAND).at(t)) * hours / get(CAPACITY);
  }

  /**
   * The kelvin by which a temperature is outside the bounds, with the upper one raised by {@code
   * excused}.
   */
  double discomfort(double temperature, int boundary, double excused) {
    return Math.max(
        0,
        Math.max(
            get(MIN).at(boundary) - temperature, temperature - get(MAX).at(boundary) - excused));
  }

  @Override
  public ElementModel model(Site site) {
    return new HeatStoreModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedHeatStore(this, site);
  }

  @Override
  public Element withoutDeadlines() {
    return with(HeatTarget.LIST, List.of());
  }
}
