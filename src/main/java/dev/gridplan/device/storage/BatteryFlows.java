package dev.gridplan.device.storage;

import static dev.gridplan.device.storage.Battery.AVAILABLE;
import static dev.gridplan.device.storage.Battery.CAPACITY;
import static dev.gridplan.device.storage.Battery.CHARGE_EFFICIENCY;
import static dev.gridplan.device.storage.Battery.CHARGE_FROM_GRID;
import static dev.gridplan.device.storage.Battery.CHARGE_TAPER;
import static dev.gridplan.device.storage.Battery.DISCHARGE_COST;
import static dev.gridplan.device.storage.Battery.DISCHARGE_EFFICIENCY;
import static dev.gridplan.device.storage.Battery.DISCHARGE_TAPER;
import static dev.gridplan.device.storage.Battery.DISCHARGE_TO_GRID;
import static dev.gridplan.device.storage.Battery.EARLY_CHARGE_INCENTIVE;
import static dev.gridplan.device.storage.Battery.MAX_CHARGE;
import static dev.gridplan.device.storage.Battery.MAX_DISCHARGE;

import dev.gridplan.element.Field;
import dev.gridplan.element.Taper;
import dev.gridplan.element.model.Site;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Role;
import dev.gridplan.network.Store;
import dev.gridplan.network.rule.Permissions;
import dev.gridplan.network.rule.Tapers;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** The flows at a battery's terminals, with their limits, prices and permissions. */
record BatteryFlows(Battery battery, Site site, Targets targets) {

  Flow charge(Store store) {
    Flow flow =
        new Flow(battery.name(), battery.car() ? Role.CAR_CHARGE : Role.CHARGE)
            .from(site.node(battery.connection()))
            .to(store.inside(), Site.fraction(battery.get(CHARGE_EFFICIENCY)))
            .price(this::chargeIncentive);
    return site.network().add(limit(flow, MAX_CHARGE, CHARGE_TAPER, this::chargeShare));
  }

  Flow discharge(Store store) {
    Flow flow =
        new Flow(battery.name(), battery.car() ? Role.CAR_DISCHARGE : Role.DISCHARGE)
            .from(store.inside(), Site.fraction(battery.get(DISCHARGE_EFFICIENCY)))
            .to(site.node(battery.connection()))
            .price(t -> battery.get(DISCHARGE_COST).at(t) + dischargeIncentive(t));
    return site.network()
        .add(limit(flow, MAX_DISCHARGE, DISCHARGE_TAPER, battery.get(AVAILABLE)::at));
  }

  /** A battery that is there for part of a period gets that part of its limit. */
  private Flow limit(
      Flow flow, Field<Series> limit, Field<Taper> taper, IntToDoubleFunction share) {
    Series most = battery.get(limit);
    double top = battery.get(taper).highest();
    IntFunction<String> lower = t -> (top < most.at(t) ? taper : limit).name();
    return flow.limit(
        t -> share.applyAsDouble(t) == 0 && most.at(t) > 0 ? AVAILABLE.name() : lower.apply(t),
        t -> share.applyAsDouble(t) == 0 ? 0 : share.applyAsDouble(t) * Math.min(top, most.at(t)));
  }

  /** −i · (1 − r), with the ramp r = t / max(T − 1, 1). */
  double chargeIncentive(int t) {
    return -battery.get(EARLY_CHARGE_INCENTIVE) * (1 - ramp(t));
  }

  /** i · (1 + r). */
  double dischargeIncentive(int t) {
    return battery.get(EARLY_CHARGE_INCENTIVE) * (1 + ramp(t));
  }

  private double ramp(int t) {
    return (double) t / Math.max(site.horizon.periods() - 1, 1);
  }

  /**
   * The share of a period that passes before the battery is there. It arrives if it is there for
   * more of the next period than of the last.
   */
  double delay(int t) {
    Series available = battery.get(AVAILABLE);
    double next = t + 1 < site.horizon.periods() ? available.at(t + 1) : 0;
    if (next > Math.max(available.at(t), t > 0 ? available.at(t - 1) : 0)) {
      return 1 - available.at(t);
    }
    return 0;
  }

  /** The share of a period for which the battery can charge. */
  double chargeShare(int t) {
    double there = battery.get(AVAILABLE).at(t);
    return targets.inTime(t) == 1
        ? there
        : Math.max(0, Math.min(there, targets.inTime(t) - delay(t)));
  }

  void taper(Store store, Flow flow, Taper taper, IntToDoubleFunction share) {
    if (!taper.points().isEmpty()) {
      double[] percent =
          DoubleStream.concat(
                  DoubleStream.of(0, 100),
                  taper.points().stream().mapToDouble(Taper.Point::percentage))
              .sorted()
              .distinct()
              .toArray();
      store.constrain(
          () ->
              Tapers.limit(
                  site.network(),
                  store,
                  flow,
                  percent,
                  Arrays.stream(percent).map(taper::at).toArray(),
                  battery.get(CAPACITY)::at,
                  share));
    }
  }

  /**
   * charge · import = 0, or behind an inverter charge · import · rectified = 0; discharge · export
   * = 0.
   */
  void obeyPermissions(Storage storage) {
    Network network = site.network();
    List<Flow> exports = network.flows(Role.EXPORT);
    for (int k = 0; k < exports.size(); k++) {
      Flow imports = network.flows(Role.IMPORT).get(k);
      if (!battery.get(CHARGE_FROM_GRID)) {
        rectifier(imports)
            .ifPresentOrElse(
                rectified ->
                    Permissions.neverAll(
                        network, storage.charge(), imports, rectified, "charge_from_grid"),
                () -> network.neverBoth(storage.charge(), imports, "charge_from_grid"));
      }
      if (!battery.get(DISCHARGE_TO_GRID)) {
        network.neverBoth(storage.discharge(), exports.get(k), "discharge_to_grid");
      }
    }
  }

  Optional<Flow> rectifier(Flow imports) {
    return Permissions.rectifierBetween(
        Objects.requireNonNull(imports.target()), site.node(battery.connection()), site.rectifiers);
  }
}
