package dev.gridplan.problem;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How many units of an element the plan may buy.
 *
 * @param price what a unit costs to buy, if that is known
 * @param step the size of a module; 0 for any size
 */
public record Size(
    double costPerYear, @Nullable Double price, double min, double max, double step) {
  public static final double HOURS_A_YEAR = 8760;

  /** What a unit costs over a horizon. */
  public double cost(Horizon horizon) {
    return costPerYear * horizon.length() / 3600 / HOURS_A_YEAR;
  }

  public Size between(double least, double most) {
    return new Size(costPerYear, price, least, most, step);
  }

  /** The element with its capacity, forecast and limits for so many units. */
  public static Element apply(Element element, double units) {
    UnaryOperator<Series> times =
        series -> series.map((t, value) -> Double.isInfinite(value) ? value : value * units);
    if (element instanceof Element.Solar solar) {
      return new Element.Solar(
          solar.name(),
          solar.connection(),
          times.apply(solar.forecast()),
          solar.curtailment(),
          solar.productionCost());
    } else if (element instanceof Element.Inverter inverter) {
      return new Element.Inverter(
          inverter.name(),
          inverter.connection(),
          times.apply(inverter.maxDcToAc()),
          times.apply(inverter.maxAcToDc()),
          inverter.efficiencyDcToAc(),
          inverter.efficiencyAcToDc());
    }
    Element.Battery battery = (Element.Battery) element;
    Element.Terminals unit = battery.terminals();
    Hardware own = battery.hardware();
    return new Element.Battery(
        battery.name(),
        battery.connection(),
        battery.car(),
        times.apply(battery.capacity()),
        battery.initialPercentage(),
        battery.bands(),
        new Element.Terminals(
            unit.chargeEfficiency(),
            unit.dischargeEfficiency(),
            times.apply(unit.maxCharge()),
            times.apply(unit.maxDischarge()),
            unit.minCharge(),
            unit.available(),
            unit.chargeFromGrid(),
            unit.dischargeToGrid()),
        battery.costs(),
        battery.usage(),
        battery.targets(),
        new Hardware(
            own.chargeTaper().times(units),
            own.dischargeTaper().times(units),
            own.minDischarge(),
            own.selfDischarge(),
            own.standby() * units,
            own.cyclic()));
  }
}
