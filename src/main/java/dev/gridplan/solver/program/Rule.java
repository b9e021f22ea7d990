package dev.gridplan.solver.program;

/** An on/off rule: a choice between two sides, each of which is one bound on one column. */
public sealed interface Rule {
  /** The column that is zero on the off side. */
  int column();

  /** How far {@code x} is from the off side. */
  default double distanceToOff(double[] x) {
    return x[column()];
  }

  /** How far {@code x} is from the on side. */
  double distanceToOn(double[] x);

  /** How far {@code x} is from obeying the rule. */
  default double breach(double[] x) {
    return Math.min(distanceToOff(x), distanceToOn(x));
  }

  /** At most one of two columns is above zero. */
  record Exclusive(int column, int other) implements Rule {
    @Override
    public double distanceToOn(double[] x) {
      return x[other];
    }
  }

  /** A column is zero or at least {@code level}. */
  record AtLeast(int column, double level) implements Rule {
    @Override
    public double distanceToOn(double[] x) {
      return level - x[column];
    }
  }
}
