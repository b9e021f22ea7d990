package dev.gridplan.input.document;

import static dev.gridplan.element.Field.may;
import static dev.gridplan.element.Field.must;

import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Kind.Plain;
import dev.gridplan.element.Shape;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.series.Forms;
import dev.gridplan.input.syntax.Value;
import java.util.List;

/** The fields at the top of a request. A test holds the readers to them. */
public final class Requests {
  private static final List<Field<?>> HEADER =
      List.of(
          may("$schema", Plain.TEXT, "For editors. Gridplan does not read it."),
          may("version", new Kind.Whole(1, 1), "The version of the document."),
          may("id", Plain.NAME, "Text or a whole number, which the result repeats."));

  private static final Field<?> FILES =
      may(
          "files",
          new Kind.MapOf(new Kind.ObjectOf(Forms.SENT_FILE)),
          "The files that series name, each under its name.");

  public static final Shape READ =
      new Shape(
              "read_request",
              "What `/read` takes.",
              FILES,
              may("time_zone", Plain.TEXT, "The site's time zone, for times that name none."))
          .plus(HEADER);

  public static final Shape PROBLEM =
      new Shape(
              "problem",
              "One site to plan.",
              may(
                  "horizon",
                  new Kind.ObjectOf(Forms.HORIZON),
                  "The periods. A backtest, a comparison or sizing may leave it to the record."),
              must(
                  "elements",
                  new Kind.ListOf(Plain.ELEMENT),
                  "The parts of the site, which must form one network."),
              may(
                  "policies",
                  new Kind.ListOf(new Kind.ObjectOf(PolicyReader.SHAPE)),
                  "Prices and bans on power, by its origin and its destination."),
              may(
                  "options",
                  new Kind.ObjectOf(OptionsReader.SHAPE),
                  "How to solve it and what to report."),
              may(
                  "backtest",
                  new Kind.ObjectOf(BacktestReader.SHAPE),
                  "Replays the series as a record of what happened."),
              may(
                  "compare",
                  new Kind.MapOf(new Kind.ListOf(new Kind.ObjectOf(Choices.OPTION))),
                  "Choices, such as a tariff and a battery, each with its options. Every combination is planned, or replayed if there is a `backtest`."),
              FILES)
          .plus(HEADER);

  /** Any object with {@code config} or {@code data}, and no {@code elements}. */
  public static final Shape HAEO =
      new Shape("haeo", "A HAEO diagnostics download, with or without its `data` wrapper.");

  public static final Shape BATCH =
      new Shape(
              "batch",
              "Several problems, which are solved across the cores. One bad problem does not spoil the others.",
              must(
                  "problems",
                  new Kind.ListOf(Kind.anyOf(new Kind.ObjectOf(PROBLEM), new Kind.ObjectOf(HAEO))),
                  "The problems."),
              FILES)
          .plus(HEADER);

  private Requests() {}

  static void checkFiles(Fields request) {
    Value files = request.get(FILES.name());
    if (files.exists() && !files.node().isObject()) {
      throw files.wrongType("an object, with each file under its name");
    }
  }
}
