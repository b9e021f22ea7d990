package dev.gridplan.input.series;

import static dev.gridplan.element.Field.may;
import static dev.gridplan.element.Field.must;

import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Kind.Plain;
import dev.gridplan.element.Shape;
import dev.gridplan.input.Limits;
import dev.gridplan.input.table.Meaning;
import java.util.List;
import java.util.stream.Stream;

/**
 * The fields of each form that a series or a single number can take. A test holds the readers to
 * them.
 */
public final class Forms {
  private static final Kind VALUE = Kind.anyOf(Plain.NUMBER, Plain.FLAG);
  private static final Kind WORDS = Kind.anyOf(Plain.TEXT, new Kind.ListOf(Plain.TEXT));
  private static final Kind MONTH = Kind.anyOf(Plain.TEXT, new Kind.Whole(1, 12));
  private static final Kind HEADER = Kind.anyOf(Plain.TEXT, new Kind.Whole(1, Integer.MAX_VALUE));

  private static final Field<?> UNIT =
      may("unit", Plain.TEXT, "The unit of the numbers that name none, such as `W` or `EUR/MWh`.");
  private static final Field<?> SCALE =
      may("scale", Plain.NUMBER, "Multiplies the values, as for VAT.");
  private static final Field<?> NOW =
      may(
          "now",
          Plain.SCALAR,
          "A live reading. It replaces the first period, and its difference from the forecast halves every half hour.");
  private static final Field<?> BEYOND =
      may(
          "beyond",
          Kind.keyword("error", "hold", "repeat_daily", "learn"),
          "What to do where it does not cover the horizon: refuse, which is the default, hold the nearest value, repeat the nearest day, or forecast from its own past.");
  private static final Field<?> INTERPOLATION =
      may(
          "interpolation",
          Kind.keyword("step", "linear"),
          "Whether each value holds until the next, which is the default, or is joined to it by a line.");

  private static final Field<?> ENTITY =
      must(
          "entity",
          Plain.ANYTHING,
          "A state object as Home Assistant's API gives it, or a list of them.");

  private static final Shape POINT =
      new Shape(
          "point",
          "A value from some time on.",
          must("time", Plain.TIME, "When the value starts."),
          must("value", Plain.ANYTHING, "A number. In a history, null is a gap."));

  private static final Shape ENTRY =
      new Shape(
          "daily_entry",
          "One line of a schedule.",
          may(
              "from",
              Plain.TEXT,
              "The time of day at which it starts. An entry with no times covers all other times."),
          may(
              "to",
              Plain.TEXT,
              "The time of day at which it ends. Without it, it lasts until the next entry."),
          must("value", VALUE, "A number, which may name its unit."),
          may(
              "days",
              WORDS,
              "The days on which it applies, such as `sat`, `mon-fri` or `weekends`."),
          may(
              "months",
              Kind.anyOf(MONTH, new Kind.ListOf(MONTH)),
              "The months in which it applies, by name or number, such as `[6, 7]` or `oct-mar`."),
          may(
              "dates",
              WORDS,
              "The dates on which it applies, such as `2026-01-14`, `12-25` for every year, or `12-24..12-26`. It wins over entries without dates."));

  private static final Shape BRACKET =
      new Shape(
          "bracket",
          "What becomes of the prices in one range.",
          may(
              "below",
              Plain.NUMBER,
              "It applies to prices below this, unless an earlier bracket does. The last bracket has none."),
          may("scale", Plain.NUMBER, "Multiplies such a price; by default 1."),
          may("add", Plain.NUMBER, "Is then added to it; by default 0."));

  private static final Kind QUANTITY =
      Kind.keyword(Meaning.QUANTITIES.stream().map(Meaning::label).toArray(String[]::new));

  private static final List<Field<?>> HINTS =
      List.of(
          may(
              "time_column",
              HEADER,
              "The header of the times, or their column's number from 1. It is found by default."),
          may(
              "timestamps",
              Kind.keyword("start", "end"),
              "Which end of its interval each time marks. It is found from the header and the rows by default."),
          may(
              "cumulative",
              Plain.FLAG,
              "Whether the values are meter readings. By default a column that only rises is."),
          may(
              "date_order",
              Kind.keyword("day_first", "month_first"),
              "How to read a date such as 10/03/2026."),
          may("decimal", Kind.keyword("point", "comma"), "How to read a number such as 1,234."),
          may(
              "time_zone",
              Plain.TEXT,
              "The file's own clock, where it differs from the site's and the file does not say."),
          UNIT);

  private static final List<Field<?>> TABLE =
      Stream.concat(
              Stream.<Field<?>>of(
                  may(
                      "quantity",
                      QUANTITY,
                      "What to take from it. By default a load takes `load`, solar takes `solar` and a price takes `price`."),
                  may(
                      "column",
                      Kind.anyOf(HEADER, new Kind.ListOf(HEADER)),
                      "Takes a column by its header or its number from 1, or a register or an entity by its name. A list is added up."),
                  BEYOND),
              HINTS.stream())
          .toList();

  public static final Shape SENT_FILE =
      new Shape(
              "sent_file",
              "A file: CSV, text, xlsx or Green Button XML, which may be in a zip or gzip. What is said of it here holds for every series that names it.",
              may("text", Plain.TEXT, "Its text. Give this or `base64`."),
              may("base64", Plain.TEXT, "Its bytes."),
              may(
                  "columns",
                  new Kind.MapOf(QUANTITY),
                  "What some columns or registers hold, where their names do not say."))
          .plus(HINTS);

  public static final List<Shape> SERIES =
      List.of(
          series(
              "values",
              "Numbers with a unit.",
              must(
                  "values",
                  Kind.anyOf(VALUE, new Kind.ListOf(VALUE)),
                  "One number for all, or one for each period or boundary."),
              UNIT),
          series(
              "points",
              "A forecast on its own clock.",
              must("points", listOf(POINT), "The points, in any order."),
              INTERPOLATION,
              BEYOND,
              UNIT),
          series(
              "spaced",
              "Evenly spaced values on their own clock.",
              must("start", Plain.TIME, "When the first value starts."),
              must("minutes", Plain.NUMBER, "How long each value lasts."),
              must("values", new Kind.ListOf(Plain.ANYTHING), "The numbers."),
              BEYOND,
              UNIT),
          series(
              "daily",
              "A tariff or a routine on the local wall clock.",
              must("daily", listOf(ENTRY), "The entries."),
              UNIT),
          series(
              "sum",
              "Several series added up, such as a spot price and fees.",
              must("sum", new Kind.ListOf(Plain.SERIES), "The terms."),
              UNIT),
          series(
              "entity",
              "A Home Assistant sensor, with the forecast in its attributes.",
              ENTITY,
              INTERPOLATION,
              BEYOND),
          series(
              "response",
              "What a Home Assistant action returned.",
              must("response", Plain.ANYTHING, "The response, or a list of them."),
              may("key", Plain.TEXT, "The area, home or statistic, where there are several."),
              BEYOND,
              UNIT),
          series(
                  "csv",
                  "A table of times and values.",
                  must("csv", Plain.TEXT, "The table's text."))
              .plus(TABLE),
          series(
                  "file",
                  "A table in a file.",
                  must(
                      "file",
                      WORDS,
                      "A name in `files`, or a list of them. The command line also takes the path of a file or a folder, from the document's own."))
              .plus(TABLE),
          series(
              "history",
              "A forecast that is learnt from the past.",
              must("history", Plain.SERIES, "The past, in any form that has its own times.")),
          series(
              "scenarios",
              "Several ways in which it may turn out.",
              must(
                  "scenarios",
                  new Kind.ListOf(Plain.SERIES),
                  "The outcomes. Those of different series go together by position."),
              may(
                  "weights",
                  new Kind.ListOf(Plain.NUMBER),
                  "How likely each is. By default they are equal."),
              UNIT),
          series(
              "quantiles",
              "A forecast with its spread.",
              must(
                  "quantiles",
                  new Kind.MapOf(Plain.SERIES),
                  "A series for each percentile, such as 10, 50 and 90."),
              UNIT));

  public static final List<Shape> SCALAR =
      List.of(
          new Shape(
              "scalar_value",
              "One number with a unit.",
              must("value", Plain.NUMBER, "The number."),
              UNIT,
              SCALE),
          new Shape("scalar_entity", "A Home Assistant sensor's present state.", ENTITY, SCALE),
          new Shape(
              "scalar_sum",
              "Several numbers added up.",
              must("sum", new Kind.ListOf(Plain.SCALAR), "The terms."),
              UNIT,
              SCALE));

  public static final Shape HORIZON =
      new Shape(
          "horizon",
          "The periods to plan. Give `periods`, or `minutes` with `end` or `hours`. A backtest takes what is left out from its record.",
          may(
              "time_zone",
              Plain.TEXT,
              "An IANA name, such as `Europe/Berlin`. By default the clock keeps the offset of `start`."),
          may(
              "start",
              Plain.TIME,
              "When the first period starts. It is needed only where something names a time."),
          may("end", Plain.TIME, "When the last period ends."),
          may("hours", Plain.NUMBER, "The horizon's length."),
          may("minutes", Plain.NUMBER, "The width of every period."),
          may(
              "periods",
              listOf(
                  new Shape(
                      "tier",
                      "Some periods of one width.",
                      must("count", new Kind.Whole(1, Limits.PERIODS), "How many."),
                      must("minutes", Plain.NUMBER, "The width of each."))),
              "Periods of several widths, in order."));

  private Forms() {}

  private static Shape series(String name, String description, Field<?>... own) {
    return new Shape(name, description, own)
        .plus(
            List.of(
                may(
                    "brackets",
                    listOf(BRACKET),
                    "For a price: changes it by the range that it is in, before `scale`."),
                SCALE,
                may(
                    "error",
                    Plain.SCALAR,
                    "For a forecast of load or sun: its typical error in a day's energy, in percent. It is about 20 for a weather service."),
                NOW));
  }

  private static Kind listOf(Shape shape) {
    return new Kind.ListOf(new Kind.ObjectOf(shape));
  }
}
