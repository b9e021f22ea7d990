package dev.gridplan.network.rule;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Store;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A power limit that depends on how full a store is. */
public final class Tapers {
  /** Slopes that differ by less are one line. */
  private static final double SAME_SLOPE = 1e-12;

  private Tapers() {}

  /**
   * flow ≤ share · limit(mean level) · Δt, for a limit that runs in lines through {@code percent}
   * (from 0 to 100) and {@code kw}.
   *
   * <p>The mean level is a sum of pieces. Where the limit is concave they fill in order by
   * themselves, so only a convex kink needs a rule.
   */
  public static void limit(
      Network network,
      Store store,
      Flow flow,
      double[] percent,
      double[] kw,
      IntToDoubleFunction capacity,
      IntToDoubleFunction share) {
    ProgramBuilder builder = network.builder;
    double[] slope = new double[percent.length - 1];
    Arrays.setAll(slope, k -> (kw[k + 1] - kw[k]) / (percent[k + 1] - percent[k]));
    network.name(flow.owner + "_taper");
    for (int t = 0; t < network.periods; t++) {
      double before = capacity.applyAsDouble(t);
      double after = capacity.applyAsDouble(t + 1);
      if (flow.limitAt(t) == 0 || before == 0 || after == 0) {
        continue;
      }
      double perPercent = (before + after) / 200;
      double hours = share.applyAsDouble(t) * network.hours[t];
      int level = builder.addRow(t, 0);
      store.addLevels(builder, level, t, 50 * perPercent / before, 50 * perPercent / after);
      int under = network.atMost(t, kw[0] * hours);
      builder.put(under, flow.column(t), 1);
      int first = builder.columns();
      for (int k = 0; k < slope.length; k++) {
        int piece = builder.addColumn(t, 0, (percent[k + 1] - percent[k]) * perPercent, 0);
        // Among equal plans the pieces fill in order, so that few rules break.
        Objective.preferLess(builder, piece, 0.01 * (1 + 2 * k));
        builder.put(level, piece, -1);
        builder.put(under, piece, -slope[k] * hours / perPercent);
      }
      for (int k = 1; k < slope.length; k++) {
        if (slope[k] > slope[k - 1] + SAME_SLOPE) {
          fillInOrder(builder, t, first, first + k, first + slope.length);
        }
      }
    }
  }

  /** (room in the pieces before the kink) · (a piece after it) = 0. */
  private static void fillInOrder(ProgramBuilder builder, int t, int first, int kink, int end) {
    double width = IntStream.range(first, kink).mapToDouble(builder::upper).sum();
    int row = builder.addRow(t, width);
    int room = builder.addColumn(t, 0, width, 0);
    builder.put(row, room, 1);
    IntStream.range(first, kink).forEach(piece -> builder.put(row, piece, 1));
    IntStream.range(kink, end).forEach(piece -> builder.addRule(new Rule.Exclusive(piece, room)));
  }
}
