package dev.gridplan.solver.core;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Small operations on primitive arrays. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** into += factor · values. */
  public static void addScaled(double factor, double[] values, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] += factor * values[i];
    }
  }

  /** The largest magnitude; NaN if there is one. */
  public static double largest(double[] values) {
    double most = 0;
    for (double value : values) {
      double size = Math.abs(value);
      if (size > most) {
        most = size;
      } else if (Double.isNaN(size)) {
        return size;
      }
    }
    return most;
  }

  public static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  public static int[] pick(int[] values, int[] indices) {
    int[] picked = new int[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  /** Writes {@code values} to {@code indices} of {@code into}, and returns it. */
  public static double[] scatter(double[] values, int[] indices, double[] into) {
    for (int i = 0; i < indices.length; i++) {
      into[indices[i]] = values[i];
    }
    return into;
  }

  /** The indices below {@code size} that pass the test. */
  public static int[] where(int size, IntPredicate test) {
    int[] found = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (test.test(i)) {
        found[count++] = i;
      }
    }
    return count == size ? found : Arrays.copyOf(found, count);
  }

  /** Where each number below {@code size} stands in {@code indices}, or −1. */
  public static int[] inverse(int[] indices, int size) {
    int[] place = new int[size];
    Arrays.fill(place, -1);
    for (int i = 0; i < indices.length; i++) {
      place[indices[i]] = i;
    }
    return place;
  }

  /** Turns counts into running totals, in place. */
  public static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }
}
