package dev.gridplan.hedge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;

/**
 * What stored energy would save in the days after the horizon, if they were like its last day with
 * more sun or less.
 */
public final class DaysAfter {
  private static final double HOURS = 48;
  private static final double[] SUN = {0.4, 1, 1.6};

  /**
   * The worth is moved this far toward the middle of the prices. A kWh then serves the house now
   * rather than at the same price later, and is kept rather than sold at the same price.
   */
  private static final double CAUTION = 0.04;

  private DaysAfter() {}

  /**
   * The worth of a stored kWh in each of some equal parts of the battery, from the lowest up. It
   * never rises.
   */
  public static double[] worth(
      Household home, DoubleFunction<Household.Outcome> withSunTimes, Levels levels, int parts) {
    List<int[]> blocks = blocks(home.periods());
    double[] sun = means(home, blocks, home.sun());
    Household after =
        new Household(
            blocks.stream().map(block -> merged(home, block)).toList(),
            sun,
            home.permitted(),
            0,
            0);
    List<Household.Outcome> outcomes =
        Arrays.stream(SUN)
            .mapToObj(withSunTimes)
            .map(
                outcome ->
                    new Household.Outcome(
                        means(home, blocks, outcome.atMeter()),
                        means(home, blocks, outcome.atBattery())))
            .toList();
    double middle = middle(after.periods());
    CostToGo costs =
        new CostToGo(
            after,
            outcomes,
            levels,
            (boundary, own) -> {
              for (int i = 0; boundary == blocks.size() && i < own.length; i++) {
                own[i] -= middle * levels.at(i);
              }
            });
    double width = levels.step() * Levels.STEPS / parts;
    double[] worth = new double[parts];
    for (int k = 0; k < parts; k++) {
      double from = levels.lowest() + k * width;
      double saved =
          (costs.at(0, Mode.SELF_CONSUMPTION, from)
                  - costs.at(0, Mode.SELF_CONSUMPTION, from + width))
              / width;
      worth[k] =
          Math.min(
              k > 0 ? worth[k - 1] : dearest(after.periods()),
              Math.max(0, saved + CAUTION * (middle - saved)));
    }
    return worth;
  }

  /** Halfway between selling a kWh at the lowest price and buying one at the lowest. */
  private static double middle(List<Period> periods) {
    double buy =
        periods.stream()
            .mapToDouble(
                period ->
                    period.tariff().buy() * period.battery().efficiencyOut() * period.link().up()
                        - period.battery().wear())
            .min()
            .orElseThrow();
    double sell =
        periods.stream()
            .mapToDouble(period -> period.tariff().exportCap() > 0 ? period.tariff().sell() : 0)
            .min()
            .orElseThrow();
    return Math.max(0, (buy + sell) / 2);
  }

  /** A limit that would be broken is no reason to hoard past any price. */
  private static double dearest(List<Period> periods) {
    return Math.max(
        0,
        periods.stream()
            .mapToDouble(period -> Math.max(period.tariff().buy(), period.tariff().sell()))
            .max()
            .orElseThrow());
  }

  /** The last day in blocks of at least an hour, each from one period up to another, repeated. */
  private static List<int[]> blocks(List<Period> periods) {
    int first = periods.size();
    for (double hours = 0; first > 0 && hours + periods.get(first - 1).hours() / 2 < 24; first--) {
      hours += periods.get(first - 1).hours();
    }
    first = Math.min(first, periods.size() - 1);
    List<int[]> blocks = new ArrayList<>();
    double total = 0;
    for (int t = first; total < HOURS && blocks.size() < HOURS; ) {
      int from = t;
      double hours = 0;
      for (;
          t < periods.size()
              && hours + periods.get(t).hours() / 2 < Math.max(1, periods.get(from).hours());
          t++) {
        hours += periods.get(t).hours();
      }
      blocks.add(new int[] {from, t});
      total += Math.max(1, hours);
      t = t == periods.size() ? first : t;
    }
    return blocks;
  }

  private static double mean(Household home, int[] block, IntToDoubleFunction value) {
    double sum = 0;
    double hours = 0;
    for (int t = block[0]; t < block[1]; t++) {
      sum += value.applyAsDouble(t) * home.periods().get(t).hours();
      hours += home.periods().get(t).hours();
    }
    return sum / hours;
  }

  private static double[] means(Household home, List<int[]> blocks, double[] values) {
    return blocks.stream().mapToDouble(block -> mean(home, block, t -> values[t])).toArray();
  }

  private static Period merged(Household home, int[] block) {
    List<Period> periods = home.periods();
    Period first = periods.get(block[0]);
    Period.Tariff tariff = first.tariff();
    double hours = 0;
    for (int t = block[0]; t < block[1]; t++) {
      hours += periods.get(t).hours();
    }
    return new Period(
        Math.max(1, hours),
        new Period.Tariff(
            mean(home, block, t -> periods.get(t).tariff().buy()),
            mean(home, block, t -> periods.get(t).tariff().sell()),
            tariff.importCap(),
            tariff.overCap(),
            tariff.exportCap()),
        first.link(),
        first.battery());
  }
}
