package dev.gridplan.input.document;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.gridplan.element.Catalogue;
import dev.gridplan.input.Fault;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.haeo.HaeoImport;
import dev.gridplan.input.series.HorizonReader;
import dev.gridplan.input.series.SeriesReader;
import dev.gridplan.input.syntax.Value;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A parsed request: one problem, or a batch of them. Problems are read one at a time, on demand.
 */
public final class Request {
  private final Catalogue catalogue;
  private final Value root;
  private final List<Value> problems;
  private final Reading.@Nullable Label id;

  /** Throws a {@link Refusal} if the request as a whole cannot be served. */
  public Request(JsonNode document, Catalogue catalogue) {
    this.catalogue = catalogue;
    root = new Value(document, "");
    if (!isBatch()) {
      id = null;
      problems = List.of(root);
      return;
    }
    Findings findings = new Findings();
    Fields fields = new Fields(root, new Context(findings, null, true, SeriesReader.FORMS));
    id = ProblemReader.header(fields).orElse(null);
    if (fields.get("problems").node().size() > Limits.BATCH) {
      throw Refusal.tooLarge(
          "/problems", "The number of problems is", Limits.BATCH, "Split the batch.");
    }
    problems = fields.get("problems").items("problem documents");
    fields.finish();
    if (!findings.errors.isEmpty()) {
      Fault first = findings.errors.get(0);
      throw new Refusal(first.code(), first.path(), first.message());
    }
    // A problem that is too large by itself fails alone.
    if (problems.stream()
            .mapToDouble(Request::size)
            .filter(size -> size > 0 && size <= Limits.SIZE)
            .sum()
        > Limits.BATCH_SIZE) {
      throw Refusal.tooLarge(
          "/problems",
          "Periods × elements over the batch is",
          Limits.BATCH_SIZE,
          "Split the batch.");
    }
  }

  private static double size(Value problem) {
    double periods = 0;
    JsonNode horizon = problem.node().path("horizon");
    if (horizon.has("minutes")) {
      try {
        periods =
            HorizonReader.read(
                    new Value(JsonNodeFactory.instance.objectNode().set("horizon", horizon), ""),
                    new Findings(),
                    Map.of())
                .periods();
      } catch (Refusal failsAlone) {
        return 0;
      }
    }
    for (JsonNode tier : problem.node().path("horizon").path("periods")) {
      periods += tier.path("count").asDouble();
    }
    return HaeoImport.recognises(problem.node())
        ? HaeoImport.size(problem.node())
        : periods * problem.node().path("elements").size();
  }

  public boolean isBatch() {
    return root.node().has("problems");
  }

  /** A batch's own id. */
  public Reading.@Nullable Label id() {
    return id;
  }

  public int size() {
    return problems.size();
  }

  /** Reads one problem. Safe from many threads. */
  public Reading read(int index) {
    Value problem = problems.get(index);
    return ProblemReader.read(problem.node(), problem.path(), catalogue);
  }

  /**
   * The problem document that HAEO diagnostics stand for; any other document as it is. Check it
   * with {@link #read} first.
   */
  public JsonNode converted() {
    return HaeoImport.recognises(root.node())
        ? new HaeoImport(root.node(), new Findings()).convert()
        : root.node();
  }
}
