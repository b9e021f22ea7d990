package dev.gridplan.output;

import dev.gridplan.result.Replay;
import dev.gridplan.result.Schedule;
import dev.gridplan.result.Sizing;
import java.io.IOException;

/** Writes the parts of a result that go beyond one plan: outcomes, a backtest and sizes. */
record StudyJson(JsonOut json) {
  void write(Schedule plan) throws IOException {
    json.listIfAny(
        "outcomes",
        plan.outcomes(),
        outcome -> {
          json.number("weight", outcome.weight());
          json.number("bill", outcome.bill());
          json.number("objective", outcome.objective());
          json.out.writeBooleanField("shown", outcome.shown());
          json.object("state_of_charge", outcome.statesOfCharge(), json::series);
        });
    json.object("backtest", plan.backtest(), this::backtest);
    json.object("sizing", plan.sizing(), this::sizing);
  }

  private void backtest(Replay replay) throws IOException {
    json.number("hours", replay.hours());
    json.number("plain_bill", replay.plainBill());
    json.number("perfect_bill", replay.perfectBill());
    json.number("savings", replay.savings());
    json.number("perfect_savings", replay.perfectSavings());
    json.number("captured", replay.captured());
    json.out.writeNumberField("replans", replay.replans());
    json.out.writeNumberField("best_effort_replans", replay.bestEffortReplans());
    json.out.writeNumberField("failed_replans", replay.failedReplans());
    json.list(
        "days",
        replay.days(),
        day -> {
          json.text("date", day.date());
          json.number("bill", day.bill());
          json.number("plain_bill", day.plainBill());
          json.number("perfect_bill", day.perfectBill());
        });
    json.list(
        "exceeded",
        replay.exceeded(),
        limit -> {
          json.text("element", limit.element());
          json.text("field", limit.field());
          json.out.writeNumberField("periods", limit.periods());
          json.out.writeNumberField("first_period", limit.firstPeriod());
          json.text("first_time", limit.firstTime());
          json.number("amount", limit.amount());
          json.text("unit", limit.unit());
        });
    json.map(
        "forecasts",
        replay.forecasts(),
        entry ->
            json.object(
                entry.getKey(),
                entry.getValue(),
                accuracy -> {
                  json.number("rmse", accuracy.rmse());
                  json.number("bias", accuracy.bias());
                }));
  }

  private void sizing(Sizing sizing) throws IOException {
    json.numbers("sizes", sizing.sizes());
    json.number("yearly_cost", sizing.yearlyCost());
    json.number("yearly_investment", sizing.yearlyInvestment());
    if (sizing.ideal() != null) {
      gain(sizing.ideal());
    }
    json.object("replayed", sizing.replayed(), this::gain);
    json.map(
        "curves",
        sizing.curves(),
        curve ->
            json.list(
                curve.getKey(),
                curve.getValue(),
                point -> {
                  json.number("size", point.size());
                  json.number("yearly_cost", point.yearlyCost());
                }));
  }

  private void gain(Sizing.Return gain) throws IOException {
    json.number("yearly_saving", gain.yearlySaving());
    json.number("net_yearly_saving", gain.netYearlySaving());
    json.number("payback_years", gain.paybackYears());
  }
}
