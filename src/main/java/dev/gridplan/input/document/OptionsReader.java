package dev.gridplan.input.document;

import static dev.gridplan.element.Field.flag;
import static dev.gridplan.element.Field.keyword;
import static dev.gridplan.element.Field.may;
import static dev.gridplan.element.Field.number;
import static dev.gridplan.element.Field.object;
import static dev.gridplan.element.Field.whole;

import dev.gridplan.code.Code;
import dev.gridplan.element.Catalogue;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Shape;
import dev.gridplan.element.Values;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Options;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the options. */
final class OptionsReader {
  private static final Field<Boolean> ELEMENTS =
      may("elements", Kind.Plain.NAMES, "Only these elements.");
  private static final Field<Boolean> SERIES =
      may("series", Kind.Plain.NAMES, "Only these series.");
  private static final Field<Integer> PERIODS =
      whole("periods", 1, Integer.MAX_VALUE)
          .orElse(Integer.MAX_VALUE)
          .describedAs("Only the first so many periods.");
  private static final Field<Boolean> SHADOW_PRICES =
      flag("shadow_prices", true).describedAs("Whether to report shadow prices.");
  private static final Shape PARTS =
      new Shape(
          "outputs",
          "Which parts of the plan to report. Totals and `now` still cover the whole horizon.",
          ELEMENTS,
          SERIES,
          PERIODS,
          SHADOW_PRICES);

  private static final Field<Double> WEIGHT =
      number("weight", Quantity.NUMBER)
          .describedAs("From 0, for the mean alone, to 1, for the worst outcomes alone.");
  private static final Field<Double> WORST_PERCENT =
      Field.of("worst_percent", Kind.Plain.NUMBER, Value::number, Double.NaN)
          .describedAs("The share of the outcomes that count as the worst, from 1 to 100.");

  private static final Field<Boolean> EXCLUSIVE_FLOWS =
      flag("exclusive_flows", true)
          .describedAs(
              "Nothing flows both ways in one period. Without it, the plan can be cheaper than is physically possible.");
  private static final Field<Double> TIME_LIMIT =
      Field.of("time_limit_seconds", Kind.Plain.NUMBER, OptionsReader::timeLimit, 10.0)
          .optional()
          .describedAs(
              "The longest that the call may take, up to 900. It is 10 for a plan and 300 for a backtest. A comparison has that for each row, up to 900 in all.");
  private static final Field<String> SOLVER =
      keyword("solver", "auto", "simplex")
          .orElse("auto")
          .describedAs(
              "`simplex` is a slow reference: ojAlgo's simplex and `IntegerSolver` on the whole program.");
  private static final Field<Boolean> BASELINE =
      flag("baseline", false).describedAs("Adds the bill under a plain inverter, and the savings.");
  private static final Field<Boolean> BEST_EFFORT =
      flag("best_effort", false)
          .describedAs(
              "Where no plan meets every hard need, gives the one that breaks them least. Set it when the answer drives a device.");
  private static final Field<Boolean> OUTPUTS =
      may("outputs", new Kind.ObjectOf(PARTS), "Asks for less than the whole plan.");
  private static final Field<Double> GAP =
      number("gap", Quantity.MONEY)
          .orElse(Double.NaN)
          .describedAs(
              "The on/off search stops once it is proven this near the best plan, and until then goes on to the time limit.");
  private static final Field<Integer> SCENARIOS =
      Field.of("scenarios", new Kind.Whole(1, Limits.OUTCOMES), OptionsReader::scenarios, 1)
          .optional()
          .describedAs(
              "By default the advice is hedged. 1 plans on the central forecast alone. More plans so many outcomes, made from quantiles and from a learnt forecast's past errors.");
  private static final Field<Options.Risk> RISK =
      object(
              "risk",
              new Shape("risk", "How much more the worst outcomes count.", WEIGHT, WORST_PERCENT)
                  .checkedBy(OptionsReader::checkRisk),
              risk -> new Options.Risk(risk.get(WEIGHT), risk.get(WORST_PERCENT) / 100))
          .orElse(Options.Risk.NEUTRAL)
          .describedAs("Weighs the worst outcomes more than their probability.");

  static final Shape SHAPE =
      new Shape(
          "options",
          "How to solve the problem and what to report.",
          EXCLUSIVE_FLOWS,
          TIME_LIMIT,
          SOLVER,
          BASELINE,
          BEST_EFFORT,
          OUTPUTS,
          GAP,
          SCENARIOS,
          RISK);

  private OptionsReader() {}

  static Options defaults(Context context) {
    return of(SHAPE.defaults(), Options.Outputs.ALL, context);
  }

  private static Options of(Values values, Options.Outputs outputs, Context context) {
    return new Options(
        values.get(EXCLUSIVE_FLOWS),
        Objects.requireNonNullElse(values.find(TIME_LIMIT), context.isBacktest() ? 300.0 : 10.0),
        values.get(SOLVER).equals("simplex"),
        values.get(BASELINE),
        values.get(BEST_EFFORT),
        outputs,
        values.get(GAP),
        Objects.requireNonNullElse(values.find(SCENARIOS), 0),
        values.get(RISK));
  }

  static Options read(Fields source, Set<String> elements, Catalogue catalogue) {
    Context context = source.context;
    Values values = SHAPE.read(source);
    Options options =
        of(
            values,
            source.optional(
                OUTPUTS.name(),
                value -> outputs(new Fields(value, context), elements, catalogue),
                Options.Outputs.ALL),
            context);
    if (context.weights().isEmpty()
        && options.scenarios() != 1
        && !(context.isBacktest() && options.scenarios() > 0)
        && context.findings.errors.isEmpty()) {
      Stream.of(SCENARIOS.name(), RISK.name())
          .filter(source::has)
          .forEach(
              key ->
                  source.warn(
                      key,
                      Code.NO_OUTCOMES,
                      "No series has outcomes, so this changes nothing. Give a series \"scenarios\", or set options.scenarios beside \"quantiles\" or a \"history\"."));
    }
    source.finish();
    return options;
  }

  private static Values checkRisk(Values risk, Fields source) {
    if (risk.get(WEIGHT) > 1) {
      source.error(
          WEIGHT.name(),
          Code.OUT_OF_RANGE,
          "Give a weight from 0 (the mean alone) to 1 (the worst outcomes alone).");
    }
    if (risk.get(WORST_PERCENT) < 1 || risk.get(WORST_PERCENT) > 100) {
      source.error(
          WORST_PERCENT.name(),
          Code.OUT_OF_RANGE,
          "Give a percent from 1 to 100, such as 10 for the worst tenth.");
    }
    return risk;
  }

  private static int scenarios(Value value) {
    if (value.number() > Limits.OUTCOMES) {
      throw Refusal.tooLarge(
          value.path(),
          "The number of outcomes is",
          Limits.OUTCOMES,
          "Ask for fewer; a dozen is plenty.");
    }
    return value.whole(1, Limits.OUTCOMES);
  }

  private static double timeLimit(Value value) {
    double seconds = value.number();
    if (seconds <= 0 || seconds > Limits.TIME_LIMIT_SECONDS) {
      throw value.refuse(
          Code.OUT_OF_RANGE,
          value.shown()
              + " is out of range. Give a time limit above 0 and at most "
              + Limits.TIME_LIMIT_SECONDS
              + " seconds.");
    }
    return seconds;
  }

  private static Options.Outputs outputs(Fields source, Set<String> elements, Catalogue catalogue) {
    Values values = PARTS.read(source);
    Options.Outputs outputs =
        new Options.Outputs(
            values.has(ELEMENTS)
                ? Names.among(source, ELEMENTS.name(), elements, "an element")
                : null,
            values.has(SERIES)
                ? Names.among(source, SERIES.name(), catalogue.outputs(), "a series of the result")
                : null,
            values.get(PERIODS),
            values.get(SHADOW_PRICES),
            true);
    source.finish();
    return outputs;
  }
}
