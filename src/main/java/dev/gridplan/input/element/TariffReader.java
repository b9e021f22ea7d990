package dev.gridplan.input.element;

import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Series;
import dev.gridplan.problem.Tariff;
import java.util.List;
import java.util.stream.IntStream;

/** Reads what a grid bills besides its prices. */
final class TariffReader {
  private TariffReader() {}

  static Tariff read(Fields grid) {
    Tariff tariff =
        new Tariff(
            grid.eachIfAny("demand_charges", TariffReader::demandCharge),
            grid.eachIfAny("allowances", TariffReader::allowance),
            grid.number("standing_charge", Quantity.MONEY, 0),
            interval(grid, "netting_minutes"),
            grid.optional("netting_so_far", Value::number, 0.0));
    grid.needs("netting_so_far", "netting_minutes");
    return tariff;
  }

  /** With no start, the horizon begins at midnight. */
  private static double interval(Fields fields, String key) {
    return fields.optional(
        key,
        value -> {
          int minutes = value.whole(1, 1440);
          if (1440 % minutes != 0) {
            throw value.refuse(
                "out_of_range",
                "Intervals of the clock must divide the day. Give minutes such as 15, 30 or 60.");
          }
          return (double) minutes;
        },
        0.0);
  }

  private static Series window(Fields fields) {
    Series window = fields.series("window", Quantity.SHARE, Series.ONE);
    // A schedule may cover part of a period. A typed 0.5 has no such meaning.
    if (!fields.get("window").node().isObject()
        && IntStream.range(0, fields.context.periods())
            .anyMatch(t -> window.at(t) > 0 && window.at(t) < 1)) {
      fields.error(
          "window",
          "out_of_range",
          "A window is 1 in the periods that count and 0 in the others. Give only 0 or 1.");
    }
    return window;
  }

  private static Tariff.DemandCharge demandCharge(Fields fields) {
    if (fields.has("price") && fields.has("steps")) {
      fields.error("steps", "conflict", "A demand charge has either a price or steps. Remove one.");
    }
    List<Double> earlier =
        fields.optional(
            "peaks_so_far",
            list ->
                list.items("peaks").stream()
                    .map(peak -> fields.scalar(peak, Quantity.POWER))
                    .toList(),
            List.of());
    fields.needs("energy_so_far", "interval_minutes");
    fields.needs("peaks_so_far", "peaks");
    return new Tariff.DemandCharge(
        fields.has("steps") ? 0 : fields.number("price", Quantity.PEAK_PRICE),
        window(fields),
        fields.number("peak_so_far", Quantity.POWER, 0),
        interval(fields, "interval_minutes"),
        fields.number("energy_so_far", Quantity.ENERGY, 0),
        fields.optional("peaks", value -> value.whole(1, 31), 1),
        earlier,
        steps(fields));
  }

  private static List<Tariff.Step> steps(Fields fields) {
    List<Tariff.Step> steps =
        fields.eachIfAny(
            "steps",
            step ->
                new Tariff.Step(
                    step.number("up_to", Quantity.POWER, Double.POSITIVE_INFINITY),
                    step.number("cost", Quantity.MONEY)));
    if (fields.has("steps")
        && (fields.get("steps").node().isEmpty()
            || IntStream.range(1, steps.size())
                .anyMatch(
                    k ->
                        steps.get(k).upTo() <= steps.get(k - 1).upTo()
                            || steps.get(k).cost() < steps.get(k - 1).cost()))) {
      fields.error(
          "steps",
          "out_of_order",
          "List the steps with rising up_to and cost. Only the last may leave up_to out, for no top.");
    }
    return steps;
  }

  private static Tariff.Allowance allowance(Fields fields) {
    Tariff.Reset reset =
        fields.optional(
            "reset",
            value -> {
              fields.context.timeline(value);
              return value.oneOf(List.of("daily", "monthly")).equals("daily")
                  ? Tariff.Reset.DAILY
                  : Tariff.Reset.MONTHLY;
            },
            Tariff.Reset.NEVER);
    return new Tariff.Allowance(
        fields.required(
            "direction", value -> value.oneOf(List.of("import", "export")).equals("export"), false),
        fields.number("energy", Quantity.ENERGY),
        fields.number("bonus", Quantity.PRICE),
        window(fields),
        fields.number("used", Quantity.ENERGY, 0),
        reset);
  }
}
