package dev.gridplan.output;

import dev.gridplan.result.Decimals;
import dev.gridplan.result.Replay;
import dev.gridplan.result.Sizing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tables of a backtest and of sizes, for a person at a terminal. */
final class StudyTable {
  private StudyTable() {}

  static String backtest(Replay replay) {
    StringBuilder out =
        new StringBuilder(headline(replay))
            .append("\n\n")
            .append(replay.fuel().equals(Replay.Fuel.NONE) ? "" : "Bills and fuel:\n")
            .append(row("Month", "Plain", "Best timer", "Gridplan", "Saved", "Perfect"));
    Map<String, List<Replay.Day>> months = new LinkedHashMap<>();
    for (int k = 0; k < replay.days().size(); k++) {
      Replay.Day day = replay.days().get(k);
      months
          .computeIfAbsent(
              day.date() == null ? "From day " + k / 30 * 30 : day.date().substring(0, 7),
              month -> new ArrayList<>())
          .add(day);
    }
    months.forEach((month, days) -> out.append(costs(month, days)));
    return out.append(costs("All", replay.days()))
        .append("\nThe best timer in hindsight: ")
        .append(replay.timer().description())
        .append(".\n\n")
        .toString();
  }

  private static String headline(Replay replay) {
    String captured =
        replay.captured() == null
            ? ""
            : ", which is "
                + Math.round(100 * replay.captured())
                + "% of what a perfect forecast would save";
    return "In "
        + Decimals.text(replay.hours() / 24, 1)
        + " days, following Gridplan "
        + gained(replay.savingsOverTimer())
        + " the best timer. It "
        + gained(replay.savings())
        + " a plain inverter"
        + captured
        + ". What is left in store is counted.";
  }

  private static String gained(double amount) {
    if (money(Math.abs(amount)).equals("0.00")) {
      return "cost the same as";
    }
    return amount > 0
        ? "saved " + money(amount) + " over"
        : "cost " + money(-amount) + " more than";
  }

  private static String costs(String label, List<Replay.Day> days) {
    double timer = days.stream().mapToDouble(day -> day.timerBill() + day.fuel().timer()).sum();
    double followed = days.stream().mapToDouble(day -> day.bill() + day.fuel().followed()).sum();
    return row(
        label,
        money(days.stream().mapToDouble(day -> day.plainBill() + day.fuel().plain()).sum()),
        money(timer),
        money(followed),
        money(timer - followed),
        money(days.stream().mapToDouble(day -> day.perfectBill() + day.fuel().perfect()).sum()));
  }

  static String sizing(Sizing sizing) {
    StringBuilder out = new StringBuilder();
    sizing
        .curves()
        .forEach(
            (name, points) -> {
              out.append(row(ResultTable.printable(name), "size", "a year"));
              points.forEach(
                  point ->
                      out.append(
                          row(
                              point.size() == sizing.sizes().getOrDefault(name, -1.0)
                                  ? "  best"
                                  : "",
                              money(point.size()),
                              money(point.yearlyCost()))));
              out.append('\n');
            });
    return out
        + gain("With a perfect forecast", sizing.ideal())
        + gain("In the backtest", sizing.replayed())
        + "\n";
  }

  private static String gain(String how, Sizing.@Nullable Return gain) {
    if (gain == null) {
      return "";
    }
    return how
        + ", these sizes save "
        + money(gain.yearlySaving())
        + " a year, or "
        + money(gain.netYearlySaving())
        + " after their own cost"
        + (gain.paybackYears() == null
            ? ""
            : ", and pay back in " + Decimals.text(gain.paybackYears(), 1) + " years")
        + ".\n";
  }

  private static String money(double amount) {
    return ResultTable.fixed(amount, 2);
  }

  private static String row(String label, String... cells) {
    return String.format(Locale.ROOT, "%-14s", label)
        + Arrays.stream(cells)
            .map(cell -> String.format(Locale.ROOT, "%11s", cell))
            .collect(Collectors.joining())
        + "\n";
  }
}
