package dev.gridplan.input.table;

import dev.gridplan.input.field.Curve;
import java.util.Set;

/**
 * One series of a table: a column, or the part of a column that belongs to one register.
 *
 * @param meanings two for a flow such as "PV to grid", and otherwise one
 * @param unit as the user or the file says it; empty if neither does
 */
public record Channel(
    Channels source, int column, int register, String label, Set<Meaning> meanings, String unit) {
  /** The values as they are written, over seconds after 1970 in UTC. */
  public Recorded read(boolean power) {
    return source.read(this, power);
  }

  public Sheet sheet() {
    return source.table.sheet();
  }

  /**
   * A channel's values.
   *
   * @param readings whether they are the differences of a meter's readings
   */
  public record Recorded(Curve curve, boolean readings) {}
}
