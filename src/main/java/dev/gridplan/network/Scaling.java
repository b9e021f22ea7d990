package dev.gridplan.network;

import dev.gridplan.solver.program.ProgramBuilder;
import java.util.BitSet;

/**
 * Makes an element's size a column. What was written for one unit is multiplied by it: x ≤ upper
 * becomes x ≤ upper · size, and so on.
 */
public final class Scaling {

  private final String owner;
  private final double cost;
  private final double min;
  private final double max;
  private final BitSet columns = new BitSet();
  private final BitSet rows = new BitSet();
  private double offset;
  private int first;

  /** {@code cost} is that of a unit over the horizon. */
  public Scaling(String owner, double cost, double min, double max) {
    this.owner = owner;
    this.cost = cost;
    this.min = min;
    this.max = max;
  }

  /** The column that holds the size. */
  public int column() {
    return first;
  }

  /** Runs what writes a part of the unit. */
  void record(ProgramBuilder builder, Runnable write) {
    int firstColumn = builder.columns();
    int firstRow = builder.rows();
    double before = builder.offset();
    write.run();
    columns.set(firstColumn, builder.columns());
    rows.set(firstRow, builder.rows());
    offset += builder.offset() - before;
  }

  void includeRows(int from, int to) {
    rows.set(from, to);
  }

  void write(Network network) {
    ProgramBuilder builder = network.builder;
    network.name(owner + "_size");
    builder.addOffset(-offset);
    first = builder.addColumn(0, min, max, network.objective.money(cost) + offset);
    Objective.preferSmall(builder, first);
    rows.stream()
        .forEach(
            row -> {
              builder.put(row, first, -builder.rhs(row));
              builder.addToRhs(row, -builder.rhs(row));
            });
    columns.stream()
        .filter(column -> builder.upper(column) != 0 && Double.isFinite(builder.upper(column)))
        .forEach(column -> boundBySize(network, column));
  }

  /** x ≤ upper · size, or x = upper · size for a flow that is fixed. */
  private void boundBySize(Network network, int column) {
    ProgramBuilder builder = network.builder;
    int t = builder.periodOfColumn(column);
    double unit = builder.upper(column);
    int row = builder.lower(column) > 0 ? builder.addRow(t, 0) : network.atMost(t, 0);
    builder.put(row, column, 1);
    builder.put(row, first, -unit);
    builder.setLower(column, 0);
    builder.setUpper(column, Math.max(0, unit) * max);
  }
}
