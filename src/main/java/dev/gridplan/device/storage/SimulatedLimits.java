package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.DischargeLimits.CYCLES_SO_FAR;
import static dev.gridplan.device.storage.DischargeLimits.EXPORT_FLOOR;
import static dev.gridplan.device.storage.DischargeLimits.FLOOR;
import static dev.gridplan.device.storage.DischargeLimits.MAX_CYCLES;

import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.simulation.SimulatedElement;
import dev.gridplan.element.simulation.Simulation;

/**
 * The state of the owner's limits on a battery's discharge through a replay: the day's cycles and
 * the stored sun.
 */
final class SimulatedLimits {
  private final Battery battery;
  private final Simulation site;
  private double cycles;
  private double sun;

  SimulatedLimits(Battery battery, Simulation site) {
    this.battery = battery;
    this.site = site;
    cycles = battery.get(CYCLES_SO_FAR);
    sun = StoredSun.initial(battery);
  }

  Element ahead(Element ahead, int t) {
    double capacity = battery.get(Battery.CAPACITY).at(t);
    return ahead
        .with(CYCLES_SO_FAR, cycles)
        .with(StoredSun.INITIAL, capacity > 0 ? 100 * sun / capacity : 0);
  }

  /**
   * The level down to which period t may discharge it. {@code idle} is its level then if nothing
   * flows.
   */
  double floor(int t, double idle) {
    double floor =
        battery.get(FLOOR).at(t + 1) > 0
            ? battery.energy(battery.get(FLOOR).at(t + 1), t + 1)
            : Double.NEGATIVE_INFINITY;
    return Double.isFinite(battery.get(MAX_CYCLES))
        ? Math.max(floor, idle - battery.energy(100 * (battery.get(MAX_CYCLES) - cycles), t))
        : floor;
  }

  /** The level down to which it may sell. */
  double exportFloor(int t, double idle) {
    return Math.max(
        battery.energy(battery.get(EXPORT_FLOOR).at(t + 1), t + 1),
        battery.get(StoredSun.ONLY) ? idle - sun : 0);
  }

  private static boolean sellsOnlySun(Element element) {
    return Boolean.TRUE.equals(element.find(StoredSun.ONLY));
  }

  private static boolean isSun(Element element) {
    return element.is(ElementType.Feature.ORIGIN) && element.forecast().isPresent();
  }

  private static boolean isGrid(Element element) {
    return element.is(ElementType.Feature.METERED);
  }

  /**
   * Books the kWh that entered and left the cells, and returns those that were sold though they
   * were not sun.
   */
  double book(int t, double in, double out, double level) {
    double capacity = battery.get(Battery.CAPACITY).at(t);
    cycles =
        Double.isInfinite(battery.get(MAX_CYCLES)) || site.endsDay(t) || capacity == 0
            ? 0
            : cycles + out / capacity;
    if (!battery.get(StoredSun.ONLY)) {
      return 0;
    }
    double after =
        new StoredSun.Energies(
                site.energy(SimulatedLimits::isSun, SimulatedElement::given),
                site.energy(
                    other -> !isSun(other) && !isGrid(other) && !sellsOnlySun(other),
                    SimulatedElement::given),
                site.energy(SimulatedLimits::isGrid, SimulatedElement::taken),
                site.energy(SimulatedLimits::sellsOnlySun, SimulatedElement::taken),
                site.energy(SimulatedLimits::sellsOnlySun, SimulatedElement::given))
            .after(sun * battery.retention(site.hours), in, out, level);
    sun = Math.max(0, after);
    return sun - after;
  }
}
