package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Solcast. The state is the day's kWh, but each estimate is a power. */
final class Solcast implements Integration {
  @Override
  public Optional<Forecast> read(Attributes attributes) {

    return Stream.of("detailedForecast", "detailedHourly")
        .filter(list -> attributes.listHas(list, "pv_estimate"))
        .findFirst()
        .map(
            list ->
                new Forecast(
                    attributes.points(list, "period_start", "", "pv_estimate"),
                    Curve.Shape.STEP,
                    true,
                    "kW",
                    attributes.context().scenarios() > 0
                            && attributes.listHas(list, "pv_estimate10")
                            && attributes.listHas(list, "pv_estimate90")
                        ? Map.of(
                            10,
                            attributes.points(list, "period_start", "", "pv_estimate10"),
                            90,
                            attributes.points(list, "period_start", "", "pv_estimate90"))
                        : Map.of()));
  }
}
