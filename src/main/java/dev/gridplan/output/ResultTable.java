package dev.gridplan.output;

import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a result for a person at a terminal: the plan, the bill and what to do now. */
public final class ResultTable {
  private final StringBuilder out = new StringBuilder();

  private record Column(String title, String unit, IntFunction<String> cell) {}

  private ResultTable() {}

  public static String write(Result result) {
    ResultTable table = new ResultTable();
    Schedule plan = result.comparison() == null ? result.plan() : null;
    if (result.comparison() != null) {
      table.out.append(ComparisonTable.text(result.comparison()));
    }
    if (plan != null && plan.sizing() != null) {
      table.out.append(StudyTable.sizing(plan.sizing()));
    }
    if (plan != null && plan.backtest() != null) {
      table.out.append(StudyTable.backtest(plan.backtest()));
    }
    if (plan != null && plan.backtest() == null && plan.sizing() == null) {
      table.periods(plan);
      table.totals(plan);
      table.actions(plan);
    }
    String id = result.id() == null ? "" : " (" + printable(result.id().text()) + ")";
    table
        .out
        .append("Status: ")
        .append(result.status().label())
        .append(id)
        .append('\n')
        .append(issues(result));
    return table.out.toString();
  }

  /** The warnings and errors, one a line. */
  public static String issues(Result result) {
    return lines("warning", result.warnings()) + lines("error", result.errors());
  }

  private static String lines(String kind, List<Issue> issues) {
    return issues.stream().map(issue -> line(kind, issue)).collect(Collectors.joining());
  }

  /** One warning or error as a line. */
  public static String line(String kind, Issue issue) {
    return printable(
            kind + (issue.path().isEmpty() ? "" : " at " + issue.path()) + ": " + issue.message())
        + "\n";
  }

  /** Users' text must not move the cursor or start a line of its own. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c ->
                safe.appendCodePoint(
                    Character.isISOControl(c) || Character.getType(c) == Character.FORMAT
                        ? '?'
                        : c));
    return safe.toString();
  }

  private void periods(Schedule plan) {
    List<Column> columns = new ArrayList<>();
    columns.add(
        plan.boundaries().isEmpty()
            ? new Column("period", "", Integer::toString)
            : new Column(
                "start", "", t -> plan.boundaries().get(t).substring(5, 16).replace('T', ' ')));
    columns.add(new Column("", "min", t -> Decimals.text(plan.hours()[t] * 60, 1)));
    plan.elements()
        .forEach(
            (name, element) -> {
              Map<String, double[]> series = element.series();
              add(columns, name, "buy", series.get("import_price"), 0, 3);
              add(columns, name, "sell", series.get("export_price"), 0, 3);
              add(columns, name, "kW", series.get("power"), 0, 2);
              add(columns, name, "import kW", net(series, "power_import", "power_export"), 0, 2);
              add(columns, name, "to AC kW", net(series, "power_dc_to_ac", "power_ac_to_dc"), 0, 2);
              add(
                  columns,
                  name,
                  "forward kW",
                  net(series, "power_source_target", "power_target_source"),
                  0,
                  2);
              add(columns, name, "charge kW", net(series, "power_charge", "power_discharge"), 0, 2);
              add(columns, name, "end °C", series.get("temperature"), 1, 1);
              add(columns, name, "end %", series.get("state_of_charge"), 1, 0);
              add(
                  columns,
                  name,
                  "price",
                  element.type().equals("node")
                      ? element.shadowPrices().get("power_balance")
                      : null,
                  0,
                  3);
            });
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(Column::title).toList());
    lines.add(columns.stream().map(Column::unit).toList());
    IntStream.range(0, plan.hours().length)
        .forEach(t -> lines.add(columns.stream().map(column -> column.cell.apply(t)).toList()));
    out.append(aligned(lines, 0)).append('\n');
  }

  private static void add(
      List<Column> columns,
      String title,
      String unit,
      double @Nullable [] values,
      int shift,
      int places) {
    if (values != null) {
      columns.add(new Column(title, unit, t -> fixed(values[t + shift], places)));
    }
  }

  private static double @Nullable [] net(Map<String, double[]> series, String plus, String minus) {
    double[] forth = series.get(plus);
    double[] back = series.get(minus);
    return forth == null || back == null
        ? null
        : IntStream.range(0, forth.length).mapToDouble(t -> forth[t] - back[t]).toArray();
  }

  /** Lines of cells in columns. The first so many are text, and stand to the left. */
  static String aligned(List<List<String>> lines, int texts) {
    List<List<String>> cells =
        lines.stream().map(line -> line.stream().map(ResultTable::printable).toList()).toList();
    int[] widths = new int[cells.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> line : cells) {
      for (int k = 0; k < line.size(); k++) {
        widths[k] = Math.max(widths[k], line.get(k).length());
      }
    }
    StringBuilder table = new StringBuilder();
    for (List<String> line : cells) {
      StringJoiner text = new StringJoiner("  ");
      for (int k = 0; k < line.size(); k++) {
        String gap = " ".repeat(widths[k] - line.get(k).length());
        text.add(k < texts ? line.get(k) + gap : gap + line.get(k));
      }
      table.append(text.toString().stripTrailing()).append('\n');
    }
    return table.toString();
  }

  static String fixed(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }

  private void totals(Schedule plan) {
    plan.cost()
        .parts()
        .forEach(
            (part, amount) -> {
              if (amount != 0) {
                money("  " + part, amount);
              }
            });
    money("Objective", plan.objective());
    if (plan.gap() >= 0.005) {
      money("  gap, at most", plan.gap());
    }
    money("Bill", plan.cost().bill());
    Schedule.Baseline baseline = plan.baseline();
    if (baseline != null) {
      money("Plain inverter's bill", baseline.bill());
      // Without this line the savings would not follow from the two bills.
      double leftover = baseline.planStoredValue() - baseline.storedValue();
      if (Math.abs(leftover) >= 0.005) {
        money(leftover < 0 ? "Less energy left" : "More energy left", leftover);
      }
      double served = baseline.unserved() - baseline.planUnserved();
      if (Math.abs(served) >= 0.005) {
        money(served < 0 ? "Less load served" : "More load served", served);
      }
      if (Math.abs(baseline.fuel() - baseline.planFuel()) >= 0.005) {
        money("Fuel saved", baseline.fuel() - baseline.planFuel());
      }
      money("Savings", baseline.savings());
    }
    out.append('\n');
  }

  private void money(String label, double amount) {
    out.append(String.format(Locale.ROOT, "%-22s%10s", label, fixed(amount, 2))).append('\n');
  }

  private void actions(Schedule plan) {
    plan.elements()
        .forEach(
            (name, element) -> {
              ElementPlan.Now now = element.now();
              if (now != null) {
                out.append("Now: ")
                    .append(printable(name))
                    .append(": ")
                    .append(now.action().label().replace('_', ' '))
                    .append(now.power() > 0 ? " at " + fixed(now.power(), 2) + " kW" : "")
                    .append(" for ")
                    .append(Decimals.text(now.minutes(), 1))
                    .append(" min\n");
                now.temperatures()
                    .forEach(
                        (store, aim) ->
                            out.append(
                                "  Aim for "
                                    + fixed(aim, 1)
                                    + " °C in "
                                    + printable(store)
                                    + "\n"));
                ElementPlan.Control control = now.control();
                if (control != null) {
                  out.append(
                      "  Mode: "
                          + control.mode().replace('_', ' ')
                          + ", between "
                          + fixed(control.minPower(), 2)
                          + " and "
                          + fixed(control.maxPower(), 2)
                          + " kW\n");
                }
              }
              ElementPlan.Caps caps = element.caps();
              if (caps != null) {
                cap(name, "import", caps.importCap());
                cap(name, "export", caps.exportCap());
                cap(name, "produce", caps.powerLimit());
              }
            });
  }

  private void cap(String name, String verb, @Nullable Double kw) {
    if (kw != null) {
      out.append("Now: " + printable(name) + ": " + verb + " at most " + fixed(kw, 2) + " kW\n");
    }
  }
}
