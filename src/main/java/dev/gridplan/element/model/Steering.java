package dev.gridplan.element.model;

import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.hedge.GeneratorRun;
import dev.gridplan.hedge.Levels;
import dev.gridplan.network.Plan;
import dev.gridplan.network.control.ControlBand;
import dev.gridplan.network.control.EnergyWorth;
import dev.gridplan.network.control.MeritOrder;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.control.SharedLinks;
import dev.gridplan.network.control.Terminals;
import dev.gridplan.time.Horizon;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A solved site, as its elements see it when they turn its first period into advice. */
public final class Steering {
  private final Site site;
  private final Plan plan;
  private final Function<String, Report> reports;
  private final Map<String, Meter> meters = new LinkedHashMap<>();
  private final Map<String, Terminals> stores = new LinkedHashMap<>();
  private final Map<String, EnergyWorth> worths = new HashMap<>();
  private final Map<String, ControlBand> bands = new HashMap<>();
  private final MeritOrder meritOrder;

  /** Every outcome's steering and its probability. Empty if this outcome stands alone. */
  private final List<Steering> outcomes;

  private final double[] weights;
  private final Optional<Hedging> hedging;

  public Steering(
      Site site,
      Plan plan,
      Function<String, Report> reports,
      List<Steering> outcomes,
      double[] weights) {
    this.site = site;
    this.plan = plan;
    this.reports = reports;
    this.outcomes = outcomes;
    this.weights = weights;
    site.models()
        .forEach(
            (name, model) -> {
              model.meter(plan).ifPresent(meter -> meters.put(name, meter));
              model.terminals(plan).ifPresent(terminals -> stores.put(name, terminals));
            });
    meritOrder =
        new MeritOrder(site.network(), plan, List.copyOf(meters.values()), stores.size() > 1);
    hedging =
        site.problem().hedged()
            ? Hedging.of(site, plan, meters.values(), stores.values())
            : Optional.empty();
  }

  /** Empty unless the forecasts have errors and the site has a home battery that can be hedged. */
  public Optional<Hedging> hedging() {
    return hedging;
  }

  public Site site() {
    return site;
  }

  public Plan plan() {
    return plan;
  }

  public Horizon horizon() {
    return site.horizon;
  }

  public Report report(String element) {
    return reports.apply(element);
  }

  /** The grids, by name. */
  public Map<String, Meter> meters() {
    return Collections.unmodifiableMap(meters);
  }

  /** The stores that follow a control band, by name. */
  public Map<String, Terminals> stores() {
    return Collections.unmodifiableMap(stores);
  }

  public MeritOrder meritOrder() {
    return meritOrder;
  }

  /** A store's band, narrowed so that all stores together keep the limits of their links. */
  public ControlBand band(String store) {
    if (bands.isEmpty()) {
      stores.keySet().forEach(name -> bands.put(name, site.model(name).band(this)));
      new SharedLinks(site.network(), plan, stores, name -> worth(name).atThePlan()).narrow(bands);
    }
    return Objects.requireNonNull(bands.get(store));
  }

  /** The worth of a store's energy, as its mean over the outcomes. */
  public EnergyWorth worth(String store) {
    return worths.computeIfAbsent(
        store,
        key ->
            outcomes.isEmpty()
                ? ownWorth(store)
                : EnergyWorth.mean(
                    outcomes.stream().map(outcome -> outcome.ownWorth(store)).toList(), weights));
  }

  private EnergyWorth ownWorth(String store) {
    // All stores may leave the plan at once, so where a need is hard they share the spare supply.
    boolean hard = stores.values().stream().anyMatch(Terminals::hardNeed);
    return EnergyWorth.of(
        Objects.requireNonNull(stores.get(store)), meritOrder, hard ? 1.0 / stores.size() : 1);
  }

  /**
   * For an island's generator: how long to run, judged on the site's batteries and the forecasts'
   * errors. Empty if they cannot be hedged.
   */
  public Optional<GeneratorRun> runOf(Meter supply, GeneratorRun.Generator generator) {
    return Bank.of(site, plan, supply, stores.values())
        .map(
            bank -> {
              Levels levels = bank.site().levels();
              double[] atEnd = levels.map(kwh -> 0);
              bank.addLevelCosts(plan.periods(), levels, 0, atEnd);
              return new GeneratorRun(
                  bank.site().household(0, 0),
                  bank.site().outcome(-1, 1),
                  bank.outcomes(),
                  bank.initial(),
                  generator,
                  kwh -> levels.interpolate(atEnd, kwh));
            });
  }

  /** Whether the on/off choices that a steering plan leaves out are all made by a hedge. */
  public boolean makesEveryChoice() {
    if (meters.isEmpty()) {
      return site.models().values().stream()
          .flatMap(model -> model.listedPrices().stream())
          .allMatch(supply -> Bank.of(site, plan, supply, stores.values()).isPresent());
    }
    return hedging.isPresent()
        && site.network().flows().stream()
            .filter(
                flow ->
                    flow.role.isDecision()
                        && flow.role.isOrigin()
                        && IntStream.range(0, plan.periods()).anyMatch(t -> flow.limitAt(t) > 0))
            .allMatch(
                flow ->
                    stores.containsKey(flow.owner) && hedging.get().covers(stores.get(flow.owner)));
  }

  /** Whether a home battery on the grid goes unhedged. On an island it has no choice to hedge. */
  public boolean lacksHedge() {
    return hedging.isEmpty()
        && !meters.isEmpty()
        && stores.values().stream().anyMatch(Terminals::stationary);
  }

  /** Whether any grid exports in a period. */
  public boolean exports(int t) {
    for (Meter meter : meters.values()) {
      if (meter.exports().energy(plan, t) > Runs.NONE * plan.hours(t)) {
        return true;
      }
    }
    return false;
  }

  public boolean wantsSchedule() {
    return site.problem().options().outputs().schedule();
  }
}
