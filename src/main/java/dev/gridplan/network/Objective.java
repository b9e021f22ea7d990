package dev.gridplan.network;

import dev.gridplan.solver.program.ProgramBuilder;

/**
 * Every weight that is not one of the problem's own prices: the tie rules, the elastic model and
 * the baseline.
 */
public record Objective(Goal goal, int periods, double weight) {
  static final int TIE_LEVELS = 5;
  private static final int STORAGE = 0;
  private static final int WASTE = 1;
  private static final int EARLY = 2;
  private static final int ORDER = 3;
  private static final int DIRECT = 4;

  /**
   * In the elastic model a reserve gives way before a flexible load, and that before a fixed one.
   */
  public static final double RESERVE_GIVES = 1;

  /**
   * Where reserves yield, a kWh that one lacks for the whole horizon costs at most this, which is
   * less than any load.
   */
  private static final double RESERVE_GIVES_IN_ALL = 20;

  public static final double FLEXIBLE_GIVES = 30;
  private static final double FIXED_GIVES = 1000;

  /**
   * In the baseline, stored energy is worth more than export and less than import: store surplus,
   * cover demand.
   */
  private static final double PLAIN_EXPORT = -0.01;

  private static final double PLAIN_STORED = 0.25;

  /** The cost of a kWh of a flow. {@code fixed} says that it would be a hard need. */
  double flow(Role role, int t, double price, boolean fixed) {
    return switch (goal) {
      case CHEAPEST -> weight * price;
      case ELASTIC -> fixed ? -FIXED_GIVES : 0;
      case PLAIN ->
          switch (role) {
            case IMPORT -> 1;
            case EXPORT -> PLAIN_EXPORT;
            // Dearer than the grid, and run only once the battery is empty.
            case GENERATOR -> 2 - (double) t / periods / 2;
            // Each period of waiting costs more than any import, so these run at once.
            case FLEXIBLE, CAR_CHARGE -> 2.0 * (t + 1);
            case CAR_DISCHARGE -> 4 * urgent();
            case LOAD -> fixed ? 0 : -2 * urgent();
            default -> 0;
          };
    };
  }

  /** The cost of a kWh by which a soft constraint is missed. */
  public double soft(double price) {
    return switch (goal) {
      case CHEAPEST -> weight * price;
      case ELASTIC -> 0;
      case PLAIN -> price > 0 ? urgent() : 0;
    };
  }

  /**
   * The cost of a kWh that a flexible load goes without. A plain controller runs it whatever that
   * costs.
   */
  public double unserved(double price) {
    return goal == Goal.PLAIN ? urgent() : money(price);
  }

  /**
   * In the elastic model, the cost of a kWh that a reserve which yields to loads lacks for one
   * period.
   */
  public double yielding() {
    return Math.min(RESERVE_GIVES, RESERVE_GIVES_IN_ALL / periods);
  }

  /**
   * A plain thermostat heats as late as it can: each period of waiting saves more than any import.
   */
  public double heat(int t) {
    return goal == Goal.PLAIN ? 2.0 * (periods - t) : 0;
  }

  /** A price that only the cheapest plan heeds. */
  public double money(double price) {
    return goal == Goal.CHEAPEST ? weight * price : 0;
  }

  /** The worth of a kWh left in a store. */
  double salvage(double value) {
    return goal == Goal.PLAIN ? PLAIN_STORED : money(value);
  }

  private double urgent() {
    return 4.0 * periods + 10;
  }

  /** Writes a flow's tie weights. {@code loss} is the energy that a kWh of it wastes. */
  void ties(ProgramBuilder builder, int column, Role role, int t, double loss, boolean fixed) {
    preferLess(builder, column, 1);
    if (goal == Goal.ELASTIC) {
      // Serving early needs first shows a shortage where the supply runs out.
      builder.setTie(STORAGE, column, fixed ? t - periods : 0);
      return;
    }
    if (role.movesStorage()) {
      builder.setTie(STORAGE, column, 1);
    }
    if (role == Role.SOLAR || role == Role.LOAD) {
      builder.setTie(WASTE, column, -1);
    } else if (role == Role.HEAT || role == Role.GENERATOR) {
      builder.setTie(WASTE, column, 1.001);
    } else if (role == Role.LINK) {
      // Losses count a little over curtailment, or burning solar in a converter would pass for
      // using it.
      builder.setTie(WASTE, column, 1.001 * loss);
    }
    if (role.movesStorage() || role == Role.FLEXIBLE || role == Role.HEAT) {
      builder.setTie(EARLY, column, t + 1);
    }
  }

  /**
   * Equal stores take turns in the order of their names. The weight is rank × time left, so any
   * hand-over but that one costs more.
   */
  void preferOneStoreAtATime(ProgramBuilder builder, int column, int rank, int t) {
    builder.setTie(ORDER, column, (double) rank * (periods - t));
  }

  /** Ties a shortfall to the rule against waste: what can be served at no cost is served. */
  public static void preferServed(ProgramBuilder builder, int shortfall) {
    builder.setTie(WASTE, shortfall, 1);
  }

  /** Of equally cheap sizes, the smallest. */
  static void preferSmall(ProgramBuilder builder, int size) {
    builder.setTie(STORAGE, size, 1e4);
  }

  /** Ties a start to the rule that things happen early. */
  public static void preferEarly(ProgramBuilder builder, int start, int t) {
    builder.setTie(EARLY, start, t + 1);
  }

  /** The last tie rule: no needless flow. Uneven weights leave exactly one best point. */
  public static void preferLess(ProgramBuilder builder, int column, double weight) {
    int mixed = (column + 1) * 0x9E3779B1;
    mixed = (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
    builder.setTie(DIRECT, column, weight * (1 + (mixed >>> 8) / 0x1p25));
  }
}
