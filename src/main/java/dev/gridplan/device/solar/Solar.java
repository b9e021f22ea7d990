package dev.gridplan.device.solar;

import static dev.gridplan.element.Field.flag;
import static dev.gridplan.element.Field.perPeriod;
import static dev.gridplan.element.Field.price;

import dev.gridplan.code.Code;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.element.Size;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.time.ZoneOffset;
import java.util.stream.IntStream;

/** A source with a forecast. */
public record Solar(Values values) implements Modelled, Simulated {
  static final Field<Series> FORECAST =
      perPeriod("forecast", Quantity.POWER)
          .with(Trait.SUN, Trait.ZERO_WHEN_UNSCHEDULED)
          .scalesWithSize()
          .describedAs("The power that it can give.");
  static final Field<Boolean> CURTAILMENT =
      flag("curtailment", true).describedAs("Whether it may give less than its forecast.");
  static final Field<Series> PRODUCTION_COST =
      price("production_cost").describedAs("What each kWh that it gives costs.");

  public static final ElementType TYPE =
      ElementType.of(
              "solar",
              "Solar panels.",
              Solar::new,
              CONNECTION,
              FORECAST,
              CURTAILMENT,
              PRODUCTION_COST,
              Size.FIELD)
          .being(Feature.ORIGIN)
          .reports("power", "kW given.")
          .reports("power_curtailed", "kW of the forecast that go unused.");

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public void checkPlausible(SiteCheck site) {
    site.warnIfWatts(this, FORECAST);
    Value forecast = site.typed(this, FORECAST.name());
    if (forecast.node().isTextual() && forecast.node().asText().contains("/")) {
      site.context()
          .findings
          .warn(
              Code.SUN_AT_NIGHT,
              forecast.path(),
              "An amount of energy is spread evenly, over the nights too. Give the sun by the hour, such as a PVGIS or PVWatts year as a \"file\".");
    } else if (shinesAtNight(site.context().horizon())) {
      site.warnIfBare(
          this,
          FORECAST,
          Code.SUN_AT_NIGHT,
          "The forecast has sun at midnight. Give the power in each period rather than the array's size, and check its time zone. For wind or water, name the unit to silence this.");
    }
  }

  /**
   * A start in UTC says nothing of the site's own midnight, so then only a day without a night
   * counts.
   */
  private boolean shinesAtNight(Horizon horizon) {
    Series sun = get(FORECAST);
    double peak = sun.max();
    if (horizon.start() == null || peak == 0) {
      return false;
    }
    boolean neverDark = horizon.length() >= Times.DAY && sun.min() > 0.05 * peak;
    return neverDark
        || (!horizon.zone().normalized().equals(ZoneOffset.UTC)
            && IntStream.range(0, Math.min(horizon.periods(), 600))
                .anyMatch(
                    t ->
                        sun.at(t) > 0.2 * peak
                            && horizon.hours().at(t) <= 2
                            && (horizon.wallClock(horizon.seconds().at(t)) + 3600) % Times.DAY
                                < 3 * 3600));
  }

  @Override
  public ElementModel model(Site site) {
    return new SolarModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedSolar(this, site);
  }
}
