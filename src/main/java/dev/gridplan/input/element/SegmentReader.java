package dev.gridplan.input.element;

import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.problem.Segment;
import dev.gridplan.problem.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one segment of a connection. */
final class SegmentReader {
  static final List<String> TYPES =
      List.of("efficiency", "power_limit", "pricing", "soc_pricing", "battery_balance");

  private SegmentReader() {}

  static Segment read(Fields fields) {
    String type = fields.get("type").oneOf(TYPES);
    fields.context.expand(fields.context.periods(), fields.object);
    return switch (type) {
      case "efficiency" ->
          new Segment.Efficiency(
              fields.efficiency("efficiency_source_target"),
              fields.efficiency("efficiency_target_source"));
      case "power_limit" ->
          new Segment.PowerLimit(
              fields.limit("max_power_source_target"), fields.limit("max_power_target_source"));
      case "pricing" ->
          new Segment.Pricing(
              fields.price("price_source_target"), fields.price("price_target_source"));
      case "soc_pricing" -> socPricing(fields);
      default -> new Segment.BatteryBalance(fields.numberOrNull("slack_penalty", Quantity.PENALTY));
    };
  }

  private static Segment socPricing(Fields fields) {
    Segment.Threshold below = threshold(fields, "discharge_energy");
    Segment.Threshold above = threshold(fields, "charge_capacity");
    return new Segment.SocPricing(
        below, above, perHour(fields, "per", below != null || above != null));
  }

  private static Segment.@Nullable Threshold threshold(Fields fields, String stem) {
    Series price = fields.series(stem + "_price", Quantity.PENALTY, Series.ZERO);
    if (fields.has(stem + "_threshold")) {
      return new Segment.Threshold(fields.series(stem + "_threshold", Quantity.ENERGY), price);
    }
    if (fields.has(stem + "_price")) {
      fields.error(
          stem + "_price",
          "missing_field",
          "This price needs its threshold. Add " + stem + "_threshold, in kWh.");
    }
    return null;
  }

  /**
   * Whether SOC costs are weighted by hours. Left unsaid over unequal periods, they probably should
   * be.
   */
  static boolean perHour(Fields fields, String key, boolean priced) {
    if (priced
        && !fields.has(key)
        && fields.context.hasHorizon()
        && fields.context.horizon().hours().min() < fields.context.horizon().hours().max()) {
      fields.warn(
          key,
          "soc_cost_per_period",
          "The periods differ in width, and SOC costs are paid once a period, so short periods weigh more. Set "
              + key
              + " to \"hour\", or to \"period\" if that is meant.");
    }
    return fields.keyword(key, "period", "hour").equals("hour");
  }
}
