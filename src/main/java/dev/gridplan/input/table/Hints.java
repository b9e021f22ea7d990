package dev.gridplan.input.table;

import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file that it does not say itself. Text that was not given is empty.
 */
public record Hints(
    String timeColumn,
    String unit,
    String timestamps,
    @Nullable Boolean cumulative,
    String dateOrder,
    String decimal,
    @Nullable ZoneId zone) {
  public static final Hints NONE = new Hints("", "", "", null, "", "", null);

  /** These hints, with those of an object's fields in their place. */
  public Hints with(Fields form) {
    return new Hints(
        form.optional("time_column", Value::text, timeColumn),
        form.optional("unit", Value::text, unit),
        word(form, "timestamps", timestamps, "start", "end"),
        form.has("cumulative") ? Boolean.valueOf(form.flag("cumulative", false)) : cumulative,
        word(form, "date_order", dateOrder, "day_first", "month_first"),
        word(form, "decimal", decimal, "point", "comma"),
        form.optional(
                "time_zone", value -> Optional.of(Times.zone(value)), Optional.ofNullable(zone))
            .orElse(null));
  }

  private static String word(Fields form, String key, String otherwise, String... words) {
    return form.has(key) ? form.keyword(key, words) : otherwise;
  }

  public Hints orDateOrder(String order) {
    return dateOrder.isEmpty()
        ? new Hints(timeColumn, unit, timestamps, cumulative, order, decimal, zone)
        : this;
  }
}
