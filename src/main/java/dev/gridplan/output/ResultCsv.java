package dev.gridplan.output;

import dev.gridplan.result.Comparison;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Schedule;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Writes a plan as RFC 4180 CSV: one row a period. A level is the one at the end of its row's
 * period.
 */
public final class ResultCsv {
  private ResultCsv() {}

  public static String write(Schedule plan) {
    int periods = plan.hours().length;
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("hours", plan.hours());
    plan.elements()
        .forEach(
            (name, element) -> {
              element
                  .series()
                  .forEach((series, values) -> columns.put(name + "." + series, values));
              element
                  .shadowPrices()
                  .forEach(
                      (series, values) -> columns.put(name + ".shadow_prices." + series, values));
            });
    boolean timed = !plan.boundaries().isEmpty();
    StringBuilder csv = new StringBuilder(timed ? "period,start,end" : "period");
    columns.keySet().forEach(name -> csv.append(',').append(cell(name)));
    csv.append("\r\n");
    for (int t = 0; t < periods; t++) {
      csv.append(t);
      if (timed) {
        csv.append(',')
            .append(plan.boundaries().get(t))
            .append(',')
            .append(plan.boundaries().get(t + 1));
      }
      for (double[] values : columns.values()) {
        csv.append(',').append(Decimals.text(values[t + values.length - periods]));
      }
      csv.append("\r\n");
    }
    return csv.toString();
  }

  /** One line for each combination. */
  public static String writeComparison(Comparison comparison) {
    return ComparisonTable.csv(comparison);
  }

  /**
   * Quotes where needed. A leading apostrophe keeps a spreadsheet from running a name as a formula.
   */
  static String cell(String text) {
    String safe = "=+-@".indexOf(text.stripLeading().charAt(0)) >= 0 ? "'" + text : text;
    return safe.chars().anyMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0)
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }
}
