package dev.gridplan.input.series;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes a forecast cover the horizon as its {@code beyond} says, or says how far it reaches. */
final class Coverage {
  private static final String MEND =
      " Give a forecast that covers it, shorten the horizon, or set \"beyond\" to \"hold\", \"repeat_daily\" or \"learn\".";

  /** A longer gap in a record is filled from the day before. */
  private static final double HELD_GAP = 3 * 3600;

  /** {@code repeat_daily} and {@code learn} bridge this many missing seconds of a day. */
  static final double BRIDGED = 6 * 3600;

  private Coverage() {}

  /**
   * The forecast with each short gap filled by the value before it, unless {@code beyond} allows
   * none.
   */
  static Curve withShortGapsBridged(Curve curve, String beyond, Context context, Value where) {
    List<Curve.Piece> whole = new ArrayList<>();
    List<Curve.Piece> gaps = new ArrayList<>();
    for (Curve.Piece piece : curve.pieces()) {
      Curve.Piece before = whole.isEmpty() ? piece : whole.get(whole.size() - 1);
      double gap = whole.isEmpty() ? 0 : piece.start() - before.end();
      if (!beyond.equals("error")
          && gap > Curve.INSTANT
          && (gap <= BRIDGED || beyond.equals("hold"))) {
        gaps.add(before.lineTo(piece.start(), before.last()));
        whole.add(gaps.get(gaps.size() - 1));
      }
      whole.add(piece);
    }
    warnOfGaps(gaps, "the value before stands in", context, where);
    return gaps.isEmpty() ? curve : new Curve(whole);
  }

  /** A source that has failed often gives 0 for each hour of a day. */
  static void warnOfZeroDay(Curve prices, Context context, Value where) {
    Timeline timeline = context.timeline(where);
    for (double day = timeline.plusDays(timeline.next(0, 0), -1);
        day < timeline.horizon().length();
        day = timeline.plusDays(day, 1)) {
      List<Curve.Piece> today = new ArrayList<>();
      List<Curve.Piece> before = new ArrayList<>();
      prices.copy(day, timeline.plusDays(day, 1), 0, today);
      if (today.stream().allMatch(piece -> piece.first() == 0)
          && today.stream().mapToDouble(piece -> piece.end() - piece.start()).sum()
              >= Times.DAY - 3600) {
        prices.copy(timeline.plusDays(day, -1), day, 0, before);
        if (!before.isEmpty() && before.stream().noneMatch(piece -> piece.first() == 0)) {
          context.findings.warn(
              Code.ZERO_PRICES,
              where.path(),
              "Every price of "
                  + timeline.iso(day).substring(0, 10)
                  + " is exactly 0, after a day with none, so its source seems to have failed. If it has, leave that day out and set \"beyond\".");
          return;
        }
      }
    }
  }

  static Curve extend(Curve curve, String beyond, Context context, Value where) {
    Timeline timeline = context.timeline(where);
    double length = timeline.horizon().length();
    Optional<Curve.Piece> gap = curve.firstGap(length);
    if (gap.isEmpty() && beyond.equals("error")) {
      return curve;
    }
    if (!beyond.equals("error")) {
      warnIfStale(curve, timeline, context, where);
    }
    return switch (beyond) {
      case "hold" -> hold(curve, length);
      case "repeat_daily" -> gap.isEmpty() ? curve : repeat(curve, timeline, context, where);
      default ->
          throw where.refuse(
              Code.FORECAST_TOO_SHORT, describe(curve, gap.orElseThrow(), timeline) + MEND);
    };
  }

  /** Data that ended days ago comes from a feed that has stopped. */
  static void warnIfStale(Curve curve, Timeline timeline, Context context, Value where) {
    if (curve.lastPiece().end() < -2 * Times.DAY) {
      context.findings.warn(
          Code.STALE_DATA,
          where.path(),
          "The data ends at "
              + timeline.iso(curve.lastPiece().end())
              + ", "
              + (long) (-curve.lastPiece().end() / Times.DAY)
              + " days before the horizon starts. Check that its source still updates; for a fixed pattern, use \"daily\".");
    }
  }

  /** Warns of the first of these gaps that lies in the horizon. */
  static void warnOfGaps(List<Curve.Piece> gaps, String filling, Context context, Value where) {
    Timeline timeline = context.timeline(where);
    List<Curve.Piece> inside =
        gaps.stream()
            .filter(gap -> gap.end() > 0 && gap.start() < timeline.horizon().length())
            .toList();
    if (!inside.isEmpty()) {
      context.findings.warn(
          Code.GAP_FILLED,
          where.path(),
          "The data has nothing from "
              + timeline.iso(inside.get(0).start())
              + " to "
              + timeline.iso(inside.get(0).end())
              + (inside.size() > 1 ? ", nor in " + (inside.size() - 1) + " more gaps" : "")
              + ", so "
              + filling
              + ". Add the missing values.");
    }
  }

  /** A record with its gaps filled, and a warning. */
  static Curve filled(Curve record, Context context, Value where) {
    List<Curve.Piece> whole = new ArrayList<>();
    List<Curve.Piece> gaps = new ArrayList<>();
    for (Curve.Piece piece : record.pieces()) {
      Curve.Piece before = whole.isEmpty() ? piece : whole.get(whole.size() - 1);
      if (!whole.isEmpty() && before.end() < piece.start()) {
        gaps.add(Curve.Piece.flat(/* start= */ before.end(), /* end= */ piece.start(), 0));
        if (piece.start() - before.end() <= HELD_GAP
            || before.end() - Times.DAY < whole.get(0).start()
            || before.end() > context.horizon().length()) {
          whole.add(before.lineTo(piece.start(), before.last()));
        } else {
          for (double at = before.end(); at < piece.start(); at += Times.DAY) {
            List<Curve.Piece> day = new ArrayList<>();
            new Curve(whole)
                .copy(at - Times.DAY, Math.min(at, piece.start() - Times.DAY), Times.DAY, day);
            context.expand(day.size(), where);
            whole.addAll(day);
          }
        }
      }
      whole.add(piece);
    }
    warnOfGaps(
        gaps,
        "the value before stands in, or for a gap of over three hours the day before",
        context,
        where);
    return new Curve(whole);
  }

  private static String describe(Curve curve, Curve.Piece gap, Timeline timeline) {
    if (gap.start() >= curve.lastPiece().end() - Curve.INSTANT) {
      return "The forecast reaches only to "
          + timeline.iso(curve.lastPiece().end())
          + ", but the horizon runs to "
          + timeline.iso(timeline.horizon().length())
          + ".";
    }
    if (gap.end() <= curve.firstPiece().start()) {
      return "The forecast begins at "
          + timeline.iso(gap.end())
          + ", but the horizon starts at "
          + timeline.iso(0)
          + ".";
    }
    return "The forecast has nothing from "
        + timeline.iso(gap.start())
        + " to "
        + timeline.iso(gap.end())
        + ", inside the horizon.";
  }

  private static Curve hold(Curve curve, double length) {
    Curve.Piece first = curve.firstPiece();
    Curve.Piece last = curve.lastPiece();
    List<Curve.Piece> pieces = new ArrayList<>();
    if (first.start() > 0) {
      pieces.add(Curve.Piece.flat(0, first.start(), first.first()));
    }
    pieces.addAll(curve.bridged(false).pieces());
    if (last.end() < length) {
      pieces.add(Curve.Piece.flat(last.end(), length, last.last()));
    }
    return new Curve(pieces);
  }

  /**
   * Each moment outside the forecast takes the nearest day's value at the same time on the wall
   * clock.
   */
  private static Curve repeat(Curve given, Timeline timeline, Context context, Value where) {
    Curve curve = closeDay(given, timeline, context, where);
    double start = curve.firstPiece().start();
    double end = curve.lastPiece().end();
    double length = timeline.horizon().length();
    List<Curve.Piece> pieces = new ArrayList<>();
    for (double at = 0; at <= length; ) {
      long days;
      if (at < start) {
        days = (long) ((start - at) / Times.DAY);
      } else {
        days = at >= end ? -(long) ((at - end) / Times.DAY) : 0;
      }
      double from = days == 0 ? at : timeline.plusDays(at, days);
      while (at < start ? from < start : from >= end) {
        days += at < start ? 1 : -1;
        from = timeline.plusDays(at, days);
      }
      double span = Math.min(end - from, length + 1 - at);
      if (days != 0) {
        span =
            Math.min(
                span,
                Math.min(timeline.nextClockChange(at) - at, timeline.nextClockChange(from) - from));
        // Before the forecast, its first day repeats. An hour at a time also steps over an hour
        // that the clocks skip.
        span =
            Math.min(
                Math.min(span, 3600 - timeline.wallClock(at) % 3600),
                at < start
                    ? Math.min(start - at, Math.max(timeline.plusDays(start, 1) - from, 1))
                    : span);
      }
      span = Math.max(span, Curve.INSTANT);
      int before = pieces.size();
      curve.copy(from, from + span, at - from, pieces);
      context.expand(1L + pieces.size() - before, where);
      at = Math.rint((at + span) * 1000) / 1000;
    }
    Curve repeated = new Curve(pieces);
    Optional<Curve.Piece> gap =
        pieces.isEmpty() ? Optional.of(Curve.Piece.flat(0, length, 0)) : repeated.firstGap(length);
    if (gap.isPresent()) {
      throw where.refuse(
          Code.FORECAST_TOO_SHORT,
          "The forecast has nothing for "
              + timeline.iso(gap.get().start())
              + " to "
              + timeline.iso(gap.get().end())
              + ", nor for that time on the day that repeats. Fill the gap, or set \"beyond\" to \"hold\".");
    }
    return repeated;
  }

  /**
   * A day of linear points stops one step short of the whole day; that step leads back to the first
   * point.
   */
  private static Curve closeDay(Curve curve, Timeline timeline, Context context, Value where) {
    Curve.Piece first = curve.firstPiece();
    Curve.Piece last = curve.lastPiece();
    double dayEnd = timeline.plusDays(first.start(), 1);
    if (last.end() >= dayEnd) {
      return curve;
    }
    boolean oneStep =
        curve.pieces().stream().anyMatch(piece -> piece.first() != piece.last())
            && dayEnd - last.end() <= last.end() - last.start() + Curve.INSTANT;
    if (!oneStep && dayEnd - last.end() > BRIDGED) {
      throw where.refuse(
          Code.FORECAST_TOO_SHORT,
          "The forecast runs from "
              + timeline.iso(first.start())
              + " to "
              + timeline.iso(last.end())
              + ", less than the 18 hours that \"repeat_daily\" needs. Extend it, or use \"hold\".");
    }
    List<Curve.Piece> pieces = new ArrayList<>(curve.pieces());
    pieces.add(last.lineTo(dayEnd, oneStep ? first.first() : last.last()));
    if (!oneStep) {
      context.findings.warn(
          Code.GAP_FILLED,
          where.path(),
          "The day that repeats has nothing from "
              + timeline.iso(last.end())
              + " to "
              + timeline.iso(dayEnd)
              + ", so the value before stands in.");
    }
    return new Curve(pieces);
  }
}
