package dev.gridplan.input.document;

import dev.gridplan.input.Limits;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Options;
import java.util.Set;

/** Reads the options. */
final class OptionsReader {
  static final Options DEFAULTS = new Options(true, 10, false, false, false, Options.Outputs.ALL);

  private OptionsReader() {}

  static Options read(Fields fields, Set<String> elements) {
    Options options =
        new Options(
            fields.flag("exclusive_flows", DEFAULTS.exclusiveFlows()),
            fields.optional(
                "time_limit_seconds", OptionsReader::timeLimit, DEFAULTS.timeLimitSeconds()),
            fields.keyword("solver", "auto", "simplex").equals("simplex"),
            fields.flag("baseline", DEFAULTS.baseline()),
            fields.flag("best_effort", DEFAULTS.bestEffort()),
            fields.optional(
                "outputs",
                value -> outputs(new Fields(value, fields.context), elements),
                DEFAULTS.outputs()));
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
