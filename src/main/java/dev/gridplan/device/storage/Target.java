package dev.gridplan.device.storage;

import static dev.gridplan.element.Field.number;

import dev.gridplan.element.Due;
import dev.gridplan.element.Field;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.time.Horizon;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** At least this full when it is due. It is hard, unless it has a cost per kWh short. */
record Target(Due due, double percentage, @Nullable Double shortfallCost) {
  /** A level that lacks fewer kWh counts as reached while it is held. */
  static final double REACHED = 1e-3;

  private static final Field<Double> PERCENTAGE =
      number("percentage", Quantity.PERCENT).describedAs("The level to reach.");
  private static final Field<Double> SHORTFALL_COST =
      number("shortfall_cost", Quantity.PENALTY)
          .optional()
          .describedAs("The price of each kWh short. With none, the target is hard.");

  static final Field<List<Target>> LIST =
      Due.list(
              Due.shape(
                  "target",
                  "A level that a battery or a car must have reached by some time.",
                  PERCENTAGE,
                  SHORTFALL_COST),
              (due, values) -> new Target(due, values.get(PERCENTAGE), values.find(SHORTFALL_COST)))
          .describedAs("Levels that it must have reached by given times.");

  double seconds() {
    return due.seconds();
  }

  /** The last boundary at or before its time. */
  int boundary(Horizon horizon) {
    return horizon.boundaryBy(seconds());
  }

  double cost(double shortfall) {
    return shortfallCost == null ? 0 : shortfall * shortfallCost;
  }
}
