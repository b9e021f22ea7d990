package dev.gridplan.input.csv;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One column of a CSV as a curve, with gaps where cells are empty or rows are missing. */
public final class CsvSeries {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)(?:^|[\\s_(\\[,/])(?:(\\p{Sc}|[\\p{L}]{1,8})\\s?(?:/|_per_|_| per )\\s?)?([km]?wh?|°[CF])(?=$|[\\s_)\\]])");
  private static final Pattern MONEY =
      Pattern.compile("[(\\[](\\p{Sc}|p|c|ct|cents?|pence|öre|øre)[)\\]]");
  private static final Pattern END =
      Pattern.compile("(?i)(.*[^a-z])?(end|ending|bis|till|until|to)([^a-z].*)?");
  private static final Pattern TOTAL = Pattern.compile("(?i)(total|sum|gesamt|average|mean|#).*");

  private final Fields form;
  private final Quantity quantity;
  private final CsvTable table;

  public CsvSeries(Fields form, Quantity quantity) {
    this.form = form;
    this.quantity = quantity;
    Stream.of(
            "csv",
            "column",
            "time_column",
            "unit",
            "timestamps",
            "cumulative",
            "date_order",
            "decimal")
        .forEach(form::has);
    table = CsvTable.of(form.get("csv"));
  }

  public Curve read() {
    int date =
        form.has("time_column")
            ? table.find(form.get("time_column"))
            : columns(CsvTimes::isDate)[0];
    int[] clocks = columns(CsvTimes::isClock);
    if (CsvTimes.isClock(table.sample(date))) {
      clocks = new int[] {date};
      date = columns(CsvTimes::isDate)[0];
    }
    int clock = CsvTimes.hasClock(table.sample(date)) || clocks.length == 0 ? -1 : clocks[0];
    int column = column();
    double[] times = new CsvTimes(table, form, date, clock).read();
    double[] values = CsvNumbers.read(table, column, form);
    table.others().stream()
        .filter(row -> !TOTAL.matcher(row.get(0)).matches())
        .findFirst()
        .ifPresent(
            row ->
                form.warn(
                    "csv",
                    Code.ROWS_SKIPPED,
                    "Line "
                        + row.line()
                        + " has no date, so it was left out"
                        + (table.others().size() > 1
                            ? ", like " + (table.others().size() - 1) + " more"
                            : "")
                        + ". Mend or remove such lines."));
    boolean cumulative = form.flag("cumulative", false);
    boolean ends;
    if (form.has("timestamps")) {
      ends = form.keyword("timestamps", "start", "end").equals("end");
    } else {
      ends = END.matcher(table.name(clock < 0 ? date : clock)).matches();
    }
    Unit unit = unit(column, cumulative);
    List<Integer> order = inOrder(times, values);
    List<Curve.Piece> pieces =
        cumulative ? differences(order, times, values) : intervals(order, times, values, ends);
    if (pieces.isEmpty()) {
      throw form.object.refuse(
          Code.EMPTY,
          "The column "
              + Value.quote(table.name(column))
              + " has too few numbers. Give at least two rows, each with its own time.");
    }
    return new Curve(pieces).in(unit);
  }

  private int[] columns(Predicate<String> holds) {
    return IntStream.range(0, table.width()).filter(c -> holds.test(table.sample(c))).toArray();
  }

  private int column() {
    if (form.has("column")) {
      return table.find(form.get("column"));
    }
    int[] numeric = columns(CsvNumbers::isNumber);
    if (numeric.length != 1) {
      throw form.get("column")
          .refuse(
              Code.MISSING_FIELD,
              "Set \"column\" to the one that is meant: "
                  + Arrays.stream(numeric)
                      .limit(30)
                      .mapToObj(c -> Value.quote(table.name(c)))
                      .collect(Collectors.joining(", "))
                  + ".");
    }
    return numeric[0];
  }

  private Unit unit(int column, boolean cumulative) {
    String text =
        form.has("unit")
            ? form.get("unit").text()
            : unitIn(table.name(column)).orElse(CsvNumbers.unit(table.sample(column)));
    text = text.isEmpty() && cumulative ? "kWh" : text;
    Unit unit;
    if (text.isEmpty()) {
      unit = Unit.OWN;
    } else {
      unit = form.context.unit(text, quantity, form.has("unit") ? form.get("unit") : form.object);
    }
    if (cumulative && !unit.perPeriod()) {
      throw form.get("cumulative")
          .refuse(
              Code.WRONG_UNIT,
              "Meter readings are energies, and give a power. Use them for a power, in Wh, kWh or MWh.");
    }
    return unit;
  }

  /** As in "Preis (ct/kWh)", "load_w" or "price_eur_mwh". */
  private Optional<String> unitIn(String header) {
    boolean price = quantity == Quantity.PRICE || quantity == Quantity.PENALTY;
    Optional<String> found =
        UNIT.matcher(header)
            .results()
            .reduce((first, last) -> last)
            .map(
                unit -> {
                  String base = unit.group(2).replaceFirst("^m(?=[wW][hH])|^m(?=w$)", "M");
                  String money =
                      unit.group(1) == null
                              || unit.group(1)
                                  .matches("(?i)price|preis|prijs|pris|cost|rate|spot|per|tariff")
                          ? "¤"
                          : unit.group(1);
                  return price
                          || (unit.group().contains("/")
                              && money.length() <= 3
                              && unit.group(1) != null)
                      ? money + "/" + base
                      : base;
                });
    Optional<String> money =
        price
            ? MONEY.matcher(header).results().findFirst().map(unit -> unit.group(1) + "/kWh")
            : Optional.empty();
    return found.filter(unit -> money.isEmpty() || !unit.startsWith("¤")).or(() -> money);
  }

  /** The rows by time, with repeats of a row left out. */
  private List<Integer> inOrder(double[] times, double[] values) {
    List<Integer> order = new ArrayList<>();
    for (int r :
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .toList()) {
      int before = order.isEmpty() ? -1 : order.get(order.size() - 1);
      if (before < 0 || times[r] > times[before]) {
        order.add(r);
      } else if (Double.compare(values[r], values[before]) != 0) {
        throw form.object.refuse(
            Code.DUPLICATE_TIME,
            "Lines "
                + table.rows().get(before).line()
                + " and "
                + table.rows().get(r).line()
                + " have the same time but other values. Keep one; if the clocks went back, set horizon.time_zone.");
      }
    }
    return order;
  }

  private static List<Curve.Piece> intervals(
      List<Integer> order, double[] times, double[] values, boolean ends) {
    // Mirrored in time, ends are starts.
    int sign = ends ? -1 : 1;
    List<Curve.Piece> pieces = new ArrayList<>();
    for (int k = 0; order.size() > 1 && k < order.size(); k++) {
      int r = order.get(ends ? order.size() - 1 - k : k);
      double from = sign * times[r];
      double to;
      if (k + 1 < order.size()) {
        to = sign * times[order.get(ends ? order.size() - 2 - k : k + 1)];
      } else {
        to = 2 * from - pieces.get(k - 1).start();
      }
      pieces.add(Curve.Piece.flat(from, to, values[r]));
    }
    return new Curve(pieces)
        .withGaps().pieces().stream()
            .filter(piece -> !Double.isNaN(piece.first()))
            .map(
                piece ->
                    ends ? Curve.Piece.flat(-piece.end(), -piece.start(), piece.first()) : piece)
            .sorted(Comparator.comparingDouble(Curve.Piece::start))
            .toList();
  }

  /** A reading below the last is a new meter or a reset, and leaves a gap. */
  private static List<Curve.Piece> differences(
      List<Integer> order, double[] times, double[] values) {
    List<Integer> read = order.stream().filter(r -> !Double.isNaN(values[r])).toList();
    return IntStream.range(1, read.size())
        .mapToObj(
            k ->
                Curve.Piece.flat(
                    times[read.get(k - 1)],
                    times[read.get(k)],
                    values[read.get(k)] - values[read.get(k - 1)]))
        .filter(piece -> piece.first() >= 0)
        .toList();
  }
}
