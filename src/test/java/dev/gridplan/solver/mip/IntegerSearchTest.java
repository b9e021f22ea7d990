package dev.gridplan.solver.mip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gridplan.Logs;
import org.junit.jupiter.api.Test;

class IntegerSearchTest {
  @Test
  void anExceptionFromOjAlgoIsLoggedAndGivesNoPoint() {
    assertThat(
            Logs.during(
                "gridplan.solver",
                () ->
                    assertThat(
                            IntegerSearch.guarded(
                                    () -> {
                                      throw new ArithmeticException();
                                    })
                                .getState()
                                .isFeasible())
                        .isFalse()))
        .singleElement()
        .asString()
        .contains("IntegerSolver", "ArithmeticException");
  }
}
