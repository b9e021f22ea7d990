package dev.gridplan.input.haeo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.gridplan.code.Code;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.homeassistant.StateObject;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Works out a HAEO field's values as HAEO does, from a constant or from the entities in the
 * download.
 */
final class HaeoValues {
  private final Map<String, Value> states = new HashMap<>();
  private final Context context;

  HaeoValues(Value inputs, Context context) {
    this.context = context;
    for (Value state : inputs.exists() ? inputs.items("state objects") : List.<Value>of()) {
      states.put(state.get("entity_id").node().asText(), state);
    }
  }

  /**
   * Whether a field is set. One that has a type but has lost its value is, so that reading it
   * fails.
   */
  static boolean isSet(Value field) {
    JsonNode content = content(field).node();
    if (field.node().has("type")) {
      String type = field.get("type").keyword();
      return !type.equals("none")
          && !(type.equals("entity") && content.isArray() && content.isEmpty());
    }
    return field.given() && !(content.isContainerNode() && content.isEmpty());
  }

  /** What is inside {"type", "value"}. Older configurations hold the value itself. */
  static Value content(Value field) {
    return field.node().has("type") ? field.get("value") : field;
  }

  /** A switch: a constant, or an entity that is on or off. */
  boolean flag(Value field) {
    return content(field).isSwitch() ? content(field).flag() : scalar(field, Quantity.SHARE) > 0;
  }

  /** The present value: the sum of the entities' states. */
  double scalar(Value field, Quantity quantity) {
    return isConstant(field)
        ? content(field).number()
        : entities(field).stream().mapToDouble(entity -> entity.state(quantity)).sum();
  }

  /**
   * Entities add up. Forecasts are averaged over each period, and the plain entities' sum replaces
   * the first value.
   */
  double[] series(Value field, Quantity quantity, boolean boundaries) {
    if (isConstant(field)) {
      return new double[] {content(field).number()};
    }
    List<Curve> curves = new ArrayList<>();
    List<Double> present = new ArrayList<>();
    for (StateObject entity : entities(field)) {
      entity
          .forecast()
          .ifPresentOrElse(
              forecast -> {
                context.expand(forecast.points().size(), field);
                curves.add(
                    Curve.through(
                            forecast.points(),
                            forecast.sampled() ? Curve.Shape.LINEAR : forecast.shape())
                        .in(entity.unit(forecast.unit(), quantity)));
              },
              () -> present.add(entity.state(quantity)));
    }
    double now = present.stream().mapToDouble(value -> value).sum();
    if (curves.isEmpty()) {
      return new double[] {now};
    }
    context.expand(context.periods(), field);
    double[] values =
        cycle(Curve.sum(curves).bridged(true), field).resample(context.horizon(), boundaries);
    values[0] = present.isEmpty() ? values[0] : now;
    return values;
  }

  /** The forecast is filled out to whole days from its own first day, and that block repeats. */
  private Curve cycle(Curve curve, Value field) {
    double start = curve.firstPiece().start();
    double end = curve.lastPiece().end();
    double cover = Math.max(1, Math.ceil((end - start) / Times.DAY)) * Times.DAY;
    List<Curve.Piece> block = new ArrayList<>(curve.pieces());
    if (cover > Times.DAY) {
      curve.copy(end - cover + Times.DAY, start + Times.DAY, cover - Times.DAY, block);
    } else if (end < start + cover) {
      block.add(curve.lastPiece().lineTo(start + cover, curve.firstPiece().first()));
    }
    List<Curve.Piece> pieces = new ArrayList<>();
    for (double shift = Math.floor(-start / cover) * cover;
        start + shift <= context.horizon().length();
        shift += cover) {
      context.expand(block.size(), field);
      new Curve(block).copy(start, start + cover, shift, pieces);
    }
    return new Curve(pieces);
  }

  static boolean isConstant(Value field) {
    return field.node().has("type")
        ? field.get("type").oneOf(List.of("constant", "entity")).equals("constant")
        : field.node().isNumber();
  }

  private List<StateObject> entities(Value field) {
    Value ids = content(field);
    List<StateObject> entities = new ArrayList<>();
    boolean anyAvailable =
        ids.node()
            .valueStream()
            .map(id -> states.get(id.asText()))
            .anyMatch(state -> state != null && !state.get("state").isNoReading());
    for (Value id : ids.node().isArray() ? ids.items("entity ids") : List.of(ids)) {
      Value state = states.get(id.text());
      if (state == null) {
        throw id.refuse(
            Code.ENTITY_UNAVAILABLE,
            "The entity "
                + id.shown()
                + " is not among the download's inputs. Download the diagnostics again while it is available.");
      }
      if (state.get("state").isNoReading() && anyAvailable) {
        context.findings.warn(
            Code.ENTITY_SKIPPED,
            id.path(),
            "The entity "
                + id.shown()
                + " is unavailable, so it is left out, as HAEO leaves it out. Download the diagnostics again once it is back.");
      } else {
        entities.add(new StateObject(state, context));
      }
    }
    return entities;
  }

  /** One number if the values are all the same, and otherwise a list. */
  static JsonNode toJson(double[] values) {
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      return number(values[0]);
    }
    ArrayNode list = JsonNodeFactory.instance.arrayNode();
    Arrays.stream(values).forEach(value -> list.add(number(value)));
    return list;
  }

  /** To ten decimals, so that a printed document carries no rounding error. */
  static JsonNode number(double value) {
    double rounded = Math.abs(value) < 1e5 ? Math.rint(value * 1e10) / 1e10 : value;
    return rounded == Math.rint(rounded) && Math.abs(rounded) < 1e15
        ? JsonNodeFactory.instance.numberNode((long) rounded)
        : JsonNodeFactory.instance.numberNode(rounded);
  }
}
