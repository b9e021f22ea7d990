package dev.gridplan.network;

import dev.gridplan.solver.program.ProgramBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A store's energy at each boundary, as columns.
 *
 * <p>E(t+1) is a base plus one bounded column for each segment between its thresholds, so a soft
 * threshold costs a column and no row. The penalties are convex, so the segments fill in order. A
 * store that may be below its floor has its base at the floor, and the segments below count
 * downwards.
 */
final class StoreLevels {
  private final double initial;
  private final boolean cyclic;
  private final List<Store.Penalty> penalties;

  /**
   * By period: the level with every column at zero, and the columns: those that count down, those
   * that count up, and those over the ceiling.
   */
  private final double[] base;

  private final int[] firstDown;
  private final int[] firstUp;
  private final int[] firstOver;

  private final double[] levels;

  /**
   * The level lies between {@code low} and {@code high}, and is inside its bounds between {@code
   * bottom} and {@code top}.
   */
  record Range(double low, double bottom, double top, double high) {}

  StoreLevels(
      int periods, int firstColumn, double initial, boolean cyclic, List<Store.Penalty> penalties) {
    this.initial = initial;
    this.cyclic = cyclic;
    this.penalties = penalties;
    base = new double[periods];
    firstDown = new int[periods + 1];
    firstUp = new int[periods];
    firstOver = new int[periods];
    firstDown[0] = firstColumn;
    levels = new double[penalties.size() + 4];
  }

  /**
   * E(t+1) = base − Σ segments below + Σ segments above, with 0 ≤ segment ≤ its width. Each kWh
   * above the base is worth {@code worth}.
   */
  void addPeriod(ProgramBuilder builder, int t, Range range, double worth) {
    int count = 0;
    levels[count++] = range.low;
    levels[count++] = range.bottom;
    levels[count++] = range.top;
    levels[count++] = range.high;
    for (Store.Penalty penalty : penalties) {
      double price = penalty.price().applyAsDouble(t);
      if (price > 0) {
        double level = penalty.level().applyAsDouble(t);
        builder.addOffset(price * penalty.side().distance(range.bottom, level));
        if (level > range.low && level < range.high) {
          levels[count++] = level;
        }
      }
    }
    Arrays.sort(levels, 0, count);
    base[t] = range.bottom;
    firstUp[t] = firstDown[t];
    firstOver[t] = firstDown[t];
    for (int k = 1; k < count && range.low < range.high; k++) {
      if (levels[k] > levels[k - 1]) {
        boolean down = levels[k] <= range.bottom;
        double slope = slope(t, (levels[k - 1] + levels[k]) / 2) - worth;
        int column = builder.addColumn(t, 0, levels[k] - levels[k - 1], down ? -slope : slope);
        Objective.preferLess(builder, column, 0.1);
        firstUp[t] = down ? column + 1 : firstUp[t];
        firstOver[t] = levels[k] <= range.top ? column + 1 : firstOver[t];
      }
    }
    if (builder.columns() == firstUp[t]) {
      // No room above the base. The column carries the bounds' prices, or makes crossed bounds
      // infeasible.
      firstOver[t] =
          builder.addColumn(t, 0, range.high - range.bottom, slope(t, range.bottom) - worth) + 1;
    }
    firstDown[t + 1] = builder.columns();
  }

  private double slope(int t, double level) {
    double slope = 0;
    for (Store.Penalty penalty : penalties) {
      if (penalty.side().distance(level, penalty.level().applyAsDouble(t)) > 0) {
        slope += penalty.side().sign() * penalty.price().applyAsDouble(t);
      }
    }
    return slope;
  }

  double base(int t) {
    return base[t];
  }

  int firstAboveBase(int t) {
    return firstUp[t];
  }

  /** The columns by which a period ends below the floor, or else above the ceiling. */
  int[] outside(int t, boolean low) {
    return (low
            ? IntStream.range(firstDown[t], firstUp[t])
            : IntStream.range(firstOver[t], firstDown[t + 1]))
        .toArray();
  }

  /** Adds factor · E(boundary) to the left of a row. */
  void add(ProgramBuilder builder, int row, int boundary, double factor) {
    if (boundary == 0 && !cyclic) {
      builder.addToRhs(row, -factor * initial);
      return;
    }
    int t = (boundary == 0 ? base.length : boundary) - 1;
    builder.addToRhs(row, -factor * base[t]);
    for (int column = firstDown[t]; column < firstDown[t + 1]; column++) {
      builder.put(row, column, column < firstUp[t] ? -factor : factor);
    }
  }

  /** Adds before · E(t) + after · E(t+1) to the left of a row. */
  void addBoth(ProgramBuilder builder, int row, int t, double before, double after) {
    boolean same = cyclic && base.length == 1;
    if (!same) {
      add(builder, row, t, before);
    }
    add(builder, row, t + 1, same ? before + after : after);
  }

  double[] energy(IntToDoubleFunction value) {
    double[] energy = new double[base.length + 1];
    for (int t = 0; t < base.length; t++) {
      energy[t + 1] = base[t];
      for (int column = firstDown[t]; column < firstDown[t + 1]; column++) {
        energy[t + 1] +=
            column < firstUp[t] ? -value.applyAsDouble(column) : value.applyAsDouble(column);
      }
    }
    energy[0] = cyclic ? energy[base.length] : initial;
    return energy;
  }

  double ceilingPrice(Plan plan, int t) {
    // Once a store that started high has chosen to stay inside, the bound that binds is the inner
    // one.
    int top = firstDown[t + 1] - 1;
    boolean inner =
        firstOver[t] <= top && firstOver[t] > firstUp[t] && plan.value(firstOver[t]) == 0;
    return Math.min(0, plan.reducedCost(inner ? firstOver[t] - 1 : top));
  }

  double floorPrice(Plan plan, int t) {
    boolean below = firstUp[t] > firstDown[t] && plan.value(firstUp[t] - 1) > 0;
    return Math.max(0, below ? -plan.reducedCost(firstDown[t]) : plan.reducedCost(firstUp[t]));
  }
}
