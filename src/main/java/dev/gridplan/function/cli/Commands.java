package dev.gridplan.function.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.gridplan.Optimizer;
import dev.gridplan.function.Ceiling;
import dev.gridplan.function.OptimizeFunction;
import dev.gridplan.function.Replies;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.output.ContentsTable;
import dev.gridplan.output.DocumentJson;
import dev.gridplan.output.ResultCsv;
import dev.gridplan.output.ResultJson;
import dev.gridplan.output.ResultTable;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Contents;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Result;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each command does with a request. Each returns its exit code. */
final class Commands {
  private final Optimizer optimizer = new Optimizer();
  private final OptimizeFunction function = new OptimizeFunction(Ceiling.NONE);
  private final PrintStream out;
  private final PrintStream err;

  private final Path folder;

  /** {@code folder} is where the document's data files are. */
  Commands(PrintStream out, PrintStream err, Path folder) {
    this.folder = folder;
    this.out = out;
    this.err = err;
  }

  int solve(byte[] request, String format) {
    if (format.equals("mps")) {
      return export(withFiles(request, optimizer::mps));
    }
    return solve(() -> DataFiles.resolve(request, folder), format);
  }

  private int solve(Supplier<JsonNode> document, String format) {
    Answer answer = optimize(document);
    if (format.equals("json")) {
      out.writeBytes(ResultJson.write(answer));
      out.println();
    } else if (format.equals("table")) {
      out.print(
          Replies.results(answer).stream()
              .map(ResultTable::write)
              .collect(Collectors.joining("\n")));
    } else if (answer instanceof Result result) {
      if (result.comparison() != null) {
        out.print(ResultCsv.writeComparison(result.comparison()));
      } else if (result.plan() != null) {
        out.print(ResultCsv.write(result.plan()));
      }
      err.print(ResultTable.issues(result));
    } else {
      err.println(
          "gridplan: a CSV table holds one plan, and this is a batch. Use --format json or table.");
      return Cli.BAD_INPUT;
    }
    return exitCode(answer);
  }

  private Answer optimize(Supplier<JsonNode> document) {
    try {
      return function.optimize(document.get());
    } catch (Refusal refusal) {
      return Optimizer.refusal(refusal);
    }
  }

  private Optimizer.Export withFiles(byte[] request, Function<byte[], Optimizer.Export> export) {
    try {
      return export.apply(DocumentJson.compact(DataFiles.resolve(request, folder)));
    } catch (Refusal refusal) {
      return new Optimizer.Export("", List.of(), Optimizer.refusal(refusal).errors());
    }
  }

  /** Replays a problem, with the default backtest if it has none. */
  int backtest(byte[] request, String format) {
    return solve(
        () -> {
          JsonNode document = DataFiles.resolve(request, folder);
          Stream<JsonNode> problems =
              document.has("problems")
                  ? document.get("problems").valueStream()
                  : Stream.of(document);
          problems
              .filter(problem -> problem.isObject() && !problem.has("backtest"))
              .forEach(problem -> ((ObjectNode) problem).putObject("backtest"));
          return document;
        },
        format);
  }

  int read(List<String> names, String zone, String format) {
    ObjectNode request = JsonNodeFactory.instance.objectNode().put("time_zone", zone);
    DataFiles files = new DataFiles(folder, request);
    try {
      names.forEach(name -> files.add(new Value(TextNode.valueOf(name), "")));
    } catch (Refusal refusal) {
      err.print(ResultTable.issues(Optimizer.refusal(refusal)));
      return Cli.BAD_INPUT;
    }
    Contents contents = function.read(zone.isEmpty() ? request.without("time_zone") : request);
    out.print(
        format.equals("json")
            ? new String(ResultJson.writeContents(contents), StandardCharsets.UTF_8) + "\n"
            : ContentsTable.write(contents));
    return contents.errors().isEmpty()
            && contents.files().stream().allMatch(file -> file.errors().isEmpty())
        ? Cli.PLAN
        : Cli.BAD_INPUT;
  }

  int convert(byte[] request) {
    return export(withFiles(request, optimizer::convert));
  }

  private int export(Optimizer.Export export) {
    out.print(export.text());
    export.warnings().forEach(issue -> err.print(ResultTable.line("warning", issue)));
    export.errors().forEach(issue -> err.print(ResultTable.line("error", issue)));
    return export.errors().isEmpty() ? Cli.PLAN : Cli.BAD_INPUT;
  }

  /** Prints the median time of the second half of the runs, and the answer, as one JSON line. */
  int bench(byte[] request, double seconds) {
    List<Double> times = new ArrayList<>();
    long half = System.nanoTime() + (long) (seconds * 5e8);
    Answer answer;
    do {
      long began = System.nanoTime();
      answer = optimize(() -> DataFiles.resolve(request, folder));
      ResultJson.write(answer);
      if (began > half) {
        times.add((System.nanoTime() - began) / 1e6);
      }
    } while (times.size() < 3 || System.nanoTime() < half + (long) (seconds * 5e8));
    Collections.sort(times);
    out.print(
        "{\"milliseconds\":"
            + Decimals.text(times.get(times.size() / 2), 3)
            + ",\"runs\":"
            + times.size()
            + ",\"result\":");
    out.writeBytes(ResultJson.write(answer));
    out.println("}");
    return exitCode(answer);
  }

  /** For a batch, the first result without a plan decides. */
  private static int exitCode(Answer answer) {
    return Replies.results(answer).stream()
        .map(Result::status)
        .filter(status -> !status.hasPlan())
        .findFirst()
        .map(
            status ->
                switch (status) {
                  case INVALID -> Cli.BAD_INPUT;
                  case FAILED -> Cli.FAULT;
                  default -> Cli.NO_PLAN;
                })
        .orElse(Cli.PLAN);
  }
}
