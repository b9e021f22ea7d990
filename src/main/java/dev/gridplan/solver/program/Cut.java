package dev.gridplan.solver.program;

import java.util.Map;
import java.util.TreeMap;

/**
 * Σ coefficient · column ≤ limit, or = limit. It holds for a cheapest point under the on/off rules,
 * so it sharpens the search. It is never part of the program that gives the duals.
 */
public record Cut(
    int period, int[] columns, double[] coefficients, double limit, boolean equality) {
  /** Terms whose coefficient is zero are left out. */
  public static Cut of(int period, Map<Integer, Double> terms, double limit, boolean equality) {
    Map<Integer, Double> sorted = new TreeMap<>(terms);
    sorted.values().removeIf(coefficient -> coefficient == 0);
    return new Cut(
        period,
        sorted.keySet().stream().mapToInt(j -> j).toArray(),
        sorted.values().stream().mapToDouble(a -> a).toArray(),
        limit,
        equality);
  }
}
