package dev.gridplan.input.homeassistant;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.syntax.Value;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * An entity's attributes or an action's response, and the ways in which integrations put times and
 * numbers in them.
 *
 * @param state the whole state object
 * @param name what a message calls it
 */
record Attributes(Value all, Value state, String name, Context context) {
  Value get(String key) {
    return all.get(key);
  }

  Timeline timeline() {
    return context.timeline(state);
  }

  String unit(String otherwise) {
    return get("unit_of_measurement").given() ? get("unit_of_measurement").text() : otherwise;
  }

  boolean listHas(String list, String key) {
    return all.node().path(list).path(0).has(key);
  }

  /** The points of a list, which may be null. A null number is one that is not yet published. */
  List<Curve.Point> points(String list, String start, String end, String number) {
    return points(get(list), start, end, item -> item.get(number));
  }

  List<Curve.Point> points(Value list, String start, String end, UnaryOperator<Value> number) {
    return !list.given()
        ? List.of()
        : list.items("points").stream()
            .filter(item -> !number.apply(item).node().isNull())
            .map(item -> point(item, start, end, number.apply(item)))
            .toList();
  }

  Curve.Point point(Value item, String start, String end, Value number) {
    Timeline timeline = timeline();
    double from = timeline.elapsed(item.get(start));
    double until =
        !end.isEmpty() && item.get(end).given() ? timeline.elapsed(item.get(end)) : Double.NaN;
    if (until <= from) {
      throw item.get(end)
          .refuse(
              Code.OUT_OF_ORDER,
              name + " has an interval that does not end after it starts. Mend its times.");
    }
    // Amber's intervals start one second past the minute.
    return new Curve.Point(
        from - (timeline.wallClock(from) % 60 == 1 ? 1 : 0), until, number.number(), item);
  }

  /** The points of a map from time to number. */
  List<Curve.Point> byTime(Value map) {
    return map.keys().stream()
        .map(
            time -> {
              Value item = map.get(time);
              return new Curve.Point(
                  timeline().elapsed(new Value(TextNode.valueOf(time), item.path())),
                  Double.NaN,
                  item.number(),
                  item);
            })
        .toList();
  }

  static List<Curve.Point> times(double factor, List<Curve.Point> points) {
    return points.stream()
        .map(
            point ->
                new Curve.Point(point.time(), point.end(), factor * point.value(), point.source()))
        .toList();
  }
}
