package dev.gridplan.element.model;

import dev.gridplan.element.Element;
import dev.gridplan.hedge.Household;
import dev.gridplan.hedge.Levels;
import dev.gridplan.hedge.Mode;
import dev.gridplan.hedge.Period;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.Meter;
import dev.gridplan.network.control.Terminals;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A site as one meter and one battery. Whatever else can be steered keeps to its plan, or is left
 * out if there is none yet.
 */
final class Reduction {

  private final Network network;
  private final List<Terminals> stores;
  private final Meter meter;
  private final @Nullable Plan plan;
  private final Node root;
  private final Node batteries;

  /** For each node but the root, the one before it on the way from the meter. */
  private final Map<Node, Node> parents = new LinkedHashMap<>();

  private final Map<Node, Period.Link[]> links = new HashMap<>();
  private final Map<Flow, Series> forecasts = new HashMap<>();

  /** The stores share one node. */
  Reduction(Site site, List<Terminals> stores, Meter meter, @Nullable Plan plan) {
    this.stores = stores;
    this.meter = meter;
    this.plan = plan;
    network = site.network();
    root = Objects.requireNonNull(meter.imports().target());
    batteries = stores.isEmpty() ? root : stores.get(0).node();
    grow(root);
    for (Element element : site.problem().elements()) {
      element
          .forecast()
          .ifPresent(
              series ->
                  network.flows().stream()
                      .filter(flow -> flow.owner.equals(element.name()))
                      .forEach(flow -> forecasts.put(flow, series)));
    }
  }

  private void grow(Node node) {
    for (Flow flow : node.flows()) {
      Node next = flow.target();
      if (flow.role == Role.LINK
          && next != null
          && next != node
          && next != root
          && !parents.containsKey(next)) {
        parents.put(next, node);
        Flow back =
            next.flows().stream()
                .filter(
                    other ->
                        other.owner.equals(flow.owner) && other.role == Role.LINK && other != flow)
                .findFirst()
                .orElseThrow();
        links.put(
            next,
            IntStream.range(0, network.periods)
                .mapToObj(t -> link(flow, back, t))
                .toArray(Period.Link[]::new));
        grow(next);
      }
    }
  }

  private static Period.Link link(Flow down, Flow up, int t) {
    return new Period.Link(
        down.givesAt(t) / down.takesAt(t),
        up.givesAt(t) / up.takesAt(t),
        down.limitAt(t) * down.takesAt(t),
        up.limitAt(t) * up.givesAt(t));
  }

  /**
   * Whether one meter and one battery can stand for the site: it is a tree, and no link or policy
   * has a price or a ban.
   */
  boolean isFaithful() {
    List<Flow> all = network.flows(Role.LINK);
    return !network.hasRoutes()
        && all.size() == 2 * parents.size()
        && all.stream()
            .allMatch(
                link -> IntStream.range(0, network.periods).allMatch(t -> link.priceAt(t) == 0));
  }

  private boolean leadsToBatteries(Node node) {
    Node at = batteries;
    while (at != null && at != node) {
      at = parents.get(at);
    }
    return at == node;
  }

  Levels levels() {
    return Levels.between(
        IntStream.rangeClosed(1, network.periods)
            .mapToDouble(b -> sum(store -> Math.min(store.store().initial, store.store().floor(b))))
            .min()
            .orElseThrow(),
        IntStream.rangeClosed(1, network.periods)
            .mapToDouble(
                b -> sum(store -> Math.max(store.store().initial, store.store().ceiling(b))))
            .max()
            .orElseThrow());
  }

  double sum(ToDoubleFunction<Terminals> each) {
    double sum = 0;
    for (Terminals store : stores) {
      sum += each.applyAsDouble(store);
    }
    return sum;
  }

  /** Weighted by capacity. */
  private double mean(ToDoubleFunction<Terminals> each) {
    return sum(store -> store.store().ceiling(0) * each.applyAsDouble(store))
        / sum(store -> store.store().ceiling(0));
  }

  double typicalPrice() {
    return IntStream.range(0, network.periods)
        .mapToDouble(t -> Math.abs(meter.importPrice().applyAsDouble(t)))
        .average()
        .orElse(0);
  }

  Household household(double changeCost, double startCost) {
    double typical = typicalPrice();
    boolean curtails = network.flows(Role.SOLAR).stream().noneMatch(Flow::isFixed);
    List<Period> periods =
        IntStream.range(0, network.periods)
            .mapToObj(
                t ->
                    new Period(
                        network.hours[t],
                        tariff(t, curtails, typical),
                        linkToBatteries(t),
                        limits(t)))
            .toList();
    double[] sun = new double[network.periods];
    network.flows(Role.SOLAR).forEach(flow -> Arrays.setAll(sun, t -> sun[t] + flow.limitAt(t)));
    Set<Mode> permitted = EnumSet.of(Mode.SELF_CONSUMPTION);
    if (stores.stream().allMatch(Terminals::chargeFromGrid)) {
      permitted.add(Mode.FORCE_CHARGE);
    }
    if (stores.stream().allMatch(Terminals::dischargeToGrid)) {
      permitted.add(Mode.FORCE_DISCHARGE);
    }
    return new Household(periods, sun, permitted, changeCost, startCost);
  }

  private Period.Tariff tariff(int t, boolean curtails, double typical) {
    double sell = meter.exportPrice().applyAsDouble(t) + meter.exportPremium().applyAsDouble(t);
    double exportLimit = meter.exportCap().applyAsDouble(t);
    return Period.Tariff.of(
        meter.importPrice().applyAsDouble(t),
        sell,
        meter.importLimit().applyAsDouble(t),
        sell < 0 && curtails ? 0 : exportLimit,
        typical);
  }

  private Period.Link linkToBatteries(int t) {
    Period.Link link = Period.Link.DIRECT;
    for (Node node = batteries; parents.containsKey(node); node = parents.get(node)) {
      link = Objects.requireNonNull(links.get(node))[t].then(link);
    }
    return link;
  }

  private Period.Limits limits(int t) {
    return new Period.Limits(
        sum(store -> store.mostCharge().applyAsDouble(t)) / network.hours[t],
        sum(store -> store.mostDischarge().applyAsDouble(t)) / network.hours[t],
        mean(store -> store.charge().givesAt(t)),
        1 / mean(store -> store.discharge().takesAt(t)),
        mean(store -> store.wear().applyAsDouble(t)),
        sum(store -> store.store().floor(t + 1)),
        sum(store -> store.store().ceiling(t + 1)),
        sum(store -> store.restraints().floor().applyAsDouble(t + 1)),
        sum(store -> store.restraints().exportFloor().applyAsDouble(t + 1)));
  }

  /** The net demand if the forecasts are off in one of their ways; −1 for the central forecast. */
  Household.Outcome outcome(int way, double sunTimes) {
    double[] atBattery =
        batteries == root ? new double[network.periods] : net(batteries, way, sunTimes);
    return new Household.Outcome(net(root, way, sunTimes), atBattery);
  }

  /**
   * The kW that a node and what hangs from it draw. The batteries' own node is left out, unless it
   * is asked for.
   */
  private double[] net(Node node, int way, double sunTimes) {
    double[] kw = new double[network.periods];
    for (Flow flow : node.flows()) {
      add(flow, flow.target() == node ? -1 : 1, way, sunTimes, kw);
    }
    parents.forEach(
        (child, parent) -> {
          if (parent == node && child != batteries) {
            double[] own = net(child, way, sunTimes);
            Period.Link[] link = Objects.requireNonNull(links.get(child));
            boolean onTheWay = leadsToBatteries(child);
            Arrays.setAll(kw, t -> kw[t] + (onTheWay ? own[t] : link[t].drawn(own[t])));
          }
        });
    return kw;
  }

  private void add(Flow flow, int sign, int way, double sunTimes, double[] kw) {
    if (flow.role == Role.LOAD || flow.role == Role.SOLAR) {
      Series forecast = forecasts.getOrDefault(flow, Series.ZERO);
      double factor = flow.role == Role.SOLAR ? -sunTimes : 1;
      boolean curtailable = flow.role == Role.SOLAR && !flow.isFixed();
      for (int t = 0; t < kw.length; t++) {
        // Sun is switched off while the site is paid to import.
        boolean off = curtailable && meter.importPrice().applyAsDouble(t) < 0;
        double error = way < 0 ? 0 : forecast.error(way, t);
        kw[t] += off ? 0 : factor * Math.max(0, flow.limitAt(t) + error);
      }
    } else if (plan != null
        && flow != meter.imports()
        && flow.role.isDecision()
        && stores.stream().noneMatch(store -> store.charge().owner.equals(flow.owner))) {
      for (int t = 0; t < kw.length; t++) {
        kw[t] += sign * flow.energy(plan, t) / network.hours[t];
      }
    }
  }
}
