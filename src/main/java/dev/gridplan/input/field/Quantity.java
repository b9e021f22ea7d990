package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Value;

/** What a field measures, which sets its units and its range. */
public enum Quantity {
  POWER("kW", 0, 1e12),
  ENERGY("kWh", 0, 1e8),
  PRICE("money per kWh", -1e9, 1e9),
  /** A price that would reward breaking a soft constraint if it were negative. */
  PENALTY("money per kWh", 0, 1e9),
  PEAK_PRICE("money per kW a month", 0, 1e9),
  PERCENT("%", 0, 100),
  EFFICIENCY("%", 0, 100),
  /** A switch or a weight. A schedule that changes inside a period gives the share of it. */
  SHARE("0 to 1", 0, 1),
  TEMPERATURE("°C", -100, 1000),
  /** An amount of money that is never negative. */
  MONEY("money", 0, 1e12),
  MONEY_A_START("money a start", 0, 1e12),
  MONEY_AN_HOUR("money an hour", 0, 1e12),
  MONEY_A_DAY("money a day", 0, 1e12),
  MONEY_A_MONTH("money a month", 0, 1e12),
  MONEY_A_YEAR("money a year", 0, 1e12),
  /** A number with no unit of its own, or in the one that its field's name gives. */
  NUMBER("a plain number", 0, 1e9);

  private final String unit;
  private final double least;
  private final double most;

  Quantity(String unit, double least, double most) {
    this.unit = unit;
    this.least = least;
    this.most = most;
  }

  public String unit() {
    return unit;
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  public boolean allows(double value) {
    return value >= least && value <= most && (this != EFFICIENCY || value > 1);
  }

  /** The nearest value in range, for a figure that Gridplan works out itself. */
  public double nearest(double value) {
    return Math.max(least, Math.min(most, value));
  }

  /** The refusal of a value that this quantity does not allow. */
  public Refusal refuse(double value, String path, String when) {
    String shown = Value.show(value) + when;
    if (this == EFFICIENCY && value > 0 && value <= 1) {
      return Code.EFFICIENCY_AS_FRACTION.refusal(
          path,
          "An efficiency of "
              + shown
              + " looks like a fraction, but efficiencies are in percent. Write "
              + Value.show(100 * value)
              + ".");
    }
    String range =
        switch (this) {
          case EFFICIENCY -> "above 1 and at most 100 (percent)";
          case PERCENT -> "from 0 to 100 (percent)";
          case SHARE -> "from 0 to 1";
          default ->
              value < least && least == 0
                  ? "of 0 or more (" + unit + ")"
                  : "from " + Value.show(least) + " to " + Value.show(most) + " (" + unit + ")";
        };
    return Code.OUT_OF_RANGE.refusal(path, shown + " is out of range. Give a value " + range + ".");
  }
}
