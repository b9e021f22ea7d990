package dev.gridplan.device.grid;

import dev.gridplan.time.Horizon;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.YearMonth;

/**
 * When a bill starts again. Plans, sizing and backtests all go by it.
 *
 * @param months the length of a billing period; 0 if there is only one
 * @param first a day on which one begins. In a shorter month it begins on the last day.
 */
record BillingCycle(int months, MonthDay first) {
  static final MonthDay NEW_YEAR = MonthDay.of(1, 1);
  static final BillingCycle NEVER = new BillingCycle(0, NEW_YEAR);
  static final BillingCycle MONTHLY = new BillingCycle(1, NEW_YEAR);

  /** When the billing period that holds a moment ends, in seconds after the horizon's start. */
  double end(Horizon horizon, double elapsed) {
    if (months == 0) {
      return Double.POSITIVE_INFINITY;
    }
    LocalDate today = horizon.date(elapsed);
    YearMonth month =
        months == 1 ? YearMonth.from(today) : YearMonth.of(today.getYear(), first.getMonth());
    return horizon.startOf(dayIn(dayIn(month).isAfter(today) ? month : month.plusMonths(months)));
  }

  private LocalDate dayIn(YearMonth month) {
    return month.atDay(Math.min(first.getDayOfMonth(), month.lengthOfMonth()));
  }
}
