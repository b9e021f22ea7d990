package dev.gridplan.backtest.site;

import dev.gridplan.problem.Element;

/** Each element's part in a simulation. */
record Parts(Simulation site) implements Element.Visitor<Part> {
  @Override
  public Part node(Element.Node node) {
    return new Part(node, site) {};
  }

  @Override
  public Part grid(Element.Grid grid) {
    return new GridPart(grid, site);
  }

  @Override
  public Part solar(Element.Solar solar) {
    return new SolarPart(solar, site);
  }

  @Override
  public Part load(Element.Load load) {
    return new LoadPart(load, site);
  }

  @Override
  public Part inverter(Element.Inverter inverter) {
    return LinkPart.of(inverter, site);
  }

  @Override
  public Part battery(Element.Battery battery) {
    return new BatteryPart(battery, site);
  }

  @Override
  public Part section(Element.Section section) {
    return new SectionPart(section, site);
  }

  @Override
  public Part connection(Element.Connection link) {
    return new LinkPart(link, link.source(), link.target(), link.segments(), site);
  }

  @Override
  public Part deferrable(Element.DeferrableLoad load) {
    return new DeferrablePart(load, site);
  }

  @Override
  public Part appliance(Element.Appliance appliance) {
    return new AppliancePart(appliance, site);
  }

  @Override
  public Part generator(Element.Generator generator) {
    return new GeneratorPart(generator, site);
  }

  @Override
  public Part heatStore(Element.HeatStore store) {
    return new HeatStorePart(store, site);
  }

  @Override
  public Part heatPump(Element.HeatPump pump) {
    return new HeatPumpPart(pump, site);
  }
}
