package dev.gridplan.network;

/** Which side of a level something lies on. */
public enum Side {
  BELOW,
  ABOVE;

  /** −1 below and 1 above. */
  public int sign() {
    return this == ABOVE ? 1 : -1;
  }

  public Side opposite() {
    return this == ABOVE ? BELOW : ABOVE;
  }

  /** How far a value lies on this side of a level; 0 if it lies on the other. */
  public double distance(double value, double level) {
    return Math.max(0, sign() * (value - level));
  }
}
