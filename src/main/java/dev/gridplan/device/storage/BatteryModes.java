package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.CAPACITY;

import dev.gridplan.element.Size;
import dev.gridplan.element.report.Runs;
import dev.gridplan.hedge.Mode;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.rule.ForcedRuns;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The inverter's modes in a battery's plan, and what its forced runs cost. */
record BatteryModes(Battery battery, Storage storage, Network network) {
  /** A size with no max is taken to stay under this many units, where a bound is needed. */
  private static final double MOST_UNITS = 1000;

  /** Adds a cost for each forced run to the program. */
  void price(double cost) {
    double most =
        2
            * battery.get(CAPACITY).max()
            * (battery.has(Size.FIELD) ? Math.min(battery.get(Size.FIELD).max(), MOST_UNITS) : 1);
    ForcedRuns.price(
        network,
        storage.charge(),
        network.flows(Role.IMPORT),
        t -> most / storage.charge().givesAt(t),
        cost,
        battery.modeNow() == Mode.FORCE_CHARGE);
    ForcedRuns.price(
        network,
        storage.discharge(),
        network.flows(Role.EXPORT),
        t -> most,
        cost,
        battery.modeNow() == Mode.FORCE_DISCHARGE);
  }

  /** The mode before the first period, and then in each one. */
  List<Mode> in(Plan plan) {
    List<Flow> imports = network.flows(Role.IMPORT);
    List<Flow> exports = network.flows(Role.EXPORT);
    List<Mode> modes = new ArrayList<>(List.of(battery.modeNow()));
    for (int t = 0; t < plan.periods(); t++) {
      if (runWith(storage.charge(), imports, plan, t)) {
        modes.add(Mode.FORCE_CHARGE);
      } else {
        modes.add(
            runWith(storage.discharge(), exports, plan, t)
                ? Mode.FORCE_DISCHARGE
                : Mode.SELF_CONSUMPTION);
      }
    }
    return modes;
  }

  private static boolean runWith(Flow flow, List<Flow> meters, Plan plan, int t) {
    double none = Runs.NONE * plan.hours(t);
    return flow.energy(plan, t) > none
        && meters.stream().anyMatch(meter -> meter.energy(plan, t) > none);
  }

  long starts(Plan plan) {
    List<Mode> modes = in(plan);
    return IntStream.range(1, modes.size())
        .filter(k -> modes.get(k) != Mode.SELF_CONSUMPTION && modes.get(k) != modes.get(k - 1))
        .count();
  }

  /**
   * Whether two runs in one direction meet the same price, so that they might be one at no cost.
   */
  boolean couldJoinRuns(Plan plan) {
    List<Mode> modes = in(plan);
    Map<Mode, Map<Double, Integer>> firstRun = new EnumMap<>(Mode.class);
    for (int t = 0, run = 0; t < plan.periods(); t++) {
      Mode mode = modes.get(t + 1);
      run += mode == modes.get(t) ? 0 : 1;
      if (mode != Mode.SELF_CONSUMPTION
          && firstRun
                  .computeIfAbsent(mode, key -> new HashMap<>())
                  .merge(forcedPrice(mode, t), run, Math::min)
              < run) {
        return true;
      }
    }
    return false;
  }

  private double forcedPrice(Mode mode, int t) {
    boolean charging = mode == Mode.FORCE_CHARGE;
    return (charging ? storage.charge() : storage.discharge()).priceAt(t)
        + network.flows(charging ? Role.IMPORT : Role.EXPORT).get(0).priceAt(t);
  }
}
