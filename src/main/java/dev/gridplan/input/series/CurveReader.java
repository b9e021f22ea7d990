package dev.gridplan.input.series;

import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.List;

/**
 * Turns the curve of a form that has its own clock into a series over the horizon.
 *
 * @param boundaries whether there is a value for each boundary, rather than for each period
 * @param whole whether the form is the field's whole value, so that its own range holds
 */
record CurveReader(
    Fields form, Quantity quantity, Brackets brackets, boolean boundaries, boolean whole) {
  /** Unit factors can leave a value this far past the end of its range. */
  private static final double ROUNDING = 1e-9;

  static String beyond(Fields form) {
    return form.keyword("beyond", "error", "hold", "repeat_daily", "learn");
  }

  /** A curve that covers the horizon. Its values are checked before an average can hide one. */
  Series of(Curve given) {
    Curve curve = brackets.apply(given);
    Horizon horizon = form.context.horizon();
    double scale = form.optional("scale", Value::number, 1.0);
    for (Curve.Piece piece : whole ? curve.pieces() : List.<Curve.Piece>of()) {
      if (piece.end() > Curve.INSTANT && piece.start() < horizon.length()) {
        check(scale * piece.first(), piece.start());
        check(scale * piece.last(), piece.start());
      }
    }
    return Series.of(
        form.context.is(Trait.HIGHEST_IN_PERIOD)
            ? curve.highest(horizon)
            : curve.resample(horizon, boundaries));
  }

  private void check(double value, double time) {
    if (!quantity.allows(value)
        && !(Math.abs(value - Math.rint(value)) < ROUNDING && quantity.allows(Math.rint(value)))) {
      throw quantity.refuse(
          value,
          form.object.path(),
          " at " + form.context.timeline(form.object).iso(Math.max(0, time)));
    }
  }

  /**
   * A {@code record} has its gaps filled; in a forecast they are an error, unless {@code beyond}
   * says otherwise.
   */
  Series covering(Curve given, boolean record) {
    Context context = form.context;
    String beyond = beyond(form);
    Coverage.warnOfGaps(
        form.object.get("file").exists() || form.object.get("csv").exists()
            ? List.of()
            : given.holes(),
        "the points around it are bridged",
        context,
        form.object);
    Curve curve =
        record
            ? Coverage.filled(given, context, form.object)
            : Coverage.withShortGapsBridged(given, beyond, context, form.object);
    if (context.is(Trait.PUBLISHED)) {
      Coverage.warnOfZeroDay(curve, context, form.object);
    }
    if (beyond.equals("learn")
        && curve.lastPiece().end() < context.horizon().length() - Curve.INSTANT) {
      return learnt(curve, Math.max(0, curve.lastPiece().end()));
    }
    return of(
        Coverage.extend(curve, beyond.equals("learn") ? "error" : beyond, context, form.object));
  }

  Series learnt(Curve past, double from) {
    Context context = form.context;
    Learning.Forecast forecast = Learning.extend(past, from, quantity, context, form.object);
    List<Series> all =
        forecast.curves().stream()
            .map(
                curve ->
                    Series.of(
                            brackets
                                .apply(Coverage.extend(curve, "error", context, form.object))
                                .resample(context.horizon(), boundaries))
                        .map((i, number) -> quantity.nearest(number)))
            .toList();
    return Outcomes.withEqual(all.get(0), all.subList(1, all.size())).withErrors(forecast.errors());
  }
}
