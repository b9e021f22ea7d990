package dev.gridplan.network;

import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds the limits that hold a plan back, from their shadow prices, and the flows that a ray runs
 * along.
 */
public final class Bottlenecks {
  /** The elastic model's weights are 1 or more, so a smaller price is rounding. */
  private static final double BINDS = 1e-6;

  private final Network network;
  private final Plan plan;
  private final Set<Rule> choices;
  private final Map<Store, double[]> floorPrices = new LinkedHashMap<>();
  private final Map<Store, double[]> ceilingPrices = new LinkedHashMap<>();

  /** What kind of thing binds. */
  public enum Kind {
    POWER,
    RULE,
    EMPTY,
    FULL,
    POLICY,
    /** A limit on supply that has no price, because an on/off choice came first. */
    SUPPLY
  }

  /**
   * One binding limit: a field of an element, with its kW if it is a power limit. A {@code minimum}
   * is a rule that a flow is off or at least something.
   */
  public record Limit(Kind kind, String owner, String field, double kw, boolean minimum) {
    Limit(Kind kind, String owner, String field, double kw) {
      this(kind, owner, field, kw, false);
    }
  }

  /** Reads a plan of the elastic model. */
  public Bottlenecks(Network network, Plan plan) {
    this.network = network;
    this.plan = plan;
    choices = new HashSet<>(plan.choices());
    for (Store store : network.stores) {
      floorPrices.put(store, store.floorPrice(plan));
      ceilingPrices.put(store, store.ceilingPrice(plan));
    }
  }

  /**
   * The limits that bind from period {@code first} to {@code last}, and in the earlier periods that
   * a store ties to them.
   */
  public List<Limit> around(int first, int last) {
    int from = first;
    while (from > 0 && carriesOver(from)) {
      from--;
    }
    Map<String, Limit> found = new LinkedHashMap<>();
    Consumer<Limit> add =
        limit -> found.putIfAbsent(limit.kind + limit.owner + "/" + limit.field, limit);
    for (int t = last; t >= from; t--) {
      collect(t, add);
    }
    return found.values().stream().sorted(Comparator.comparing(Limit::kind)).toList();
  }

  /** Each limit on import or on a link, at its highest up to period {@code last}. */
  public List<Limit> supply(int last) {
    List<Limit> found = new ArrayList<>();
    for (Flow flow : network.flows) {
      int best =
          IntStream.rangeClosed(0, last)
              .boxed()
              .max(Comparator.comparingDouble(flow.limit::applyAsDouble))
              .orElse(0);
      if ((flow.role == Role.IMPORT || flow.role == Role.LINK)
          && Double.isFinite(flow.limit.applyAsDouble(best))) {
        found.add(
            new Limit(
                Kind.SUPPLY,
                flow.owner,
                flow.limitField.apply(best),
                flow.limit.applyAsDouble(best)));
      }
    }
    return found;
  }

  /** Whether energy stored before period t would have helped in it. */
  private boolean carriesOver(int t) {
    return network.stores.stream()
        .anyMatch(
            store -> {
              int row = store.inside().firstRows[0] + t;
              return Math.abs(plan.dual(row)) > BINDS && Math.abs(plan.dual(row - 1)) > BINDS;
            });
  }

  private void collect(int t, Consumer<Limit> add) {
    for (Flow flow : network.flows) {
      if (!flow.fixed
          && flow.role != Role.SOLAR
          && flow.limitPrice(plan, t) < -BINDS
          && !flow.limitField.apply(t).isEmpty()) {
        add.accept(
            new Limit(
                Kind.POWER, flow.owner, flow.limitField.apply(t), flow.limit.applyAsDouble(t)));
      }
    }
    for (Network.Switch rule : network.switches) {
      Rule made = rule.rule().apply(t);
      if (choices.contains(made)
          && (priced(made.column())
              || (made instanceof Rule.Exclusive pair && priced(pair.other())))) {
        add.accept(
            new Limit(Kind.RULE, rule.owner(), rule.field(), 0, made instanceof Rule.AtLeast));
      }
    }
    floorPrices.forEach(
        (store, price) -> {
          if (price[t] > BINDS && plan.dual(store.inside().firstRows[0] + t) > BINDS) {
            add.accept(new Limit(Kind.EMPTY, store.owner, store.initialField, 0));
          }
        });
    ceilingPrices.forEach(
        (store, price) -> {
          if (price[t] < -BINDS) {
            add.accept(new Limit(Kind.FULL, store.owner, "capacity", 0));
          }
        });
    for (Route route : network.routes) {
      if (route.forbid
          && route.carriers.stream().anyMatch(first -> plan.reducedCost(first + t) < -BINDS)) {
        add.accept(new Limit(Kind.POLICY, route.name, "forbid", 0));
      }
    }
  }

  private boolean priced(int column) {
    return Math.abs(plan.reducedCost(column)) > BINDS;
  }

  /** A flow that grows without limit from this period on, and the field that would stop it. */
  public record Runaway(String owner, String field, int period) {}

  /** The flows along a ray of an unbounded program. */
  public static List<Runaway> along(Network network, double[] ray) {
    List<Runaway> found = new ArrayList<>();
    for (Flow flow : network.flows) {
      IntStream.range(0, network.periods)
          .filter(t -> ray[flow.first + t] > BINDS)
          .findFirst()
          .ifPresent(t -> found.add(new Runaway(flow.owner, flow.limitField.apply(t), t)));
    }
    return found;
  }
}
