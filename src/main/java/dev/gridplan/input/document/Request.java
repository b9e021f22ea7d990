package dev.gridplan.input.document;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.element.Catalogue;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.file.Library;
import dev.gridplan.input.file.Survey;
import dev.gridplan.input.haeo.HaeoImport;
import dev.gridplan.input.series.HorizonReader;
import dev.gridplan.input.series.SeriesReader;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.result.Contents;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A parsed request: one problem, or a batch of them. Problems are read one at a time, on demand.
 */
public final class Request {
  private final Catalogue catalogue;
  private final Value root;
  private final List<Value> problems;
  private final Reading.@Nullable Label id;
  private final Library files;

  /** Throws a {@link Refusal} if the request as a whole cannot be served. */
  public Request(JsonNode document, Catalogue catalogue) {
    this.catalogue = catalogue;
    root = new Value(document, "");
    files = new Library(root.get("files"), null);
    if (!isBatch()) {
      id = null;
      problems = List.of(root);
      return;
    }
    Findings findings = new Findings();
    Fields fields = new Fields(root, new Context(findings, null, true, SeriesReader.forms()));
    Requests.checkFiles(fields);
    id = ProblemReader.header(fields).orElse(null);
    if (fields.get("problems").node().size() > Limits.BATCH) {
      throw Refusal.tooLarge(
          "/problems", "The number of problems is", Limits.BATCH, "Split the batch.");
    }
    problems = fields.get("problems").items("problem documents");
    fields.finish();
    findings.requireNoErrors();
    // A problem that is too large by itself fails alone.
    if (problems.stream()
            .mapToDouble(this::size)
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

  private double size(Value problem) {
    double periods = 0;
    JsonNode horizon = problem.node().path("horizon");
    if (horizon.has("minutes")) {
      try {
        periods =
            HorizonReader.read(
                    new Value(JsonNodeFactory.instance.objectNode().set("horizon", horizon), ""),
                    new Findings(),
                    catalogue,
                    SeriesReader.forms())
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
    return ProblemReader.read(problem.node(), problem.path(), catalogue, library(problem));
  }

  /** The combinations of a problem that has {@code compare}. */
  public Optional<Combinations> combinations(int index) {
    Value problem = problems.get(index);
    return problem.node() instanceof ObjectNode document
            && document.has("compare")
            && !HaeoImport.recognises(document)
        ? Optional.of(new Combinations(document, problem.path(), catalogue, library(problem)))
        : Optional.empty();
  }

  private Library library(Value problem) {
    return isBatch() ? new Library(new Value(problem.node(), "").get("files"), files) : files;
  }

  /**
   * What the files of a request to {@code /read} hold. Throws a {@link Refusal} if it is no such
   * request.
   */
  public static Contents survey(JsonNode document) {
    Findings findings = new Findings();
    Fields fields =
        new Fields(
            new Value(document, ""), new Context(findings, null, true, SeriesReader.forms()));
    ProblemReader.header(fields);
    ZoneId zone = fields.has("time_zone") ? Times.zone(fields.get("time_zone")) : null;
    Requests.checkFiles(fields);
    if (fields.get("files").node().isEmpty()) {
      fields.error(
          "files",
          Code.EMPTY,
          "There is nothing to read. Give \"files\", as in {\"meter.csv\": {\"text\": ...}}.");
    }
    fields.finish();
    findings.requireNoErrors();
    return new Survey(fields.object, zone, fields.context.forms).read();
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
