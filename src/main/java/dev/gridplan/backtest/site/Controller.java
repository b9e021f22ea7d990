package dev.gridplan.backtest.site;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The site's inverter. It steers the meter toward zero inside the bands, and then leaves them as
 * far as caps and limits demand.
 */
final class Controller {
  private final Bus root;
  private final @Nullable GridPart meter;
  private final List<StorePart> stores;
  private final List<SolarPart> solars;
  private final List<LoadPart> loads;
  private final List<GeneratorPart> generators;

  Controller(Bus root, @Nullable GridPart meter, Collection<Part> parts) {
    this.root = root;
    this.meter = meter;
    stores = new ArrayList<>(all(parts, StorePart.class));
    solars = all(parts, SolarPart.class);
    loads = all(parts, LoadPart.class);
    generators = all(parts, GeneratorPart.class);
  }

  static <T extends Part> List<T> all(Collection<Part> parts, Class<T> type) {
    return parts.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Returns the kW that an island could not balance. */
  double balance(int t) {
    stores.sort(Comparator.comparingInt(store -> store.rank));
    if (meter != null) {
      meter.port.kw = 0;
    }
    do {
      root.children.forEach(child -> withinLink(child, t));
      inBands(root, 0);
      if (meter == null) {
        hold(root, 0, 0, 0, 0, true, t);
      } else {
        hold(
            root,
            meter.importCap,
            meter.grid.importLimit().at(t),
            meter.exportCap,
            meter.grid.exportLimit().at(t),
            meter.grid.importLimit().at(t) == 0,
            t);
      }
    } while (stores.stream().anyMatch(StorePart::stopIfTooLow));
    if (meter != null) {
      meter.port.kw = -root.net();
    }
    return root.net();
  }

  private void withinLink(Bus bus, int t) {
    bus.children.forEach(child -> withinLink(child, t));
    inBands(bus, Math.max(-bus.mostFed, Math.min(bus.mostDrawn, bus.draw())));
    hold(bus, bus.mostDrawn, bus.mostDrawn, bus.mostFed, bus.mostFed, true, t);
  }

  /** The store whose energy is worth least discharges first and charges last. */
  private void inBands(Bus top, double target) {
    for (int k = 0; k < stores.size(); k++) {
      boolean draws = top.draw() > target;
      StorePart store = stores.get(draws ? k : stores.size() - 1 - k);
      store.port.steer(
          top,
          target,
          draws ? Math.min(store.port.kw, store.min) : Math.max(store.port.kw, store.max));
    }
  }

  /**
   * Keeps a bus's draw under its caps and limits. Where the supply is {@code firm}, a load goes
   * without rather than pass the limit.
   */
  private void hold(
      Bus top,
      double importCap,
      double importLimit,
      double exportCap,
      double exportLimit,
      boolean firm,
      int t) {
    if (top.draw() > importCap + Part.NONE / 10) {
      // A forced charge gives way before anything discharges.
      stores.forEach(store -> store.port.steer(top, importCap, Math.min(0, store.port.kw)));
      stores.forEach(store -> store.port.steer(top, importCap, store.lowest));
      for (GeneratorPart generator : generators) {
        if (generator.cover(top, importLimit, t)) {
          inBands(top, importLimit);
        }
      }
      loads.stream()
          .filter(load -> load.load.shedCost() != null)
          .forEach(load -> load.port.steer(top, importLimit, 0));
      loads.stream().filter(load -> firm).forEach(load -> load.port.steer(top, importLimit, 0));
    }
    if (top.draw() < -exportCap - Part.NONE / 10) {
      stores.forEach(store -> store.port.steer(top, -exportCap, Math.max(0, store.port.kw)));
      generators.forEach(
          generator ->
              generator.port.steer(
                  top, -exportLimit, Math.max(generator.port.kw, -generator.generator.minPower())));
      solars.stream()
          .filter(solar -> solar.solar.curtailment())
          .forEach(solar -> solar.port.steer(top, -exportCap, 0));
      stores.forEach(store -> store.port.steer(top, -exportLimit, store.highest));
      generators.forEach(generator -> generator.port.steer(top, -exportLimit, 0));
      solars.stream()
          .filter(solar -> firm)
          .forEach(solar -> solar.port.steer(top, -exportLimit, 0));
    }
  }
}
