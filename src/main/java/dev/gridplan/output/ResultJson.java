package dev.gridplan.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the result document. */
public final class ResultJson {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int VERSION = 1;

  private final JsonGenerator out;
  private final char[] chunk = new char[2048];

  private ResultJson(JsonGenerator out) {
    this.out = out;
  }

  /** The document in UTF-8. */
  public static byte[] write(Answer answer) {
    ByteArrayBuilder bytes = new ByteArrayBuilder(1 << 14);
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      new ResultJson(out).answer(answer);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private interface Body<T> {
    void write(T item) throws IOException;
  }

  private void answer(Answer answer) throws IOException {
    out.writeStartObject();
    out.writeNumberField("version", VERSION);
    Answer.Id id = answer.id();
    if (id != null && id.number()) {
      out.writeFieldName("id");
      out.writeNumber(id.text());
    } else if (id != null) {
      text("id", id.text());
    }
    if (answer instanceof Answer.Batch batch) {
      out.writeArrayFieldStart("results");
      for (Result result : batch.results()) {
        answer(result);
      }
      out.writeEndArray();
    } else if (answer instanceof Result result) {
      result(result);
    }
    out.writeEndObject();
  }

  private void result(Result result) throws IOException {
    text("status", result.status().label());
    if (result.plan() != null) {
      plan(result.plan());
    }
    list("warnings", result.warnings(), this::issue);
    list("errors", result.errors(), this::issue);
    object(
        "solver",
        result.solver(),
        solver -> {
          number("milliseconds", solver.milliseconds());
          text("path", solver.path());
          out.writeBooleanField("fallback", solver.fallback());
          out.writeNumberField("programs", solver.programs());
          out.writeBooleanField("searched", solver.searched());
          out.writeBooleanField("time_limit_reached", solver.timeLimitReached());
        });
  }

  private void plan(Schedule plan) throws IOException {
    number("objective", plan.objective());
    number("gap", plan.gap());
    number("bill", plan.cost().bill());
    numbers("cost", plan.cost().parts());
    object(
        "baseline",
        plan.baseline(),
        baseline -> {
          number("bill", baseline.bill());
          number("savings", baseline.savings());
          number("stored_energy", baseline.storedEnergy());
          number("stored_value", baseline.storedValue());
          number("plan_stored_energy", baseline.planStoredEnergy());
          number("plan_stored_value", baseline.planStoredValue());
          number("unserved", baseline.unserved());
          number("plan_unserved", baseline.planUnserved());
          number("fuel", baseline.fuel());
          number("plan_fuel", baseline.planFuel());
        });
    object("horizon", plan, this::horizon);
    object(
        "elements",
        plan.elements(),
        elements -> {
          for (Map.Entry<String, ElementPlan> element : elements.entrySet()) {
            object(element.getKey(), element.getValue(), this::element);
          }
        });
    listIfAny(
        "policies",
        plan.policies(),
        policy -> {
          text("name", policy.name());
          number("energy", policy.energy());
          number("cost", policy.cost());
        });
  }

  /** Widths keep all their digits: callers multiply by them. */
  private void horizon(Schedule plan) throws IOException {
    out.writeArrayFieldStart("hours");
    String width = "";
    for (int t = 0; t < plan.hours().length; t++) {
      if (t == 0 || plan.hours()[t] != plan.hours()[t - 1]) {
        width = BigDecimal.valueOf(plan.hours()[t]).stripTrailingZeros().toPlainString();
      }
      out.writeNumber(width);
    }
    out.writeEndArray();
    if (!plan.boundaries().isEmpty()) {
      out.writeFieldName("boundaries");
      out.writeArray(plan.boundaries().toArray(String[]::new), 0, plan.boundaries().size());
    }
  }

  private void element(ElementPlan element) throws IOException {
    text("type", element.type());
    for (Map.Entry<String, String> link : element.links().entrySet()) {
      text(link.getKey(), link.getValue());
    }
    object(
        "now",
        element.now(),
        now -> {
          text("action", now.action().label());
          number("power", now.power());
          number("minutes", now.minutes());
          number("power_minutes", now.powerMinutes());
          text("until", now.until());
          numbers("temperatures", now.temperatures());
          object(
              "control",
              now.control(),
              control -> {
                text("mode", control.mode());
                number("min_power", control.minPower());
                number("max_power", control.maxPower());
                number("minutes", control.minutes());
                if (control.order() != null) {
                  out.writeNumberField("order", control.order());
                }
              });
        });
    object(
        "now",
        element.caps(),
        caps -> {
          number("import_cap", caps.importCap());
          number("export_cap", caps.exportCap());
          number("power_limit", caps.powerLimit());
        });
    if (element.skipped() != null) {
      out.writeBooleanField("skipped", element.skipped());
    }
    ElementPlan.Run run = element.run();
    if (run != null) {
      out.writeNumberField("start_boundary", run.startBoundary());
      text("start", run.start());
      text("end", run.end());
    }
    number("shortfall", element.shortfall());
    listIfAny(
        "targets",
        element.targets(),
        target -> {
          out.writeNumberField("boundary", target.boundary());
          text("time", target.time());
          number("percentage", target.percentage());
          number("reached_percentage", target.reachedPercentage());
          number("shortfall", target.shortfall());
          number("cost", target.cost());
        });
    listIfAny(
        "demand_charges",
        element.demandCharges(),
        charge -> {
          number("peak", charge.peak());
          number("cost", charge.cost());
        });
    series(element.series());
    if (!element.shadowPrices().isEmpty()) {
      object("shadow_prices", element.shadowPrices(), this::series);
    }
  }

  private void issue(Issue issue) throws IOException {
    text("code", issue.code());
    text("path", issue.path());
    text("message", issue.message());
    Issue.Shortfall where = issue.shortfall();
    if (where != null) {
      text("element", where.element());
      out.writeNumberField("period", where.period());
      out.writeNumberField("last_period", where.lastPeriod());
      text("time", where.time());
      number("amount", where.amount());
      text("unit", where.amount() == null ? null : where.unit());
      listIfAny(
          "limits",
          where.limits(),
          limit -> {
            text("element", limit.element());
            text("field", limit.field());
            text("path", limit.path());
            number("value", limit.value());
          });
    }
  }

  private void series(Map<String, double[]> all) throws IOException {
    for (Map.Entry<String, double[]> series : all.entrySet()) {
      out.writeArrayFieldStart(series.getKey());
      double[] values = series.getValue();
      int at = 0;
      for (int i = 0; i < values.length; i++) {
        if (at >= chunk.length - Decimals.LONGEST) {
          out.writeRaw(chunk, 0, at);
          at = 0;
        }
        if (i > 0) {
          chunk[at++] = ',';
        }
        at = Decimals.write(finite(values[i]), chunk, at);
      }
      out.writeRaw(chunk, 0, at);
      out.writeEndArray();
    }
  }

  private void numbers(String name, Map<String, Double> all) throws IOException {
    object(
        name,
        all.isEmpty() ? null : all,
        parts -> {
          for (Map.Entry<String, Double> part : parts.entrySet()) {
            number(part.getKey(), part.getValue());
          }
        });
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalStateException("A result holds a number that is not finite");
    }
    return value;
  }

  private <T> void object(String name, @Nullable T item, Body<T> body) throws IOException {
    if (item != null) {
      out.writeObjectFieldStart(name);
      body.write(item);
      out.writeEndObject();
    }
  }

  private <T> void list(String name, List<T> items, Body<T> body) throws IOException {
    out.writeArrayFieldStart(name);
    for (T item : items) {
      out.writeStartObject();
      body.write(item);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private <T> void listIfAny(String name, List<T> items, Body<T> body) throws IOException {
    if (!items.isEmpty()) {
      list(name, items, body);
    }
  }

  private void text(String name, @Nullable String value) throws IOException {
    if (value != null) {
      out.writeStringField(name, value);
    }
  }

  private void number(String name, @Nullable Double value) throws IOException {
    if (value != null) {
      out.writeFieldName(name);
      out.writeNumber(chunk, 0, Decimals.write(finite(value), chunk, 0));
    }
  }
}
