package dev.gridplan.element;

import static dev.gridplan.element.Field.may;
import static dev.gridplan.element.Field.number;

import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Moments;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * When a store must be at a level. Times are in seconds after the horizon's start.
 *
 * @param index the place of its target in the document's list
 * @param earliest from when it may be reached; NaN if it is due at {@code seconds} itself
 * @param hold how long it must stay there
 * @param held how long it has been there at the start
 */
public record Due(int index, double seconds, double earliest, double hold, double held) {
  private static final Field<Boolean> TIME =
      may(
          "time",
          Kind.Plain.TIME,
          "When it is due. A time of day is its next occurrence. Give this or `boundary`.");
  private static final Field<Boolean> BOUNDARY =
      may(
          "boundary",
          new Kind.Whole(0, Limits.PERIODS),
          "The index of the boundary at which it is due.");
  private static final Field<Boolean> EARLIEST =
      may(
          "earliest",
          Kind.Plain.MOMENT,
          "It is reached whenever is cheapest from then on. Only such a target may pass the store's maximum.");
  private static final Field<Double> HOLD =
      number("hold_minutes", Quantity.NUMBER)
          .orElse(0.0)
          .describedAs(
              "How long it stays at the level, by its time. With no `earliest`, it may begin now.");
  private static final Field<Double> HELD =
      number("held_minutes", Quantity.NUMBER)
          .orElse(0.0)
          .with(Trait.REFINES)
          .describedAs(
              "How long it has been at the level. The result's `next` gives the value to send.");

  /** The shape of a target that has these fields besides its times. */
  public static Shape shape(String name, String description, Field<?>... own) {
    return new Shape(name, description, TIME, BOUNDARY)
        .plus(List.of(own))
        .plus(List.of(EARLIEST, HOLD, HELD))
        .plus(Recurrence.FIELDS);
  }

  /** A list of targets. One that repeats is there once for each day. */
  public static <T> Field<List<T>> list(Shape shape, BiFunction<Due, Values, T> make) {
    return Field.<List<T>>of(
            "targets",
            new Kind.ListOf(new Kind.ObjectOf(shape)),
            source ->
                source
                    .each(
                        "targets",
                        Limits.ITEMS,
                        item -> {
                          Values values = shape.read(item);
                          return read(item, values).stream()
                              .map(due -> make.apply(due, values))
                              .toList();
                        })
                    .stream()
                    .flatMap(List::stream)
                    .toList())
        .orElse(List.of());
  }

  private static List<Due> read(Fields source, Values values) {
    Context context = source.context;
    String path = source.object.path();
    int index = Integer.parseInt(path.substring(path.lastIndexOf('/') + 1));
    Optional<Recurrence> recurrence = Recurrence.read(source, TIME.name(), EARLIEST.name());
    double time = time(source, recurrence.isPresent());
    boolean floats = source.has(EARLIEST.name()) || values.get(HOLD) > 0;
    double earliest =
        source.optional(
            EARLIEST.name(),
            value ->
                Moments.read(
                    value,
                    context,
                    Times.isClock(value)
                        ? context.timeline(value).plusDays(time, -1) - Curve.INSTANT
                        : 0),
            0.0);
    double hold = 60 * values.get(HOLD);
    if (source.has(EARLIEST.name()) && earliest + hold > time + Horizon.SAME_TIME) {
      source.error(
          EARLIEST.name(),
          Code.OUT_OF_ORDER,
          "There is too little time from earliest to the target. Make earliest earlier, or hold_minutes shorter.");
    }
    if (!floats) {
      source.needs(HELD.name(), EARLIEST.name());
    }
    if (recurrence.isEmpty()) {
      return List.of(
          new Due(index, time, floats ? earliest : Double.NaN, hold, 60 * values.get(HELD)));
    }
    Timeline timeline = context.timeline(source.object);
    double opens = source.has(EARLIEST.name()) ? earliest : timeline.plusDays(time, -1);
    double[] times = timeline.daily(time);
    context.expand(10L * times.length, source.object);
    return IntStream.range(0, times.length)
        .filter(
            day -> recurrence.get().holds(timeline.horizon(), times[day], source.get(TIME.name())))
        .mapToObj(
            day ->
                new Due(
                    index,
                    times[day],
                    floats ? timeline.plusDays(opens, day) : Double.NaN,
                    hold,
                    day == 0 ? 60 * values.get(HELD) : 0))
        .toList();
  }

  private static double time(Fields source, boolean repeats) {
    Context context = source.context;
    if (source.has(TIME.name()) == source.has(BOUNDARY.name())) {
      context.findings.error(
          Code.MISSING_FIELD,
          source.object.path(),
          "A target needs either \"time\" or \"boundary\", and not both.");
      return 0;
    }
    return source.has(TIME.name())
        ? source.required(TIME.name(), value -> elapsed(value, context, repeats), 0.0)
        : source.required(
            BOUNDARY.name(),
            value -> context.horizon().seconds().at(value.whole(0, context.horizon().periods())),
            0.0);
  }

  private static double elapsed(Value time, Context context, boolean repeats) {
    Timeline timeline = context.timeline(time);
    double elapsed =
        Times.isClock(time) ? timeline.next(Times.clock(time), 0) : timeline.elapsed(time);
    double length = timeline.horizon().length();
    if (repeats) {
      return elapsed;
    }
    if (elapsed < -Curve.INSTANT || elapsed > length + Curve.INSTANT) {
      throw time.refuse(
          Code.OUT_OF_RANGE,
          timeline.iso(elapsed)
              + " is outside the horizon, which runs from "
              + timeline.iso(0)
              + " to "
              + timeline.iso(length)
              + ". Move the target, or extend the horizon.");
    }
    return Math.max(0, Math.min(length, elapsed));
  }

  /** Whether the plan chooses when the level is reached. */
  public boolean floats() {
    return !Double.isNaN(earliest);
  }

  /** Whether it has been held for long enough already. */
  public boolean isMet() {
    return held > 0 && held >= hold;
  }

  /** Its target's path in the element. */
  public String field() {
    return "targets/" + index;
  }

  /**
   * The same target for a horizon that starts so many seconds later, when it has been held for so
   * long.
   */
  public Due from(double start, double heldThen) {
    return new Due(index, seconds - start, earliest - start, hold, heldThen);
  }

  /** The boundaries, both included, over which a store is at the level. */
  public record Span(int from, int to) {}

  /**
   * Each way to meet it. If no hold fits between boundaries, the one that ends at the deadline is
   * taken.
   */
  public List<Span> spans(Horizon horizon) {
    int last = horizon.boundaryBy(seconds);
    List<Span> spans = new ArrayList<>();
    for (int from = floats() ? firstFrom(horizon, earliest) : last + 1; from <= last; from++) {
      boolean goesOn = from == 0 && held > 0;
      int to = firstFrom(horizon, horizon.seconds().at(from) + hold - (goesOn ? held : 0));
      if (to <= last) {
        // The caller's word that it is held counts for more than a reading that is a little low.
        spans.add(new Span(goesOn ? Math.min(1, to) : from, to));
      }
    }
    return spans.isEmpty()
        ? List.of(new Span(Math.max(0, horizon.boundaryBy(seconds - hold)), last))
        : spans;
  }

  private static int firstFrom(Horizon horizon, double elapsed) {
    return horizon.boundaryBy(elapsed - 2 * Horizon.SAME_TIME) + 1;
  }

  /**
   * The seconds for which it has been held by a boundary. A hold that was long enough stays
   * counted.
   */
  public double heldBy(Horizon horizon, int boundary, IntPredicate atLevel) {
    double sum = held;
    int first = firstFrom(horizon, earliest);
    for (int b = Math.max(1, first); b <= boundary && !from(0, sum).isMet(); b++) {
      boolean stays = hold == 0 || sum > 0 || (b > first && atLevel.test(b - 1));
      sum = atLevel.test(b) && stays ? sum + 3600 * horizon.hours().at(b - 1) : 0;
    }
    return sum;
  }

  /**
   * The path and the value of {@code held_minutes} after the first period; empty unless the level
   * may be reached by then.
   */
  public Optional<Map.Entry<String, Double>> next(Horizon horizon, IntPredicate atLevel) {
    double end = horizon.seconds().at(1);
    return floats() && earliest < end + Horizon.SAME_TIME
        ? Optional.of(
            Map.entry(
                field() + "/" + HELD.name(), seconds <= end ? 0 : heldBy(horizon, 1, atLevel) / 60))
        : Optional.empty();
  }

  /** The least by which the levels fall short, over every way to meet it. */
  public double shortfall(Horizon horizon, IntToDoubleFunction lacking) {
    return isMet()
        ? 0
        : spans(horizon).stream().mapToDouble(span -> lackingIn(span, lacking)).min().orElseThrow();
  }

  public static double lackingIn(Span span, IntToDoubleFunction lacking) {
    return Math.max(
        0, IntStream.rangeClosed(span.from, span.to).mapToDouble(lacking).max().orElseThrow());
  }
}
