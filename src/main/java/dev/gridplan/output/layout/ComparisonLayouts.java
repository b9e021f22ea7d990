package dev.gridplan.output.layout;

import static dev.gridplan.output.layout.Content.INTEGER;
import static dev.gridplan.output.layout.Content.NUMBER;
import static dev.gridplan.output.layout.Content.TEXT;

import dev.gridplan.output.layout.Content.Layout;
import dev.gridplan.result.Comparison;
import dev.gridplan.result.Status;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of a comparison, finished or on its way. */
public final class ComparisonLayouts {
  private static final Layout<Comparison.Figures> FIGURES =
      Layout.<Comparison.Figures>of("comparison_figures", "")
          .with(
              "yearly_bill",
              NUMBER,
              Comparison.Figures::yearlyBill,
              "The bill when the site follows Gridplan, scaled to 8,760 hours.")
          .with(
              "yearly_cost",
              NUMBER,
              Comparison.Figures::yearlyCost,
              "The same with fuel, wear and the annuity of each price.")
          .maybe(
              "yearly_plain_bill",
              NUMBER,
              Comparison.Figures::yearlyPlainBill,
              "In a backtest, the bill of the same hardware under a plain inverter.")
          .maybe(
              "yearly_timer_bill",
              NUMBER,
              Comparison.Figures::yearlyTimerBill,
              "The same under the best timer.")
          .maybe(
              "yearly_saving",
              NUMBER,
              Comparison.Figures::yearlySaving,
              "The first row's yearly bill less this one's.")
          .maybe(
              "payback_years",
              NUMBER,
              Comparison.Figures::paybackYears,
              "The price over the saving against the cheapest row that has no price. Absent if it saves nothing.");

  private static final Layout<Comparison.Row> ROW =
      Layout.<Comparison.Row>of("comparison_row", "One combination of options.")
          .with(
              "choices",
              new Content.MapOf(TEXT),
              Comparison.Row::choices,
              "The name of its option for each choice.")
          .with(
              "status",
              Content.words(Arrays.stream(Status.values()).map(Status::label)),
              row -> row.status().label(),
              "As for a result. Only a row with a plan has figures.")
          .with("price", NUMBER, Comparison.Row::price, "What its options cost to buy.")
          .including(FIGURES, Comparison.Row::figures)
          .with(
              "warnings",
              new Content.ListOf(IssueLayout.ISSUE),
              Comparison.Row::warnings,
              "What is legal but probably wrong.")
          .with(
              "errors",
              new Content.ListOf(IssueLayout.ISSUE),
              Comparison.Row::errors,
              "Why it has no figures.");

  static final Layout<Comparison> COMPARISON =
      Layout.<Comparison>of("comparison", "Every combination of the choices.")
          .maybe(
              "best",
              INTEGER,
              Comparison::best,
              "The index of the row with the lowest `yearly_cost`. The rest of the result is that row's.")
          .with(
              "rows",
              new Content.ListOf(ROW),
              Comparison::rows,
              "The combinations, with the first choice changing slowest. The first stands for today.");

  /** A long call on its way. */
  public record Partial(double done, @Nullable Double secondsLeft, List<Comparison.Row> rows) {}

  public static final Layout<Partial> PROGRESS =
      Layout.<Partial>of("progress", "How far a long call has come.")
          .maybe("done", NUMBER, Partial::done, "From 0 to 1.")
          .maybe("seconds_left", NUMBER, Partial::secondsLeft, "An estimate from the pace so far.")
          .maybe(
              "rows",
              new Content.ListOf(ROW),
              Partial::rows,
              "The finished rows of a comparison. Where there is a token, they need it.");

  private ComparisonLayouts() {}
}
