package dev.gridplan.input.series;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.element.Catalogue;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.NumberForms;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time that all the timed series of a document cover, and their finest step: a backtest's
 * default horizon.
 */
record RecordSpan(Instant start, double seconds, double minutes) {
  private static final List<Integer> STEPS = List.of(300, 600, 900, 1800, 3600);

  /** The same time in the finest periods of which there are no more than {@code most}. */
  RecordSpan within(long most) {
    if (seconds / 60 / minutes <= most) {
      return this;
    }
    int step =
        STEPS.stream()
            .filter(each -> each % (60 * minutes) == 0 && seconds / each <= most)
            .findFirst()
            .orElse(3600);
    long late = Math.floorMod(-start.getEpochSecond(), Math.min(step, 1800));
    return new RecordSpan(start.plusSeconds(late), seconds - late, step / 60.0);
  }

  /** Empty if the document has no series with its own clock. */
  static Optional<RecordSpan> of(
      Value document, @Nullable ZoneId zone, Catalogue catalogue, NumberForms forms) {
    Context context =
        new Context(
            new Findings(),
            Horizon.ofMinutes(
                new double[] {1}, Instant.EPOCH, zone == null ? ZoneOffset.UTC : zone),
            zone == null,
            forms);
    List<Curve> curves = new ArrayList<>();
    Value elements = document.get("elements");
    collect(elements, Quantity.POWER, catalogue, context, curves);
    for (String choice : document.get("compare").keys()) {
      for (Value option : document.get("compare").get(choice).items("options")) {
        for (Value element : elements.items("objects")) {
          Value set = option.get("set").get(element.get("name").node().asText());
          if (set.node() instanceof ObjectNode fields) {
            JsonNode typed =
                fields
                    .objectNode()
                    .<ObjectNode>setAll(fields)
                    .set("type", element.node().get("type"));
            collect(new Value(typed, set.path()), Quantity.POWER, catalogue, context, curves);
          }
        }
      }
    }
    curves.removeIf(curve -> curve.pieces().isEmpty());
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    double from =
        curves.stream().mapToDouble(curve -> curve.firstPiece().start()).max().orElseThrow();
    double to = curves.stream().mapToDouble(curve -> curve.lastPiece().end()).min().orElseThrow();
    double finest =
        Math.max(300, Math.min(3600, curves.stream().mapToDouble(Curve::step).min().orElseThrow()));
    // A logger's rows come at uneven times, but periods must divide the day.
    double step =
        Times.DAY % finest == 0
            ? finest
            : STEPS.stream().filter(each -> each > 0.9 * finest).findFirst().orElseThrow();
    if (step != finest) {
      from = Math.ceil(from / step) * step;
    }
    if (to - from < step) {
      throw elements.refuse(
          Code.FORECAST_TOO_SHORT,
          "The series share no time, so there is nothing to replay. Give records of the same days.");
    }
    return Optional.of(
        new RecordSpan(Instant.ofEpochMilli(Math.round(from * 1000)), to - from, step / 60));
  }

  private static void collect(
      Value value, Quantity quantity, Catalogue catalogue, Context context, List<Curve> curves) {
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
      value.items("").forEach(item -> collect(item, quantity, catalogue, context, curves));
    } else {
      value.keys().stream()
          .filter(key -> !series || key.equals("sum"))
          .forEach(
              key -> {
                Supplier<Boolean> read =
                    () -> {
                      collect(
                          value.get(key),
                          catalogue.quantities().getOrDefault(key, quantity),
                          catalogue,
                          context,
                          curves);
                      return true;
                    };
                var unused =
                    series
                        ? read.get()
                        : context.withTraits(
                            catalogue.traits(value.get("type").keyword(), key), read);
              });
    }
  }
}
