package dev.gridplan.solver.program;

import dev.gridplan.solver.core.Lp;
import org.jspecify.annotations.Nullable;

/** One side of a rule, and the choices made before it. */
public record Choice(Rule rule, boolean on, @Nullable Choice earlier) {
  /** The side of {@code rule} that {@code x} is nearer to. */
  public static Choice nearest(Rule rule, double[] x, @Nullable Choice earlier) {
    return new Choice(rule, rule.distanceToOn(x) < rule.distanceToOff(x), earlier);
  }

  public Choice opposite() {
    return new Choice(rule, !on, earlier);
  }

  /** The program with a chain of choices written into its bounds. */
  public static Lp apply(Lp lp, @Nullable Choice last) {
    if (last == null) {
      return lp;
    }
    double[] lower = lp.lower().clone();
    double[] upper = lp.upper().clone();
    for (Choice choice = last; choice != null; choice = choice.earlier) {
      if (!choice.on) {
        upper[choice.rule.column()] = 0;
      } else if (choice.rule instanceof Rule.Exclusive exclusive) {
        upper[exclusive.other()] = 0;
      } else if (choice.rule instanceof Rule.AtLeast atLeast) {
        lower[atLeast.column()] = Math.max(lower[atLeast.column()], atLeast.level());
      }
    }
    return lp.withBounds(lower, upper);
  }
}
