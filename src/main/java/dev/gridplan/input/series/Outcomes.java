package dev.gridplan.input.series;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;

/** Series that may turn out in several ways. */
final class Outcomes {
  private Outcomes() {}

  /** The weighted mean, with the scenarios as its outcomes. */
  static Series ofScenarios(Fields form, List<Series> scenarios, int length) {
    double[] weights = new double[scenarios.size()];
    Arrays.fill(weights, 1);
    if (form.has("weights")) {
      List<Value> given = form.get("weights").items("numbers");
      if (given.size() != weights.length) {
        throw form.get("weights")
            .refuse(
                Code.WRONG_LENGTH,
                "There are "
                    + given.size()
                    + " weights for "
                    + weights.length
                    + " scenarios. Give one for each.");
      }
      Arrays.setAll(weights, k -> given.get(k).number());
      if (Arrays.stream(weights).anyMatch(weight -> weight <= 0)) {
        throw form.get("weights")
            .refuse(Code.OUT_OF_RANGE, "Give each scenario a weight above 0, or leave it out.");
      }
    }
    double total = Arrays.stream(weights).sum();
    double[] mean = new double[length];
    Arrays.setAll(
        mean,
        t ->
            IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] / total * scenarios.get(k).at(t))
                .sum());
    return Series.of(mean)
        .withOutcomes(
            IntStream.range(0, weights.length)
                .mapToObj(
                    k ->
                        new Series.Outcome(
                            form.has("weights") ? weights[k] / total : Double.NaN,
                            scenarios.get(k)))
                .toList());
  }

  /**
   * The median, with {@code count} outcomes at evenly spread percentiles. Past the outer quantiles,
   * those hold.
   */
  static Series ofQuantiles(NavigableMap<Double, Series> quantiles, int count, int length) {
    return withEqual(
        at(quantiles, 50, length),
        IntStream.range(0, count > 1 ? count : 0)
            .mapToObj(k -> at(quantiles, 100 * (k + 0.5) / count, length))
            .toList());
  }

  static Series withEqual(Series central, List<Series> outcomes) {
    return central.withOutcomes(
        outcomes.stream().map(outcome -> new Series.Outcome(Double.NaN, outcome)).toList());
  }

  private static Series at(NavigableMap<Double, Series> quantiles, double percentile, int length) {
    Map.Entry<Double, Series> low =
        Objects.requireNonNullElse(quantiles.floorEntry(percentile), quantiles.firstEntry());
    Map.Entry<Double, Series> high =
        Objects.requireNonNullElse(quantiles.ceilingEntry(percentile), quantiles.lastEntry());
    double along =
        high.getKey() > low.getKey()
            ? (percentile - low.getKey()) / (high.getKey() - low.getKey())
            : 0;
    double[] values = new double[length];
    Arrays.setAll(
        values, t -> low.getValue().at(t) + along * (high.getValue().at(t) - low.getValue().at(t)));
    return Series.of(values);
  }

  /** The sum, outcome by outcome. */
  static Series sum(List<Series> terms, int length, Value where) {
    double[] total = new double[length];
    for (Series term : terms) {
      Arrays.setAll(total, t -> total[t] + term.at(t));
    }
    List<Series.Outcome> first =
        terms.stream()
            .map(Series::outcomes)
            .filter(outcomes -> !outcomes.isEmpty())
            .max(Comparator.comparing(outcomes -> !Double.isNaN(outcomes.get(0).weight())))
            .orElse(List.of());
    if (terms.stream()
        .anyMatch(
            term ->
                !term.outcomes().isEmpty() && !Series.Outcome.goTogether(term.outcomes(), first))) {
      throw where.refuse(
          Code.CONFLICT,
          "The terms differ in their number of scenarios or in their weights. Scenarios go together by position, so give each the same.");
    }
    Series sum =
        Series.of(total)
            .withOutcomes(
                IntStream.range(0, first.size())
                    .mapToObj(
                        k ->
                            new Series.Outcome(
                                first.get(k).weight(),
                                sum(
                                    terms.stream().map(term -> term.outcome(k)).toList(),
                                    length,
                                    where)))
                    .toList());
    if (terms.stream().anyMatch(Series::hasErrors)) {
      double[][] errors = new double[Series.ERRORS][length];
      for (Series term : terms) {
        for (int k = 0; k < errors.length; k++) {
          for (int t = 0; t < length; t++) {
            errors[k][t] += term.error(k, t);
          }
        }
      }
      return sum.withErrors(errors);
    }
    return terms.stream().allMatch(Series::isSchedule) ? sum.asSchedule() : sum;
  }
}
