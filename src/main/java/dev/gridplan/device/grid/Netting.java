package dev.gridplan.device.grid;

import dev.gridplan.code.Code;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.input.field.CalendarDays;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.network.rule.Interval;
import dev.gridplan.time.Horizon;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;

/**
 * The intervals within which a grid's import and export cancel: those of the clock, or billing
 * periods.
 */
record Netting(double minutes, BillingCycle cycle) {
  static final Field<Double> MINUTES =
      Intervals.field("netting_minutes")
          .describedAs(
              "Import and export cancel within each such interval of the clock, at its mean prices.");
  static final Field<String> PERIOD =
      Field.keyword("netting_period", "monthly", "yearly")
          .optional()
          .describedAs(
              "Import and export cancel within each month or year, at its mean prices. Give this or `netting_minutes`.");
  static final Field<MonthDay> FROM =
      Field.of("netting_from", Kind.Plain.TEXT, CalendarDays::dayOfYear, BillingCycle.NEW_YEAR)
          .orElse(BillingCycle.NEW_YEAR)
          .describedAs(
              "The true-up date, such as `04-01`, on which a `netting_period` begins. By default it is the first of the month or year.");
  static final Field<Double> SO_FAR =
      Field.of("netting_so_far", Kind.Plain.NUMBER, Value::number, 0.0)
          .orElse(0.0)
          .with(Trait.REFINES)
          .describedAs("The kWh imported less those exported in the present netting interval.");

  static Netting of(Grid grid) {
    return new Netting(
        grid.get(MINUTES),
        grid.has(PERIOD)
            ? new BillingCycle(grid.get(PERIOD).equals("monthly") ? 1 : 12, grid.get(FROM))
            : BillingCycle.NEVER);
  }

  static void check(Grid grid, Fields source) {
    source.needs(FROM.name(), PERIOD.name());
    if (!source.has(PERIOD.name())) {
      source.needs(SO_FAR.name(), MINUTES.name());
      return;
    }
    source.required(PERIOD.name(), value -> source.context.timeline(value) != null, false);
    if (source.has(MINUTES.name())) {
      source.error(
          PERIOD.name(),
          Code.CONFLICT,
          "Netting is either by netting_minutes or by netting_period. Remove one.");
    } else if (grid.get(Grid.ALLOWANCES).stream()
        .anyMatch(allowance -> !allowance.lastsThrough(of(grid).cycle))) {
      source.error(
          PERIOD.name(),
          Code.CONFLICT,
          "An allowance counts the net kWh, so it cannot start again inside a netting period. Change its reset.");
    }
  }

  boolean exists() {
    return minutes > 0 || cycle.months() > 0;
  }

  /** When the interval that holds a moment ends. */
  double end(Horizon horizon, double elapsed) {
    return minutes > 0 ? horizon.endOfInterval(elapsed, minutes) : cycle.end(horizon, elapsed);
  }

  List<Interval> intervals(Horizon horizon, double soFar) {
    if (minutes > 0) {
      return Intervals.of(horizon, minutes, soFar);
    }
    List<Interval> intervals = new ArrayList<>();
    for (double from = 0;
        exists() && from < horizon.length() - Horizon.SAME_TIME;
        from = end(horizon, from)) {
      intervals.add(Intervals.between(horizon, from, end(horizon, from), 0, from == 0 ? soFar : 0));
    }
    return intervals;
  }
}
