package dev.gridplan.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What some files hold.
 *
 * @param together what all the files that could be read hold together; null if there is none
 * @param errors the faults of the request as a whole
 */
public record Contents(List<File> files, @Nullable File together, List<Issue> errors) {
  /**
   * Whether anything can be done with the answer: a file was read, or a question would mend one.
   */
  public boolean isUseful() {
    return together != null || files.stream().anyMatch(file -> !file.questions().isEmpty());
  }

  /** {@code peakPower} is the kW of the panels that a typical year stands for. */
  public record File(
      String name,
      String layout,
      List<String> columns,
      List<Series> series,
      @Nullable Double peakPower,
      List<Question> questions,
      List<Issue> warnings,
      List<Issue> errors) {}

  /** One quantity. A flow has its kWh, and a price its mean. */
  public record Series(
      String quantity,
      List<String> columns,
      List<String> files,
      String unit,
      boolean marksEnds,
      boolean typicalYear,
      double stepMinutes,
      String start,
      String end,
      int gaps,
      double missingHours,
      @Nullable Double kwh,
      @Nullable Double kwhPerDay,
      @Nullable Double meanPrice,
      Map<String, Double> months,
      List<Double> meanDay) {}

  /** Something that a file does not say. {@code field} of its entry in {@code files} answers it. */
  public record Question(String field, String text, List<String> options) {}
}
