package dev.gridplan.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a backtest adds to the plan as it really went.
 *
 * @param plainBill the bill under a plain inverter, which looks at no price or forecast
 * @param perfectBill the bill of a plan on the true series
 * @param savings over the plain inverter, with leftover energy, fuel and unserved load valued alike
 * @param captured the share of the perfect plan's savings; null if that saves nothing
 * @param failedReplans those that gave no plan, after which the site ran as a plain inverter
 */
public record Replay(
    double hours,
    double plainBill,
    double perfectBill,
    double savings,
    double perfectSavings,
    @Nullable Double captured,
    int replans,
    int bestEffortReplans,
    int failedReplans,
    List<Day> days,
    List<Exceeded> exceeded,
    Map<String, Accuracy> forecasts) {
  /** One local day's bills. Its date is null if the horizon has no start. */
  public record Day(@Nullable String date, double bill, double plainBill, double perfectBill) {}

  /**
   * A limit or a need that reality broke: in how many periods, first when, and by how much at most,
   * in {@code unit}.
   */
  public record Exceeded(
      String element,
      String field,
      int periods,
      int firstPeriod,
      @Nullable String firstTime,
      double amount,
      String unit) {}

  /**
   * In kW, over every period of every forecast. A positive bias is a forecast that was too high.
   */
  public record Accuracy(double rmse, double bias) {}
}
