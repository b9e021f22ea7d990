package dev.gridplan.solver.program;

/**
 * One period of a store as one pump sees it: H′ = retention · H + gain · kWh + others. Each kWh
 * that H′ lies below zero or above {@code room} costs {@code price}.
 */
public record HeatStep(double retention, double gain, double others, double room, double price) {
  public double next(double heat, double kwh) {
    return retention * heat + gain * kwh + others;
  }

  public double discomfort(double heat) {
    return price * Math.max(0, Math.max(-heat, heat - room));
  }
}
