package dev.gridplan.element.model;

import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.network.Plan;
import dev.gridplan.network.control.EnergyWorth;
import dev.gridplan.network.control.MeritOrder;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.control.Terminals;
import dev.gridplan.time.Horizon;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** A solved site, as its elements see it when they turn its first period into advice. */
public final class Steering {
  private final Site site;
  private final Plan plan;
  private final Function<String, Report> reports;
  private final Map<String, Meter> meters = new LinkedHashMap<>();
  private final Map<String, Terminals> stores = new LinkedHashMap<>();
  private final Map<String, EnergyWorth> worths = new HashMap<>();
  private final MeritOrder meritOrder;

  /** Every outcome's steering and its probability. Empty if this outcome stands alone. */
  private final List<Steering> outcomes;

  private final double[] weights;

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

  /** Whether any grid exports in a period. */
  public boolean exports(int t) {
    for (Meter meter : meters.values()) {
      if (meter.exports().energy(plan, t) > Runs.NONE * plan.hours(t)) {
        return true;
      }
    }
    return false;
  }
}
