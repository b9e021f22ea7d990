package dev.gridplan.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every combination of the choices, with the first choice changing slowest.
 *
 * @param best the index of the row with the lowest yearly cost; null if no row has a plan
 */
public record Comparison(@Nullable Integer best, List<Row> rows) {
  public Comparison {
    rows = List.copyOf(rows);
  }

  /** One combination. It has {@code figures} exactly when its status has a plan. */
  public record Row(
      Map<String, String> choices,
      Status status,
      double price,
      @Nullable Figures figures,
      List<Issue> warnings,
      List<Issue> errors) {}

  /**
   * A row's money, scaled to a year.
   *
   * @param yearlyCost the bill with fuel, wear and the annuity of each price
   * @param yearlySaving of the bill, against the first row; null if that has no plan
   * @param paybackYears the price over the saving against the cheapest row that has no price
   */
  public record Figures(
      double yearlyBill,
      double yearlyCost,
      @Nullable Double yearlyPlainBill,
      @Nullable Double yearlyTimerBill,
      @Nullable Double yearlySaving,
      @Nullable Double paybackYears) {}
}
