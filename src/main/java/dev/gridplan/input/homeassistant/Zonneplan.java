package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import java.util.List;
import java.util.Optional;

/**
 * Zonneplan. Its lists hold whole numbers of EUROS_PER_UNIT euro, whatever the entity's unit says.
 */
final class Zonneplan implements Integration {
  /** Its prices are in ten-millionths of a euro. */
  private static final double EUROS_PER_UNIT = 1e-7;

  @Override
  public Optional<Forecast> read(Attributes attributes) {
    boolean legacy = attributes.listHas("forecast", "electricity_price");
    if (!legacy && !attributes.listHas("forecast", "price_tax_included")) {
      return Optional.empty();
    }
    List<Curve.Point> points;
    if (legacy) {
      points =
          attributes.points(
              "forecast",
              attributes.listHas("forecast", "datetime") ? "datetime" : "start_date",
              "",
              "electricity_price");
    } else {
      points =
          attributes.points(
              attributes.get("forecast"),
              "start_date",
              "end_date",
              item -> item.get("price_tax_included").get("amount"));
    }
    return Forecast.steps(Attributes.times(EUROS_PER_UNIT, points), "€/kWh");
  }
}
