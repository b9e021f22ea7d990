package dev.gridplan.device.heat;

import static dev.gridplan.element.Field.number;

import dev.gridplan.element.Due;
import dev.gridplan.element.Field;
import dev.gridplan.input.field.Quantity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** At least this hot when it is due. Like the bounds of a heat store, it is never hard. */
record HeatTarget(Due due, double temperature, @Nullable Double shortfallCost) {
  /** A store that lacks fewer kelvin counts as hot enough while it is held. */
  static final double REACHED = 0.01;

  /** By default a kelvin short costs as much as this many hours of discomfort. */
  private static final double HOURS = 24;

  private static final Field<Double> TEMPERATURE =
      number("temperature", Quantity.TEMPERATURE).describedAs("The temperature to reach.");
  private static final Field<Double> SHORTFALL_COST =
      number("shortfall_cost", Quantity.MONEY)
          .optional()
          .describedAs(
              "What each kelvin short costs. The default is 24 times `discomfort_cost`, and at least 24.");

  static final Field<List<HeatTarget>> LIST =
      Due.list(
              Due.shape(
                  "heat_target",
                  "A temperature that a heat store must have reached by some time, as against legionella.",
                  TEMPERATURE,
                  SHORTFALL_COST),
              (due, values) ->
                  new HeatTarget(due, values.get(TEMPERATURE), values.find(SHORTFALL_COST)))
          .describedAs(
              "Temperatures that it must have reached by given times. For these it may pass `max_temperature` at no cost.");

  /** What a kelvin short costs. */
  double price(HeatStore store) {
    return shortfallCost == null
        ? HOURS * Math.max(1, store.get(HeatStore.DISCOMFORT_COST))
        : shortfallCost;
  }
}
