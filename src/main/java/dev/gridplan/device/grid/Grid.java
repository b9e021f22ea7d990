package dev.gridplan.device.grid;

import static dev.gridplan.element.Field.limit;
import static dev.gridplan.element.Field.list;
import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perPeriod;
import static dev.gridplan.element.Field.price;

import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.element.Values;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.List;

/** A metered connection to the grid. */
public record Grid(Values values) implements Modelled, Simulated {
  static final Field<Series> IMPORT_PRICE =
      perPeriod("import_price", Quantity.PRICE)
          .with(Trait.PUBLISHED)
          .describedAs("What each imported kWh costs, with all fees and taxes.");
  static final Field<Series> EXPORT_PRICE =
      price("export_price").with(Trait.PUBLISHED).describedAs("What each exported kWh earns.");
  static final Field<Series> IMPORT_LIMIT =
      limit("import_limit")
          .with(Trait.GRID_LIMIT)
          .describedAs("The most power that the site may import.");
  static final Field<Series> EXPORT_LIMIT =
      limit("export_limit")
          .with(Trait.GRID_LIMIT)
          .describedAs("The most power that the site may export.");
  static final Field<List<DemandCharge>> DEMAND_CHARGES =
      list("demand_charges", DemandCharge.SHAPE, DemandCharge::new)
          .orElse(List.of())
          .describedAs("Charges on the highest power.");
  static final Field<List<Allowance>> ALLOWANCES =
      list("allowances", Allowance.SHAPE, Allowance::new)
          .orElse(List.of())
          .describedAs("Other prices for the first so many kWh.");
  static final Field<Double> STANDING_CHARGE =
      number("standing_charge", Quantity.MONEY_A_DAY)
          .orElse(0.0)
          .describedAs(
              "What the connection costs a day. It may name another time, as in `120 EUR/year`.");

  /** What export earns above its price, in a plan that only serves to steer. */
  static final Field<Series> EXPORT_PREMIUM =
      Field.<Series>derived("export_premium").orElse(Series.ZERO);

  public static final ElementType TYPE =
      ElementType.of(
              "grid",
              "A metered connection to the grid, with its tariff.",
              Grid::new,
              CONNECTION,
              IMPORT_PRICE,
              EXPORT_PRICE,
              IMPORT_LIMIT,
              EXPORT_LIMIT,
              DEMAND_CHARGES,
              ALLOWANCES,
              STANDING_CHARGE,
              Netting.MINUTES,
              Netting.PERIOD,
              Netting.FROM,
              Netting.SO_FAR,
              EXPORT_PREMIUM)
          .being(
              Feature.ORIGIN,
              Feature.DESTINATION,
              Feature.METERED,
              Feature.DISPATCHABLE,
              Feature.BUILT_FIRST)
          .reports("power_import", "kW imported.")
          .reports("power_export", "kW exported.")
          .reports("import_price", "The import price as it was read.")
          .reports("export_price", "The export price as it was read.")
          .reports("demand_window", "The highest weight that any demand charge gives the period.");

  @Override
  public ElementType type() {
    return TYPE;
  }

  @Override
  public Element checked(Fields source) {
    Netting.check(this, source);
    return this;
  }

  @Override
  public void checkPlausible(SiteCheck site) {
    PriceWarnings.check(this, site);
  }

  @Override
  public SiteCheck.Magnitudes magnitudes() {
    return new SiteCheck.Magnitudes(0, 0, get(IMPORT_LIMIT).max(), get(IMPORT_PRICE).max());
  }

  /**
   * Where export pays more than import costs, a plan must search for the periods in which to sell.
   * A hedged battery finds them itself.
   */
  @Override
  public Element forSteering(Horizon horizon, boolean island) {
    double[] premium = new double[horizon.periods()];
    Arrays.setAll(
        premium, t -> Math.max(0, get(EXPORT_PRICE).at(t) - Math.max(0, get(IMPORT_PRICE).at(t))));
    if (Netting.of(this).exists() || Arrays.stream(premium).allMatch(extra -> extra == 0)) {
      return this;
    }
    return with(EXPORT_PREMIUM, Series.of(premium))
        .with(
            EXPORT_PRICE,
            Series.of(premium)
                .map(
                    (t, extra) ->
                        extra > 0
                            ? Math.max(0, get(IMPORT_PRICE).at(t))
                            : get(EXPORT_PRICE).at(t)));
  }

  @Override
  public ElementModel model(Site site) {
    return new GridModel(this, site);
  }

  @Override
  public SimulatedElement simulate(Simulation site) {
    return new SimulatedGrid(this, site);
  }

  @Override
  public boolean billsMonthly() {
    return !get(DEMAND_CHARGES).isEmpty();
  }
}
