package dev.gridplan.problem;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies an element with each of its series changed: those with a value for each period, and those
 * with one for each boundary.
 */
public record SeriesMap(UnaryOperator<Series> periods, UnaryOperator<Series> boundaries)
    implements Element.Visitor<Element> {
  private Series s(Series series) {
    return periods.apply(series);
  }

  private Series b(Series series) {
    return boundaries.apply(series);
  }

  public Policy policy(Policy policy) {
    return new Policy(
        policy.name(),
        policy.from(),
        policy.to(),
        s(policy.price()),
        policy.forbid(),
        policy.path());
  }

  @Override
  public Element node(Element.Node e) {
    return e;
  }

  @Override
  public Element grid(Element.Grid e) {
    Tariff tariff = e.tariff();
    return new Element.Grid(
        e.name(),
        e.connection(),
        s(e.importPrice()),
        s(e.exportPrice()),
        s(e.importLimit()),
        s(e.exportLimit()),
        tariff.with(
            tariff.demandCharges().stream()
                .map(
                    charge ->
                        charge.with(
                            s(charge.window()),
                            charge.peakSoFar(),
                            charge.energySoFar(),
                            charge.peaksSoFar()))
                .toList(),
            tariff.allowances().stream()
                .map(allowance -> allowance.with(s(allowance.window()), allowance.used()))
                .toList(),
            tariff.nettingSoFar()));
  }

  @Override
  public Element solar(Element.Solar e) {
    return new Element.Solar(
        e.name(), e.connection(), s(e.forecast()), e.curtailment(), s(e.productionCost()));
  }

  @Override
  public Element load(Element.Load e) {
    return new Element.Load(
        e.name(), e.connection(), s(e.forecast()), e.shedCost() == null ? null : s(e.shedCost()));
  }

  @Override
  public Element inverter(Element.Inverter e) {
    return new Element.Inverter(
        e.name(),
        e.connection(),
        s(e.maxDcToAc()),
        s(e.maxAcToDc()),
        s(e.efficiencyDcToAc()),
        s(e.efficiencyAcToDc()));
  }

  @Override
  public Element battery(Element.Battery e) {
    Element.Bands bands = e.bands();
    Element.Terminals at = e.terminals();
    Element.Costs costs = e.costs();
    return new Element.Battery(
        e.name(),
        e.connection(),
        e.car(),
        b(e.capacity()),
        e.initialPercentage(),
        new Element.Bands(
            b(bands.min()),
            b(bands.max()),
            bands.undercharge() == null ? null : b(bands.undercharge()),
            bands.overcharge() == null ? null : b(bands.overcharge())),
        new Element.Terminals(
            s(at.chargeEfficiency()),
            s(at.dischargeEfficiency()),
            s(at.maxCharge()),
            s(at.maxDischarge()),
            at.minCharge(),
            s(at.available()),
            at.chargeFromGrid(),
            at.dischargeToGrid()),
        new Element.Costs(
            s(costs.undercharge()),
            s(costs.overcharge()),
            costs.perHour(),
            s(costs.discharge()),
            costs.earlyChargeIncentive(),
            costs.salvageValue()),
        s(e.usage()),
        e.targets(),
        e.hardware());
  }

  @Override
  public Element section(Element.Section e) {
    return new Element.Section(e.name(), b(e.capacity()), e.initialCharge(), e.salvageValue());
  }

  @Override
  public Element connection(Element.Connection e) {
    return new Element.Connection(
        e.name(), e.source(), e.target(), e.segments().stream().map(this::segment).toList());
  }

  private Segment segment(Segment segment) {
    if (segment instanceof Segment.Efficiency e) {
      return new Segment.Efficiency(s(e.forward()), s(e.backward()));
    } else if (segment instanceof Segment.PowerLimit e) {
      return new Segment.PowerLimit(s(e.forward()), s(e.backward()));
    } else if (segment instanceof Segment.Pricing e) {
      return new Segment.Pricing(s(e.forward()), s(e.backward()));
    }
    return segment instanceof Segment.SocPricing e
        ? new Segment.SocPricing(threshold(e.below()), threshold(e.above()), e.perHour())
        : segment;
  }

  private Segment.@Nullable Threshold threshold(Segment.@Nullable Threshold e) {
    return e == null ? null : new Segment.Threshold(s(e.energy()), s(e.price()));
  }

  @Override
  public Element deferrable(Element.DeferrableLoad e) {
    return new Element.DeferrableLoad(
        e.name(),
        e.connection(),
        e.energy(),
        s(e.maxPower()),
        e.minPower(),
        e.window(),
        e.shortfallCost(),
        e.rules());
  }

  @Override
  public Element appliance(Element.Appliance e) {
    return e;
  }

  @Override
  public Element generator(Element.Generator e) {
    return new Element.Generator(
        e.name(),
        e.connection(),
        s(e.maxPower()),
        e.minPower(),
        s(e.fuelCost()),
        e.runningCost(),
        e.rules());
  }

  @Override
  public Element heatStore(Element.HeatStore e) {
    return new Element.HeatStore(
        e.name(),
        e.capacity(),
        e.initial(),
        b(e.min()),
        b(e.max()),
        e.loss(),
        s(e.ambient()),
        s(e.demand()),
        s(e.gains()),
        e.discomfortCost(),
        e.salvageValue());
  }

  @Override
  public Element heatPump(Element.HeatPump e) {
    return new Element.HeatPump(
        e.name(),
        e.connection(),
        s(e.maxPower()),
        e.minPower(),
        e.heats().stream()
            .map(heats -> new Element.Heats(heats.store(), s(heats.cop()), heats.cools()))
            .toList(),
        e.rules());
  }
}
