package dev.gridplan.network;

import dev.gridplan.solver.program.ProgramBuilder;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Power in one direction: one column a period, with its efficiency, limit and price folded in. */
public final class Flow {
  /** Fewer kWh are no flow. */
  private static final double NONE = 1e-12;

  /** A flow within this share of its limit is at it. */
  private static final double AT_LIMIT = 1e-9;

  public final String owner;
  public final Role role;
  @Nullable Node from;
  @Nullable Node to;

  /** The kWh that leave {@link #from}, and that reach {@link #to}, for each kWh of the column. */
  IntToDoubleFunction takes = t -> 1;

  IntToDoubleFunction gives = t -> 1;
  IntToDoubleFunction limit = t -> Double.POSITIVE_INFINITY;
  IntFunction<String> limitField = t -> "";
  private IntToDoubleFunction price = t -> 0;
  boolean fixed;
  int first;
  private boolean sized;
  private @Nullable IntToDoubleFunction rated;
  private IntToDoubleFunction slack = t -> 0;

  /** Describes a flow; {@link Network#add} gives it its columns. */
  public Flow(String owner, Role role) {
    this.owner = owner;
    this.role = role;
  }

  public Flow from(Node node) {
    from = node;
    return this;
  }

  /** Measured after a loss: each kWh takes 1/efficiency from the node. */
  public Flow from(Node node, IntToDoubleFunction efficiency) {
    takes = t -> 1 / efficiency.applyAsDouble(t);
    return from(node);
  }

  public Flow to(Node node) {
    to = node;
    return this;
  }

  /** Measured before a loss: each kWh gives the node only its efficiency. */
  public Flow to(Node node, IntToDoubleFunction efficiency) {
    gives = efficiency;
    return to(node);
  }

  /** At most this many kW, because of this field. */
  public Flow limit(String field, IntToDoubleFunction kw) {
    return limit(t -> field, kw);
  }

  /** At most this many kW, because of a field that can differ by period. */
  public Flow limit(IntFunction<String> field, IntToDoubleFunction kw) {
    limitField = field;
    limit = kw;
    return this;
  }

  /** Whether the flow must run at its limit. */
  public Flow fixed(boolean atLimit) {
    fixed = atLimit;
    return this;
  }

  /**
   * Lowers the limit for a best-effort plan, and lets a fixed flow run {@code slackKw} below that.
   */
  public Flow conceded(IntToDoubleFunction kw, IntToDoubleFunction slackKw) {
    rated = limit;
    limit = kw;
    slack = slackKw;
    return this;
  }

  /** The limit before any concession, at any size. */
  public double ratedAt(int t) {
    if (sized && limitAt(t) > 0) {
      return Double.POSITIVE_INFINITY;
    }
    return (rated == null ? limit : rated).applyAsDouble(t);
  }

  public Flow price(IntToDoubleFunction perKwh) {
    price = perKwh;
    return this;
  }

  void write(Network network) {
    ProgramBuilder builder = network.builder;
    Objective objective = network.objective;
    sized = network.isSized(owner);
    int rank = role.movesStorage() ? network.rank(owner) : 0;
    first = network.nameColumns(owner + "_" + role.name().toLowerCase(Locale.ROOT));
    for (int t = 0; t < network.periods; t++) {
      double most = limit.applyAsDouble(t) * network.hours[t];
      double least =
          fixed && objective.goal() != Goal.ELASTIC
              ? Math.max(0, most - slack.applyAsDouble(t) * network.hours[t])
              : 0;
      int column =
          builder.addColumn(t, least, most, objective.flow(role, t, price.applyAsDouble(t), fixed));
      objective.ties(
          builder, column, role, t, takes.applyAsDouble(t) - gives.applyAsDouble(t), fixed);
      if (rank > 0) {
        objective.preferOneStoreAtATime(builder, column, rank, t);
      }
    }
  }

  /** The column that holds the kWh of a period. */
  public int column(int t) {
    return first + t;
  }

  public @Nullable Node source() {
    return from;
  }

  public @Nullable Node target() {
    return to;
  }

  public double takesAt(int t) {
    return takes.applyAsDouble(t);
  }

  public double givesAt(int t) {
    return gives.applyAsDouble(t);
  }

  public double limitAt(int t) {
    return limit.applyAsDouble(t);
  }

  public double priceAt(int t) {
    return price.applyAsDouble(t);
  }

  public boolean isFixed() {
    return fixed;
  }

  /** The planned kWh of one period. */
  public double energy(Plan plan, int t) {
    return plan.value(first + t);
  }

  /** The planned power in kW. */
  public double[] power(Plan plan) {
    return plan.series(t -> plan.value(first + t) / plan.hours(t));
  }

  /** The planned kWh, each at a price. */
  public double total(Plan plan, IntToDoubleFunction perKwh) {
    return plan.sum(t -> plan.value(first + t) * perKwh.applyAsDouble(t));
  }

  /**
   * The change in cost per kWh added to the limit. It can be above zero only for a fixed flow,
   * which must take it.
   */
  public double[] limitPrice(Plan plan) {
    return plan.series(t -> limitPrice(plan, t));
  }

  public double limitPrice(Plan plan, int t) {
    double reduced = plan.reducedCost(first + t);
    if (fixed) {
      return reduced;
    }
    // Below the limit, it is an on/off choice that holds the flow back.
    return plan.value(first + t) >= limit.applyAsDouble(t) * plan.hours(t) * (1 - AT_LIMIT)
        ? Math.min(0, reduced)
        : 0;
  }

  /** The change in cost per kWh added to the rule that the flow is never below zero. */
  public double[] floorPrice(Plan plan) {
    return plan.series(
        t -> plan.value(first + t) > NONE ? 0 : Math.max(0, plan.reducedCost(first + t)));
  }
}
