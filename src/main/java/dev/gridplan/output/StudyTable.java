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

  static String backtest(Replay replay, double bill) {
    StringBuilder out = new StringBuilder(row("Month", "Plain", "Gridplan", "Saved", "Perfect"));
    Map<String, List<Replay.Day>> months = new LinkedHashMap<>();
    for (int k = 0; k < replay.days().size(); k++) {
      Replay.Day day = replay.days().get(k);
      months
          .computeIfAbsent(
              day.date() == null ? "From day " + k / 30 * 30 : day.date().substring(0, 7),
              month -> new ArrayList<>())
          .add(day);
    }
    months.forEach(
        (month, days) ->
            out.append(
                bills(
                    month,
                    days.stream().mapToDouble(Replay.Day::plainBill).sum(),
                    days.stream().mapToDouble(Replay.Day::bill).sum(),
                    days.stream().mapToDouble(Replay.Day::perfectBill).sum())));
    out.append(bills("All", replay.plainBill(), bill, replay.perfectBill()));
    out.append("\nFollowing Gridplan for ")
        .append(Decimals.text(replay.hours() / 24, 1))
        .append(" days saved ")
        .append(money(replay.savings()))
        .append(", with what is left in store counted");
    return out.append(
            replay.captured() == null
                ? ""
                : ": " + Math.round(100 * replay.captured()) + "% of what a perfect forecast would")
        .append(".\n\n")
        .toString();
  }

  private static String bills(String label, double plain, double bill, double perfect) {
    return row(label, money(plain), money(bill), money(plain - bill), money(perfect));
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
