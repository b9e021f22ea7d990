package dev.gridplan.input.homeassistant;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.syntax.Value;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A Home Assistant state object. Its integration is recognised by its attributes, not by its name.
 */
public final class StateObject {
  public final Value value;
  private final String id;
  private final Attributes attributes;
  private final Context context;

  public StateObject(Value value, Context context) {
    if (!value.node().isObject() || !value.get("state").exists()) {
      throw value.wrongType(
          "a Home Assistant state object, with entity_id, state and attributes (Gridplan cannot look an entity up by its id)");
    }
    this.value = value;
    this.context = context;
    id = value.get("entity_id").node().asText("");
    attributes = new Attributes(value.get("attributes"), value, name(), context);
    if (value.get("state").isNoReading()) {
      throw value.refuse(
          Code.ENTITY_UNAVAILABLE,
          name()
              + " is "
              + value.get("state").shown()
              + ", so it has no value to plan with. Try again once the entity is back, or give a number instead.");
    }
  }

  /** Whether this is an entity of Octopus's for a day that has no rates yet. */
  public static boolean isUnpublished(Value state) {
    JsonNode rates = state.node().at("/attributes/rates");
    return state.get("entity_id").node().asText().endsWith("next_day_rates") && rates.isEmpty();
  }

  /**
   * Whether this is unavailable, or has an empty forecast. A helper or a fee is never a forecast:
   * without it every price would be wrong.
   */
  public static boolean isMissingForecast(Value state, Context context) {
    String id = state.get("entity_id").node().asText("");
    try {
      new StateObject(state, context).forecast();
      return false;
    } catch (Refusal refusal) {
      return Set.of(Code.ENTITY_UNAVAILABLE.label(), Code.EMPTY.label())
              .contains(refusal.fault().code())
          && (movesByItself(id) || id.startsWith("event."));
    }
  }

  /** Whether its state moves by itself, unlike a helper's or a fee's. */
  public boolean isLiveReading() {
    return movesByItself(id);
  }

  private static boolean movesByItself(String id) {
    return id.startsWith("sensor.")
        && !id.matches(".*(fee(?!d)|tax|fixed|surcharge|standing|base|limit).*");
  }

  public String name() {
    return id.isEmpty() ? "The entity" : "The entity " + Value.quote(id);
  }

  /** The state, in the quantity's own unit. */
  public double state(Quantity quantity) {
    Value state = value.get("state");
    if (quantity == Quantity.SHARE
        && (state.isSwitch() || Set.of("home", "not_home").contains(state.keyword()))) {
      return state.keyword().equals("home") || (state.isSwitch() && state.flag()) ? 1 : 0;
    }
    Unit unit = unit(attributes.unit(""), quantity);
    if (unit.perPeriod()) {
      throw value.refuse(
          Code.WRONG_UNIT,
          name()
              + " is an energy with no forecast that Gridplan knows, and this field is a power. Use a power sensor, or one with forecast attributes.");
    }
    try {
      return unit.convert(state.number());
    } catch (Refusal notNumber) {
      throw new Refusal(
          notNumber.fault().code(),
          state.path(),
          name() + " has no usable state. " + notNumber.fault().message());
    }
  }

  public Unit unit(String text, Quantity quantity) {
    try {
      return text.isEmpty() ? Unit.OWN : context.unit(text, quantity, value);
    } catch (Refusal wrong) {
      throw value.refuse(
          Code.WRONG_UNIT, name() + " cannot be used here. " + wrong.fault().message());
    }
  }

  /** The forecast in the attributes; empty if the entity is a plain number. */
  public Optional<Forecast> forecast() {
    Optional<Forecast> found =
        Integration.ALL.stream()
            .flatMap(integration -> integration.read(attributes).stream())
            .findFirst();
    if (found.isPresent() && found.get().points().isEmpty()) {
      throw value.refuse(
          Code.EMPTY, name() + " has an empty forecast. Try again once its integration has data.");
    }
    Optional<String> unknown =
        found.isEmpty() ? UnknownShapes.find(attributes.all()) : Optional.empty();
    if (unknown.isPresent()) {
      throw attributes
          .get(unknown.get())
          .refuse(
              Code.UNKNOWN_FORECAST,
              name()
                  + " has a forecast that is empty or in a shape that Gridplan does not know. Pass it as {\"points\": [...]}, or pass the state alone as a number.");
    }
    return found;
  }

  /** The interval for which a sensor of the present price holds, if it names one. */
  public Optional<Forecast> presentInterval() {
    Value price =
        attributes.get("per_kwh").given() ? attributes.get("per_kwh") : value.get("state");
    return Stream.of("_time", "")
        .filter(
            suffix ->
                attributes.get("start" + suffix).given() && attributes.get("end" + suffix).given())
        .findFirst()
        .flatMap(
            suffix ->
                Forecast.steps(
                    List.of(
                        attributes.point(
                            attributes.all(), "start" + suffix, "end" + suffix, price)),
                    attributes.unit("")));
  }
}
