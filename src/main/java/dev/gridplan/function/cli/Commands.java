package dev.gridplan.function.cli;

import dev.gridplan.Optimizer;
import dev.gridplan.function.Ceiling;
import dev.gridplan.function.OptimizeFunction;
import dev.gridplan.function.Replies;
import dev.gridplan.input.Refusal;
import dev.gridplan.output.DocumentJson;
import dev.gridplan.output.ResultCsv;
import dev.gridplan.output.ResultJson;
import dev.gridplan.output.ResultTable;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Result;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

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
    Answer answer = optimize(request);
    if (format.equals("json")) {
      out.writeBytes(ResultJson.write(answer));
      out.println();
    } else if (format.equals("table")) {
      out.print(
          Replies.results(answer).stream()
              .map(ResultTable::write)
              .collect(Collectors.joining("\n")));
    } else if (answer instanceof Result result) {
      out.print(result.plan() == null ? "" : ResultCsv.write(result.plan()));
      err.print(ResultTable.issues(result));
    } else {
      err.println(
          "gridplan: a CSV table holds one plan, and this is a batch. Use --format json or table.");
      return Cli.BAD_INPUT;
    }
    return exitCode(answer);
  }

  private Answer optimize(byte[] request) {
    try {
      return function.optimize(DataFiles.resolve(request, folder));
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
      answer = optimize(request);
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
