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
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        + (replay.hours() == 24 ? " day" : " days")
        + ", following Gridplan "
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
    StringBuilder out = new StringBuilder(ResultTable.printable(purchase(sizing))).append("\n\n");
    sizing
        .curves()
        .forEach(
            (name, points) -> {
              List<List<String>> lines =
                  new ArrayList<>(
                      List.of(List.of("", name, "Price", "All costs a year", "Payback")));
              Stream.concat(Stream.ofNullable(sizing.nothing().get(name)), points.stream())
                  .distinct()
                  .forEach(
                      point ->
                          lines.add(
                              List.of(
                                  isChosen(sizing, name, point) ? "best" : "",
                                  point.size() == 0 ? "nothing" : amount(point),
                                  point.price() == null ? "" : ResultTable.fixed(point.price(), 0),
                                  money(point.yearlyCost()),
                                  point.paybackYears() == null
                                      ? ""
                                      : ResultTable.fixed(point.paybackYears(), 1) + " years")));
              out.append(ResultTable.aligned(lines, 2)).append('\n');
            });
    return out
        + gain("With a perfect forecast", sizing.ideal())
        + gain("In the backtest", sizing.replayed())
        + "\n";
  }

  private static boolean isChosen(Sizing sizing, String name, Sizing.Point point) {
    return point.size() == sizing.sizes().getOrDefault(name, -1.0);
  }

  private static String amount(Sizing.Point point) {
    return point.kwh() == null
        ? Decimals.text(point.size(), 2) + " units"
        : Decimals.text(point.kwh(), 1) + " kWh";
  }

  /** The answer in one sentence. A backtest's payback comes before that of a perfect forecast. */
  private static String purchase(Sizing sizing) {
    List<String> bought = new ArrayList<>();
    double price = 0;
    for (Map.Entry<String, List<Sizing.Point>> curve : sizing.curves().entrySet()) {
      for (Sizing.Point point : curve.getValue()) {
        if (isChosen(sizing, curve.getKey(), point) && point.size() > 0) {
          bought.add(amount(point) + " of " + curve.getKey());
          price += Objects.requireNonNullElse(point.price(), Double.NaN);
        }
      }
    }
    if (bought.isEmpty()) {
      return "Buy nothing: no size saves as much as it costs.";
    }
    Sizing.Return gain = sizing.replayed() == null ? sizing.ideal() : sizing.replayed();
    String payback =
        gain == null || gain.paybackYears() == null
            ? ""
            : ", which pays back in " + Decimals.text(gain.paybackYears(), 1) + " years";
    return "The best size is "
        + String.join(" and ", bought)
        + (price > 0 ? ", for " + ResultTable.fixed(price, 0) : "")
        + payback
        + ".";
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
