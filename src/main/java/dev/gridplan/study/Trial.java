package dev.gridplan.study;

import dev.gridplan.code.Code;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Replay;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import dev.gridplan.result.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One combination of a comparison, planned or replayed. */
public record Trial(
    Status status, @Nullable Money money, List<Issue> warnings, List<Issue> errors) {
  /**
   * What it cost over the time that was billed.
   *
   * @param running fuel, wear and any sizes, which come on top of the bill
   */
  public record Money(
      double hours,
      double bill,
      double running,
      double fuel,
      @Nullable Double plainBill,
      @Nullable Double timerBill) {}

  /** A plan's own hours may be cut short by {@code outputs}, so the horizon's are given. */
  public static Trial of(Result result, double hours) {
    Schedule plan = result.plan();
    if (plan == null) {
      return new Trial(result.status(), null, result.warnings(), result.errors());
    }
    double running = plan.cost().operating() + plan.cost().investment();
    Replay replay = plan.backtest();

    return new Trial(
        result.status(),
        replay == null
            ? new Money(hours, plan.cost().bill(), running, 0, null, null)
            : new Money(
                replay.hours(),
                plan.cost().bill(),
                running,
                replay.fuel().followed(),
                replay.plainBill(),
                replay.timerBill()),
        result.warnings(),
        List.of());
  }

  /**
   * Part of a record cannot be compared with the whole, so a row that time cut short has no
   * figures.
   */
  public static Trial late(String path) {
    return new Trial(
        Status.TIMEOUT,
        null,
        List.of(),
        List.of(
            Code.TIMEOUT.issue(
                path,
                "Time ran out before this combination was finished. Raise time_limit_seconds or backtest.replan_minutes, or compare fewer options.")));
  }
}
