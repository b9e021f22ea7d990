package dev.gridplan.input.series;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The time that all the timed series of a document cover, and their finest step: a backtest's
 * default horizon.
 */
record RecordSpan(Instant start, double seconds, double minutes) {
  /** Empty if the document has no series with its own clock. */
  static Optional<RecordSpan> of(
      Value elements, @Nullable ZoneId zone, Map<String, Quantity> quantities) {
    Context context =
        new Context(
            new Findings(),
            Horizon.ofMinutes(
                new double[] {1}, Instant.EPOCH, zone == null ? ZoneOffset.UTC : zone),
            zone == null,
            SeriesReader.FORMS);
    List<Curve> curves = new ArrayList<>();
    collect(elements, Quantity.POWER, quantities, context, curves);
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    double from =
        curves.stream().mapToDouble(curve -> curve.firstPiece().start()).max().orElseThrow();
    double to = curves.stream().mapToDouble(curve -> curve.lastPiece().end()).min().orElseThrow();
    double step =
        Math.max(300, Math.min(3600, curves.stream().mapToDouble(Curve::step).min().orElseThrow()));
    if (to - from < step) {
      throw elements.refuse(
          Code.FORECAST_TOO_SHORT,
          "The series share no time, so there is nothing to replay. Give records of the same days.");
    }
    return Optional.of(
        new RecordSpan(Instant.ofEpochMilli(Math.round(from * 1000)), to - from, step / 60));
  }

  private static void collect(
      Value value,
      Quantity quantity,
      Map<String, Quantity> quantities,
      Context context,
      List<Curve> curves) {
    boolean series = TimedForms.KEYS.stream().anyMatch(value.node()::has);
    if (series && TimedForms.isTimed(TimedForms.form(value))) {

      try {
        curves.add(
            new TimedForms(new Numbers(context, quantity, Unit.OWN), false)
                .read(TimedForms.form(value), new Fields(value, context)));
      } catch (Refusal refusal) {
        throw context.findings.errors.isEmpty()
            ? refusal
            : new Refusal(
                context.findings.errors.get(0).code(),
                context.findings.errors.get(0).path(),
                context.findings.errors.get(0).message());
      }
    } else if (value.node().isArray() && value.node().valueStream().anyMatch(JsonNode::isObject)) {
      value.items("").forEach(item -> collect(item, quantity, quantities, context, curves));
    } else {
      value.keys().stream()
          .filter(key -> !series || key.equals("sum"))
          .forEach(
              key ->
                  collect(
                      value.get(key),
                      quantities.getOrDefault(key, quantity),
                      quantities,
                      context,
                      curves));
    }
  }
}
