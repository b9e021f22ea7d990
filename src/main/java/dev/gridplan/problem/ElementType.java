package dev.gridplan.problem;

import java.util.Locale;

/** The element types of a document, and whether policies see power start or end at each. */
public enum ElementType {
  NODE(false, false),
  GRID(true, true),
  SOLAR(true, false),
  LOAD(false, true),
  INVERTER(false, false),
  BATTERY(true, true),
  BATTERY_SECTION(true, true),
  CONNECTION(false, false),
  EV(true, true),
  DEFERRABLE_LOAD(false, true),
  APPLIANCE(false, true),
  GENERATOR(true, false),
  HEAT_STORE(false, false),
  HEAT_PUMP(false, true);

  private final boolean origin;
  private final boolean destination;
  private final String label = name().toLowerCase(Locale.ROOT);

  ElementType(boolean origin, boolean destination) {
    this.origin = origin;
    this.destination = destination;
  }

  public boolean isOrigin() {
    return origin;
  }

  public boolean isDestination() {
    return destination;
  }

  /** The type as a document spells it. */
  public String label() {
    return label;
  }
}
