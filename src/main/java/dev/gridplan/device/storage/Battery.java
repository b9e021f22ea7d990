package dev.gridplan.device.storage;

import static dev.gridplan.element.Field.efficiency;
import static dev.gridplan.element.Field.flag;
import static dev.gridplan.element.Field.keyword;
import static dev.gridplan.element.Field.limit;
import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perBoundary;
import static dev.gridplan.element.Field.perPeriod;
import static dev.gridplan.element.Field.price;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.LevelCosts;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.Salvage;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.element.Size;
import dev.gridplan.element.Taper;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.hedge.Mode;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.result.Decimals;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A battery or a car. Its powers and prices are those at its terminals. */
public record Battery(Values values) implements Modelled, Simulated {
  static final Field<Series> CAPACITY =
      perBoundary("capacity", Quantity.ENERGY)
          .scalesWithSize()
          .describedAs("The energy that it holds at 100%.");
  static final Field<Boolean> CYCLIC =
      flag("cyclic", false).describedAs("It ends as it starts, at a level that the plan chooses.");
  static final Field<Double> INITIAL =
      number("initial_charge_percentage", Quantity.PERCENT)
          .optional()
          .describedAs("The level at the start. Required unless it is `cyclic`.");
  static final Field<Series> MIN =
      perBoundary("min_charge_percentage", Quantity.PERCENT)
          .orElse(Series.ZERO)
          .describedAs("The lowest level. It is hard, unless `undercharge_percentage` is given.");
  static final Field<Series> MAX =
      perBoundary("max_charge_percentage", Quantity.PERCENT)
          .with(Trait.USUALLY_FULL)
          .orElse(Series.HUNDRED)
          .describedAs("The highest level. It is hard, unless `overcharge_percentage` is given.");
  static final Field<Series> UNDERCHARGE =
      perBoundary("undercharge_percentage", Quantity.PERCENT)
          .optional()
          .describedAs(
              "A hard bound below the minimum, down to which it may go at `undercharge_cost`.");
  static final Field<Series> OVERCHARGE =
      perBoundary("overcharge_percentage", Quantity.PERCENT)
          .optional()
          .describedAs(
              "A hard bound above the maximum, up to which it may go at `overcharge_cost`.");
  static final Field<Series> EFFICIENCY =
      efficiency("efficiency")
          .describedAs("The one-way efficiency, which applies to each direction.");
  static final Field<Series> CHARGE_EFFICIENCY =
      perPeriod("charge_efficiency", Quantity.EFFICIENCY)
          .optional()
          .describedAs("Replaces `efficiency` for charging.");
  static final Field<Series> DISCHARGE_EFFICIENCY =
      perPeriod("discharge_efficiency", Quantity.EFFICIENCY)
          .optional()
          .describedAs("Replaces `efficiency` for discharging.");
  static final Field<Series> MAX_CHARGE =
      limit("max_charge_power")
          .scalesWithSize()
          .describedAs("The most power that it takes, at its terminals.");
  static final Field<Series> MAX_DISCHARGE =
      limit("max_discharge_power")
          .scalesWithSize()
          .describedAs("The most power that it gives, at its terminals.");
  static final Field<Double> MIN_CHARGE =
      number("min_charge_power", Quantity.POWER)
          .orElse(0.0)
          .describedAs("It charges at this power or more, or not at all.");
  static final Field<Double> MIN_DISCHARGE =
      number("min_discharge_power", Quantity.POWER)
          .orElse(0.0)
          .describedAs("It discharges at this power or more, or not at all.");
  static final Field<Series> AVAILABLE =
      perPeriod("available", Quantity.SHARE)
          .orElse(Series.ONE)
          .describedAs(
              "0 where it can neither charge nor discharge. A share of a period gives that share of the power.");
  static final Field<Boolean> CHARGE_FROM_GRID =
      flag("charge_from_grid", true)
          .describedAs(
              "If false, it never charges while a grid imports. Behind an inverter it may, while that inverter takes no AC.");
  static final Field<Boolean> DISCHARGE_TO_GRID =
      Field.<Boolean>of(
              "discharge_to_grid",
              Kind.anyOf(Kind.Plain.FLAG, Kind.keyword(StoredSun.KEYWORD)),
              source ->
                  BatteryChecks.sellsOnlySun(source) || source.flag("discharge_to_grid", true))
          .orElse(true)
          .describedAs(
              "If false, it never discharges while a grid exports. With `solar`, it sells only stored sun.");
  static final Field<Series> UNDERCHARGE_COST =
      perPeriod("undercharge_cost", Quantity.PENALTY)
          .orElse(Series.ZERO)
          .describedAs("The price of each kWh by which a period ends below the minimum.");
  static final Field<Series> OVERCHARGE_COST =
      perPeriod("overcharge_cost", Quantity.PENALTY)
          .orElse(Series.ZERO)
          .describedAs("The price of each kWh by which a period ends above the maximum.");
  static final Field<String> SOC_COST_PER = LevelCosts.per("soc_cost_per");
  static final Field<Series> DISCHARGE_COST =
      price("discharge_cost").describedAs("The wear of each kWh that it gives.");
  static final Field<Double> EARLY_CHARGE_INCENTIVE =
      number("early_charge_incentive", Quantity.PRICE)
          .orElse(0.001)
          .describedAs("A small price that favours charging early.");
  static final Field<Double> START_COST =
      RunRules.START_COST.describedAs(
          "What each forced charge or discharge costs, such as for the wear of writing to the inverter.");
  static final Field<String> MODE_NOW =
      keyword("mode_now", Arrays.stream(Mode.values()).map(Mode::label).toArray(String[]::new))
          .orElse(Mode.SELF_CONSUMPTION.label())
          .with(Trait.REFINES)
          .describedAs(
              "The mode that the inverter is in. Pass the last advice, so that a run goes on rather than starts again.");

  /** Whether the plan leaves its forced runs to the hedge. */
  static final Field<Boolean> RUNS_HEDGED = Field.<Boolean>derived("runs_hedged").orElse(false);

  static final Field<Series> USAGE =
      perPeriod("usage", Quantity.POWER)
          .with(Trait.ZERO_WHEN_UNSCHEDULED)
          .orElse(Series.ZERO)
          .describedAs("Power that leaves the store directly, as it does when a car is driven.");
  static final Field<Taper> CHARGE_TAPER =
      Taper.field("charge_taper")
          .describedAs(
              "The most charging power by level. It applies at the mean of a period's first and last level.");
  static final Field<Taper> DISCHARGE_TAPER =
      Taper.field("discharge_taper").describedAs("The most discharging power by level.");
  static final Field<Double> SELF_DISCHARGE =
      Field.of("self_discharge", Kind.Plain.NUMBER, BatteryChecks::percentAnHour, 0.0)
          .orElse(0.0)
          .describedAs("The percent of the stored energy that it loses in an hour.");
  static final Field<Double> STANDBY =
      number("standby_power", Quantity.POWER)
          .orElse(0.0)
          .scalesWithSize()
          .describedAs(
              "Power that it loses at all times. It is subtracted after the period's charging and discharging, and never takes the level below zero.");

  public static final ElementType TYPE =
      Storage.reporting(
              ElementType.of(
                  "battery",
                  "A home battery.",
                  Battery::new,
                  CONNECTION,
                  CAPACITY,
                  CYCLIC,
                  INITIAL,
                  MIN,
                  MAX,
                  UNDERCHARGE,
                  OVERCHARGE,
                  EFFICIENCY,
                  CHARGE_EFFICIENCY,
                  DISCHARGE_EFFICIENCY,
                  MAX_CHARGE,
                  MAX_DISCHARGE,
                  MIN_CHARGE,
                  AVAILABLE,
                  CHARGE_FROM_GRID,
                  DISCHARGE_TO_GRID,
                  StoredSun.ONLY,
                  StoredSun.INITIAL,
                  DischargeLimits.EXPORT_FLOOR,
                  DischargeLimits.FLOOR,
                  DischargeLimits.MAX_CYCLES,
                  DischargeLimits.CYCLES_SO_FAR,
                  MIN_DISCHARGE,
                  UNDERCHARGE_COST,
                  OVERCHARGE_COST,
                  SOC_COST_PER,
                  DISCHARGE_COST,
                  EARLY_CHARGE_INCENTIVE,
                  Salvage.FIELD,
                  START_COST,
                  MODE_NOW,
                  RUNS_HEDGED,
                  USAGE,
                  Target.LIST,
                  CHARGE_TAPER,
                  DISCHARGE_TAPER,
                  SELF_DISCHARGE,
                  STANDBY,
                  Size.FIELD))
          .being(Feature.ORIGIN, Feature.DESTINATION)
          .reports(MIN.name(), "Its minimum at each boundary.")
          .reports(MAX.name(), "Its maximum at each boundary.")
          .reports(UNDERCHARGE.name(), "Its hard lower bound, if one was given.")
          .reports(OVERCHARGE.name(), "Its hard upper bound, if one was given.")
          .reports(
              AVAILABLE.name(),
              "The share of each period for which it is there. Absent if it always is.")
          .reports("run_share", Runs.DESCRIPTION);

  public static final ElementType CAR =
      TYPE.renamed(
              "ev",
              "An electric car. Give it a `max_discharge_power` for vehicle-to-home. With a `min_charge_power` it takes run rules.")
          .plus(RunRules.FIELDS)
          .plus(
              List.of(
                  MAX_DISCHARGE.orElse(Series.ZERO),
                  EARLY_CHARGE_INCENTIVE.orElse(0.0),
                  Salvage.FIELD
                      .orElse(Salvage.of(0))
                      .describedAs(
                          "The worth of each kWh above the lower bound at the end, or `auto`. The default is 0.")));

  @Override
  public ElementType type() {
    return car() ? CAR : TYPE;
  }

  boolean car() {
    return values.shape().equals(CAR.shape());
  }

  @Override
  public Element checked(Fields source) {
    return new BatteryChecks(this, source).run();
  }

  @Override
  public SiteCheck.Magnitudes magnitudes() {
    return new SiteCheck.Magnitudes(
        Math.max(get(Salvage.FIELD).value(), get(DISCHARGE_COST).max()),
        car() ? 0 : get(CAPACITY).max(),
        0,
        0);
  }

  @Override
  public void checkPlausible(SiteCheck site) {
    double delivered = get(Salvage.FIELD).value() * 100 / get(DISCHARGE_EFFICIENCY).max();
    double dearest = site.each(SiteCheck.Magnitudes::dearest).max().orElse(0);
    boolean house =
        site.elements().stream()
            .anyMatch(other -> other.forecast().isPresent() && other.is(Feature.DESTINATION));
    if (stationary()
        && house
        && dearest > 0
        && delivered >= dearest
        && get(MAX_DISCHARGE).max() > 0) {
      site.context()
          .findings
          .warn(
              Code.SALVAGE_TOO_HIGH,
              site.typed(this, Salvage.FIELD.name()).path(),
              "After losses, a stored kWh is valued at "
                  + Decimals.text(delivered, 3)
                  + ", and import never costs more than "
                  + Decimals.text(dearest, 3)
                  + ", so the battery never serves the house. Set it to \"auto\".");
    }
  }

  @Override
  public Element forSteering(Horizon horizon, boolean island) {
    return !island && stationary() && get(START_COST) > 0 ? with(RUNS_HEDGED, true) : this;
  }

  /** Whether it is a home battery: always there, and used by nothing but the site. */
  boolean stationary() {
    return !car() && get(USAGE).max() == 0 && get(AVAILABLE).min() == 1 && get(CAPACITY).min() > 0;
  }

  /**
   * The rules on starting and stopping a car's charger. With no minimum power, a start cost is that
   * of a forced run.
   */
  RunRules runRules() {
    return car() && get(MIN_CHARGE) > 0 ? RunRules.of(this) : RunRules.NONE;
  }

  Mode modeNow() {
    return Mode.valueOf(get(MODE_NOW).toUpperCase(Locale.ROOT));
  }

  /** The hard lower bound, in percent. */
  Series floor() {
    return get(floorField());
  }

  Series ceiling() {
    return get(ceilingField());
  }

  Field<Series> floorField() {
    return has(UNDERCHARGE) ? UNDERCHARGE : MIN;
  }

  Field<Series> ceilingField() {
    return has(OVERCHARGE) ? OVERCHARGE : MAX;
  }

  /** The stored energy at the start. */
  double initialEnergy() {
    return energy(get(INITIAL), 0);
  }

  /** The kWh that a percentage stands for at a boundary. */
  double energy(double percentage, int boundary) {
    return get(CAPACITY).at(boundary) * percentage / 100;
  }

  boolean levelCostsPerHour() {
    return LevelCosts.perHour(get(SOC_COST_PER));
  }

  /** The share of the stored energy that is left after so many hours. */
  double retention(double hours) {
    return get(SELF_DISCHARGE) == 0 ? 1 : Math.pow(1 - get(SELF_DISCHARGE) / 100, hours);
  }

  boolean leaks() {
    return get(SELF_DISCHARGE) > 0 || get(STANDBY) > 0;
  }

  @Override
  public ElementModel model(Site site) {
    return new BatteryModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedBattery(this, site);
  }

  @Override
  public Element withoutDeadlines() {
    return with(Target.LIST, List.of());
  }
}
