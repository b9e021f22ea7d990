package dev.gridplan.function;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;

/** The function, called with no server. */
class OptimizeFunctionTest {
  private static final ObjectNode HOME = hours(1, grid("import_price: 0.25"), load("2"));

  @Test
  void aDocumentGoesInAndAResultComesOut() {
    assertThat(((Result) new OptimizeFunction(Ceiling.NONE).optimize(HOME)).plan().cost().bill())
        .isEqualTo(0.5);
  }

  @Test
  void theCeilingCutsEveryTimeLimitAndSaysSo() {
    Result result = (Result) new OptimizeFunction(new Ceiling(Duration.ofNanos(1))).optimize(HOME);
    assertThat(result.status()).isEqualTo(Status.TIMEOUT);
    assertThat(result.warnings()).extracting(Issue::code).containsExactly("time_limit_cut");
  }

  @Test
  void anInterruptStopsASolveAndABatch() {
    OptimizeFunction function = new OptimizeFunction(Ceiling.NONE);
    JsonNode batch =
        tree(
            "{\"problems\": ["
                + String.join(
                    ",",
                    Collections.nCopies(
                        200,
                        hours(500, grid("import_price: 0.25"), load("2"), battery(50, ""))
                            .toString()))
                + "]}");
    Thread.currentThread().interrupt();
    try {
      assertThat(((Result) function.optimize(HOME)).status()).isEqualTo(Status.TIMEOUT);
      assertThat(Replies.results(function.optimize(batch)).get(199).status())
          .isEqualTo(Status.TIMEOUT);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
