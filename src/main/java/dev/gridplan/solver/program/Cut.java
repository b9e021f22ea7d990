package dev.gridplan.solver.program;

/**
 * Σ coefficient · column ≤ limit, or = limit. It holds for a cheapest point under the on/off rules,
 * so it sharpens the search. It is never part of the program that gives the duals.
 */
public record Cut(
    int period, int[] columns, double[] coefficients, double limit, boolean equality) {}
