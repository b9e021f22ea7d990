package dev.gridplan.network;

import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a lower section filled from an upper one. With energies at the start of period t: available
 * = E_upper(t), and excess = E_lower(t) − C_lower(t+1).
 */
public final class SectionBalance {
  private final Store upper;
  private final Store lower;
  private final Flow down;
  private final Flow up;
  private final @Nullable Double penalty;
  private int firstUnmet;
  private int firstAbsorbed;

  /** Exact without a penalty; with one, the linear form with slacks. */
  public SectionBalance(Store upper, Store lower, Flow down, Flow up, @Nullable Double penalty) {
    this.upper = upper;
    this.lower = lower;
    this.down = down;
    this.up = up;
    this.penalty = penalty;
  }

  void write(Network network) {
    if (penalty == null) {
      fillLowerFirst(network);
    } else {
      fillLowerFirstAtAPrice(network, network.objective.money(penalty));
    }
  }

  /**
   * down ≥ min(room, available), with room = min(C(t), C(t+1)) − E_lower(t): down may fall short of
   * one of the two, but not of both. up ≤ max(0, excess): up may exceed the excess only while it is
   * zero.
   */
  private void fillLowerFirst(Network network) {
    ProgramBuilder builder = network.builder;
    int roomLeft = slacks(network, "room_left", 0);
    int notMoved = slacks(network, "not_moved", 0);
    int beyondExcess = slacks(network, "beyond_excess", 0);
    network.nameColumns(down.owner + "_surplus");
    network.nameRows(down.owner + "_order");
    for (int t = 0; t < network.periods; t++) {
      double capacity = Math.max(lower.ceiling.applyAsDouble(t), lower.initial);
      builder.setUpper(roomLeft + t, capacity);
      builder.setUpper(notMoved + t, Math.max(upper.ceiling.applyAsDouble(t), upper.initial));
      builder.setUpper(beyondExcess + t, lower.ceiling.applyAsDouble(t + 1));

      int room =
          atLeast(
              builder,
              t,
              Math.min(lower.ceiling.applyAsDouble(t), lower.ceiling.applyAsDouble(t + 1)),
              down.first + t,
              roomLeft + t);
      lower.addLevel(builder, room, t, 1);
      upper.addLevel(builder, atLeast(builder, t, 0, down.first + t, notMoved + t), t, -1);
      builder.addRule(new Rule.Exclusive(roomLeft + t, notMoved + t));

      if (capacity <= lower.ceiling.applyAsDouble(t + 1)) {
        builder.setUpper(up.first + t, 0);
        builder.setUpper(beyondExcess + t, 0);
      } else {
        upAtMostExcess(builder, t, beyondExcess + t);
        builder.addRule(new Rule.Exclusive(up.first + t, beyondExcess + t));
      }
    }
  }

  /**
   * down ≥ demand − unmet and unmet ≥ demand − available, with demand = C(t) − E_lower(t); up ≤
   * excess + absorbed. As up ≥ 0, the last also gives absorbed ≥ −excess.
   */
  private void fillLowerFirstAtAPrice(Network network, double price) {
    ProgramBuilder builder = network.builder;
    firstUnmet = slacks(network, "unmet", price);
    firstAbsorbed = slacks(network, "absorbed", price);
    network.nameColumns(down.owner + "_surplus");
    network.nameRows(down.owner + "_order");
    for (int t = 0; t < network.periods; t++) {
      double capacity = lower.ceiling.applyAsDouble(t);
      lower.addLevel(builder, atLeast(builder, t, capacity, down.first + t, firstUnmet + t), t, 1);
      int unmet = atLeast(builder, t, capacity, firstUnmet + t);
      lower.addLevel(builder, unmet, t, 1);
      upper.addLevel(builder, unmet, t, 1);
      upAtMostExcess(builder, t, firstAbsorbed + t);
    }
  }

  /** up ≤ excess + slack. */
  private void upAtMostExcess(ProgramBuilder builder, int t, int slack) {
    int row = atLeast(builder, t, lower.ceiling.applyAsDouble(t + 1), slack);
    builder.put(row, up.first + t, -1);
    lower.addLevel(builder, row, t, 1);
  }

  private int slacks(Network network, String name, double price) {
    int first = network.nameColumns(down.owner + "_" + name);
    for (int t = 0; t < network.periods; t++) {
      Objective.preferLess(
          network.builder, network.builder.addColumn(t, 0, Double.POSITIVE_INFINITY, price), 1);
    }
    return first;
  }

  /** A row Σ columns + … ≥ least, to which the caller adds levels. */
  private static int atLeast(ProgramBuilder builder, int t, double least, int... columns) {
    int row = builder.addRow(t, least);
    for (int column : columns) {
      builder.put(row, column, 1);
    }
    builder.put(row, builder.addColumn(t, 0, Double.POSITIVE_INFINITY, 0), -1);
    return row;
  }

  /** The slack form's unmet demand, in kWh. */
  public double[] unmet(Plan plan) {
    return plan.series(t -> plan.value(firstUnmet + t));
  }

  /** The slack form's absorbed excess, in kWh. */
  public double[] absorbed(Plan plan) {
    return plan.series(t -> plan.value(firstAbsorbed + t));
  }
}
