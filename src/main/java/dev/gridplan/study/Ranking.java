package dev.gridplan.study;

import dev.gridplan.code.Code;
import dev.gridplan.element.Size;
import dev.gridplan.input.document.Combinations;
import dev.gridplan.result.Comparison;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Issue;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the trials of a comparison into its rows. */
public final class Ranking {
  private static final double MONTH = 28 * 86_400;

  private final List<Combinations.Label> labels;
  private final List<Trial> trials;

  public Ranking(List<Combinations.Label> labels, List<Trial> trials) {
    this.labels = labels;
    this.trials = trials;
  }

  public Comparison comparison() {
    Integer unpriced = cheapest(row -> labels.get(row).price() == 0);
    return new Comparison(
        cheapest(row -> true),
        IntStream.range(0, trials.size())
            .mapToObj(
                row -> {
                  Trial trial = trials.get(row);
                  return new Comparison.Row(
                      labels.get(row).choices(),
                      trial.status(),
                      labels.get(row).price(),
                      trial.money() == null ? null : figures(row, unpriced),
                      trial.warnings(),
                      trial.errors());
                })
            .toList());
  }

  /** Of equally cheap rows, the first. */
  private @Nullable Integer cheapest(IntPredicate among) {
    return IntStream.range(0, trials.size())
        .filter(row -> trials.get(row).money() != null && among.test(row))
        .boxed()
        .min(Comparator.comparingDouble(this::cost))
        .orElse(null);
  }

  private Comparison.Figures figures(int row, @Nullable Integer unpriced) {
    double price = labels.get(row).price();
    double gain =
        unpriced == null
            ? 0
            : Decimals.round(
                yearly(unpriced, money -> money.bill() + money.fuel())
                    - yearly(row, money -> money.bill() + money.fuel()));
    double bill = yearly(row, Trial.Money::bill);
    return new Comparison.Figures(
        Decimals.round(bill),
        cost(row),
        ifKnown(row, Trial.Money::plainBill),
        ifKnown(row, Trial.Money::timerBill),
        trials.get(0).money() == null ? null : Decimals.round(yearly(0, Trial.Money::bill) - bill),
        price > 0 && gain > 0 ? Decimals.round(price / gain) : null);
  }

  private double cost(int row) {
    return Decimals.round(
        yearly(row, money -> money.bill() + money.running()) + labels.get(row).annuity());
  }

  private double yearly(int row, ToDoubleFunction<Trial.Money> part) {
    Trial.Money money = Objects.requireNonNull(trials.get(row).money());
    return part.applyAsDouble(money) * Size.HOURS_A_YEAR / money.hours();
  }

  private @Nullable Double ifKnown(int row, Function<Trial.Money, @Nullable Double> part) {
    Double amount = part.apply(Objects.requireNonNull(trials.get(row).money()));
    return amount == null ? null : Decimals.round(yearly(row, money -> amount));
  }

  /** What makes the rows a poor guide to a year. {@code billed} is the time that they cover. */
  public List<Issue> warnings(Horizon billed, boolean demandCharged, UnaryOperator<String> locate) {
    List<Issue> warnings = new ArrayList<>();
    if (Seasons.isShort(billed)) {
      warnings.add(
          Code.SHORT_RECORD.issue(
              locate.apply("/horizon"),
              "The yearly figures are scaled up from "
                  + Decimals.text(billed.length() / 86_400, 1)
                  + " days."
                  + Seasons.lacking(billed)
                  + (demandCharged
                      ? " A monthly demand charge counts in full for part of a month"
                          + (billed.length() < MONTH ? ", so it is far too high here." : ".")
                      : "")
                  + " Give a year, so that every season counts."));
    }
    long missing = trials.stream().filter(trial -> trial.money() == null).count();
    if (missing > 0 && missing < trials.size()) {
      warnings.add(
          Code.ROWS_LEFT_OUT.issue(
              locate.apply("/compare"),
              missing
                  + " of the "
                  + trials.size()
                  + " combinations have no figures, so the best is only the best of the others. Each of those rows says why."));
    }
    return warnings;
  }
}
