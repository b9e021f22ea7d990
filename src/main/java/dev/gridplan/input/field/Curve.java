package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A value over time, in seconds after the horizon's start: straight pieces in order, with gaps
 * where nothing is known.
 */
public final class Curve {
  /** Times closer than this are the same. */
  public static final double INSTANT = 1e-3;

  /** A straight stretch from (start, first) to (end, last). */
  public record Piece(double start, double end, double first, double last) {
    public static Piece flat(double start, double end, double value) {
      return new Piece(start, end, value, value);
    }

    /** The piece that goes on from this one's end to a value at a later time. */
    public Piece lineTo(double time, double value) {
      return new Piece(/* start= */ end, /* end= */ time, /* first= */ last, /* last= */ value);
    }

    double at(double time) {
      return first == last ? first : first + (last - first) * (time - start) / (end - start);
    }
  }

  /** A value at a time, which lasts until {@code end} if that is a number. */
  public record Point(double time, double end, double value, Value source) {}

  /** How a forecast runs between its points. */
  public enum Shape {
    /** Each value holds from its time on. */
    STEP,
    LINEAR,
    /** Each value holds up to its time. */
    NEXT,
    NEAREST
  }

  private static final Comparator<Piece> BY_START = Comparator.comparingDouble(Piece::start);

  private final List<Piece> pieces;

  public Curve(List<Piece> pieces) {
    this.pieces = pieces;
  }

  /**
   * The curve through points in any order. A last step lasts as long as the one before it, and a
   * lone one an instant.
   */
  public static Curve through(List<Point> unsorted, Shape shape) {
    List<Point> points = new ArrayList<>();
    for (Point point : unsorted.stream().sorted(Comparator.comparingDouble(Point::time)).toList()) {
      Point before = points.isEmpty() ? null : points.get(points.size() - 1);
      if (before == null || point.time > before.time) {
        points.add(point);
      } else if (point.value != before.value) {
        throw point.source.refuse(
            Code.DUPLICATE_TIME,
            "This point has the same time as "
                + before.source.path()
                + " but another value. Keep one; if the clocks went back, give both their offsets.");
      }
    }
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      boolean last = i + 1 == points.size();
      Point next = last ? point : points.get(i + 1);
      if (shape == Shape.STEP || points.size() == 1) {
        double end;
        if (!last) {
          end = next.time;
        } else {
          end = i > 0 ? 2 * point.time - points.get(i - 1).time : point.time + INSTANT;
        }
        if (!Double.isNaN(point.end)) {
          end = last ? point.end : Math.min(end, point.end);
        }
        pieces.add(Piece.flat(point.time, end, point.value));
      } else if (!last && shape == Shape.NEAREST) {
        double middle = (point.time + next.time) / 2;
        pieces.add(Piece.flat(point.time, middle, point.value));
        pieces.add(Piece.flat(middle, next.time, next.value));
      } else if (!last) {
        pieces.add(
            new Piece(
                point.time,
                next.time,
                shape == Shape.LINEAR ? point.value : next.value,
                next.value));
      }
    }
    return new Curve(pieces);
  }

  /** The curves added up, over all the time that any of them covers. */
  public static Curve sum(List<Curve> curves) {
    if (curves.size() == 1) {
      return curves.get(0);
    }
    double[] times =
        curves.stream()
            .flatMap(curve -> curve.pieces.stream())
            .flatMapToDouble(piece -> DoubleStream.of(piece.start, piece.end))
            .sorted()
            .distinct()
            .toArray();
    double[] first = new double[times.length];
    double[] last = new double[times.length];
    boolean[] covered = new boolean[times.length];
    for (Curve curve : curves) {
      for (Piece piece : curve.pieces) {
        for (int k = Arrays.binarySearch(times, piece.start); times[k] < piece.end; k++) {
          first[k] += piece.at(times[k]);
          last[k] += piece.at(times[k + 1]);
          covered[k] = true;
        }
      }
    }
    return new Curve(
        IntStream.range(0, times.length)
            .filter(k -> covered[k])
            .mapToObj(k -> new Piece(times[k], times[k + 1], first[k], last[k]))
            .toList());
  }

  public List<Piece> pieces() {
    return pieces;
  }

  public Piece firstPiece() {
    return pieces.get(0);
  }

  public Piece lastPiece() {
    return pieces.get(pieces.size() - 1);
  }

  /** The curve in the field's own unit. An energy is spread over its piece. */
  public Curve in(Unit unit) {
    return new Curve(
        pieces.stream()
            .map(
                piece -> {
                  double factor =
                      unit.factor() * (unit.perPeriod() ? 3600 / (piece.end - piece.start) : 1);
                  return new Piece(
                      piece.start,
                      piece.end,
                      piece.first * factor + unit.offset(),
                      piece.last * factor + unit.offset());
                })
            .toList());
  }

  /** The curve with the ends of each piece changed. */
  public Curve map(DoubleUnaryOperator change) {
    return new Curve(
        pieces.stream()
            .map(
                piece ->
                    new Piece(
                        piece.start,
                        piece.end,
                        change.applyAsDouble(piece.first),
                        change.applyAsDouble(piece.last)))
            .toList());
  }

  public Curve times(double factor) {
    return in(new Unit(factor, false, ""));
  }

  /** The length of its usual piece, in seconds. */
  public double step() {
    return pieces.stream()
        .skip(Math.max(0, pieces.size() - 200))
        .mapToDouble(piece -> piece.end - piece.start)
        .sorted()
        .skip(Math.min(200, pieces.size()) / 2)
        .findFirst()
        .orElse(0);
  }

  /**
   * The stretches in which evenly spaced points stop for a while. Each begins one usual step after
   * its point.
   */
  public List<Piece> holes() {
    List<Piece> holes = new ArrayList<>();
    int even = 0;
    for (int k = 1; k < pieces.size(); k++) {
      double before = width(k - 1);
      even += Math.abs(width(k) - before) < 1 ? 1 : 0;
      double usual = k + 2 < pieces.size() ? Math.max(before, width(k + 1)) : before;
      if (k + 1 < pieces.size() && width(k) > 1.9 * usual) {
        holes.add(Piece.flat(pieces.get(k).start + before, pieces.get(k).end, 0));
      }
    }
    // Points that mark only changes, as a tariff's do, are not evenly spaced.
    return even >= 3 && even >= 0.6 * (pieces.size() - 1 - 2 * holes.size()) ? holes : List.of();
  }

  private double width(int piece) {
    return pieces.get(piece).end - pieces.get(piece).start;
  }

  /** The curve with nothing known in its holes. */
  public Curve withGaps() {
    Map<Double, Double> ends = new HashMap<>();
    holes().forEach(hole -> ends.put(hole.end, hole.start));
    if (ends.isEmpty()) {
      return this;
    }
    return new Curve(
        pieces.stream()
            .map(
                piece ->
                    ends.containsKey(piece.end)
                        ? Piece.flat(
                            piece.start, ends.getOrDefault(piece.end, piece.end), piece.first)
                        : piece)
            .toList());
  }

  /** The mean of what is known in each of some equal slots; NaN where that is under half of it. */
  public double[] slots(double from, double width, int count) {
    double[] area = new double[count];
    double[] covered = new double[count];
    for (Piece piece : pieces) {
      for (int k = (int) Math.max(0, (piece.start - from) / width);
          k < count && from + k * width < piece.end;
          k++) {
        double start = Math.max(piece.start, from + k * width);
        double end = Math.min(piece.end, from + (k + 1) * width);
        area[k] += piece.at((start + end) / 2) * (end - start);
        covered[k] += end - start;
      }
    }
    Arrays.setAll(area, k -> covered[k] < width / 2 ? Double.NaN : area[k] / covered[k]);
    return area;
  }

  /** The curve with each gap filled: by a line across it, or by holding the value before it. */
  public Curve bridged(boolean byLine) {
    List<Piece> whole = new ArrayList<>();
    for (Piece piece : pieces) {
      Piece before = whole.isEmpty() ? piece : whole.get(whole.size() - 1);
      if (!whole.isEmpty() && before.end < piece.start) {
        whole.add(before.lineTo(piece.start, byLine ? piece.first : before.last));
      }
      whole.add(piece);
    }
    return new Curve(whole);
  }

  /** Appends the stretch from {@code from} to {@code to}, moved by {@code shift}. */
  public void copy(double from, double to, double shift, List<Piece> into) {
    for (int k = indexAt(from); k < pieces.size() && pieces.get(k).start < to; k++) {
      Piece piece = pieces.get(k);
      double start = Math.max(from, piece.start);
      double end = Math.min(to, piece.end);
      if (start < end) {
        into.add(new Piece(start + shift, end + shift, piece.at(start), piece.at(end)));
      }
    }
  }

  /** The last piece that starts at or before a time, or the first piece. */
  private int indexAt(double time) {
    int found = Collections.binarySearch(pieces, Piece.flat(time, time, 0), BY_START);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** The first stretch between 0 and {@code length} that the curve does not cover. */
  public Optional<Piece> firstGap(double length) {
    double reached = 0;
    for (int k = indexAt(0); k < pieces.size() && reached < length - INSTANT; k++) {
      if (pieces.get(k).start > reached + INSTANT) {
        return Optional.of(Piece.flat(reached, pieces.get(k).start, 0));
      }
      reached = Math.max(reached, pieces.get(k).end);
    }
    return reached < length - INSTANT
        ? Optional.of(Piece.flat(reached, length, 0))
        : Optional.empty();
  }

  /**
   * The value at each boundary, or the average over each period by time, which conserves energy.
   */
  public double[] resample(Horizon horizon, boolean boundaries) {
    double[] values = new double[horizon.periods() + (boundaries ? 1 : 0)];
    Arrays.setAll(
        values,
        i ->
            boundaries
                ? at(horizon.seconds().at(i))
                : average(horizon.seconds().at(i), horizon.seconds().at(i + 1)));
    return values;
  }

  /** The highest value in each period. */
  public double[] highest(Horizon horizon) {
    return IntStream.range(0, horizon.periods())
        .mapToDouble(
            t -> {
              List<Piece> inside = new ArrayList<>();
              copy(
                  horizon.seconds().at(t) + INSTANT,
                  horizon.seconds().at(t + 1) - INSTANT,
                  0,
                  inside);
              return inside.stream()
                  .mapToDouble(piece -> Math.max(piece.first, piece.last))
                  .max()
                  .orElse(at(horizon.seconds().at(t)));
            })
        .toArray();
  }

  /** The mean over a stretch, or NaN if some of it is not known. */
  public double mean(double from, double to) {
    double area = 0;
    double known = 0;
    for (int k = indexAt(from); k < pieces.size() && pieces.get(k).start < to; k++) {
      double start = Math.max(from, pieces.get(k).start);
      double width = Math.max(0, Math.min(to, pieces.get(k).end) - start);
      area += pieces.get(k).at(start + width / 2) * width;
      known += width;
    }
    return known < to - from - INSTANT ? Double.NaN : area / known;
  }

  double at(double time) {
    Piece piece = pieces.get(indexAt(time + INSTANT / 2));
    return piece.at(Math.max(piece.start, Math.min(piece.end, time)));
  }

  private double average(double from, double to) {
    List<Piece> inside = new ArrayList<>();
    copy(from, to, 0, inside);
    // Summing differences from one of the values keeps a constant exact.
    double base = at(from);
    double area = 0;
    for (Piece piece : inside) {
      area += ((piece.first + piece.last) / 2 - base) * (piece.end - piece.start);
    }
    return base + area / (to - from);
  }
}
