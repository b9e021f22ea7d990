package dev.gridplan.device;

import dev.gridplan.device.generator.Generator;
import dev.gridplan.device.grid.Grid;
import dev.gridplan.device.heat.HeatPump;
import dev.gridplan.device.heat.HeatStore;
import dev.gridplan.device.link.Connection;
import dev.gridplan.device.link.Inverter;
import dev.gridplan.device.link.Junction;
import dev.gridplan.device.load.Appliance;
import dev.gridplan.device.load.DeferrableLoad;
import dev.gridplan.device.load.Load;
import dev.gridplan.device.solar.Solar;
import dev.gridplan.device.storage.Battery;
import dev.gridplan.device.storage.Section;
import dev.gridplan.element.Catalogue;
import java.util.List;

/** Every type of element, in the order in which the manual lists them. */
public final class Devices {
  public static final Catalogue ALL =
      new Catalogue(
          List.of(
              Junction.TYPE,
              Grid.TYPE,
              Solar.TYPE,
              Load.TYPE,
              Inverter.TYPE,
              Battery.TYPE,
              Section.TYPE,
              Connection.TYPE,
              Battery.CAR,
              DeferrableLoad.TYPE,
              Appliance.TYPE,
              Generator.TYPE,
              HeatStore.TYPE,
              HeatPump.TYPE));

  private Devices() {}
}
