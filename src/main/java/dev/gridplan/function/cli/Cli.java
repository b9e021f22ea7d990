package dev.gridplan.function.cli;

import dev.gridplan.Progress;
import dev.gridplan.function.Resources;
import dev.gridplan.input.Limits;
import dev.gridplan.output.ResultTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Logger;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Parses the arguments and runs a command. The model is built in code, so a native image needs no
 * reflection for it.
 */
public final class Cli {
  static final int PLAN = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int NO_PLAN = 3;

  /** The formats of each command. The first is its default. */
  private static final Map<String, List<String>> FORMATS =
      Map.of(
          "solve",
          List.of("json", "table", "csv", "mps"),
          "backtest",
          List.of("table", "json", "csv"),
          "read",
          List.of("table", "json"));

  private final InputStream in;
  private final PrintStream out;
  private final PrintStream err;

  private final boolean terminal;

  @SuppressWarnings("unused")
  private final Logger solverLog = VerboseLog.quiet();

  /** On a {@code terminal}, a backtest shows its progress. */
  public Cli(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.terminal = terminal;
    this.in = in;
    this.out = new PrintStream(out, true, StandardCharsets.UTF_8);
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
  }

  /** Runs the command, and returns its exit code. */
  public int run(String... args) {
    CommandLine line = new CommandLine(model()).setExpandAtFiles(false);
    try {
      ParseResult parsed = line.parseArgs(args);
      ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      if (parsed.isVersionHelpRequested()) {
        out.println(
            "gridplan "
                + new String(Resources.read("version.txt").orElseThrow(), StandardCharsets.UTF_8)
                    .strip());
        return PLAN;
      }
      if (parsed.isUsageHelpRequested()
          || command.isUsageHelpRequested()
          || !parsed.hasSubcommand()) {
        out.print(command.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
        return PLAN;
      }
      return run(command);
    } catch (ParameterException wrong) {
      err.println("gridplan: " + ResultTable.printable(String.valueOf(wrong.getMessage())));
      err.print(wrong.getCommandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
      return BAD_INPUT;
    }
  }

  private int run(ParseResult command) {
    String name = command.commandSpec().name();
    List<String> formats = FORMATS.getOrDefault(name, List.of("json"));
    String format = command.matchedOptionValue("--format", formats.get(0)).toLowerCase(Locale.ROOT);
    if (!formats.contains(format)) {
      throw new ParameterException(
          command.commandSpec().commandLine(),
          "--format takes "
              + String.join(", ", formats.subList(0, formats.size() - 1))
              + " or "
              + formats.get(formats.size() - 1)
              + ", not "
              + format
              + ".");
    }
    if (name.equals("read")) {
      return new Commands(out, err, Path.of(""))
          .read(
              List.of(command.matchedPositionalValue(0, new String[0])),
              command.matchedOptionValue("--time-zone", ""),
              format);
    }
    String file = command.matchedPositionalValue(0, "-");
    byte[] request;
    try (InputStream source = file.equals("-") ? in : Files.newInputStream(Path.of(file))) {
      // One byte over the limit is enough for the optimizer to refuse it.
      request = source.readNBytes(Limits.BODY_BYTES + 1);
    } catch (IOException | InvalidPathException unreadable) {
      err.println(
          ResultTable.printable(
              "gridplan: cannot read "
                  + file
                  + ": "
                  + (unreadable instanceof NoSuchFileException
                      ? "there is no such file"
                      : unreadable.getMessage())
                  + ". Give a problem file, or - for standard input."));
      return BAD_INPUT;
    }
    Commands commands =
        new Commands(out, err, file.equals("-") ? Path.of("") : Path.of(file).resolveSibling(""));
    try (VerboseLog unused = command.hasMatchedOption("--verbose") ? new VerboseLog(err) : null;
        Progress bar = terminal ? Progress.watch(new ProgressBar(err)) : null) {
      int code =
          switch (name) {
            case "backtest" -> commands.backtest(request, format);
            case "convert" -> commands.convert(request);
            case "bench" -> commands.bench(request, command.matchedOptionValue("--seconds", 3.0));
            default -> commands.solve(request, format);
          };
      return out.checkError() ? FAULT : code;
    }
  }

  private static CommandSpec model() {
    CommandSpec root =
        command(
                "gridplan",
                "Plans when batteries, solar, the grid and flexible loads should run. With no arguments, it serves HTTP on PORT (8080).")
            .addOption(
                OptionSpec.builder("-V", "--version")
                    .versionHelp(true)
                    .description("Print the version.")
                    .build());
    root.usageMessage()
        .exitCodeListHeading("Exit codes:%n")
        .exitCodeList(
            new TreeMap<>(
                Map.of(
                    "0",
                    "a plan",
                    "1",
                    "a fault in Gridplan",
                    "2",
                    "bad input or arguments",
                    "3",
                    "no plan: infeasible, unbounded or timed out")));
    root.addSubcommand(
        "solve",
        withFile("solve", "Solve a problem and print the result.")
            .addOption(
                option(
                    "--format",
                    "FORMAT",
                    "json (default), table, csv, or mps for the unsolved model."))
            .addOption(
                OptionSpec.builder("-v", "--verbose")
                    .description("Print the solver's log to standard error.")
                    .build()));
    root.addSubcommand(
        "backtest",
        withFile(
                "backtest",
                "Replay a problem's series as a record, against a plain inverter and the best timer.")
            .addOption(option("--format", "FORMAT", "table (default), json or csv.")));
    root.addSubcommand(
        "read",
        command("read", "Say what some meter, inverter or price files hold.")
            .addPositional(
                PositionalParamSpec.builder()
                    .paramLabel("FILE")
                    .index("0..*")
                    .arity("1..*")
                    .required(true)
                    .type(String[].class)
                    .description("A file or a folder.")
                    .build())
            .addOption(
                option("--time-zone", "ZONE", "The site's time zone, such as Europe/Berlin."))
            .addOption(option("--format", "FORMAT", "table (default) or json.")));
    root.addSubcommand(
        "convert", withFile("convert", "Print HAEO diagnostics as a problem document."));
    root.addSubcommand(
        "bench",
        withFile("bench", "Time a problem, warm, from bytes in to bytes out.")
            .addOption(
                OptionSpec.builder("--seconds")
                    .paramLabel("SECONDS")
                    .type(double.class)
                    .description("How long to run; the first half warms up. Default: 3.")
                    .build()));
    return root;
  }

  private static OptionSpec option(String name, String label, String description) {
    return OptionSpec.builder(name)
        .paramLabel(label)
        .type(String.class)
        .description(description)
        .build();
  }

  private static CommandSpec withFile(String name, String description) {
    return command(name, description)
        .addPositional(
            PositionalParamSpec.builder()
                .paramLabel("FILE")
                .index("0")
                .arity("1")
                .required(true)
                .type(String.class)
                .description("JSON or YAML; - reads standard input.")
                .build());
  }

  private static CommandSpec command(String name, String description) {
    CommandSpec spec =
        CommandSpec.create()
            .name(name)
            .addOption(
                OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Print this help.")
                    .build());
    spec.usageMessage().description(description);
    return spec;
  }
}
