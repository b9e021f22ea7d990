package dev.gridplan.output;

import dev.gridplan.result.Comparison;
import dev.gridplan.result.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a comparison, for a person at a terminal and for a spreadsheet. */
final class ComparisonTable {
  private record Column(
      String field,
      String title,
      int places,
      Function<Comparison.Figures, @Nullable Double> value) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("yearly_plain_bill", "Plain", 0, Comparison.Figures::yearlyPlainBill),
          new Column("yearly_timer_bill", "Timer", 0, Comparison.Figures::yearlyTimerBill),
          new Column("yearly_bill", "Gridplan", 0, Comparison.Figures::yearlyBill),
          new Column("yearly_saving", "Saved", 0, Comparison.Figures::yearlySaving),
          new Column("yearly_cost", "All costs", 0, Comparison.Figures::yearlyCost),
          new Column("payback_years", "Payback", 1, Comparison.Figures::paybackYears));

  private ComparisonTable() {}

  static String text(Comparison comparison) {
    List<Comparison.Row> rows = comparison.rows();
    List<Column> columns =
        COLUMNS.stream()
            .filter(column -> rows.stream().anyMatch(row -> valueOf(row, column) != null))
            .toList();
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        Stream.of(
                Stream.of(""),
                rows.get(0).choices().keySet().stream(),
                columns.stream().map(Column::title))
            .flatMap(cells -> cells)
            .toList());
    for (int k = 0; k < rows.size(); k++) {
      Comparison.Row row = rows.get(k);
      Stream<String> figures =
          row.figures() == null
              ? Stream.of(row.status().label())
              : columns.stream()
                  .map(
                      column -> {
                        Double value = valueOf(row, column);
                        return value == null ? "" : ResultTable.fixed(value, column.places);
                      });
      lines.add(
          Stream.of(
                  Stream.of(Objects.equals(comparison.best(), k) ? "best" : ""),
                  row.choices().values().stream(),
                  figures)
              .flatMap(cells -> cells)
              .toList());
    }
    String errors =
        rows.stream()
            .flatMap(
                row ->
                    row.errors().stream()
                        .limit(1)
                        .map(error -> ResultTable.line(name(row) + ": error", error)))
            .collect(Collectors.joining());
    String warnings =
        rows.stream()
            .flatMap(row -> row.warnings().stream())
            .distinct()
            .filter(
                warning ->
                    comparison.best() == null
                        || !rows.get(comparison.best()).warnings().contains(warning))
            .map(
                warning ->
                    ResultTable.line(
                        name(
                                rows.stream()
                                    .filter(row -> row.warnings().contains(warning))
                                    .findFirst()
                                    .orElseThrow())
                            + ": warning",
                        warning))
            .collect(Collectors.joining());
    return ResultTable.printable(answer(comparison))
        + "\n\n"
        + ResultTable.aligned(lines, 1 + rows.get(0).choices().size())
        + "\nThe bills are for a year, and the saving is against the first row. All costs add wear, fuel and each price spread over its life. Payback is in years.\n"
        + errors
        + warnings
        + "\n";
  }

  private static String answer(Comparison comparison) {
    Integer index = comparison.best();
    if (index == null) {
      return "No combination has a plan.";
    }
    Comparison.Row best = comparison.rows().get(index);
    Comparison.Figures own = Objects.requireNonNull(best.figures());
    Comparison.Figures today = comparison.rows().get(0).figures();
    String cost = ResultTable.fixed(own.yearlyCost(), 0) + " a year";
    if (index == 0) {
      return "Keep " + name(best) + ": nothing else here costs less than its " + cost + ".";
    }
    return "Choose "
        + name(best)
        + ": it costs "
        + cost
        + (best.price() > 0 ? " with the purchase" : "")
        + (today == null
            ? ""
            : ", "
                + ResultTable.fixed(today.yearlyCost() - own.yearlyCost(), 0)
                + " less than today")
        + (own.paybackYears() == null
            ? ""
            : ", and pays back in " + ResultTable.fixed(own.paybackYears(), 1) + " years")
        + ".";
  }

  private static String name(Comparison.Row row) {
    return row.choices().entrySet().stream()
        .map(choice -> choice.getKey() + " \"" + choice.getValue() + "\"")
        .collect(Collectors.joining(" and "));
  }

  private static @Nullable Double valueOf(Comparison.Row row, Column column) {
    return row.figures() == null ? null : column.value.apply(row.figures());
  }

  static String csv(Comparison comparison) {
    StringBuilder csv = new StringBuilder();
    comparison
        .rows()
        .get(0)
        .choices()
        .keySet()
        .forEach(choice -> csv.append(ResultCsv.cell(choice)).append(','));
    csv.append("status,best,price,")
        .append(COLUMNS.stream().map(Column::field).collect(Collectors.joining(",")))
        .append("\r\n");
    for (int k = 0; k < comparison.rows().size(); k++) {
      Comparison.Row row = comparison.rows().get(k);
      row.choices().values().forEach(name -> csv.append(ResultCsv.cell(name)).append(','));
      csv.append(row.status().label())
          .append(',')
          .append(Objects.equals(comparison.best(), k))
          .append(',')
          .append(Decimals.text(row.price()));
      for (Column column : COLUMNS) {
        Double value = valueOf(row, column);
        csv.append(',').append(value == null ? "" : Decimals.text(value));
      }
      csv.append("\r\n");
    }
    return csv.toString();
  }
}
