package dev.gridplan.input.table;

import dev.gridplan.input.syntax.Value;
import java.util.List;
import java.util.Locale;

/** What a column or a register holds. */
public enum Meaning {
  IMPORT,
  EXPORT,
  LOAD,
  SOLAR,
  PRICE,
  /** The import on a meter's file, and the load on an inverter's. */
  CONSUMPTION,
  /** The grid's flow, with a sign. */
  NET,
  CHARGE,
  DISCHARGE,
  /** A battery's flow, with a sign. */
  BATTERY,
  /** Known to be something else, such as gas, a cost or a part of another column. */
  OTHER,
  /** A meter's number or the like, which is never offered as data. */
  IDENTIFIER,
  UNKNOWN;

  /** What a user can ask for. */
  public static final List<Meaning> QUANTITIES = List.of(IMPORT, EXPORT, LOAD, SOLAR, PRICE);

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Meaning of(Value value) {
    return valueOf(
        value.oneOf(QUANTITIES.stream().map(Meaning::label).toList()).toUpperCase(Locale.ROOT));
  }

  /** Whether it is a flow of electricity in the home. */
  public boolean isFlow() {
    return this != PRICE && this != OTHER && this != IDENTIFIER && this != UNKNOWN;
  }
}
