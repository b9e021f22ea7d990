package dev.gridplan.input.file;

import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Times;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the choice of a file's quantities needs to know of curves. Times are seconds after 1970 in
 * UTC.
 */
final class Curves {
  /** A panel gives less than this share of its peak just after dawn. */
  private static final double TWILIGHT = 0.15;

  private Curves() {}

  /** The integral over hours: the kWh of a power. */
  static double area(Curve curve) {
    return curve.pieces().stream()
        .mapToDouble(piece -> piece.first() * (piece.end() - piece.start()) / 3600)
        .sum();
  }

  static double hours(Curve curve) {
    return curve.pieces().stream().mapToDouble(piece -> (piece.end() - piece.start()) / 3600).sum();
  }

  static double highest(Curve curve) {
    return curve.pieces().stream().mapToDouble(Curve.Piece::first).max().orElse(0);
  }

  static Curve part(Curve curve, double from, double to) {
    List<Curve.Piece> pieces = new ArrayList<>();
    curve.copy(from, to, 0, pieces);
    return new Curve(pieces);
  }

  static boolean overlap(Curve one, Curve other) {
    return one.firstPiece().start() < other.lastPiece().end()
        && other.firstPiece().start() < one.lastPiece().end();
  }

  /** Σ sign · curve over the pieces of the coarsest, wherever all are known. */
  static Curve combined(List<Curve> curves, double... signs) {
    List<Curve.Piece> pieces = new ArrayList<>();
    for (Curve.Piece piece :
        Collections.max(curves, Comparator.comparingDouble(Curve::step)).pieces()) {
      double sum = 0;
      for (int k = 0; k < curves.size(); k++) {
        sum += signs[k] * curves.get(k).mean(piece.start(), piece.end());
      }
      if (!Double.isNaN(sum)) {
        pieces.add(Curve.Piece.flat(piece.start(), piece.end(), sum));
      }
    }
    return new Curve(pieces);
  }

  /** How far two curves differ where both are known, as a share of their size there. */
  static double difference(Curve one, Curve other) {
    if (!overlap(one, other)) {
      return 0;
    }
    double apart = area(combined(List.of(one, other), 1, -1).map(Math::abs));
    return apart == 0
        ? 0
        : 2 * apart / area(combined(List.of(one.map(Math::abs), other.map(Math::abs)), 1, 1));
  }

  /** The first, and the other wherever the first has nothing. */
  static Curve joined(Curve first, Curve other) {
    List<Curve.Piece> pieces = new ArrayList<>();
    double reached = Double.NEGATIVE_INFINITY;
    for (Curve.Piece piece : first.pieces()) {
      if (piece.start() > reached) {
        other.copy(reached, piece.start(), 0, pieces);
      }
      pieces.add(piece);
      reached = piece.end();
    }
    other.copy(reached, Double.POSITIVE_INFINITY, 0, pieces);
    return new Curve(pieces);
  }

  /**
   * Whether one is mostly 0 while the other is high, as a meter's import is during export. A home's
   * load never is.
   */
  static boolean stopsDuring(Curve one, Curve other) {
    double high = highest(other) / 2;
    double[] shares =
        other.pieces().stream()
            .filter(piece -> piece.first() > high)
            .mapToDouble(piece -> one.mean(piece.start(), piece.end()) / piece.first())
            .filter(Double::isFinite)
            .toArray();
    return 2 * Arrays.stream(shares).filter(share -> share < 0.005).count() > shares.length;
  }

  /** The part from 23:00 to 03:00. */
  static Curve nights(Curve curve, ZoneId zone) {
    return new Curve(
        curve.pieces().stream()
            .filter(piece -> (local(piece.start(), zone).getHour() + 1) % 24 < 4)
            .toList());
  }

  static boolean isDarkAtNight(Curve curve, ZoneId zone) {
    Curve nights = nights(curve, zone);
    return !nights.pieces().isEmpty()
        && Math.abs(area(nights)) <= 0.002 * area(curve.map(Math::abs));
  }

  static ZonedDateTime local(double time, ZoneId zone) {
    return Instant.ofEpochSecond((long) time).atZone(zone);
  }

  /**
   * An inverter writes no rows while it sleeps, so a gap from one dusk to the next dawn is 0, and
   * so are the first and the last night.
   */
  static Curve withDarkNights(Curve sun, ZoneId zone) {
    double dim = TWILIGHT * highest(sun);
    List<Curve.Piece> pieces = new ArrayList<>();
    Curve.Piece before = Curve.Piece.flat(0, midnight(sun.firstPiece().start(), zone, 0), 0);
    double last = midnight(sun.lastPiece().end() - 1, zone, 1);
    for (Curve.Piece piece :
        Stream.concat(sun.pieces().stream(), Stream.of(Curve.Piece.flat(last, last, 0))).toList()) {
      double gap = piece.start() - before.end();
      boolean edge = pieces.isEmpty() || piece.start() == last;
      if (gap > 0
          && gap < (edge ? 11 : 21) * 3600
          && Math.max(before.first(), piece.first()) <= dim
          && midnight(piece.start(), zone, 0) >= before.end()) {
        pieces.add(Curve.Piece.flat(/* start= */ before.end(), /* end= */ piece.start(), 0));
      }
      if (piece.end() > piece.start()) {
        pieces.add(piece);
      }
      before = piece;
    }
    return new Curve(pieces);
  }

  private static double midnight(double time, ZoneId zone, int days) {
    return local(time, zone).toLocalDate().plusDays(days).atStartOfDay(zone).toEpochSecond();
  }

  /**
   * A typical year over some other time, by month, day and hour. Of several years it takes the one
   * that is asked for, or else the last.
   */
  static Curve laidOver(Curve year, ZoneId clock, double from, double to) {
    ZoneOffset offset = clock.getRules().getStandardOffset(Instant.ofEpochSecond((long) from));
    int last = local(year.lastPiece().end() - 1, offset).getYear();
    List<Curve.Piece> pieces = new ArrayList<>();
    for (LocalDate day = local(from, offset).toLocalDate();
        day.atStartOfDay(offset).toEpochSecond() < to;
        day = day.plusDays(1)) {
      int count = pieces.size();
      for (LocalDate same : List.of(day, day.withYear(last), day.withYear(last - 1))) {
        double start = same.atStartOfDay(offset).toEpochSecond();
        if (pieces.size() == count) {
          year.copy(
              start, start + Times.DAY, day.atStartOfDay(offset).toEpochSecond() - start, pieces);
        }
      }
    }
    return new Curve(pieces);
  }
}
