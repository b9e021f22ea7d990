package dev.gridplan.device.load;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Recurrence;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Moments;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When a flexible load may run, in seconds after the horizon's start.
 *
 * @param daily the same window on each day on which it repeats; null if it does not
 */
record Window(double earliest, double latest, @Nullable List<Window> daily) {
  static final Field<Boolean> EARLIEST =
      Field.may(
          "earliest",
          Kind.Plain.MOMENT,
          "When it may start. A time of day is its last occurrence before `latest`.");
  static final Field<Boolean> LATEST =
      Field.may(
          "latest",
          Kind.Plain.MOMENT,
          "When it must have finished. A time of day is its next occurrence.");
  static final Field<Window> FIELD = Field.derived("window");

  Window(double earliest, double latest) {
    this(earliest, latest, null);
  }

  /** Each window in which there is work to do. */
  List<Window> each() {
    return daily == null ? List.of(this) : daily;
  }

  /** The last period that ends inside it. */
  int lastPeriod(Horizon horizon) {
    return Math.max(0, horizon.boundaryBy(latest) - 1);
  }

  /** Whether a stretch of time lies wholly inside, to the millisecond. */
  boolean holds(double from, double to) {
    return from >= earliest - Horizon.SAME_TIME && to <= latest + Horizon.SAME_TIME;
  }

  /** Warns of a boundary's index that looks like an hour of the day. */
  static void checkPlausible(Element job, SiteCheck site) {
    Horizon horizon = site.context().horizon();
    for (Field<?> field : List.of(EARLIEST, LATEST)) {
      Value typed = site.typed(job, field.name());
      int hour = typed.node().isValueNode() ? typed.node().asInt(0) : 0;
      if (horizon.start() != null
          && hour > 0
          && hour <= Math.min(24, horizon.periods() - 1)
          && horizon.wallClock(horizon.seconds().at(hour)) % Times.DAY != hour % 24 * 3600) {
        site.context()
            .findings
            .warn(
                Code.LOOKS_LIKE_A_TIME,
                typed.path(),
                hour
                    + " is read as a boundary's index, which is "
                    + horizon.iso(hour)
                    + ". For the time of day, write \""
                    + hour
                    + ":00\".");
      }
    }
  }

  /**
   * A time of day as {@code latest} is its next occurrence. As {@code earliest} it is the last
   * occurrence before that, so 22:00 to 06:00, asked at midnight, is the window that is already
   * open.
   */
  static Window read(Fields fields) {
    Context context = fields.context;
    double end = context.hasHorizon() ? context.horizon().length() : Double.POSITIVE_INFINITY;
    boolean fixedEarliest = !Times.isClock(fields.get("earliest"));
    double from =
        fixedEarliest
            ? fields.optional("earliest", value -> Moments.read(value, context, 0), 0.0)
            : 0;
    double latest =
        fields.optional("latest", value -> Moments.read(value, context, Math.max(0, from)), end);
    double earliest =
        fixedEarliest
            ? from
            : fields.required(
                "earliest",
                value ->
                    Moments.read(value, context, dayBefore(fields, value, latest) - Curve.INSTANT),
                0.0);
    if (fields.has("earliest") && fields.has("latest") && earliest >= latest) {
      fields.error(
          "latest",
          Code.OUT_OF_ORDER,
          "latest is not after earliest. Give a window that ends after it starts.");
    }
    return new Window(
        earliest,
        Math.min(latest, end),
        Recurrence.read(fields, "earliest", "latest")
            .map(days -> onEachDay(fields, days, earliest, latest))
            .orElse(null));
  }

  private static double dayBefore(Fields fields, Value earliest, double latest) {
    return fields.has("latest")
        ? fields.context.timeline(earliest).plusDays(Math.min(latest, 1e10), -1)
        : 0;
  }

  /**
   * An end that is left out is a day from the other. A backtest leaves out a window that opened
   * before its record.
   */
  private static List<Window> onEachDay(
      Fields fields, Recurrence days, double earliest, double latest) {
    Timeline timeline = fields.context.timeline(fields.object);
    double opens = fields.has("earliest") ? earliest : timeline.plusDays(latest, -1);
    double[] closes =
        timeline.daily(fields.has("latest") ? latest : timeline.plusDays(earliest, 1));
    boolean byEnd = fields.has("latest");
    return IntStream.range(0, closes.length)
        .mapToObj(day -> new Window(timeline.plusDays(opens, day), closes[day]))
        .filter(
            day ->
                days.holds(
                    timeline.horizon(),
                    byEnd ? day.latest : day.earliest,
                    fields.get(byEnd ? "latest" : "earliest")))
        .filter(day -> day.earliest >= 0 || !fields.context.isBacktest())
        .toList();
  }
}
