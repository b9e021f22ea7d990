package dev.gridplan.output.layout;

import dev.gridplan.result.Contents;
import java.util.stream.Stream;

/** The fields of the answer to {@code /read}. */
public final class ContentsLayouts {
  private static final Content TEXTS = new Content.ListOf(Content.TEXT);
  private static final Content ISSUES = new Content.ListOf(IssueLayout.ISSUE);

  private static final Content.Layout<Contents.Series> SERIES =
      Content.Layout.<Contents.Series>of("file_quantity", "One quantity that was found.")
          .with(
              "quantity",
              Content.words(Stream.of("import", "export", "load", "solar", "price")),
              Contents.Series::quantity,
              "What it is.")
          .with(
              "columns",
              TEXTS,
              Contents.Series::columns,
              "The columns or registers that it comes from.")
          .maybe(
              "files",
              TEXTS,
              Contents.Series::files,
              "In `together`, the files that it comes from.")
          .with(
              "unit",
              Content.TEXT,
              Contents.Series::unit,
              "The unit that the file's numbers are read in.")
          .with(
              "timestamps",
              Content.words(Stream.of("start", "end")),
              series -> series.marksEnds() ? "end" : "start",
              "Which end of its interval each time marks.")
          .with(
              "typical_year",
              Content.FLAG,
              Contents.Series::typicalYear,
              "Whether it is laid over any dates.")
          .with(
              "step_minutes",
              Content.NUMBER,
              Contents.Series::stepMinutes,
              "The usual length of an interval.")
          .with("start", Content.TEXT, Contents.Series::start, "When the first interval starts.")
          .with("end", Content.TEXT, Contents.Series::end, "When the last one ends.")
          .with(
              "gaps",
              Content.INTEGER,
              Contents.Series::gaps,
              "How many stretches between them have no value.")
          .with(
              "missing_hours",
              Content.NUMBER,
              Contents.Series::missingHours,
              "How long those are in all.")
          .maybe("kwh", Content.NUMBER, Contents.Series::kwh, "The energy in all.")
          .maybe(
              "kwh_per_day",
              Content.NUMBER,
              Contents.Series::kwhPerDay,
              "The energy on a mean day.")
          .maybe(
              "mean_price",
              Content.NUMBER,
              Contents.Series::meanPrice,
              "The mean price, in money per kWh.")
          .maybe(
              "months",
              new Content.MapOf(Content.NUMBER),
              Contents.Series::months,
              "In `together`, the kWh of each month.")
          .maybe(
              "mean_day",
              new Content.ListOf(Content.NUMBER),
              Contents.Series::meanDay,
              "In `together`, the mean kW or price in each hour of the day.");

  private static final Content.Layout<Contents.Question> QUESTION =
      Content.Layout.<Contents.Question>of("question", "Something that a file does not say.")
          .with(
              "field",
              Content.TEXT,
              Contents.Question::field,
              "The field of the file's entry in `files` that answers it.")
          .with("text", Content.TEXT, Contents.Question::text, "The question.")
          .maybe(
              "options",
              TEXTS,
              Contents.Question::options,
              "The likely answers, or for `columns` the columns.");

  private static final Content.Layout<Contents.File> FILE =
      Content.Layout.<Contents.File>of("file_contents", "What a file holds.")
          .maybe(
              "name",
              Content.TEXT,
              file -> file.name().isEmpty() ? null : file.name(),
              "The file's name.")
          .maybe(
              "layout",
              Content.TEXT,
              file -> file.layout().isEmpty() ? null : file.layout(),
              "The source that it was known as, or `table` if the general rules read it.")
          .with(
              "columns",
              TEXTS,
              Contents.File::columns,
              "All that `column` can name. Identifiers are left out.")
          .with("quantities", new Content.ListOf(SERIES), Contents.File::series, "What was found.")
          .maybe(
              "peak_power",
              Content.NUMBER,
              Contents.File::peakPower,
              "The kW of the panels that a typical year stands for.")
          .with(
              "questions",
              new Content.ListOf(QUESTION),
              Contents.File::questions,
              "What is still open.")
          .with("warnings", ISSUES, Contents.File::warnings, "What was assumed or left out.")
          .with(
              "errors", ISSUES, Contents.File::errors, "Why some or all of it could not be read.");

  public static final Content.Layout<Contents> CONTENTS =
      Content.Layout.<Contents>of("contents", "The answer to `/read`.")
          .with(
              "version", Content.INTEGER, contents -> 1, "The version of the document, which is 1.")
          .with(
              "status",
              Content.words(Stream.of("read", "invalid")),
              contents -> contents.isUseful() ? "read" : "invalid",
              "Whether any file was read, or could be once a question is answered.")
          .with("files", new Content.ListOf(FILE), Contents::files, "Each file by itself.")
          .maybe(
              "together",
              FILE,
              Contents::together,
              "The files that were read, joined and combined as a series would have them.")
          .with("errors", ISSUES, Contents::errors, "The faults of the request as a whole.");

  private ContentsLayouts() {}
}
