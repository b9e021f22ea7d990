package dev.gridplan.input.homeassistant;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The response of a Home Assistant action, recognised by its shape. */
public final class ActionResponse {
  private final Attributes response;
  private final Value key;

  /** {@code key} picks an area, a home or a statistic where the response has several. */
  public ActionResponse(Value value, Value key, Context context) {
    if (!value.node().isObject()) {
      throw value.wrongType("the response of an action");
    }
    response = new Attributes(value, value, "The response", context);
    this.key = key;
  }

  /** {@code unit} is the document's own, or empty. */
  public Forecast read(String unit) {
    if (response.get("statistics").exists()) {
      return recorder(unit);
    }
    Optional<Forecast> found;
    if (response.get("watts").node().isObject()) {
      // Forecast.Solar's watts are those of an instant.
      found =
          Optional.of(
              new Forecast(response.byTime(response.get("watts")), Curve.Shape.LINEAR, true, "W"));
    } else if (response.get("wh_hours").node().isObject()) {
      found = Optional.of(energyPlatform());
    } else if (response.get("prices").node().isArray()) {
      // EnergyZero gives each interval's end, and easyEnergy only its start.
      Value prices = response.get("prices");
      found =
          Forecast.steps(
              list(prices, "timestamp", prices.node().path(0).has("end") ? "end" : "", "price"),
              "");
    } else if (response.get("prices").node().isObject()) {
      found = Forecast.steps(list(pick(response.get("prices")), "start_time", "", "price"), "");
    } else {
      found =
          new Amber().read(response).or(() -> new Evcc().read(response)).or(this::byAreaOrEntity);
    }
    Forecast forecast =
        found.orElseThrow(
            () ->
                response
                    .all()
                    .refuse(
                        Code.UNKNOWN_FORECAST,
                        "This is not a response that Gridplan knows: Nord Pool, Tibber, Amber, EnergyZero, easyEnergy, Forecast.Solar, the Energy dashboard's solar forecast, evcc, the weather or the recorder. Pass its values as {\"points\": [...]}."));
    return unit.isEmpty()
        ? forecast
        : new Forecast(forecast.points(), forecast.shape(), forecast.sampled(), unit);
  }

  /**
   * Each value is the energy of a period that starts at its time. The dark hours of a day are left
   * out.
   */
  private Forecast energyPlatform() {
    List<Curve.Point> given =
        response.byTime(response.get("wh_hours")).stream()
            .sorted(Comparator.comparingDouble(Curve.Point::time))
            .toList();
    double[] steps =
        IntStream.range(1, given.size())
            .mapToDouble(k -> given.get(k).time() - given.get(k - 1).time())
            .sorted()
            .toArray();
    double step = steps.length == 0 ? 3600 : Math.min(3600, steps[steps.length * 2 / 3]);
    Horizon horizon = response.timeline().horizon();
    List<Curve.Point> points = new ArrayList<>();
    double reached =
        given.isEmpty()
            ? 0
            : given.get(0).time() - response.timeline().wallClock(given.get(0).time()) % Times.DAY;
    for (int k = 0; k < given.size(); k++) {
      Curve.Point point = given.get(k);
      if (point.time() > reached) {
        points.add(new Curve.Point(reached, point.time(), 0, point.source()));
      }
      reached =
          Math.min(
              point.time() + step,
              k + 1 < given.size() ? given.get(k + 1).time() : Double.POSITIVE_INFINITY);
      points.add(new Curve.Point(point.time(), reached, point.value(), point.source()));
      double midnight = horizon.endOfInterval(point.time(), 1440);
      if (k + 1 == given.size() && reached < midnight) {
        points.add(new Curve.Point(reached, midnight, 0, point.source()));
      }
    }
    return new Forecast(points, Curve.Shape.STEP, false, "Wh");
  }

  /** Nord Pool's prices are per MWh, and an unpublished day is an empty list. */
  private Optional<Forecast> byAreaOrEntity() {
    Value one = pick(response.all());
    if (one.get("forecast").node().path(0).has("temperature")) {
      return Optional.of(
          new Forecast(
              list(one.get("forecast"), "datetime", "", "temperature"),
              Curve.Shape.LINEAR,
              true,
              "°C"));
    }
    return one.node().isArray() && (one.node().isEmpty() || one.node().path(0).has("price"))
        ? Forecast.steps(list(one, "start", "end", "price"), "¤/MWh")
        : Optional.empty();
  }

  /** A power sensor has a mean, and a meter a change. A row with neither is a gap. */
  private Forecast recorder(String unit) {
    if (unit.isEmpty()) {
      throw response
          .all()
          .refuse(
              Code.MISSING_FIELD,
              "The recorder names no unit. Add \"unit\" beside \"response\", such as \"W\" for a mean or \"kWh\" for a change.");
    }
    Value rows = pick(response.get("statistics"));
    String number = unit.toLowerCase(Locale.ROOT).matches("[km]?wh") ? "change" : "mean";
    List<Curve.Point> points =
        rows.items("rows").stream()
            .filter(row -> row.get(number).given())
            .map(row -> response.point(row, "start", "end", row.get(number)))
            .toList();
    if (points.isEmpty()) {
      throw rows.refuse(
          Code.EMPTY,
          "No row has a \""
              + number
              + "\", which a unit of "
              + Value.quote(unit)
              + " needs. Ask the recorder for that type.");
    }
    return new Forecast(points, Curve.Shape.STEP, false, unit);
  }

  private List<Curve.Point> list(Value list, String start, String end, String number) {
    return response.points(list, start, end, item -> item.get(number));
  }

  private Value pick(Value map) {
    List<String> keys = map.keys();
    if (keys.isEmpty()) {
      throw map.refuse(
          Code.EMPTY, "The response holds no data. Check what the action was asked for.");
    }
    if (key.exists() ? !keys.contains(key.text()) : keys.size() > 1) {
      throw key.refuse(
          key.exists() ? Code.UNKNOWN_NAME : Code.MISSING_FIELD,
          "Set \"key\" to the part of the response that is meant: "
              + keys.stream().limit(20).map(Value::quote).collect(Collectors.joining(", "))
              + ".");
    }
    return map.get(key.exists() ? key.text() : keys.get(0));
  }
}
