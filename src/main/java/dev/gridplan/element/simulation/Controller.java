package dev.gridplan.element.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The site's inverter. It steers the meter toward zero inside the control bands, and then leaves
 * them as far as caps and limits demand.
 */
public final class Controller {
  /** The ways to keep within a limit, in the order in which they are tried. */
  public enum Remedy {
    /** For too much import, once the stores have given all that they can. */
    GENERATE,
    SHED_AT_A_PRICE,
    SHED_ANY,
    /** For too much export. The stores take what they can after the first two. */
    THROTTLE,
    CURTAIL,
    STOP,
    CURTAIL_ANY
  }

  /** What a bus may draw and feed, in kW. A cap saves money, and a limit is physical. */
  public record Bounds(
      double importCap, double importLimit, double exportCap, double exportLimit) {}

  /** A cap that is passed by less than this, in kW, is met. */
  private static final double ROUNDING = SimulatedElement.NONE / 10;

  private final Bus root;
  private final @Nullable SimulatedMeter meter;
  private final Collection<SimulatedElement> elements;
  private final List<SimulatedStore> stores;

  Controller(Bus root, @Nullable SimulatedMeter meter, Collection<SimulatedElement> elements) {
    this.root = root;
    this.meter = meter;
    this.elements = List.copyOf(elements);
    stores = new ArrayList<>(all(elements, SimulatedStore.class));
  }

  static <T extends SimulatedElement> List<T> all(
      Collection<SimulatedElement> elements, Class<T> type) {
    return elements.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Returns the kW that an island could not balance. */
  double balance(int t) {
    stores.sort(Comparator.comparingInt(store -> store.rank));
    Bounds bounds = meter == null ? new Bounds(0, 0, 0, 0) : meter.bounds();
    if (meter != null) {
      meter.port.kw = 0;
    }
    do {
      root.children.forEach(child -> withinLink(child, t));
      inBands(root, 0);
      hold(root, bounds, bounds.importLimit == 0, t);
    } while (stores.stream().anyMatch(SimulatedStore::stopIfTooLow));
    if (meter != null) {
      meter.port.kw = -root.net();
    }
    return root.net();
  }

  private void withinLink(Bus bus, int t) {
    bus.children.forEach(child -> withinLink(child, t));
    inBands(bus, Math.max(-bus.mostFed, Math.min(bus.mostDrawn, bus.draw())));
    hold(bus, new Bounds(bus.mostDrawn, bus.mostDrawn, bus.mostFed, bus.mostFed), true, t);
  }

  /** The store whose energy is worth least discharges first and charges last. */
  private void inBands(Bus top, double target) {
    for (int k = 0; k < stores.size(); k++) {
      boolean draws = top.draw() > target;
      SimulatedStore store = stores.get(draws ? k : stores.size() - 1 - k);
      store.port.steer(
          top,
          target,
          draws ? Math.min(store.port.kw, store.min) : Math.max(store.port.kw, store.max));
    }
  }

  /**
   * Keeps a bus's draw within its bounds. Where the supply is {@code firm}, a load goes without
   * rather than pass the limit.
   */
  private void hold(Bus top, Bounds bounds, boolean firm, int t) {
    if (top.draw() > bounds.importCap + ROUNDING) {
      // A forced charge gives way before anything discharges.
      stores.forEach(store -> store.port.steer(top, bounds.importCap, Math.min(0, store.port.kw)));
      stores.forEach(store -> store.port.steer(top, bounds.importCap, store.lowest));
      apply(Remedy.GENERATE, top, bounds.importLimit, t);
      apply(Remedy.SHED_AT_A_PRICE, top, bounds.importLimit, t);
      if (firm) {
        apply(Remedy.SHED_ANY, top, bounds.importLimit, t);
      }
    }
    if (top.draw() < -bounds.exportCap - ROUNDING) {
      stores.forEach(store -> store.port.steer(top, -bounds.exportCap, Math.max(0, store.port.kw)));
      apply(Remedy.THROTTLE, top, -bounds.exportLimit, t);
      apply(Remedy.CURTAIL, top, -bounds.exportCap, t);
      stores.forEach(store -> store.port.steer(top, -bounds.exportLimit, store.highest));
      apply(Remedy.STOP, top, -bounds.exportLimit, t);
      if (firm) {
        apply(Remedy.CURTAIL_ANY, top, -bounds.exportLimit, t);
      }
    }
  }

  private void apply(Remedy remedy, Bus top, double target, int t) {
    for (SimulatedElement element : elements) {
      if (element.apply(remedy, top, target, t)) {
        inBands(top, target);
      }
    }
  }
}
