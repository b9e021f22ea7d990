package dev.gridplan.network;

import dev.gridplan.solver.program.Cut;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stored energy: E(t+1) = E(t) + in − out, with floor ≤ E ≤ ceiling at boundaries 1..T. */
public final class Store {
  /** Percentages that differ only by rounding are the same level. */
  private static final double SAME = 1e-12;

  final String owner;

  /** The field that sets the energy at the start. */
  final String initialField;

  public final double initial;
  final IntToDoubleFunction ceiling;
  private final IntToDoubleFunction floor;
  private final Node inside;
  private final List<Penalty> softBounds = new ArrayList<>();
  private final Map<Integer, Double> required = new TreeMap<>();
  private double salvage;
  private double worthOfFull;
  private IntToDoubleFunction belowFloor = b -> 0;
  private IntToDoubleFunction aboveCeiling = b -> 0;
  private @Nullable Outlets terminals;
  private IntToDoubleFunction retention = t -> 1;
  private IntToDoubleFunction drain = t -> 0;
  private boolean cyclic;
  private boolean yields;
  private IntToDoubleFunction pastCeiling = b -> 0;

  /** If it may pass its ceiling, the column of each period's charge that may not take it there. */
  private @Nullable IntUnaryOperator ordinaryCharge;

  /**
   * For a store that leaks, by boundary: how low losses alone may take it, and its level if nothing
   * flows.
   */
  private double[] leakedTo = {};

  private double[] idle = {};

  /** Constraints on the levels that others add. */
  private final List<Runnable> constraints = new ArrayList<>();

  /** Empty until the store is written. */
  private StoreLevels levels = new StoreLevels(0, 0, 0, false, List.of());

  /** A price on each kWh by which a period ends on one side of a level. */
  public record Penalty(Side side, IntToDoubleFunction level, IntToDoubleFunction price) {}

  private record Outlets(Flow charge, Flow discharge, IntPredicate drains) {}

  /** A store with bounds by boundary. */
  public Store(
      String owner,
      String initialField,
      double initial,
      IntToDoubleFunction floor,
      IntToDoubleFunction ceiling) {
    this.initialField = initialField;
    this.owner = owner;
    this.initial = initial;
    this.floor = floor;
    this.ceiling = ceiling;
    inside = new Node(owner + "_store", true);
  }

  /** Where flows in and out attach. */
  public Node inside() {
    return inside;
  }

  /** Prices each kWh by which the end of period t lies on one side of a level. */
  public void price(Side side, IntToDoubleFunction level, IntToDoubleFunction price) {
    softBounds.add(new Penalty(side, level, price));
  }

  /** A hard lower bound at one boundary. */
  public void require(int boundary, double level) {
    required.merge(boundary, level, Math::max);
  }

  /** The worth of each kWh above the floor at the last boundary. */
  public void salvage(double value) {
    salvage = value;
  }

  /** Each kWh between the floor and a level is worth so much more at the last boundary. */
  public void valueBelow(double level, double more, int periods) {
    price(Side.BELOW, t -> level, t -> t == periods - 1 ? more : 0);
    worthOfFull += more * (level - floor(periods));
  }

  public double salvage() {
    return salvage;
  }

  /**
   * Lets the store start outside its bounds. It may then go no further out, and the flow that leads
   * outwards may run only in a period that ends inside.
   */
  public void tolerateStart(Flow charge, Flow discharge, IntPredicate drains) {
    terminals = new Outlets(charge, discharge, drains);
  }

  /**
   * In each period the store keeps a share of its energy, and then loses so many kWh while it holds
   * any. Losses alone may take it below its floor.
   */
  public void leak(IntToDoubleFunction share, IntToDoubleFunction kwh, int periods) {
    retention = share;
    drain = kwh;
    idle = new double[periods + 1];
    double[] lowest = new double[periods + 1];
    idle[0] = initial;
    lowest[0] = Math.min(initial, floor(0));
    for (int t = 0; t < periods; t++) {
      idle[t + 1] = Math.max(0, idle[t] * share.applyAsDouble(t) - kwh.applyAsDouble(t));
      boolean mustRise = cyclic || (floor(t + 1) > floor(t) && !startsLow());
      lowest[t + 1] =
          mustRise
              ? floor(t + 1)
              : Math.min(
                  floor(t + 1),
                  Math.max(0, lowest[t] * share.applyAsDouble(t) - kwh.applyAsDouble(t)));
    }
    leakedTo = lowest;
  }

  public double retention(int t) {
    return retention.applyAsDouble(t);
  }

  /** E(0) = E(T). */
  public void cycle() {
    cyclic = true;
  }

  /** Adds a constraint once the levels have their columns. */
  public void constrain(Runnable constraint) {
    constraints.add(constraint);
  }

  /** Widens the hard bounds by so many kWh at each boundary, for a best-effort plan. */
  public void concede(IntToDoubleFunction below, IntToDoubleFunction above) {
    belowFloor = below;
    aboveCeiling = above;
  }

  /**
   * The least that a period may end with. A store that is below its floor may stay there, but not
   * discharge.
   */
  public double least(int boundary, boolean discharges) {
    return yields && discharges ? floor(boundary) : lowest(boundary);
  }

  /** Lets the floor give way before any load does. */
  public void yieldToLoads() {
    yields = true;
  }

  public boolean yieldsToLoads() {
    return yields;
  }

  /**
   * Lets it hold up to a level past its ceiling. A period that ends past the ceiling has none of
   * the charge in the given columns.
   */
  public void mayPassCeiling(IntToDoubleFunction level, IntUnaryOperator ordinary) {
    pastCeiling = level;
    ordinaryCharge = ordinary;
  }

  public List<Penalty> softBounds() {
    return softBounds;
  }

  /** The level below which the store may not discharge. */
  public double floor(int boundary) {
    return floor.applyAsDouble(boundary);
  }

  /** The level above which the store may not charge. */
  public double ceiling(int boundary) {
    return ceiling.applyAsDouble(boundary);
  }

  /** The most that the store may hold at a boundary. */
  public double allowed(int boundary) {
    return highest(boundary) + aboveCeiling.applyAsDouble(boundary);
  }

  /** The hard lower bound at a boundary, targets aside. */
  public double lowest(int boundary) {
    double bound = floor.applyAsDouble(boundary);
    if (leakedTo.length > 0) {
      return leakedTo[boundary];
    }
    return startsLow() ? Math.min(initial, bound) : bound;
  }

  /** The hard upper bound at a boundary. */
  public double highest(int boundary) {
    double bound = Math.max(ceiling(boundary), pastCeiling.applyAsDouble(boundary));
    return startsHigh() ? Math.max(initial, bound) : bound;
  }

  private boolean startsLow() {
    return terminals != null && initial < floor.applyAsDouble(0) * (1 - SAME);
  }

  private boolean mayBeLow() {
    return !yields && (leakedTo.length > 0 || startsLow());
  }

  private boolean mayBeHigh() {
    return startsHigh() || ordinaryCharge != null;
  }

  private boolean startsHigh() {
    return terminals != null && initial > ceiling.applyAsDouble(0) * (1 + SAME);
  }

  /** The store's constraints. */
  void write(Network network) {
    targetAtStart(network);
    levelWithinBounds(network);
    energyBalance(network);
    drainOnlyWhileHolding(network);
    constraints.forEach(Runnable::run);
    if (terminals != null && mayBeLow()) {
      noOutwardFlowWhileOutside(network, terminals, true);
    }
    if (terminals != null && mayBeHigh()) {
      noOutwardFlowWhileOutside(network, terminals, false);
    }
  }

  /** 0 ≤ spared ≤ drain, and spared · E(t+1) = 0, in the periods that can end empty. */
  private void drainOnlyWhileHolding(Network network) {
    ProgramBuilder builder = network.builder;
    network.name(owner + "_standby");
    for (int t = 0; t < network.periods && leakedTo.length > 0; t++) {
      if (drain.applyAsDouble(t) > 0
          && Math.min(
                  needed(t + 1),
                  network.objective.goal() == Goal.ELASTIC ? idle[t + 1] : Double.POSITIVE_INFINITY)
              == 0) {
        int spared = builder.addColumn(t, 0, drain.applyAsDouble(t), 0);
        int level = builder.addColumn(t, 0, Math.max(initial, allowed(t + 1)), 0);
        int same = builder.addRow(t, 0);
        builder.put(inside.firstRows[0] + t, spared, 1);
        builder.put(same, level, -1);
        addLevel(builder, same, t + 1, 1);
        builder.addRule(new Rule.Exclusive(spared, level));
      }
    }
  }

  /** E(0) ≥ target. If that is false it is written as 0 = shortfall, which no plan meets. */
  private void targetAtStart(Network network) {
    if (network.objective.goal() != Goal.ELASTIC
        && required.getOrDefault(0, 0.0) > initial * (1 + SAME)) {
      network.nameRows(owner + "_target");
      network.builder.addRow(0, required.getOrDefault(0, 0.0) - initial);
    }
  }

  /** max(floor, target) ≤ E(t+1) ≤ ceiling, with a price on each kWh past a soft bound. */
  private void levelWithinBounds(Network network) {
    int periods = network.periods;
    Objective objective = network.objective;
    boolean elastic = objective.goal() == Goal.ELASTIC;
    List<Penalty> penalties = new ArrayList<>();
    for (Penalty bound : softBounds) {
      penalties.add(
          new Penalty(bound.side, bound.level, t -> objective.soft(bound.price.applyAsDouble(t))));
    }
    if (elastic) {
      penalties.add(
          new Penalty(
              Side.BELOW,
              t -> yields && !required.containsKey(t + 1) ? floor(t + 1) : needed(t + 1),
              t ->
                  yields && !required.containsKey(t + 1)
                      ? objective.yielding()
                      : Objective.RESERVE_GIVES));
      penalties.add(new Penalty(Side.ABOVE, t -> highest(t + 1), t -> Objective.RESERVE_GIVES));
    }
    levels =
        new StoreLevels(
            periods, network.nameColumns(owner + "_energy"), initial, cyclic, penalties);
    network.builder.addOffset(-objective.money(worthOfFull));
    for (int t = 0; t < periods; t++) {
      // Doing nothing must be possible in the elastic model.
      double untouched = idle.length > 0 ? idle[t + 1] : initial;
      double least = yields ? 0 : Math.min(untouched, lowest(t + 1));
      double low = elastic ? least : needed(t + 1);
      double high = elastic ? Math.max(initial, highest(t + 1)) : allowed(t + 1);
      high = high < low && high > low * (1 - SAME) ? low : high;
      double bottom = mayBeLow() ? Math.max(low, Math.min(high, floor(t + 1))) : low;
      double top = mayBeHigh() ? Math.max(low, Math.min(high, ceiling(t + 1))) : high;
      double worth = t == periods - 1 ? objective.salvage(salvage) : 0;
      network.builder.addOffset(-worth * (bottom - floor(t + 1)));
      levels.addPeriod(network.builder, t, new StoreLevels.Range(low, bottom, top, high), worth);
    }
  }

  /** retention · E(t) + in − out − E(t+1) = drain. The flows are already in the row. */
  private void energyBalance(Network network) {
    int row = inside.firstRows[0];
    for (int t = 0; t < network.periods; t++) {
      addLevels(network.builder, row + t, t, retention(t), -1);
      network.builder.addToRhs(row + t, drain.applyAsDouble(t));
    }
  }

  /** The boundaries that have a hard target. */
  public IntStream targets() {
    return required.keySet().stream().mapToInt(Integer::intValue);
  }

  /** The least that the store may hold at a boundary. */
  public double needed(int boundary) {
    double least = Math.max(0, lowest(boundary) - belowFloor.applyAsDouble(boundary));
    return required.isEmpty() ? least : Math.max(least, required.getOrDefault(boundary, 0.0));
  }

  /**
   * outside(t+1) · outward flow(t) = 0. So outside(t+1) ≤ outside(t) + losses, which the search is
   * told as a hint.
   */
  private void noOutwardFlowWhileOutside(Network network, Outlets flows, boolean low) {
    IntToDoubleFunction bound = low ? floor : ceiling;
    IntUnaryOperator outward =
        low
            ? flows.discharge::column
            : Objects.requireNonNullElse(ordinaryCharge, flows.charge::column);
    int[] before = {};
    for (int t = 0; t < network.periods; t++) {
      if (!low && levels.base(t) > ceiling.applyAsDouble(t + 1) * (1 + SAME)) {
        // A target holds the store above its ceiling here.
        network.builder.setUpper(outward.applyAsInt(t), 0);
      }
      int[] outside = levels.outside(t, low);
      for (int column : outside) {
        network.builder.addRule(new Rule.Exclusive(column, outward.applyAsInt(t)));
        if (low) {
          network.builder.addRule(new Rule.Exclusive(column, levels.firstAboveBase(t)));
        }
      }
      if (before.length > 0
          && !network.isSized(owner)
          && outside.length > 0
          && bound.applyAsDouble(t) == bound.applyAsDouble(t + 1)
          && (low ? !flows.drains.test(t) : ordinaryCharge == null)
          && required.isEmpty()) {
        int[] columns = IntStream.concat(Arrays.stream(outside), Arrays.stream(before)).toArray();
        double[] signs = new double[columns.length];
        Arrays.setAll(signs, k -> k < outside.length ? 1 : -1);
        Cut shrinks =
            new Cut(
                t,
                columns,
                signs,
                low ? (1 - retention(t)) * floor(t) + drain.applyAsDouble(t) : 0,
                false);
        network.builder.addHints(() -> List.of(shrinks));
      }
      before = outside;
    }
  }

  /** Adds factor · E(boundary) to the left of a row. */
  public void addLevel(ProgramBuilder builder, int row, int boundary, double factor) {
    levels.add(builder, row, boundary, factor);
  }

  /** Adds before · E(t) + after · E(t+1) to the left of a row. */
  public void addLevels(ProgramBuilder builder, int row, int t, double before, double after) {
    levels.addBoth(builder, row, t, before, after);
  }

  /** The energy at each of the T+1 boundaries. */
  public double[] energy(Plan plan) {
    return levels.energy(plan::value);
  }

  /** The same at any point of the program. */
  public double[] energy(double[] x) {
    return levels.energy(column -> x[column]);
  }

  /** The change in cost per kWh added to the upper bound at the end of each period. */
  public double[] ceilingPrice(Plan plan) {
    return plan.series(t -> levels.ceilingPrice(plan, t));
  }

  /** The change in cost per kWh added to the lower bound at the end of each period. */
  public double[] floorPrice(Plan plan) {
    return plan.series(t -> levels.floorPrice(plan, t));
  }
}
