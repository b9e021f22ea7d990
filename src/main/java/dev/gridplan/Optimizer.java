package dev.gridplan;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.device.Devices;
import dev.gridplan.element.model.Model;
import dev.gridplan.element.model.SoftenedNeeds;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.document.Reading;
import dev.gridplan.input.document.Request;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.network.Goal;
import dev.gridplan.output.DocumentJson;
import dev.gridplan.output.ResultJson;
import dev.gridplan.plan.Planner;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Contents;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import dev.gridplan.solver.Solver;
import dev.gridplan.solver.program.ProgramBuilder;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Plans problems. It holds no state between calls, and is safe from many threads. Interrupting a
 * thread cancels its call.
 */
public final class Optimizer {
  private static final Duration LONGEST = Duration.ofSeconds(Limits.TIME_LIMIT_SECONDS);

  private static final Pipeline PIPELINE =
      new Pipeline(options -> options.simplex() ? Solver.simplex() : Solver.engine(options.gap()));

  /**
   * Answers a problem document, HAEO diagnostics or a batch, in JSON or YAML. Bad input gives a
   * result, never an exception.
   */
  public Answer optimize(byte[] request) {
    return optimize(request, LONGEST);
  }

  /** The same, with every time limit cut short where it would not end within {@code available}. */
  public Answer optimize(byte[] request, Duration available) {
    long began = System.nanoTime();
    try {
      return optimize(Documents.parse(request), began, available);
    } catch (Refusal refusal) {
      return refusal(refusal);
    }
  }

  /** The same, for a document that is already parsed. */
  public Answer optimize(JsonNode request, Duration available) {
    try {
      return optimize(request, System.nanoTime(), available);
    } catch (Refusal refusal) {
      return refusal(refusal);
    }
  }

  /** JSON or YAML in, the result document out. */
  public byte[] optimizeToJson(byte[] request) {
    return ResultJson.write(optimize(request));
  }

  private static Answer optimize(JsonNode document, long began, Duration available) {
    long end = began + (available.compareTo(LONGEST) < 0 ? available : LONGEST).toNanos();
    Request request = new Request(document, Devices.ALL);
    if (!request.isBatch()) {
      return PIPELINE.answer(request, 0, began, end);
    }
    return new Answer.Batch(
        Results.id(request.id()),
        Batches.solve(request.size(), i -> PIPELINE.answer(request, i, System.nanoTime(), end)));
  }

  /** Says what the {@code files} of a request hold. Bad input gives errors, never an exception. */
  public Contents read(JsonNode request) {
    try {
      return Request.survey(request);
    } catch (Refusal refusal) {
      return new Contents(List.of(), null, refusal(refusal).errors());
    }
  }

  /** The same, with JSON or YAML in and JSON out. */
  public byte[] readToJson(byte[] request) {
    try {
      return ResultJson.writeContents(read(Documents.parse(request)));
    } catch (Refusal refusal) {
      return ResultJson.writeContents(new Contents(List.of(), null, refusal(refusal).errors()));
    }
  }

  /** One problem as text. With errors, the text is empty. */
  public record Export(String text, List<Issue> warnings, List<Issue> errors) {}

  /** The problem document that HAEO diagnostics stand for. */
  public Export convert(byte[] request) {
    return export(request, (parsed, problem) -> DocumentJson.write(parsed.converted()));
  }

  /** The problem's model in MPS, with a binary for each on/off rule. */
  public Export mps(byte[] request) {
    return export(
        request,
        (parsed, problem) ->
            new Model(problem, Goal.CHEAPEST, List.of(SoftenedNeeds.NONE))
                .averseTo(problem.options().risk())
                .mps(problem.sizes()));
  }

  private static Export export(byte[] bytes, BiFunction<Request, Problem, String> text) {
    try {
      Request request = new Request(Documents.parse(bytes), Devices.ALL);
      if (request.isBatch()) {
        return new Export(
            "",
            List.of(),
            List.of(
                Code.BATCH.issue(
                    "/problems",
                    "This works on one problem, not on a batch. Put the problem in a file of its own.")));
      }
      Reading reading = request.read(0);
      Problem problem = reading.problem();
      return new Export(
          problem == null ? "" : text.apply(request, problem),
          Results.issues(reading.warnings()),
          Results.issues(reading.errors()));
    } catch (Refusal refusal) {
      return new Export("", List.of(), refusal(refusal).errors());
    } catch (ProgramBuilder.TooLarge large) {
      return new Export(
          "", List.of(), List.of(Code.TOO_LARGE.issue("/elements", Planner.TOO_LARGE)));
    }
  }

  /** The result for a request that cannot be read. */
  public static Result refusal(Refusal refusal) {
    return new Result(
        null,
        Status.INVALID,
        null,
        List.of(),
        Results.issues(List.of(refusal.fault())),
        Result.Solver.NONE);
  }
}
