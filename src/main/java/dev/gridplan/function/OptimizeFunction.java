package dev.gridplan.function;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.gridplan.Optimizer;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Contents;
import io.quarkus.funqy.Funq;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The function: a problem document in, its result out. Funqy's bindings, the Lambda handler and the
 * command line all call it.
 */
@Singleton
public class OptimizeFunction {
  private final Optimizer optimizer = new Optimizer();
  private final Ceiling ceiling;

  public OptimizeFunction(Ceiling ceiling) {
    this.ceiling = ceiling;
  }

  @Funq
  @Served
  public Answer optimize(@Nullable JsonNode document) {
    return optimize(document, ceiling.request());
  }

  /** What the files of a request hold. */
  @Funq
  @Served
  public Contents read(@Nullable JsonNode document) {
    return optimizer.read(document == null ? NullNode.getInstance() : document);
  }

  /** An answer, for a platform that ends the call after {@code remaining}. */
  public Answer optimize(@Nullable JsonNode document, Duration remaining) {
    Duration whole = remaining.compareTo(ceiling.request()) < 0 ? remaining : ceiling.request();
    // The solver may overrun its limit by a fifth.
    return optimizer.optimize(
        document == null ? NullNode.getInstance() : document, whole.multipliedBy(5).dividedBy(6));
  }

  /** The same, for JSON or YAML in any Unicode encoding. */
  public Answer optimize(byte[] document, Duration remaining) {
    try {
      return optimize(Documents.parse(document), remaining);
    } catch (Refusal unreadable) {
      return Optimizer.refusal(unreadable);
    }
  }
}
