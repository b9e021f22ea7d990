package dev.gridplan.input.element;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.series.Plausibility;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Series;
import java.util.stream.IntStream;

/** Reads heat stores and heat pumps. */
final class HeatReader {
  /** Water takes 4.186 kJ for each litre and kelvin. */
  private static final double KWH_PER_LITRE_KELVIN = 4.186 / 3600;

  /** Heat exchangers need some lift, in kelvin, however mild the weather. */
  private static final double LEAST_LIFT = 5;

  private HeatReader() {}

  static Element store(String name, Fields fields) {
    if (fields.has("heat_capacity") == fields.has("litres")) {
      fields.error(
          "heat_capacity",
          "missing_field",
          "A heat store needs either heat_capacity (kWh/K) or litres, and not both.");
    }
    double capacity =
        fields.has("litres")
            ? KWH_PER_LITRE_KELVIN * fields.number("litres", Quantity.NUMBER)
            : fields.number("heat_capacity", Quantity.NUMBER, Double.NaN);
    if (capacity < 1e-4) {
      fields.error(
          fields.has("litres") ? "litres" : "heat_capacity",
          "out_of_range",
          "This store holds next to no heat. A tank has about 0.25 kWh/K, and a house 5 to 20.");
    }
    Element.HeatStore store =
        new Element.HeatStore(
            name,
            capacity,
            fields.number("initial_temperature", Quantity.TEMPERATURE),
            fields.levels("min_temperature", Quantity.TEMPERATURE),
            fields.levels("max_temperature", Quantity.TEMPERATURE),
            fields.number("loss", Quantity.NUMBER, 0),
            fields.series("ambient_temperature", Quantity.TEMPERATURE, Series.constant(20)),
            fields.series("demand", Quantity.POWER, Series.ZERO),
            fields.series("gains", Quantity.POWER, Series.ZERO),
            fields.number("discomfort_cost", Quantity.MONEY, 1),
            fields.number("salvage_value", Quantity.PRICE, 0));
    fields.needs("ambient_temperature", "loss");
    if (IntStream.rangeClosed(0, fields.context.periods())
        .anyMatch(b -> store.min().at(b) > store.max().at(b))) {
      fields.error(
          "min_temperature",
          "out_of_order",
          "min_temperature is above max_temperature. Lower the one or raise the other.");
    }
    if (store.loss() > 4 * capacity) {
      fields.warn(
          "loss",
          "looks_like_watts",
          "At this loss the store cools within minutes, so it looks like W/K. Give kW/K: about 0.002 for a tank, and 0.2 for a house.");
    }
    if (store.initial() > 100 && Plausibility.bare(fields.get("initial_temperature"))) {
      fields.warn(
          "initial_temperature",
          "looks_like_fahrenheit",
          "This is read as °C. Name the unit of each temperature, as in \"120 °F\".");
    }
    return store;
  }

  static Element pump(String name, Fields fields) {
    Element.HeatPump pump =
        new Element.HeatPump(
            name,
            fields.connection(),
            fields.series("max_power", Quantity.POWER),
            fields.number("min_power", Quantity.POWER, 0),
            fields.each("heats", Limits.ITEMS, HeatReader::heats),
            FlexibleReader.rules(fields));
    FlexibleReader.requireMinimumFits(
        fields, "min_power", pump.minPower(), "max_power", pump.maxPower());
    if (fields.get("heats").node().isArray()
        && (fields.get("heats").node().isEmpty()
            || pump.heats().stream().map(Element.Heats::series).distinct().count()
                < pump.heats().size())) {
      fields.error(
          "heats",
          "wrong_length",
          "List each store that this heats or cools once, as in [{\"store\": \"tank\", \"cop\": 3}].");
    }
    return pump;
  }

  private static Element.Heats heats(Fields fields) {
    boolean cools = fields.flag("cools", false);
    JsonNode cop = fields.get("cop").node();
    boolean carnot =
        cop.has("carnot_share") || cop.has("supply_temperature") || cop.has("source_temperature");
    Series series =
        carnot
            ? carnot(new Fields(fields.get("cop"), fields.context), cools)
            : fields.series("cop", Quantity.NUMBER, Series.ONE);
    if (!carnot && (series.min() <= 0 || series.max() > 30)) {
      fields.error(
          "cop",
          "out_of_range",
          "A COP is the kWh of heat for each kWh of electricity, such as 3.5. Give one above 0 and at most 30.");
    }
    return new Element.Heats(fields.name("store"), series, cools);
  }

  /** COP = share · supply / lift, in kelvin. */
  private static Series carnot(Fields fields, boolean cools) {
    double share = fields.number("carnot_share", Quantity.NUMBER);
    if (share <= 0 || share > 1) {
      fields.error(
          "carnot_share", "out_of_range", "Give a share above 0 and at most 1, such as 0.45.");
    }
    double supply = fields.number("supply_temperature", Quantity.TEMPERATURE);
    Series source = fields.series("source_temperature", Quantity.TEMPERATURE);
    fields.finish();
    return source.map(
        (t, outside) ->
            share
                * (supply + 273.15)
                / Math.max(LEAST_LIFT, cools ? outside - supply : supply - outside));
  }
}
