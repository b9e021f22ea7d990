package dev.gridplan.element;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;

/** Whether a cost on a store's level is paid once a period, or for each hour. */
public final class LevelCosts {
  private LevelCosts() {}

  public static Field<String> per(String name) {
    return Field.keyword(name, "period", "hour")
        .orElse("period")
        .describedAs(
            "Whether the costs on the level are paid once a period, or for each of its hours.");
  }

  public static boolean perHour(String word) {
    return word.equals("hour");
  }

  /** Over unequal periods, a cost that is paid once a period is probably not meant. */
  public static void check(Fields source, Field<String> per, boolean priced) {
    Context context = source.context;
    if (priced
        && !source.has(per.name())
        && context.hasHorizon()
        && context.horizon().hours().min() < context.horizon().hours().max()) {
      source.warn(
          per.name(),
          Code.SOC_COST_PER_PERIOD,
          "The periods differ in width, and SOC costs are paid once a period, so short periods weigh more. Set "
              + per.name()
              + " to \"hour\", or to \"period\" if that is meant.");
    }
  }
}
