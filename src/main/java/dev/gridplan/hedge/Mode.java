package dev.gridplan.hedge;

import java.util.Locale;

/** What an inverter is told to do. */
public enum Mode {
  SELF_CONSUMPTION,
  FORCE_CHARGE,
  FORCE_DISCHARGE;

  /** Less than this is no flow, in kW. */
  static final double NONE = 1e-6;

  /** The mode that a power needs, where {@code balancing} would hold the meter at zero. */
  static Mode of(double power, double balancing) {
    if (power > Math.max(0, balancing) + NONE) {
      return FORCE_CHARGE;
    }
    return power < Math.min(0, balancing) - NONE ? FORCE_DISCHARGE : SELF_CONSUMPTION;
  }

  /** The mode as a document spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
