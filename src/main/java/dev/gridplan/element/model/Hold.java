package dev.gridplan.element.model;

import dev.gridplan.element.Due;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Plan;
import dev.gridplan.solver.program.ProgramBuilder;
import dev.gridplan.solver.program.Rule;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A level that a store keeps over one of several spans, which the plan chooses: level(b) + short ≥
 * least(b) + (wanted(b) − least(b)) · Σ chosen spans that hold b.
 */
public final class Hold {
  /** A store's level at its boundaries. */
  public interface Level {
    /** Adds the level at a boundary to the left of a row. */
    void addTo(int row, int boundary);
  }

  private final Network network;
  private final List<Due.Span> spans;
  private final int first;

  /**
   * Adds the choice of a span. For a store that is being sized, the choice may be split, which
   * gives a lower bound.
   */
  public Hold(Network network, String owner, List<Due.Span> spans) {
    this.network = network;
    this.spans = spans;
    ProgramBuilder builder = network.builder;
    network.name(owner + "_hold");
    first = builder.columns();
    int once = builder.addRow(Math.max(0, spans.get(spans.size() - 1).to() - 1), 1);
    for (Due.Span span : spans) {
      int column = builder.addColumn(Math.max(0, span.from() - 1), 0, 1, 0);
      builder.put(once, column, 1);
      Objective.preferEarly(builder, column, span.from());
      if (spans.size() > 1 && !network.isSized(owner)) {
        builder.addRule(new Rule.AtLeast(column, 1));
      }
    }
  }

  /**
   * {@code least} is the lowest level that the store can have. Each unit short costs {@code price},
   * and with none it may not be short.
   */
  public void keep(
      Level level, IntToDoubleFunction least, IntToDoubleFunction wanted, @Nullable Double price) {
    ProgramBuilder builder = network.builder;
    int last = spans.get(spans.size() - 1).to();
    int lacking =
        builder.addColumn(
            Math.max(0, last - 1),
            0,
            price == null ? 0 : Double.POSITIVE_INFINITY,
            price == null ? 0 : price);
    Objective.preferServed(builder, lacking);
    for (int b = spans.stream().mapToInt(Due.Span::from).min().orElseThrow(); b <= last; b++) {
      int boundary = b;
      int row = builder.addRow(Math.max(0, b - 1), least.applyAsDouble(b));
      builder.put(row, builder.addColumn(Math.max(0, b - 1), 0, Double.POSITIVE_INFINITY, 0), -1);
      builder.put(row, lacking, 1);
      level.addTo(row, b);
      double rise = Math.max(0, wanted.applyAsDouble(b) - least.applyAsDouble(b));
      put(row, span -> span.from() <= boundary && boundary <= span.to() ? -rise : 0);
    }
  }

  /** Adds a figure of the chosen span to the left of a row. */
  public void put(int row, ToDoubleFunction<Due.Span> figure) {
    for (int k = 0; k < spans.size(); k++) {
      network.builder.put(row, first + k, figure.applyAsDouble(spans.get(k)));
    }
  }

  public Due.Span chosen(Plan plan) {
    return spans.get(
        IntStream.range(0, spans.size())
            .reduce((best, k) -> plan.value(first + k) > plan.value(first + best) ? k : best)
            .orElseThrow());
  }
}
