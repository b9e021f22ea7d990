package dev.gridplan.input.series;

import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.homeassistant.Forecast;
import dev.gridplan.input.homeassistant.StateObject;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The state objects of one field. Forecasts add up where they overlap and join where they do not;
 * plain numbers add to every period.
 */
final class Entities {
  private final Fields form;
  private final Quantity quantity;
  private final List<StateObject> plain = new ArrayList<>();
  private final Map<StateObject, Forecast> forecasts = new LinkedHashMap<>();
  private final Map<StateObject, Forecast> present = new LinkedHashMap<>();

  /**
   * With {@code covered}, the time of an entity that is down can be filled in, so it is left out.
   */
  Entities(Fields form, Quantity quantity, boolean covered) {
    this.form = form;
    this.quantity = quantity;
    List<StateObject> states = states(form, covered);
    states.forEach(
        state ->
            state
                .forecast()
                .ifPresentOrElse(
                    forecast -> forecasts.put(state, forecast), () -> plain.add(state)));
    for (StateObject state : forecasts.isEmpty() ? List.<StateObject>of() : List.copyOf(plain)) {
      state
          .presentInterval()
          .ifPresent(
              interval -> {
                present.put(state, interval);
                plain.remove(state);
              });
    }
  }

  static List<StateObject> states(Fields form, boolean covered) {
    Value given = form.get("entity");
    List<Value> states = given.node().isArray() ? given.items("state objects") : List.of(given);
    if (states.isEmpty() || states.size() > Limits.ITEMS) {
      throw given.refuse(
          Code.WRONG_LENGTH,
          "Give one state object, or a list of 1 to " + Limits.ITEMS + " of them.");
    }
    List<Value> published =
        states.stream()
            .filter(state -> states.size() == 1 || !StateObject.isUnpublished(state))
            .toList();
    List<Value> down =
        published.stream()
            .filter(state -> covered && StateObject.isMissingForecast(state, form.context))
            .toList();
    List<StateObject> rest =
        published.stream()
            .filter(state -> !down.contains(state))
            .map(state -> new StateObject(state, form.context))
            .toList();
    if (down.isEmpty() || rest.stream().anyMatch(state -> state.forecast().isPresent())) {
      down.forEach(
          state ->
              form.context.findings.warn(
                  Code.ENTITY_SKIPPED,
                  state.path(),
                  "The entity "
                      + state.get("entity_id").shown()
                      + " has no forecast now, so it is left out, and \"beyond\" covers its time."));
      return rest;
    }
    return published.stream().map(state -> new StateObject(state, form.context)).toList();
  }

  /**
   * The sum of the plain numbers. A reading of what is true now is no forecast, so using it as one
   * gets a warning.
   */
  double constant() {
    String path = form.object.path();
    boolean forecastField =
        Stream.of(Trait.LOAD, Trait.SUN, Trait.PUBLISHED).anyMatch(form.context::is);
    Horizon horizon = form.context.horizon();
    for (StateObject state : plain) {
      if (state.isLiveReading() && !forecasts.isEmpty()) {
        form.context.findings.warn(
            Code.LIVE_READING_ADDED,
            path,
            state.name()
                + " has no forecast, so its state is added to every period of the one beside it. To replace only the first period, give it as \"now\"; to add it, use a \"sum\".");
      } else if (forecastField
          && horizon.periods() > 1
          && (state.isLiveReading()
              || (horizon.start() != null && state.presentInterval().isPresent()))) {
        form.context.findings.warn(
            Code.PRESENT_VALUE_ONLY,
            path,
            state.name()
                + " holds only its present value, which is used for the whole horizon. Use an entity or an action that has the forecast; if the value is fixed, pass its state as a number.");
      }
    }
    return plain.stream().mapToDouble(state -> state.state(quantity)).sum();
  }

  boolean hasForecast() {
    return !forecasts.isEmpty();
  }

  boolean hasQuantiles() {
    return hasForecast()
        && forecasts.values().stream().noneMatch(forecast -> forecast.quantiles().isEmpty());
  }

  /** The forecasts together, at a percentile. */
  Curve curve(int percentile) {
    List<Curve> curves = new ArrayList<>();
    forecasts.forEach(
        (state, forecast) ->
            curves.add(
                curve(
                    state,
                    forecast,
                    forecast.quantiles().getOrDefault(percentile, forecast.points()))));
    // A present interval fills the time before the forecasts, and is never counted on top of them.
    double start =
        curves.stream().mapToDouble(curve -> curve.firstPiece().start()).min().orElseThrow();
    present.forEach(
        (state, interval) -> {
          Curve.Piece now = curve(state, interval, interval.points()).firstPiece();
          if (now.start() < start) {
            curves.add(
                new Curve(
                    List.of(
                        Curve.Piece.flat(now.start(), Math.min(now.end(), start), now.first()))));
          }
        });
    return Curve.sum(curves);
  }

  private Curve curve(StateObject state, Forecast forecast, List<Curve.Point> points) {
    Curve.Shape shape = form.has("interpolation") ? TimedForms.shape(form) : forecast.shape();
    Unit unit = state.unit(forecast.unit(), quantity);
    return Curve.through(points, shape)
        .in(
            shape == Curve.Shape.STEP && points.size() > 1
                ? unit
                : Numbers.rate(unit, state.value));
  }
}
