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
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Continues a curve with a forecast from its own past. */
final class Learning {
  /** Older weeks change a forecast by less than they cost. */
  private static final int MOST_DAYS = 26 * 7;

  private Learning() {}

  /**
   * A learnt forecast.
   *
   * @param curves the central forecast, and then each outcome. Each begins with what was already
   *     known.
   * @param errors how far it may be off in each period, for a load or sun that is hedged
   */
  record Forecast(List<Curve> curves, double[][] errors) {}

  /** Forecasts from {@code from} to the horizon's end. */
  static Forecast extend(Curve past, double from, Quantity quantity, Context context, Value where) {
    Timeline timeline = context.timeline(where);
    double width = slotSeconds(past.step());
    double origin = from - timeline.wallClock(from) % width;
    double first = Math.max(past.firstPiece().start(), origin - MOST_DAYS * Times.DAY);
    int count = (int) Math.max(0, Math.ceil((origin - first) / width));
    double[] history =
        inRange(past, quantity, context, where).slots(origin - count * width, width, count);
    check(
        Arrays.stream(history).filter(Double::isFinite).count() * width + from - origin,
        past,
        timeline,
        context,
        where);
    Forecaster.Kind power = context.is(Trait.SUN) ? Forecaster.Kind.SUN : Forecaster.Kind.LOAD;
    Forecaster.Kind kind = quantity == Quantity.POWER ? power : Forecaster.Kind.SIGNED;

    Forecaster forecaster =
        new Forecaster(
            kind,
            (int) (Times.DAY / width),
            slots(timeline, origin - count * width, width, count),
            history);
    int ahead = (int) Math.ceil((timeline.horizon().length() - origin) / width);
    context.expand((long) ahead * (1 + context.scenarios()), where);
    long[] times = slots(timeline, origin, width, ahead);
    double[] central = forecaster.forecast(times);
    boolean hedged = context.scenarios() == 0 && (context.is(Trait.LOAD) || context.is(Trait.SUN));
    double[][] errors = hedged ? forecaster.errors(times, central, Series.ERRORS) : new double[0][];
    context.expand((long) ahead * errors.length / 4, where);
    List<Curve> curves =
        Stream.concat(
                Stream.of(central),
                Arrays.stream(forecaster.outcomes(times, central, context.scenarios())))
            .map(
                values -> {
                  List<Curve.Piece> pieces = new ArrayList<>();
                  past.copy(Math.min(0, from), from, 0, pieces);
                  for (int k = 0; k < ahead; k++) {
                    pieces.add(
                        Curve.Piece.flat(
                            Math.max(from, origin + k * width),
                            origin + (k + 1) * width,
                            values[k]));
                  }
                  return new Curve(pieces);
                })
            .toList();
    return new Forecast(curves, byPeriod(errors, origin, width, from, timeline.horizon()));
  }

  /** Averages errors by slot over each period. There are none before {@code from}. */
  private static double[][] byPeriod(
      double[][] errors, double origin, double width, double from, Horizon horizon) {
    double[][] means = new double[errors.length][horizon.periods()];
    for (int t = 0; errors.length > 0 && t < horizon.periods(); t++) {
      double start = Math.max(from, horizon.seconds().at(t));
      double end = horizon.seconds().at(t + 1);
      for (int slot = (int) ((start - origin) / width);
          start < end && origin + slot * width < end;
          slot++) {
        double share =
            (Math.min(end, origin + (slot + 1) * width) - Math.max(start, origin + slot * width))
                / (end - horizon.seconds().at(t));
        for (int k = 0; k < errors.length; k++) {
          means[k][t] += share * errors[k][slot];
        }
      }
    }
    return means;
  }

  /** The hour, half hour or quarter hour that is nearest to the data's own step. */
  private static double slotSeconds(double step) {
    if (step > 2700) {
      return 3600;
    }
    return step > 1350 ? 1800 : 900;
  }

  /** The past without the readings that the quantity cannot have. */
  private static Curve inRange(Curve past, Quantity quantity, Context context, Value where) {
    Map<Boolean, List<Curve.Piece>> byRange =
        past.pieces().stream()
            .collect(
                Collectors.partitioningBy(
                    piece -> quantity.allows(piece.first()) && quantity.allows(piece.last())));
    List<Curve.Piece> skipped = byRange.getOrDefault(false, List.of());
    if (skipped.isEmpty()) {
      return past;
    }
    Curve.Piece first = skipped.get(0);
    double value = quantity.allows(first.first()) ? first.last() : first.first();
    // So many are no sensor's slip, but a series of something else, such as a meter's net flow.
    if (skipped.size() > past.pieces().size() / 4) {
      throw quantity.refuse(
          value, where.path(), " in the history, like " + (skipped.size() - 1) + " more readings,");
    }
    context.findings.warn(
        Code.ROWS_SKIPPED,
        where.path(),
        "The history has "
            + Value.show(value)
            + " at "
            + context.timeline(where).iso(first.start())
            + ", which is out of range. It is skipped"
            + (skipped.size() > 1
                ? ", with " + (skipped.size() - 1) + " more such readings."
                : "."));
    return new Curve(byRange.getOrDefault(true, List.of()));
  }

  private static long[] slots(Timeline timeline, double from, double width, int count) {
    long[] slots = new long[count];
    Arrays.setAll(
        slots, k -> (long) Math.floor(timeline.wallClock(from + (k + 0.5) * width) / width));
    return slots;
  }

  private static void check(
      double known, Curve past, Timeline timeline, Context context, Value where) {
    if (known < Times.DAY - Coverage.BRIDGED) {
      throw where.refuse(
          Code.HISTORY_TOO_SHORT,
          "There are only "
              + Value.show(Math.rint(known / 360) / 10)
              + " hours to learn from, as the data runs from "
              + timeline.iso(past.firstPiece().start())
              + " to "
              + timeline.iso(past.lastPiece().end())
              + ". Give about a day of the past; four weeks are good.");
    } else if (known < 7 * Times.DAY - 3600) {
      context.findings.warn(
          Code.SHORT_HISTORY,
          where.path(),
          "This forecast is learnt from less than a week, so it is rough. Give four weeks or more.");
    }
    Coverage.warnIfStale(past, timeline, context, where);
  }
}
