package dev.gridplan.input.series;

import dev.gridplan.code.Code;
import dev.gridplan.forecast.Forecaster;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Continues a curve with a forecast from its own past. */
final class Learning {
  /** Older weeks change a forecast by less than they cost. */
  private static final int MOST_DAYS = 26 * 7;

  private Learning() {}

  /**
   * The curve up to {@code from}, and then the central forecast to the horizon's end. After it
   * comes one curve for each outcome.
   */
  static List<Curve> extend(
      Curve past, double from, Quantity quantity, Context context, Value where) {
    Timeline timeline = context.timeline(where);
    double width = slotSeconds(past.step());
    double origin = from - timeline.wallClock(from) % width;
    double first = Math.max(past.firstPiece().start(), origin - MOST_DAYS * Times.DAY);
    int count = (int) Math.max(0, Math.ceil((origin - first) / width));
    double[] history = past.slots(origin - count * width, width, count);
    check(
        Arrays.stream(history).filter(Double::isFinite).count() * width + from - origin,
        past,
        timeline,
        context,
        where);
    Forecaster.Kind power = context.is(Trait.SUN) ? Forecaster.Kind.SUN : Forecaster.Kind.LOAD;
    Forecaster.Kind kind = quantity == Quantity.POWER ? power : Forecaster.Kind.SIGNED;
    if (kind != Forecaster.Kind.SIGNED && Arrays.stream(history).anyMatch(value -> value < 0)) {
      throw quantity.refuse(
          Arrays.stream(history).filter(value -> value < 0).min().orElse(0),
          where.path(),
          " in the history");
    }
    Forecaster forecaster =
        new Forecaster(
            kind,
            (int) (Times.DAY / width),
            slots(timeline, origin - count * width, width, count),
            history);
    int ahead = (int) ((timeline.horizon().length() - origin) / width) + 1;
    context.expand((long) ahead * (1 + context.scenarios()), where);
    long[] times = slots(timeline, origin, width, ahead);
    double[] central = forecaster.forecast(times);
    return Stream.concat(
            Stream.of(central),
            Arrays.stream(forecaster.outcomes(times, central, context.scenarios())))
        .map(
            values -> {
              List<Curve.Piece> pieces = new ArrayList<>();
              past.copy(Math.min(0, from), from, 0, pieces);
              for (int k = 0; k < ahead; k++) {
                pieces.add(
                    Curve.Piece.flat(
                        Math.max(from, origin + k * width), origin + (k + 1) * width, values[k]));
              }
              return new Curve(pieces);
            })
        .toList();
  }

  /** The hour, half hour or quarter hour that is nearest to the data's own step. */
  private static double slotSeconds(double step) {
    if (step > 2700) {
      return 3600;
    }
    return step > 1350 ? 1800 : 900;
  }

  private static long[] slots(Timeline timeline, double from, double width, int count) {
    long[] slots = new long[count];
    Arrays.setAll(
        slots, k -> (long) Math.floor(timeline.wallClock(from + (k + 0.5) * width) / width));
    return slots;
  }

  private static void check(
      double known, Curve past, Timeline timeline, Context context, Value where) {
    // A day may have 23 hours.
    if (known < Times.DAY - 3600) {
      throw where.refuse(
          Code.HISTORY_TOO_SHORT,
          "There are only "
              + Value.show(Math.rint(known / 360) / 10)
              + " hours to learn from, as the data runs from "
              + timeline.iso(past.firstPiece().start())
              + " to "
              + timeline.iso(past.lastPiece().end())
              + ". Give at least a day of the past; four weeks are good.");
    } else if (known < 7 * Times.DAY - 3600) {
      context.findings.warn(
          Code.SHORT_HISTORY,
          where.path(),
          "This forecast is learnt from less than a week, so it is rough. Give four weeks or more.");
    }
    Coverage.warnIfStale(past, timeline, context, where);
  }
}
