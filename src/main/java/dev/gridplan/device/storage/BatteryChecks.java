package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.CHARGE_EFFICIENCY;
import static dev.gridplan.device.storage.Battery.CYCLIC;
import static dev.gridplan.device.storage.Battery.DISCHARGE_EFFICIENCY;
import static dev.gridplan.device.storage.Battery.DISCHARGE_TO_GRID;
import static dev.gridplan.device.storage.Battery.EFFICIENCY;
import static dev.gridplan.device.storage.Battery.INITIAL;
import static dev.gridplan.device.storage.Battery.MAX;
import static dev.gridplan.device.storage.Battery.MAX_CHARGE;
import static dev.gridplan.device.storage.Battery.MAX_DISCHARGE;
import static dev.gridplan.device.storage.Battery.MIN;
import static dev.gridplan.device.storage.Battery.MIN_CHARGE;
import static dev.gridplan.device.storage.Battery.MIN_DISCHARGE;
import static dev.gridplan.device.storage.Battery.OVERCHARGE;
import static dev.gridplan.device.storage.Battery.OVERCHARGE_COST;
import static dev.gridplan.device.storage.Battery.SOC_COST_PER;
import static dev.gridplan.device.storage.Battery.STANDBY;
import static dev.gridplan.device.storage.Battery.START_COST;
import static dev.gridplan.device.storage.Battery.UNDERCHARGE;
import static dev.gridplan.device.storage.Battery.UNDERCHARGE_COST;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.Field;
import dev.gridplan.element.LevelCosts;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.Salvage;
import dev.gridplan.element.Size;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Plausibility;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks how a battery's fields go together, and fills in the defaults that depend on other fields.
 */
record BatteryChecks(Battery battery, Fields source) {
  Element run() {
    double initial = initial();
    requireOrder(battery.floorField(), MIN, UNDERCHARGE);
    requireOrder(MIN, MAX, MIN);
    requireOrder(MAX, battery.ceilingField(), OVERCHARGE);
    warnOfStart(initial);
    checkCharger();
    source.needs(DischargeLimits.CYCLES_SO_FAR.name(), DischargeLimits.MAX_CYCLES.name());
    if (source.has(StoredSun.INITIAL.name()) && !sellsOnlySun(source)) {
      source.error(
          StoredSun.INITIAL.name(),
          Code.CONFLICT,
          "This has an effect only with discharge_to_grid: \"solar\". Set that, or remove this.");
    }
    RunRules.checkMinimum(battery, source, MIN_DISCHARGE, MAX_DISCHARGE);
    warnIfUnpaired(UNDERCHARGE_COST, UNDERCHARGE, MIN);
    warnIfUnpaired(OVERCHARGE_COST, OVERCHARGE, MAX);
    LevelCosts.check(
        source,
        SOC_COST_PER,
        battery.get(UNDERCHARGE_COST).max() > 0 || battery.get(OVERCHARGE_COST).max() > 0);
    if (battery.get(STANDBY) >= 5 && Plausibility.bare(source.get(STANDBY.name()))) {
      source.warn(
          STANDBY.name(),
          Code.LOOKS_LIKE_WATTS,
          "This is read as kW, but looks like watts. Name the unit, as in \"36 W\".");
    }
    return battery
        .with(INITIAL, initial)
        .with(StoredSun.ONLY, sellsOnlySun(source))
        .with(Salvage.FIELD, battery.get(CYCLIC) ? Salvage.of(0) : battery.get(Salvage.FIELD))
        .with(CHARGE_EFFICIENCY, efficiency(CHARGE_EFFICIENCY))
        .with(DISCHARGE_EFFICIENCY, efficiency(DISCHARGE_EFFICIENCY));
  }

  static boolean sellsOnlySun(Fields source) {
    Value value = source.get(DISCHARGE_TO_GRID.name());
    return value.node().isTextual() && value.keyword().equals(StoredSun.KEYWORD);
  }

  private void checkCharger() {
    if (!battery.car()) {
      RunRules.checkMinimum(battery, source, MIN_CHARGE, MAX_CHARGE);
      return;
    }
    RunRules.check(battery.with(START_COST, 0.0), source, MIN_CHARGE, MAX_CHARGE);
    if (battery.runRules().any()
        && (Double.isInfinite(battery.get(MAX_CHARGE).max()) || battery.has(Size.FIELD))) {
      source.error(
          MAX_CHARGE.name(),
          Code.MISSING_FIELD,
          "Run rules need a charger of known power. Give max_charge_power, and no size.");
    }
  }

  private Series efficiency(Field<Series> oneWay) {
    return battery.get(battery.has(oneWay) ? oneWay : EFFICIENCY);
  }

  private double initial() {
    if (!battery.get(CYCLIC)) {
      return battery.has(INITIAL)
          ? battery.get(INITIAL)
          : source.number(INITIAL.name(), Quantity.PERCENT);
    }
    Stream.of(INITIAL.name(), Salvage.FIELD.name())
        .filter(source::has)
        .forEach(
            name ->
                source.error(
                    name,
                    Code.CONFLICT,
                    "A cyclic battery ends as it starts, at a level that the plan chooses. Remove this field, or cyclic."));
    return battery.floor().at(0);
  }

  static double percentAnHour(Value value) {
    double percent =
        value.measured().unit().matches("%(/h)?") ? value.measured().number() : value.number();
    if (percent < 0 || percent >= 100) {
      throw value.refuse(
          Code.OUT_OF_RANGE, "Give the percent lost in an hour, from 0 to under 100.");
    }
    return percent;
  }

  private void requireOrder(Field<Series> lower, Field<Series> upper, Field<Series> blamed) {
    Series low = battery.get(lower);
    Series high = battery.get(upper);
    IntStream.rangeClosed(0, source.context.periods())
        .filter(b -> low.at(b) > high.at(b))
        .findFirst()
        .ifPresent(
            b ->
                source.error(
                    blamed.name(),
                    Code.OUT_OF_ORDER,
                    lower.name()
                        + " ("
                        + Value.show(low.at(b))
                        + ") is above "
                        + upper.name()
                        + " ("
                        + Value.show(high.at(b))
                        + ")"
                        + (b > 0 ? " at boundary " + b : "")
                        + ". Keep undercharge ≤ min ≤ max ≤ overcharge."));
  }

  private void warnOfStart(double initial) {
    boolean low = initial < battery.floor().at(0);
    if (low || initial > battery.ceiling().at(0)) {
      source.warn(
          INITIAL.name(),
          Code.INITIAL_CHARGE_OUTSIDE_BOUNDS,
          "The battery starts at "
              + Value.show(initial)
              + "%, "
              + (low ? "below its hard minimum of " : "above its hard maximum of ")
              + Value.show((low ? battery.floor() : battery.ceiling()).at(0))
              + "%. It is planned from there, and "
              + (low ? "discharges" : "charges")
              + " only in periods that end inside that bound.");
    }
  }

  private void warnIfUnpaired(Field<Series> cost, Field<Series> bound, Field<Series> preferred) {
    if (battery.get(cost).max() > 0 && !battery.has(bound)) {
      source.warn(
          cost.name(),
          Code.BAND_WITHOUT_BOUND,
          "Without "
              + bound.name()
              + ", "
              + preferred.name()
              + " is a hard bound, so this cost cannot buy a way past it. Add "
              + bound.name()
              + ".");
    } else if (battery.has(bound) && !source.has(cost.name())) {
      source.warn(
          bound.name(),
          Code.BAND_WITHOUT_COST,
          "Without "
              + cost.name()
              + ", the band past "
              + preferred.name()
              + " is free to use. Add "
              + cost.name()
              + ".");
    }
  }
}
