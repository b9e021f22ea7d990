package dev.gridplan.input.document;

import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Options;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the options. */
final class OptionsReader {
  private static final Options DEFAULTS = defaults(false);

  private OptionsReader() {}

  static Options defaults(boolean backtest) {
    return new Options(
        true,
        backtest ? 300 : 10,
        false,
        false,
        false,
        Options.Outputs.ALL,
        Double.NaN,
        0,
        Options.Risk.NEUTRAL);
  }

  private static Options.Risk risk(Fields fields) {
    Options.Risk risk =
        new Options.Risk(
            fields.number("weight", Quantity.NUMBER),
            fields.required("worst_percent", Value::number, Double.NaN) / 100);
    if (risk.weight() > 1) {
      fields.error(
          "weight",
          "out_of_range",
          "Give a weight from 0 (the mean alone) to 1 (the worst outcomes alone).");
    }
    if (risk.worstShare() < 0.01 || risk.worstShare() > 1) {
      fields.error(
          "worst_percent",
          "out_of_range",
          "Give a percent from 1 to 100, such as 10 for the worst tenth.");
    }
    fields.finish();
    return risk;
  }

  static Options read(Fields fields, Set<String> elements) {
    Options options =
        new Options(
            fields.flag("exclusive_flows", DEFAULTS.exclusiveFlows()),
            fields.optional(
                "time_limit_seconds",
                OptionsReader::timeLimit,
                defaults(fields.context.isBacktest()).timeLimitSeconds()),
            fields.keyword("solver", "auto", "simplex").equals("simplex"),
            fields.flag("baseline", DEFAULTS.baseline()),
            fields.flag("best_effort", DEFAULTS.bestEffort()),
            fields.optional(
                "outputs",
                value -> outputs(new Fields(value, fields.context), elements),
                DEFAULTS.outputs()),
            fields.number("gap", Quantity.MONEY, Double.NaN),
            fields.optional("scenarios", value -> value.whole(2, Limits.OUTCOMES), 0),
            fields.optional(
                "risk", value -> risk(new Fields(value, fields.context)), Options.Risk.NEUTRAL));
    if (fields.context.weights().isEmpty()
        && !(fields.context.isBacktest() && options.scenarios() > 0)
        && fields.context.findings.errors.isEmpty()) {
      Stream.of("scenarios", "risk")
          .filter(fields::has)
          .forEach(
              key ->
                  fields.warn(
                      key,
                      "no_outcomes",
                      "No series has outcomes, so this changes nothing. Give a series \"scenarios\", or set options.scenarios beside \"quantiles\" or a \"history\"."));
    }
    fields.finish();
    return options;
  }

  private static double timeLimit(Value value) {
    double seconds = value.number();
    if (seconds <= 0 || seconds > Limits.TIME_LIMIT_SECONDS) {
      throw value.refuse(
          "out_of_range",
          value.shown()
              + " is out of range. Give a time limit above 0 and at most "
              + Limits.TIME_LIMIT_SECONDS
              + " seconds.");
    }
    return seconds;
  }

  private static Options.Outputs outputs(Fields fields, Set<String> elements) {
    Options.Outputs outputs =
        new Options.Outputs(
            fields.has("elements") ? Names.among(fields, "elements", elements, "an element") : null,
            fields.has("series")
                ? Names.among(fields, "series", Options.Outputs.SERIES, "a series of the result")
                : null,
            fields.optional(
                "periods", value -> value.whole(1, Integer.MAX_VALUE), Integer.MAX_VALUE),
            fields.flag("shadow_prices", true));
    fields.finish();
    return outputs;
  }
}
