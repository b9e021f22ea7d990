package dev.gridplan.output;

import dev.gridplan.result.Contents;
import dev.gridplan.result.Decimals;
import java.util.Locale;
import java.util.Objects;

/** Says what some files hold, for a person at a terminal. */
public final class ContentsTable {
  private ContentsTable() {}

  public static String write(Contents contents) {
    StringBuilder out = new StringBuilder();
    contents
        .files()
        .forEach(
            file ->
                file(
                    file.name() + (file.layout().isEmpty() ? "" : " (" + file.layout() + ")"),
                    file,
                    out));
    if (contents.files().size() > 1 && contents.together() != null) {
      file("Together", contents.together(), out);
    }
    contents.errors().forEach(issue -> out.append(ResultTable.line("error", issue)));
    return out.toString();
  }

  private static void file(String title, Contents.File file, StringBuilder out) {
    out.append(ResultTable.printable(title)).append('\n');
    for (Contents.Series series : file.series()) {
      String amount =
          series.kwhPerDay() == null
              ? "a mean of "
                  + Decimals.text(Objects.requireNonNull(series.meanPrice()), 4)
                  + " a kWh"
              : Decimals.text(series.kwhPerDay(), 1) + " kWh a day";
      out.append(
              ResultTable.printable(
                  String.format(
                      Locale.ROOT,
                      "  %-7s %s, %s, every %s min, %s, from %s in %s",
                      series.quantity(),
                      amount,
                      series.typicalYear()
                          ? "a typical year"
                          : series.start().substring(0, 10)
                              + " to "
                              + series.end().substring(0, 10),
                      Decimals.text(series.stepMinutes(), 1),
                      series.gaps() == 0
                          ? "no gaps"
                          : series.gaps()
                              + " gaps of "
                              + Decimals.text(series.missingHours(), 1)
                              + " h in all",
                      String.join(" + ", series.columns()),
                      series.unit())))
          .append('\n');
    }
    file.questions()
        .forEach(
            question ->
                out.append(
                        ResultTable.printable(
                            "  open: "
                                + question.text()
                                + " Set \""
                                + question.field()
                                + "\". "
                                + String.join(", ", question.options())))
                    .append('\n'));
    file.warnings()
        .forEach(
            issue ->
                out.append("  warning: ")
                    .append(ResultTable.printable(issue.message()))
                    .append('\n'));
    file.errors()
        .forEach(
            issue ->
                out.append("  error: ")
                    .append(ResultTable.printable(issue.message()))
                    .append('\n'));
  }
}
