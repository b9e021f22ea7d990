package dev.gridplan.network.rule;

import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.solver.program.HeatStep;
import dev.gridplan.solver.program.ProgramBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/**
 * Stored heat: H(t+1) = a · H(t) + pumped + outside, in kWh above the lower bound. The bounds are
 * soft, so H is within − below + above.
 */
public final class Heat {
  /**
   * What the model needs of a store, by period, in kWh.
   *
   * @param outside what all but the pumps add in a period, the move of the lower bound included
   * @param room the distance between the bounds at a period's end
   * @param discomfort the price of each kWh outside them then
   */
  public record Physics(
      double initial,
      IntToDoubleFunction retention,
      IntToDoubleFunction outside,
      IntToDoubleFunction room,
      IntToDoubleFunction discomfort,
      DoubleSupplier salvage) {}

  private record Pump(int first, IntToDoubleFunction gain) {}

  private final Network network;
  private final String owner;
  private final Physics physics;
  private final List<Pump> pumps = new ArrayList<>();
  private int firstRow;

  /**
   * By period: the columns of the level with their signs, and the lowest level that it can reach.
   */
  private final List<Map<Integer, Integer>> parts = new ArrayList<>();

  private final double[] lowest;

  /** The kWh above the upper bound that may be free of discomfort, and their columns by period. */
  private double mostExcused;

  private final Map<Integer, Integer> excused = new TreeMap<>();
  private boolean hasTargets;

  public Heat(Network network, String owner, Physics physics) {
    this.network = network;
    this.owner = owner;
    this.physics = physics;
    lowest = new double[network.periods + 1];
    lowest[0] = physics.initial;
    network.defer(this::balance);
  }

  /**
   * Says that rows will hold its level to targets, for which it may be up to so many kWh above its
   * upper bound.
   */
  public void expectTargets(double kwh) {
    hasTargets = true;
    mostExcused = kwh;
  }

  /**
   * The column of the kWh above the upper bound that cost nothing, by period. Their owner limits
   * them.
   */
  public Map<Integer, Integer> excused() {
    return excused;
  }

  public double lowest(int boundary) {
    return lowest[boundary];
  }

  /** Adds H(boundary) to the left of a row. */
  public void addLevel(int row, int boundary) {
    if (boundary == 0) {
      network.builder.addToRhs(row, -physics.initial);
    } else {
      parts.get(boundary - 1).forEach((column, sign) -> network.builder.put(row, column, sign));
    }
  }

  /** Each kWh of a series of columns leaves so many kWh of heat at its period's end. */
  public void attach(int first, IntToDoubleFunction gain) {
    pumps.add(new Pump(first, gain));
  }

  /**
   * a · H(t) + pumped − H(t+1) = −outside. The soft parts reach only as far as the store can go.
   */
  private void balance() {
    ProgramBuilder builder = network.builder;
    firstRow = network.addRows(owner + "_heat");
    network.nameColumns(owner + "_heat");
    builder.addToRhs(firstRow, -physics.retention.applyAsDouble(0) * physics.initial);
    double coldest = physics.initial;
    double hottest = physics.initial;
    for (int t = 0; t < network.periods; t++) {
      double outside = physics.outside.applyAsDouble(t);
      coldest = physics.retention.applyAsDouble(t) * coldest + outside;
      hottest = physics.retention.applyAsDouble(t) * hottest + outside;
      builder.addToRhs(firstRow + t, -outside);
      for (Pump pump : pumps) {
        double gain = pump.gain.applyAsDouble(t);
        builder.put(firstRow + t, pump.first + t, gain);
        builder.addCost(pump.first + t, Math.abs(gain) * network.objective.heat(t));
        coldest += Math.min(0, gain) * builder.upper(pump.first + t);
        hottest += Math.max(0, gain) * builder.upper(pump.first + t);
      }
      double room = physics.room.applyAsDouble(t);
      double price = network.objective.soft(physics.discomfort.applyAsDouble(t));
      lowest[t + 1] = coldest;
      parts.add(new TreeMap<>());
      part(t, 1, room, 0);
      part(t, -1, 1.1 * Math.max(0, -coldest), price);
      part(t, 1, 1.1 * Math.max(0, hottest - room), price);
      if (mostExcused > 0) {
        excused.put(t, part(t, 1, mostExcused, 0));
      }
    }
    builder.replacePatterns(
        machine ->
            !hasTargets
                    && machine instanceof SumUpRounding rounding
                    && pumps.stream().anyMatch(pump -> pump.first == rounding.flow().column(0))
                ? new HeatRuns(rounding, this, firstRow)
                : machine);
  }

  boolean hasOnePump() {
    return pumps.size() == 1;
  }

  /** The other pumps run as they do at the point {@code x}. */
  HeatStep step(int t, int firstFlow, double[] x) {
    double gain = 0;
    double others = physics.outside.applyAsDouble(t);
    for (Pump pump : pumps) {
      if (pump.first == firstFlow) {
        gain = pump.gain.applyAsDouble(t);
      } else {
        others += pump.gain.applyAsDouble(t) * x[pump.first + t];
      }
    }
    return new HeatStep(
        physics.retention.applyAsDouble(t),
        gain,
        others,
        physics.room.applyAsDouble(t),
        network.objective.soft(physics.discomfort.applyAsDouble(t)));
  }

  double initial() {
    return physics.initial;
  }

  double salvage() {
    return network.objective.money(physics.salvage.getAsDouble());
  }

  private int part(int t, int sign, double width, double price) {
    ProgramBuilder builder = network.builder;
    boolean last = t + 1 == network.periods;
    int column = builder.addColumn(t, 0, width, price - (last ? sign * salvage() : 0));
    Objective.preferLess(builder, column, 0.1);
    builder.put(firstRow + t, column, -sign);
    builder.put(firstRow + t + 1, column, last ? 0 : sign * physics.retention.applyAsDouble(t + 1));
    parts.get(t).put(column, sign);
    return column;
  }

  /**
   * The most heat that a kWh of electricity adds in a period, or with {@code cooling} takes away.
   */
  public double bestGain(int t, boolean cooling) {
    return pumps.stream()
        .mapToDouble(pump -> (cooling ? -1 : 1) * pump.gain.applyAsDouble(t))
        .max()
        .orElse(0);
  }

  /** The most heat that the pumps can add in a period, in kWh. */
  public double mostPumped(int t) {
    return pumps.stream()
        .mapToDouble(
            pump -> Math.max(0, pump.gain.applyAsDouble(t)) * network.builder.upper(pump.first + t))
        .sum();
  }

  /** What the pumps leave at the end of a period, in kWh. */
  public double pumped(Plan plan, int t) {
    double kwh = 0;
    for (Pump pump : pumps) {
      kwh += pump.gain.applyAsDouble(t) * plan.value(pump.first + t);
    }
    return kwh;
  }

  /** The cost of a kWh less at the end of a period. */
  public double price(Plan plan, int t) {
    return plan.dual(firstRow + t);
  }
}
