package dev.gridplan.solver.lp;

import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The solutions of M·v = rhs as v = base + τ·slope, found one equation at a time with at most one
 * unknown left open as τ. Each equation is then missed by miss + τ·drift.
 */
record Substitution(double[] base, double[] slope, double[] miss, double[] drift) {
  /** For M stored by unknown. Null if a second unknown would have to stay open. */
  static @Nullable Substitution of(int[] start, int[] equation, double[] value, double[] rhs) {
    int unknowns = start.length - 1;
    // An equation with one unknown left finds it in the XOR of its unknowns.
    int[] open = new int[rhs.length];
    int[] last = new int[rhs.length];
    for (int j = 0; j < unknowns; j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        open[equation[k]]++;
        last[equation[k]] ^= j;
      }
    }
    int[] ready = new int[rhs.length];
    int count = 0;
    for (int i = 0; i < rhs.length; i++) {
      if (open[i] == 1) {
        ready[count++] = i;
      }
    }
    Substitution found =
        new Substitution(
            new double[unknowns], new double[unknowns], rhs.clone(), new double[rhs.length]);
    boolean[] solved = new boolean[unknowns];
    boolean opened = false;
    int next = 0;
    for (int done = 0; done < unknowns; done++) {
      while (next < count && open[ready[next]] != 1) {
        next++;
      }
      int j;
      if (next < count) {
        int own = ready[next++];
        j = last[own];
        int entry = start[j];
        while (equation[entry] != own) {
          entry++;
        }
        found.base[j] = found.miss[own] / value[entry];
        found.slope[j] = found.drift[own] / value[entry];
      } else if (opened) {
        return null;
      } else {
        opened = true;
        j = toOpen(start, equation, open, solved);
        found.slope[j] = 1;
      }
      solved[j] = true;
      for (int k = start[j]; k < start[j + 1]; k++) {
        int i = equation[k];
        found.miss[i] -= value[k] * found.base[j];
        found.drift[i] -= value[k] * found.slope[j];
        last[i] ^= j;
        if (--open[i] == 1) {
          ready[count++] = i;
        }
      }
    }
    return found;
  }

  /** An unknown that leaves an equation with one other, or else any. */
  private static int toOpen(int[] start, int[] equation, int[] open, boolean[] solved) {
    int any = -1;
    for (int j = 0; j < solved.length; j++) {
      for (int k = start[j]; !solved[j] && k < start[j + 1]; k++) {
        if (open[equation[k]] == 2) {
          return j;
        }
      }
      any = solved[j] ? any : j;
    }
    return any;
  }

  /** The τ that the equations themselves ask for; NaN if they leave it free. */
  double forced() {
    double most = Tolerances.DATA * Vectors.largest(slope);
    double tau = Double.NaN;
    for (int i = 0; i < drift.length; i++) {
      if (Math.abs(drift[i]) > most) {
        most = Math.abs(drift[i]);
        tau = -miss[i] / drift[i];
      }
    }
    return tau;
  }
}
