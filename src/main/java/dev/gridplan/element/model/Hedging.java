package dev.gridplan.element.model;

import dev.gridplan.hedge.Hedge;
import dev.gridplan.hedge.Household;
import dev.gridplan.hedge.Levels;
import dev.gridplan.hedge.Mode;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.Store;
import dev.gridplan.network.control.ControlBand;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.control.Terminals;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A solved site's home batteries, steered together against the errors of its forecasts. */
public final class Hedging {
  /**
   * A forced run must gain this share of what a full battery is worth. For 10 kWh at 0.30 that is
   * under a cent.
   */
  private static final double CALM = 0.003;

  /** A kWh that a hard bound lacks is taken to cost this many times the typical price, an hour. */
  private static final double BREACH = 30;

  private final List<Terminals> bank;
  private final Reduction site;
  private final Hedge hedge;
  private final Hedge.Band band;
  private final double[] hours;
  private final boolean supplied;
  private final Mode modeNow;

  private Hedging(Bank batteries, Meter meter) {
    bank = batteries.stores();
    site = batteries.site();
    hours = batteries.hours();
    Levels levels = site.levels();
    double typical = site.typicalPrice();
    double calm = CALM * typical * site.sum(store -> store.store().ceiling(0));
    Household home =
        site.household(calm / 2, Math.max(0, site.sum(store -> store.runs().startCost()) - calm));
    modeNow =
        bank.stream().map(store -> store.runs().now()).max(Comparator.naturalOrder()).orElseThrow();
    Household.Outcome central = site.outcome(-1, 1);
    supplied =
        IntStream.range(0, hours.length)
            .allMatch(
                t ->
                    central.atMeter()[t] <= meter.importLimit().applyAsDouble(t)
                        && central.atBattery()[t] <= 0);
    hedge =
        new Hedge(
            home,
            central,
            batteries.outcomes(),
            meter.peaks().stream().map(Meter.Peak::charge).toList(),
            batteries.initial(),
            levels,
            (boundary, costs) ->
                batteries.addLevelCosts(boundary, levels, BREACH * typical, costs));
    band = hedge.now(modeNow);
  }

  /** Empty if the site cannot be reduced to one meter and one battery. */
  static Optional<Hedging> of(
      Site site, @Nullable Plan plan, Collection<Meter> meters, Collection<Terminals> stores) {
    return meters.size() == 1
        ? Bank.of(site, plan, meters.iterator().next(), stores)
            .map(bank -> new Hedging(bank, meters.iterator().next()))
        : Optional.empty();
  }

  /**
   * The hedge of a site that has no plan. Empty unless the grid alone can serve the forecast, so
   * that a plan is sure to exist, and no batteries share a link.
   */
  public static Optional<Hedging> withoutPlan(Site site) {
    List<Meter> meters =
        site.models().values().stream().flatMap(model -> model.listedPrices().stream()).toList();
    List<Terminals> stores =
        site.models().values().stream().flatMap(model -> model.terminals(null).stream()).toList();
    return of(site, null, meters, stores)
        .filter(
            hedging ->
                hedging.supplied
                    && hedging.bank.size() == stores.size()
                    && (stores.size() == 1 || site.network().flows(Role.LINK).isEmpty()));
  }

  public boolean covers(Terminals store) {
    return bank.stream().anyMatch(each -> each.store() == store.store());
  }

  /**
   * Among several batteries, the one that would last longest discharges first, so that all keep
   * their power to the end. Null for a single one.
   */
  public @Nullable Integer order(Terminals store) {
    return bank.size() == 1
        ? null
        : 1
            + (int)
                bank.stream()
                    .filter(
                        other ->
                            lasts(other) > lasts(store)
                                || (lasts(other) == lasts(store)
                                    && other.charge().owner.compareTo(store.charge().owner) < 0))
                    .count();
  }

  public static double lasts(Terminals each) {
    double kw = Math.min(each.discharge().limitAt(0), each.store().ceiling(0));
    return kw > 0 ? (each.store().initial - each.store().floor(0)) / kw : 0;
  }

  /** One battery's part of the band, in proportion to what each can give or take. */
  public ControlBand band(Terminals store) {
    return new ControlBand(part(store, band.min()), part(store, band.max()));
  }

  private double part(Terminals store, double kw) {
    double all = site.sum(each -> reach(each, kw > 0));
    return all == 0 ? 0 : Math.signum(kw) * reach(store, kw > 0) * Math.min(1, Math.abs(kw) / all);
  }

  private double reach(Terminals each, boolean charging) {
    Store store = each.store();
    double kwh =
        charging
            ? Math.min(
                each.mostCharge().applyAsDouble(0),
                (store.ceiling(1) - store.initial) / each.charge().givesAt(0))
            : Math.min(
                each.mostDischarge().applyAsDouble(0),
                (store.initial - store.floor(1)) / each.discharge().takesAt(0));
    return Math.max(0, kwh) / hours[0];
  }

  /** The peak in kW below which each of the meter's demand charges is not worth defending. */
  public double[] peaks() {
    return hedge.peaks();
  }

  /** One battery's part of each period, if the central forecast comes true. */
  public List<Hedge.Step> steps(Terminals each) {
    Store store = each.store();
    double share = store.ceiling(0) / site.sum(other -> other.store().ceiling(0));
    return hedge.steps(modeNow).stream()
        .map(
            step ->
                new Hedge.Step(
                    step.mode(), share * step.power(), step.held(), share * step.level()))
        .toList();
  }
}
