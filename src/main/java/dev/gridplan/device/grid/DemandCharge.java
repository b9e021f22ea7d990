package dev.gridplan.device.grid;

import static dev.gridplan.element.Field.list;
import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.perPeriod;
import static dev.gridplan.element.Field.whole;

import dev.gridplan.code.Code;
import dev.gridplan.element.Declared;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Shape;
import dev.gridplan.element.Values;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A price on each billing period's highest import or export, above what is already paid for. */
record DemandCharge(Values values) implements Declared {
  /** A peak this near a step's top, in kW, is on that step. */
  static final double ON_STEP = 1e-6;

  /** What a peak of up to so many kW costs. */
  record Step(double upTo, double cost) {}

  private static final Field<Double> UP_TO =
      number("up_to", Quantity.POWER)
          .orElse(Double.POSITIVE_INFINITY)
          .describedAs(
              "The highest peak on this step. On the last step it is a hard limit, so leave it out there for none.");
  private static final Field<Double> COST =
      number("cost", Quantity.MONEY_A_MONTH).describedAs("What a peak on this step costs.");

  static final Field<Double> PRICE =
      number("price", Quantity.PEAK_PRICE)
          .optional()
          .describedAs("What each kW of rise in the peak costs. Give this or `steps`.");
  static final Field<Series> WINDOW =
      perPeriod("window", Quantity.SHARE)
          .orElse(Series.ONE)
          .with(Trait.HIGHEST_IN_PERIOD)
          .describedAs(
              "A weight from 0 to 1 on the power that counts. A period that a schedule covers in part takes its highest weight.");
  private static final Field<String> DIRECTION =
      Field.keyword("direction", "import", "export")
          .orElse("import")
          .describedAs("Which power counts.");
  private static final Field<String> RESET =
      Field.keyword("reset", "monthly", "never")
          .optional()
          .describedAs(
              "When the peak starts again. The default is `monthly` where the horizon has a start.");
  private static final Field<Double> MIN_PEAK =
      number("min_peak", Quantity.POWER)
          .orElse(0.0)
          .describedAs(
              "Each billing period's peak counts from here. Only the rise above it is paid.");
  static final Field<Double> PEAK_SO_FAR =
      number("peak_so_far", Quantity.POWER)
          .orElse(0.0)
          .with(Trait.REFINES)
          .describedAs("The peak that is already paid for. With `peaks`, it is today's.");
  static final Field<Double> INTERVAL_MINUTES =
      Intervals.field("interval_minutes")
          .describedAs(
              "The peak is of averages over such intervals of the clock, rather than over periods.");
  static final Field<Double> ENERGY_SO_FAR =
      number("energy_so_far", Quantity.ENERGY)
          .orElse(0.0)
          .with(Trait.REFINES)
          .describedAs("The energy that the present interval has counted.");
  static final Field<Integer> PEAKS =
      whole("peaks", 1, 31)
          .orElse(1)
          .describedAs(
              "The mean of so many highest days counts. Days that are still to come count as 0.");
  static final Field<List<Double>> PEAKS_SO_FAR =
      Field.<List<Double>>of(
              "peaks_so_far",
              new Kind.ListOf(new Kind.Amount(Quantity.POWER)),
              fields ->
                  fields.required(
                      "peaks_so_far",
                      list ->
                          list.items("peaks").stream()
                              .map(peak -> fields.scalar(peak, Quantity.POWER))
                              .toList(),
                      List.of()))
          .orElse(List.of())
          .describedAs("The peak of each earlier day.");
  static final Field<List<Step>> STEPS =
      list(
              "steps",
              new Shape("peak_step", "One step of a stepped demand charge.", UP_TO, COST),
              step -> new Step(step.get(UP_TO), step.get(COST)))
          .orElse(List.of())
          .describedAs("Costs by the step that the peak is on, in rising order.");

  static final Shape SHAPE =
      new Shape(
              "demand_charge",
              "A charge on the highest power.",
              PRICE,
              WINDOW,
              DIRECTION,
              RESET,
              MIN_PEAK,
              PEAK_SO_FAR,
              INTERVAL_MINUTES,
              ENERGY_SO_FAR,
              PEAKS,
              PEAKS_SO_FAR,
              STEPS)
          .checkedBy(DemandCharge::check);

  private static Values check(Values values, Fields source) {
    boolean stepped = source.has(STEPS.name());
    if (stepped && values.has(PRICE)) {
      source.error(
          STEPS.name(), Code.CONFLICT, "A demand charge has either a price or steps. Remove one.");
    }
    source.needs(ENERGY_SO_FAR.name(), INTERVAL_MINUTES.name());
    source.needs(PEAKS_SO_FAR.name(), PEAKS.name());
    if ("monthly".equals(values.find(RESET))) {
      source.required(RESET.name(), value -> source.context.timeline(value) != null, false);
    }
    List<Step> steps = values.get(STEPS);
    if (stepped
        && (source.get(STEPS.name()).node().isEmpty()
            || IntStream.range(1, steps.size())
                .anyMatch(
                    k ->
                        steps.get(k).upTo <= steps.get(k - 1).upTo
                            || steps.get(k).cost < steps.get(k - 1).cost))) {
      source.error(
          STEPS.name(),
          Code.OUT_OF_ORDER,
          "List the steps with rising up_to and cost. Only the last may leave up_to out, for no top.");
    }
    if (values.has(PRICE)) {
      return values;
    }
    return values.with(PRICE, stepped ? Double.valueOf(0) : PRICE.read().apply(source));
  }

  @Override
  public DemandCharge withValues(Values others) {
    return new DemandCharge(others);
  }

  boolean export() {
    return get(DIRECTION).equals("export");
  }

  BillingCycle cycle(Horizon horizon) {
    return horizon.start() == null || "never".equals(find(RESET))
        ? BillingCycle.NEVER
        : BillingCycle.MONTHLY;
  }

  /** The charge at the start of a new billing period. */
  DemandCharge afresh() {
    return new DemandCharge(
        values.with(PEAK_SO_FAR, 0.0).with(ENERGY_SO_FAR, 0.0).with(PEAKS_SO_FAR, List.of()));
  }

  /** The kW that count, from each day's peak. Days that are still to come count as 0. */
  double measure(List<Double> days) {
    return Math.max(
        get(MIN_PEAK),
        days.stream()
                .sorted(Comparator.reverseOrder())
                .limit(get(PEAKS))
                .mapToDouble(kw -> kw)
                .sum()
            / get(PEAKS));
  }

  double measureSoFar() {
    return measure(Stream.concat(get(PEAKS_SO_FAR).stream(), Stream.of(get(PEAK_SO_FAR))).toList());
  }

  /** The index of the step that a peak is on. */
  int step(double kw) {
    int step = 0;
    while (step + 1 < get(STEPS).size() && kw > get(STEPS).get(step).upTo + ON_STEP) {
      step++;
    }
    return step;
  }

  double cost(double kw) {
    return get(STEPS).isEmpty() ? get(PRICE) * kw : get(STEPS).get(step(kw)).cost;
  }

  boolean isFree() {
    return get(PRICE) == 0 && get(STEPS).isEmpty();
  }

  /** The highest peak that costs no more than this one. */
  double topOfStep(double kw) {
    double top = get(STEPS).isEmpty() ? kw : get(STEPS).get(step(kw)).upTo;
    return Double.isFinite(top) ? Math.max(kw, top) : kw;
  }

  /** What the next step costs for each kW of this one's width; 0 on the last. */
  double stepSlope(double kw) {
    List<Step> steps = get(STEPS);
    int on = step(kw);
    double width = steps.get(on).upTo - (on > 0 ? steps.get(on - 1).upTo : 0);
    return on + 1 < steps.size() && width > 0
        ? (steps.get(on + 1).cost - steps.get(on).cost) / width
        : 0;
  }
}
