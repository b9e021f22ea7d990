package dev.gridplan.forecast;

/** Fading means of earlier days, for each slot of the wall clock. */
final class Profiles {
  /**
   * What a forecast blends with the four-week mean, as differences from it: two days, a week, a
   * smoothed week, the kind of day and the weekday.
   */
  static final int FEATURES = 5;

  private static final double[] KEPT = {kept(2), kept(7), kept(28)};
  private static final int WEEK = 1;
  private static final int MONTH = 2;
  private static final int KIND = 3;
  private static final int WEEKDAY = 5;

  /** In days of that kind, and in weeks. */
  private static final double KIND_KEPT = kept(10);

  private static final double WEEKDAY_KEPT = kept(8);

  private final int slots;
  private final double[][] sum;
  private final double[][] weight;
  private final double[] smoothed;

  Profiles(int slots) {
    this.slots = slots;
    sum = new double[WEEKDAY + 7][slots];
    weight = new double[WEEKDAY + 7][slots];
    smoothed = new double[slots];
  }

  static double kept(double halfLife) {
    return Math.pow(0.5, 1 / halfLife);
  }

  /** Monday is 0. */
  void add(int weekday, int slot, double value) {
    for (int row = 0; row < KEPT.length; row++) {
      add(row, slot, value, KEPT[row]);
    }
    add(KIND + weekday / 5, slot, value, KIND_KEPT);
    add(WEEKDAY + weekday, slot, value, WEEKDAY_KEPT);
  }

  private void add(int row, int slot, double value, double kept) {
    sum[row][slot] = kept * sum[row][slot] + value;
    weight[row][slot] = kept * weight[row][slot] + 1;
  }

  boolean knows(int slot) {
    return weight[MONTH][slot] > 0;
  }

  /**
   * Averages each slot with those up to 90 minutes away. A slot that was never seen takes the mean
   * of all.
   */
  void smooth() {
    int reach = Math.max(1, slots / 16);
    double[] known = new double[slots];
    double total = 0;
    int count = 0;
    for (int slot = 0; slot < slots; slot++) {
      known[slot] =
          knows(slot)
              ? (sum[WEEK][slot] / weight[WEEK][slot] + sum[MONTH][slot] / weight[MONTH][slot]) / 2
              : Double.NaN;
      total += knows(slot) ? known[slot] : 0;
      count += knows(slot) ? 1 : 0;
    }
    for (int slot = 0; slot < slots; slot++) {
      double near = 0;
      double weights = 0;
      for (int k = -reach; k <= reach; k++) {
        double value = known[Math.floorMod(slot + k, slots)];
        if (!Double.isNaN(value)) {
          near += (reach + 1 - Math.abs(k)) * value;
          weights += reach + 1 - Math.abs(k);
        }
      }
      smoothed[slot] = weights > 0 ? near / weights : total / Math.max(1, count);
    }
  }

  /** The week's mean. */
  double typical(int slot) {
    return mean(WEEK, slot, smoothed[slot]);
  }

  /** Fills in the features, and returns the four-week mean. */
  double features(int weekday, int slot, double[] into) {
    double base = mean(MONTH, slot, smoothed[slot]);
    double kind = mean(KIND + weekday / 5, slot, base);
    into[0] = mean(0, slot, base) - base;
    into[1] = mean(WEEK, slot, base) - base;
    into[2] = smoothed[slot] - base;
    into[3] = kind - base;
    // One or two such weekdays say little, so the kind of day counts as one more.
    into[4] = (sum[WEEKDAY + weekday][slot] + kind) / (weight[WEEKDAY + weekday][slot] + 1) - base;
    return base;
  }

  private double mean(int row, int slot, double otherwise) {
    return weight[row][slot] > 0 ? sum[row][slot] / weight[row][slot] : otherwise;
  }
}
