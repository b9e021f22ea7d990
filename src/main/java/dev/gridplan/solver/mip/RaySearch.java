package dev.gridplan.solver.mip;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Slice;
import dev.gridplan.solver.core.Tolerances;
import dev.gridplan.solver.core.Vectors;
import dev.gridplan.solver.cut.Tightening;
import dev.gridplan.solver.lp.Blocks;
import dev.gridplan.solver.lp.LinearEngine;
import dev.gridplan.solver.program.Choice;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a direction in which the cost falls for ever while every on/off rule holds. A relaxed
 * ray proves nothing, as it may run a meter both ways.
 */
public final class RaySearch {
  private RaySearch() {}

  /**
   * A ray from a point that obeys the rules, or null if there is none. {@code program} has its
   * derived bounds.
   */
  public static double @Nullable [] find(Program program, LinearEngine engine) {
    Lp lp = program.lp;
    double[] zero = new double[lp.columns()];
    double[] unit = new double[lp.columns()];
    boolean[] limited = new boolean[lp.columns()];
    for (int j = 0; j < unit.length; j++) {
      limited[j] = Double.isFinite(lp.upper()[j]);
      unit[j] = limited[j] ? 0 : engine.scale().amount();
    }
    // The shortest ray leaves out circulation that earns nothing. Far along it, every minimum
    // holds.
    Program cone =
        program
            .with(lp.withRhs(new double[lp.rows()]).withBounds(zero, unit), new double[][] {unit})
            .withRules(program.rules.stream().filter(Rule.Exclusive.class::isInstance).toList());
    for (Slice block : Blocks.of(cone.lp, zero.clone(), limited)) {
      Program part = cone.restrict(block);
      Incumbent best = new Incumbent(engine.scale(), 0);
      best.offer(0, new double[block.columns().length], part.ties);
      new BranchAndBound(part, engine, best).run(Long.MAX_VALUE / 2, -1);
      if (best.cost() < -best.noise()) {
        double[] ray = Vectors.scatter(best.x(), block.columns(), zero.clone());
        if (hasPointAlong(program, ray, engine)) {
          return ray;
        }
      }
    }
    return null;
  }

  /** Whether some point obeys the rules with the ray's rivals at zero. */
  private static boolean hasPointAlong(Program program, double[] ray, LinearEngine engine) {
    Choice choices = null;
    for (Rule rule : program.rules) {
      if (rule instanceof Rule.Exclusive pair
          && Math.max(ray[pair.column()], ray[pair.other()])
              > Tolerances.MOVED * engine.scale().amount()) {
        choices = Choice.nearest(rule, ray, choices);
      }
    }
    Program capped = Tightening.capped(program, engine.scale());
    Incumbent any = new Incumbent(engine.scale(), 0);
    new OnOffSearch(
            capped.with(
                Choice.apply(capped.lp, choices).withCost(new double[ray.length]), program.ties),
            engine,
            any)
        .run(List.of());
    return any.exists();
  }
}
