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
 * @param captured the share of the perfect plan's savings; null if that saves under 1% of the money
 *     that moves
 * @param failedReplans those that gave no plan, after which the site ran as a plain inverter
 * @param to where the time limit ended the replay; null if it did not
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
    Map<String, Accuracy> forecasts,
    double timerBill,
    Timer timer,
    double savingsOverTimer,
    Fuel fuel,
    Map<String, Use> batteries,
    @Nullable String to) {
  public Replay(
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
    this(
        hours,
        plainBill,
        perfectBill,
        savings,
        perfectSavings,
        captured,
        replans,
        bestEffortReplans,
        failedReplans,
        days,
        exceeded,
        forecasts,
        plainBill,
        Timer.PLAIN,
        savings,
        Fuel.NONE,
        Map.of(),
        null);
  }

  /**
   * The best fixed setting in hindsight. Each part that it does not use is null, and levels are in
   * percent.
   */
  public record Timer(
      String description,
      @Nullable Window charge,
      @Nullable Double heatBoost,
      @Nullable Window export,
      @Nullable Double peakLimit,
      @Nullable Double reserve,
      @Nullable Double generatorStop) {
    public static final Timer PLAIN =
        new Timer(
            "no setting does better than a plain inverter", null, null, null, null, null, null);
  }

  /** Times of day, and the level that a battery is taken to between them. */
  public record Window(String from, String to, @Nullable Double percentage) {}

  /** What the generators cost under each way of running the site. */
  public record Fuel(double followed, double plain, double timer, double perfect) {
    public static final Fuel NONE = new Fuel(0, 0, 0, 0);
  }

  /** How hard a battery was worked. */
  public record Use(double modeChangesPerDay, double cyclesPerDay) {}

  /** One local day's bills. Its date is null if the horizon has no start. */
  public record Day(
      @Nullable String date,
      double bill,
      double plainBill,
      double perfectBill,
      double timerBill,
      Fuel fuel) {
    public Day(@Nullable String date, double bill, double plainBill, double perfectBill) {
      this(date, bill, plainBill, perfectBill, plainBill, Fuel.NONE);
    }
  }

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
