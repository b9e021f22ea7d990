package dev.gridplan.solver.lp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gridplan.Logs;
import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Method;
import dev.gridplan.solver.core.WorkBudget;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SimplexTest {
  @Test
  void anExceptionFromOjAlgoIsLoggedAndFailsTheAttempt() {
    Lp lp =
        new Lp(
            new int[] {0, 1},
            new int[] {0},
            new double[] {1},
            new double[] {1},
            new double[] {1},
            new double[] {0},
            new double[] {2});
    Simplex broken =
        new Simplex(
            solver -> {
              throw new ArithmeticException();
            });
    WorkBudget budget = new WorkBudget(System.nanoTime() + TimeUnit.MINUTES.toNanos(1));
    assertThat(
            Logs.during(
                "gridplan.solver",
                () ->
                    assertThat(broken.solve(lp, Double.POSITIVE_INFINITY, budget).outcome())
                        .isEqualTo(Method.Outcome.FAILED)))
        .singleElement()
        .asString()
        .contains("ArithmeticException");
  }
}
