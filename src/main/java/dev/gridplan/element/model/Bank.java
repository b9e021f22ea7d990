package dev.gridplan.element.model;

import dev.gridplan.hedge.Household;
import dev.gridplan.hedge.Levels;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Side;
import dev.gridplan.network.Store;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.control.Terminals;
import dev.gridplan.time.Series;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A site's home batteries that can be steered as one. Each is taken to be equally full. */
record Bank(List<Terminals> stores, Reduction site, double[] hours) {
  /** A level this near a bound, in kWh, is at it. */
  private static final double NONE = 1e-9;

  /**
   * The largest home battery and those that are like it. Empty if there is none, or if one meter
   * and one battery cannot stand for the site.
   */
  static Optional<Bank> of(
      Site site, @Nullable Plan plan, Meter meter, Collection<Terminals> stores) {
    List<Terminals> home =
        stores.stream()
            .filter(store -> store.stationary() && store.restraints().hedgeable())
            .sorted(Comparator.comparingDouble(store -> -store.store().ceiling(0)))
            .toList();
    if (home.isEmpty()) {
      return Optional.empty();
    }
    Terminals largest = home.get(0);
    List<Terminals> alike =
        home.stream()
            .filter(
                store ->
                    store.node() == largest.node()
                        && store.chargeFromGrid() == largest.chargeFromGrid()
                        && store.dischargeToGrid() == largest.dischargeToGrid()
                        && store.wear().applyAsDouble(0) == largest.wear().applyAsDouble(0))
            .toList();
    Reduction reduction = new Reduction(site, alike, meter, plan);
    return reduction.isFaithful() && reduction.levels().step() > 0
        ? Optional.of(new Bank(alike, reduction, site.network().hours))
        : Optional.empty();
  }

  double initial() {
    return site.sum(each -> each.store().initial);
  }

  List<Household.Outcome> outcomes() {
    return IntStream.range(0, Series.ERRORS).mapToObj(way -> site.outcome(way, 1)).toList();
  }

  /**
   * Adds what each level costs at a boundary. {@code breach} is the price of a kWh that a hard
   * bound lacks for an hour.
   */
  void addLevelCosts(int boundary, Levels levels, double breach, double[] costs) {
    double floor = site.sum(each -> each.store().floor(boundary));
    double range = site.sum(each -> each.store().ceiling(boundary)) - floor;
    double perKwh = breach * Math.max(1, hours[boundary - 1]);
    for (Terminals each : stores) {
      Store store = each.store();
      double share =
          range > 0
              ? (store.ceiling(boundary) - store.floor(boundary)) / range
              : 1.0 / stores.size();
      double base = store.floor(boundary) + share * (levels.lowest() - floor);
      double step = share * levels.step();
      addPenalty(Side.BELOW, store.needed(boundary), perKwh, base, step, costs);
      addPenalty(Side.ABOVE, store.allowed(boundary), perKwh, base, step, costs);
      for (Store.Penalty bound : store.softBounds()) {
        addPenalty(
            bound.side(),
            bound.level().applyAsDouble(boundary - 1),
            bound.price().applyAsDouble(boundary - 1),
            base,
            step,
            costs);
      }
      for (int i = 0; boundary == hours.length && i < costs.length; i++) {
        costs[i] -= store.salvage() * (base + i * step);
      }
    }
  }

  private static void addPenalty(
      Side side, double level, double price, double base, double step, double[] costs) {
    boolean reached =
        side.distance(side == Side.BELOW ? base : base + step * (costs.length - 1), level) > NONE;
    for (int i = 0; reached && price > 0 && i < costs.length; i++) {
      costs[i] += price * side.distance(base + i * step, level);
    }
  }
}
