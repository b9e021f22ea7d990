package dev.gridplan.input.homeassistant;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.syntax.Value;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A Home Assistant state object. Its integration is recognised by its attributes, not by its name.
 */
public final class StateObject {
  private static final List<String> EMHASS =
      List.of(
          "forecasts",
          "unit_load_cost_forecasts",
          "unit_prod_price_forecasts",
          "scheduled_forecast",
          "deferrables_schedule",
          "battery_scheduled_power",
          "battery_scheduled_soc",
          "predicted_temperatures");

  public final Value value;
  private final String id;
  private final Value attributes;
  private final Context context;

  /**
   * A forecast as its integration publishes it.
   *
   * @param sampled whether the points are readings at moments, which HAEO joins by lines, rather
   *     than blocks
   */
  public record Forecast(
      List<Curve.Point> points, Curve.Shape shape, boolean sampled, String unit) {}

  public StateObject(Value value, Context context) {
    if (!value.node().isObject() || !value.get("state").exists()) {
      throw value.wrongType(
          "a Home Assistant state object, with entity_id, state and attributes (Gridplan cannot look an entity up by its id)");
    }
    this.value = value;
    this.context = context;
    id = value.get("entity_id").node().asText("");
    attributes = value.get("attributes");
    if (value.get("state").isNoReading()) {
      throw value.refuse(
          "entity_unavailable",
          name()
              + " is "
              + value.get("state").shown()
              + ", so it has no value to plan with. Try again once the entity is back, or give a number instead.");
    }
  }

  String name() {
    return id.isEmpty() ? "The entity" : "The entity " + Value.quote(id);
  }

  /** The state, in the quantity's own unit. */
  public double state(Quantity quantity) {
    Value state = value.get("state");
    if (quantity == Quantity.SHARE
        && (state.isSwitch() || Set.of("home", "not_home").contains(state.keyword()))) {
      return state.keyword().equals("home") || (state.isSwitch() && state.flag()) ? 1 : 0;
    }
    Unit unit = unit(ownUnit(""), quantity);
    if (unit.perPeriod()) {
      throw value.refuse(
          "wrong_unit",
          name()
              + " is an energy with no forecast that Gridplan knows, and this field is a power. Use a power sensor, or one with forecast attributes.");
    }
    try {
      return state.number() * unit.factor();
    } catch (Refusal notNumber) {
      throw state.refuse(
          notNumber.fault().code(),
          name() + " has no usable state. " + notNumber.fault().message());
    }
  }

  public Unit unit(String text, Quantity quantity) {
    try {
      return text.isEmpty() ? Unit.OWN : context.unit(text, quantity, value);
    } catch (Refusal wrong) {
      throw value.refuse("wrong_unit", name() + " cannot be used here. " + wrong.fault().message());
    }
  }

  private String ownUnit(String otherwise) {
    Value unit = attributes.get("unit_of_measurement");
    return unit.given() ? unit.text() : otherwise;
  }

  /** The forecast in the attributes; empty if the entity is a plain number. */
  public Optional<Forecast> forecast() {
    Optional<Forecast> found =
        nordPool()
            .or(this::amber)
            .or(this::solcast)
            .or(this::openMeteo)
            .or(this::emhass)
            .or(this::aemo)
            .or(this::haeo);
    if (found.isPresent() && found.get().points.isEmpty()) {
      throw value.refuse(
          "empty", name() + " has an empty forecast. Try again once its integration has data.");
    }
    if (found.isEmpty()) {
      for (String key : attributes.keys()) {
        JsonNode attribute = attributes.node().path(key);
        // Planning on the state alone would look right and be wrong.
        if (attribute.path(0).isObject()
            || (attribute.isArray()
                && (key.toLowerCase(Locale.ROOT).contains("forecast") || key.equals("today")))) {
          throw attributes
              .get(key)
              .refuse(
                  "unknown_forecast",
                  name()
                      + " has a forecast that is empty or in a shape that Gridplan does not know. Pass it as {\"points\": [...]}, or pass the state alone as a number.");
        }
      }
    }
    return found;
  }

  /**
   * The present interval of an Amber price sensor, which joins onto the forecast sensor's
   * intervals.
   */
  public Optional<Forecast> presentInterval() {
    return attributes.get("per_kwh").exists() && attributes.get("end_time").exists()
        ? Optional.of(
            new Forecast(
                List.of(toTheMinute(point(attributes, "start_time", "end_time", "per_kwh"), 1)),
                Curve.Shape.STEP,
                false,
                ownUnit("$/kWh")))
        : Optional.empty();
  }

  /** Tomorrow's prices are null until they are published. */
  private Optional<Forecast> nordPool() {
    if (!attributes.get("raw_today").node().isArray()) {
      return Optional.empty();
    }
    List<Curve.Point> points =
        Stream.of("raw_today", "raw_tomorrow")
            .map(attributes::get)
            .filter(Value::given)
            .flatMap(day -> day.items("prices").stream())
            .filter(item -> !item.get("value").node().isNull())
            .map(item -> point(item, "start", "end", "value"))
            .toList();
    String money =
        attributes.get("price_in_cents").node().asBoolean()
            ? "c"
            : attributes.get("currency").node().asText("¤");
    return Optional.of(
        new Forecast(
            points,
            Curve.Shape.STEP,
            false,
            ownUnit(money + "/" + attributes.get("unit").node().asText("kWh"))));
  }

  /**
   * Amber's API gives feed-in earnings as negative. Home Assistant's integration ("forecasts") has
   * already turned them into money received; amber2mqtt ("Forecasts") has not.
   */
  private Optional<Forecast> amber() {
    boolean mqtt = listHas("Forecasts", "start_time");
    if (!mqtt && !listHas("forecasts", "per_kwh")) {
      return Optional.empty();
    }
    int sign =
        mqtt && attributes.get("channel_type").keyword().replace("_", "").equals("feedin") ? -1 : 1;
    String price =
        mqtt && listHas("Forecasts", "advanced_price_predicted")
            ? "advanced_price_predicted"
            : "per_kwh";
    List<Curve.Point> points =
        points(mqtt ? "Forecasts" : "forecasts", "start_time", "end_time", price).stream()
            .map(point -> toTheMinute(point, sign))
            .toList();
    return Optional.of(new Forecast(points, Curve.Shape.STEP, false, ownUnit("$/kWh")));
  }

  /** Amber's intervals start one second past the minute. */
  private Curve.Point toTheMinute(Curve.Point point, int sign) {
    double past = context.timeline(value).wallClock(point.time()) % 60;
    return new Curve.Point(
        point.time() - (past <= 1 ? past : 0), point.end(), sign * point.value(), point.source());
  }

  /** The state is the day's kWh, but each estimate is the average kW of its period. */
  private Optional<Forecast> solcast() {
    return Stream.of("detailedForecast", "detailedHourly")
        .filter(key -> listHas(key, "pv_estimate"))
        .findFirst()
        .map(
            key ->
                new Forecast(
                    points(key, "period_start", "", "pv_estimate"), Curve.Shape.STEP, true, "kW"));
  }

  private Optional<Forecast> openMeteo() {
    return Stream.of("watts", "wh_period")
        .filter(key -> attributes.get(key).node().isObject())
        .findFirst()
        .map(
            key ->
                new Forecast(
                    byTime(attributes.get(key)),
                    Curve.Shape.STEP,
                    key.equals("watts"),
                    key.equals("watts") ? "W" : "Wh"));
  }

  /** Each item has a date and, under the entity's own name, a number in quotes. */
  private Optional<Forecast> emhass() {
    return EMHASS.stream()
        .filter(key -> listHas(key, "date"))
        .findFirst()
        .map(
            key -> {
              List<String> keys = attributes.get(key).get(0).keys();
              keys.remove("date");
              return new Forecast(
                  points(
                      key,
                      "date",
                      "",
                      keys.size() == 1 ? keys.get(0) : id.substring(id.indexOf('.') + 1)),
                  Curve.Shape.STEP,
                  false,
                  ownUnit(""));
            });
  }

  private Optional<Forecast> aemo() {
    return listHas("forecast", "price")
        ? Optional.of(
            new Forecast(
                points("forecast", "start_time", "end_time", "price"),
                Curve.Shape.STEP,
                false,
                ownUnit("$/kWh")))
        : Optional.empty();
  }

  private Optional<Forecast> haeo() {
    Value forecast = attributes.get("forecast");
    if (!listHas("forecast", "time") && !forecast.node().isObject()) {
      return Optional.empty();
    }
    Value mode = attributes.get("interpolation_mode");
    Curve.Shape shape =
        switch (mode.given()
            ? mode.oneOf(List.of("previous", "linear", "next", "nearest"))
            : "previous") {
          case "linear" -> Curve.Shape.LINEAR;
          case "next" -> Curve.Shape.NEXT;
          case "nearest" -> Curve.Shape.NEAREST;
          default -> Curve.Shape.STEP;
        };
    return Optional.of(
        new Forecast(
            forecast.node().isObject() ? byTime(forecast) : points("forecast", "time", "", "value"),
            shape,
            !mode.given(),
            ownUnit("")));
  }

  private boolean listHas(String list, String key) {
    return attributes.node().path(list).path(0).has(key);
  }

  private List<Curve.Point> points(String list, String start, String end, String number) {
    return attributes.get(list).items("points").stream()
        .map(item -> point(item, start, end, number))
        .toList();
  }

  private Curve.Point point(Value item, String start, String end, String number) {
    Timeline timeline = context.timeline(value);
    double from = timeline.elapsed(item.get(start));
    double until =
        !end.isEmpty() && item.get(end).given() ? timeline.elapsed(item.get(end)) : Double.NaN;
    if (until <= from) {
      throw item.get(end)
          .refuse(
              "out_of_order",
              name() + " has an interval that does not end after it starts. Mend its times.");
    }
    return new Curve.Point(from, until, item.get(number).number(), item);
  }

  private List<Curve.Point> byTime(Value map) {
    Timeline timeline = context.timeline(value);
    return map.keys().stream()
        .map(
            time -> {
              Value item = map.get(time);
              return new Curve.Point(
                  timeline.elapsed(new Value(TextNode.valueOf(time), item.path())),
                  Double.NaN,
                  item.number(),
                  item);
            })
        .toList();
  }
}
