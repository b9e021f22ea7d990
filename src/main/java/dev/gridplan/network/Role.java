package dev.gridplan.network;

/**
 * What a flow is for. The role sets its place in the tie rules, in policies and in the baseline.
 */
public enum Role {
  IMPORT,
  EXPORT,
  SOLAR,
  LOAD,
  FLEXIBLE,
  CHARGE,
  DISCHARGE,
  CAR_CHARGE,
  CAR_DISCHARGE,
  USAGE,
  LINK,
  GENERATOR,
  HEAT;

  /** Whether policies see power start here. */
  public boolean isOrigin() {
    return this == IMPORT
        || this == GENERATOR
        || this == SOLAR
        || this == DISCHARGE
        || this == CAR_DISCHARGE;
  }

  /** Whether policies see power end here. */
  public boolean isDestination() {
    return this == EXPORT
        || this == HEAT
        || this == LOAD
        || this == FLEXIBLE
        || this == CHARGE
        || this == CAR_CHARGE;
  }

  public boolean movesStorage() {
    return this == CHARGE || this == DISCHARGE || this == CAR_CHARGE || this == CAR_DISCHARGE;
  }

  /** Whether a controller sets it, before it knows how the period turns out. */
  public boolean isDecision() {
    return movesStorage() || this == FLEXIBLE || this == HEAT || this == GENERATOR;
  }
}
