package dev.gridplan.input.element;

import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.series.Plausibility;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Hardware;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Series;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a battery or a car. */
final class BatteryReader {
  private final Fields fields;

  BatteryReader(Fields fields) {
    this.fields = fields;
  }

  Element read(String name, boolean car) {
    String connection = fields.connection();
    Series capacity = fields.levels("capacity", Quantity.ENERGY);
    boolean cyclic = fields.flag("cyclic", false);
    double given = cyclic ? 0 : fields.number("initial_charge_percentage", Quantity.PERCENT);
    Element.Bands bands = bands();
    double initial = cyclic ? bands.floor().at(0) : given;
    Stream.of("initial_charge_percentage", "salvage_value")
        .filter(key -> fields.has(key) && cyclic)
        .forEach(
            key ->
                fields.error(
                    key,
                    "conflict",
                    "A cyclic battery ends as it starts, at a level that the plan chooses. Remove this field, or cyclic."));
    warnOfStart(initial, bands);
    return new Element.Battery(
        name,
        connection,
        car,
        capacity,
        initial,
        bands,
        terminals(car),
        costs(car),
        fields.series("usage", Quantity.POWER, Series.ZERO),
        fields.eachIfAny("targets", BatteryReader::recurring).stream()
            .flatMap(List::stream)
            .toList(),
        hardware(cyclic));
  }

  private Hardware hardware(boolean cyclic) {
    Hardware hardware =
        new Hardware(
            taper("charge_taper"),
            taper("discharge_taper"),
            fields.number("min_discharge_power", Quantity.POWER, 0),
            fields.optional("self_discharge", BatteryReader::percentAnHour, 0.0),
            fields.number("standby_power", Quantity.POWER, 0),
            cyclic);
    if (hardware.standby() >= 5 && Plausibility.bare(fields.get("standby_power"))) {
      fields.warn(
          "standby_power",
          "looks_like_watts",
          "This is read as kW, but looks like watts. Name the unit, as in \"36 W\".");
    }
    return hardware;
  }

  private static double percentAnHour(Value value) {
    double percent =
        value.measured().unit().matches("%(/h)?") ? value.measured().number() : value.number();
    if (percent < 0 || percent >= 100) {
      throw value.refuse("out_of_range", "Give the percent lost in an hour, from 0 to under 100.");
    }
    return percent;
  }

  private Hardware.Taper taper(String key) {
    List<Hardware.Taper.Point> points =
        fields
            .eachIfAny(
                key,
                point ->
                    new Hardware.Taper.Point(
                        point.number("percentage", Quantity.PERCENT),
                        point.number("power", Quantity.POWER)))
            .stream()
            .sorted(Comparator.comparingDouble(Hardware.Taper.Point::percentage))
            .toList();
    if (IntStream.range(1, points.size())
        .anyMatch(k -> points.get(k).percentage() == points.get(k - 1).percentage())) {
      fields.error(
          key,
          "conflict",
          "Two points have the same percentage. For a step, set them a little apart, as 90 and 90.1.");
    }
    return new Hardware.Taper(points);
  }

  private Element.Bands bands() {
    Element.Bands bands =
        new Element.Bands(
            Objects.requireNonNullElse(percent("min_charge_percentage"), Series.ZERO),
            Objects.requireNonNullElse(percent("max_charge_percentage"), Series.HUNDRED),
            percent("undercharge_percentage"),
            percent("overcharge_percentage"));
    requireOrder(
        "undercharge_percentage",
        bands.floor(),
        "min_charge_percentage",
        bands.min(),
        "undercharge_percentage");
    requireOrder(
        "min_charge_percentage",
        bands.min(),
        "max_charge_percentage",
        bands.max(),
        "min_charge_percentage");
    requireOrder(
        "max_charge_percentage",
        bands.max(),
        "overcharge_percentage",
        bands.ceiling(),
        "overcharge_percentage");
    return bands;
  }

  private @Nullable Series percent(String key) {
    return fields.has(key) ? fields.levels(key, Quantity.PERCENT) : null;
  }

  private void requireOrder(String lowKey, Series low, String highKey, Series high, String blamed) {
    IntStream.rangeClosed(0, fields.context.periods())
        .filter(b -> low.at(b) > high.at(b))
        .findFirst()
        .ifPresent(
            b ->
                fields.error(
                    blamed,
                    "out_of_order",
                    lowKey
                        + " ("
                        + Value.show(low.at(b))
                        + ") is above "
                        + highKey
                        + " ("
                        + Value.show(high.at(b))
                        + ")"
                        + (b > 0 ? " at boundary " + b : "")
                        + ". Keep undercharge ≤ min ≤ max ≤ overcharge."));
  }

  private void warnOfStart(double initial, Element.Bands bands) {
    boolean low = initial < bands.floor().at(0);
    if (low || initial > bands.ceiling().at(0)) {
      fields.warn(
          "initial_charge_percentage",
          "initial_charge_outside_bounds",
          "The battery starts at "
              + Value.show(initial)
              + "%, "
              + (low ? "below its hard minimum of " : "above its hard maximum of ")
              + Value.show((low ? bands.floor() : bands.ceiling()).at(0))
              + "%. It is planned from there, and "
              + (low ? "discharges" : "charges")
              + " only in periods that end inside that bound.");
    }
  }

  private Element.Terminals terminals(boolean car) {
    Series both = fields.efficiency("efficiency");
    Element.Terminals terminals =
        new Element.Terminals(
            fields.series("charge_efficiency", Quantity.EFFICIENCY, both),
            fields.series("discharge_efficiency", Quantity.EFFICIENCY, both),
            fields.limit("max_charge_power"),
            fields.series(
                "max_discharge_power", Quantity.POWER, car ? Series.ZERO : Series.UNLIMITED),
            fields.number("min_charge_power", Quantity.POWER, 0),
            fields.series("available", Quantity.SHARE, Series.ONE),
            fields.flag("charge_from_grid", true),
            fields.flag("discharge_to_grid", true));
    FlexibleReader.requireMinimumFits(
        fields,
        "min_charge_power",
        terminals.minCharge(),
        "max_charge_power",
        terminals.maxCharge());
    if (fields.has("min_discharge_power")) {
      double least = fields.number("min_discharge_power", Quantity.POWER);
      FlexibleReader.requireMinimumFits(
          fields, "min_discharge_power", least, "max_discharge_power", terminals.maxDischarge());
    }
    return terminals;
  }

  private Element.Costs costs(boolean car) {
    Series under = bandCost("undercharge", "min");
    Series over = bandCost("overcharge", "max");
    return new Element.Costs(
        under,
        over,
        SegmentReader.perHour(fields, "soc_cost_per", under.max() > 0 || over.max() > 0),
        fields.price("discharge_cost"),
        fields.number("early_charge_incentive", Quantity.PRICE, car ? 0 : 0.001),
        fields.number("salvage_value", Quantity.PRICE, 0));
  }

  private Series bandCost(String band, String preferred) {
    String cost = band + "_cost";
    String bound = band + "_percentage";
    Series price = fields.series(cost, Quantity.PENALTY, Series.ZERO);
    if (price.max() > 0 && !fields.has(bound)) {
      fields.warn(
          cost,
          "band_without_bound",
          "Without "
              + bound
              + ", "
              + preferred
              + "_charge_percentage is a hard bound, so this cost cannot buy a way past it. Add "
              + bound
              + ".");
    } else if (fields.has(bound) && !fields.has(cost)) {
      fields.warn(
          bound,
          "band_without_cost",
          "Without "
              + cost
              + ", the band past "
              + preferred
              + "_charge_percentage is free to use. Add "
              + cost
              + ".");
    }
    return price;
  }

  /** In a backtest, a time of day is a target on every day. */
  private static List<Element.Target> recurring(Fields fields) {
    Element.Target first = target(fields);
    if (!fields.context.isBacktest() || !Times.isClock(fields.get("time"))) {
      return List.of(first);
    }
    Timeline timeline = fields.context.timeline(fields.object);
    double[] times = timeline.daily(first.seconds());
    fields.context.expand(10L * times.length, fields.object);
    return Arrays.stream(times)
        .mapToObj(
            at ->
                new Element.Target(
                    timeline.horizon().boundaryBy(at),
                    at,
                    first.percentage(),
                    first.shortfallCost()))
        .toList();
  }

  private static Element.Target target(Fields target) {
    double seconds = 0;
    if (target.has("time") == target.has("boundary")) {
      target.context.findings.error(
          "missing_field",
          target.object.path(),
          "A target needs either \"time\" or \"boundary\", and not both.");
    } else if (target.has("time")) {
      seconds = target.required("time", value -> elapsed(value, target.context), 0.0);
    } else {
      seconds =
          target.required(
              "boundary",
              value ->
                  target
                      .context
                      .horizon()
                      .seconds()
                      .at(value.whole(0, target.context.horizon().periods())),
              0.0);
    }
    return new Element.Target(
        target.context.hasHorizon() ? target.context.horizon().boundaryBy(seconds) : 0,
        seconds,
        target.number("percentage", Quantity.PERCENT),
        target.numberOrNull("shortfall_cost", Quantity.PENALTY));
  }

  private static double elapsed(Value time, Context context) {
    Timeline timeline = context.timeline(time);
    double elapsed =
        Times.isClock(time) ? timeline.next(Times.clock(time), 0) : timeline.elapsed(time);
    Horizon horizon = timeline.horizon();
    if (elapsed < -Curve.INSTANT || elapsed > horizon.length() + Curve.INSTANT) {
      throw time.refuse(
          "out_of_range",
          timeline.iso(elapsed)
              + " is outside the horizon, which runs from "
              + timeline.iso(0)
              + " to "
              + timeline.iso(horizon.length())
              + ". Move the target, or extend the horizon.");
    }
    return Math.max(0, Math.min(horizon.length(), elapsed));
  }
}
