package dev.gridplan.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import dev.gridplan.result.Answer;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Schedule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Map;

/** Writes the result document. */
public final class ResultJson {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int VERSION = 1;

  private final JsonGenerator out;
  private final JsonOut json;

  private ResultJson(JsonGenerator out) {
    this.out = out;
    json = new JsonOut(out);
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

  private void answer(Answer answer) throws IOException {
    out.writeStartObject();
    out.writeNumberField("version", VERSION);
    Answer.Id id = answer.id();
    if (id != null && id.number()) {
      out.writeFieldName("id");
      out.writeNumber(id.text());
    } else if (id != null) {
      json.text("id", id.text());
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
    json.text("status", result.status().label());
    if (result.plan() != null) {
      plan(result.plan());
    }
    json.list("warnings", result.warnings(), this::issue);
    json.list("errors", result.errors(), this::issue);
    json.object(
        "solver",
        result.solver(),
        solver -> {
          json.number("milliseconds", solver.milliseconds());
          json.text("path", solver.path());
          out.writeBooleanField("fallback", solver.fallback());
          out.writeNumberField("programs", solver.programs());
          out.writeBooleanField("searched", solver.searched());
          out.writeBooleanField("time_limit_reached", solver.timeLimitReached());
        });
  }

  private void plan(Schedule plan) throws IOException {
    json.number("objective", plan.objective());
    json.number("gap", plan.gap());
    json.number("bill", plan.cost().bill());
    json.numbers("cost", plan.cost().parts());
    json.object(
        "baseline",
        plan.baseline(),
        baseline -> {
          json.number("bill", baseline.bill());
          json.number("savings", baseline.savings());
          json.number("stored_energy", baseline.storedEnergy());
          json.number("stored_value", baseline.storedValue());
          json.number("plan_stored_energy", baseline.planStoredEnergy());
          json.number("plan_stored_value", baseline.planStoredValue());
          json.number("unserved", baseline.unserved());
          json.number("plan_unserved", baseline.planUnserved());
          json.number("fuel", baseline.fuel());
          json.number("plan_fuel", baseline.planFuel());
        });
    json.object("horizon", plan, this::horizon);
    new StudyJson(json).write(plan);
    Map<String, Double> sizes = plan.sizing() == null ? Map.of() : plan.sizing().sizes();
    json.map(
        "elements",
        plan.elements(),
        entry ->
            json.object(
                entry.getKey(),
                entry.getValue(),
                element -> {
                  element(element);
                  json.number("size", sizes.get(entry.getKey()));
                }));
    json.listIfAny(
        "policies",
        plan.policies(),
        policy -> {
          json.text("name", policy.name());
          json.number("energy", policy.energy());
          json.number("cost", policy.cost());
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
    json.text("type", element.type());
    for (Map.Entry<String, String> link : element.links().entrySet()) {
      json.text(link.getKey(), link.getValue());
    }
    json.object(
        "now",
        element.now(),
        now -> {
          json.text("action", now.action().label());
          json.number("power", now.power());
          json.number("minutes", now.minutes());
          json.number("power_minutes", now.powerMinutes());
          json.text("until", now.until());
          json.numbers("temperatures", now.temperatures());
          json.object(
              "control",
              now.control(),
              control -> {
                json.text("mode", control.mode());
                json.number("min_power", control.minPower());
                json.number("max_power", control.maxPower());
                json.number("minutes", control.minutes());
                if (control.order() != null) {
                  out.writeNumberField("order", control.order());
                }
              });
        });
    json.object(
        "now",
        element.caps(),
        caps -> {
          json.number("import_cap", caps.importCap());
          json.number("export_cap", caps.exportCap());
          json.number("power_limit", caps.powerLimit());
        });
    if (element.skipped() != null) {
      out.writeBooleanField("skipped", element.skipped());
    }
    ElementPlan.Run run = element.run();
    if (run != null) {
      out.writeNumberField("start_boundary", run.startBoundary());
      json.text("start", run.start());
      json.text("end", run.end());
    }
    json.number("shortfall", element.shortfall());
    json.listIfAny(
        "targets",
        element.targets(),
        target -> {
          out.writeNumberField("boundary", target.boundary());
          json.text("time", target.time());
          json.number("percentage", target.percentage());
          json.number("reached_percentage", target.reachedPercentage());
          json.number("shortfall", target.shortfall());
          json.number("cost", target.cost());
        });
    json.listIfAny(
        "demand_charges",
        element.demandCharges(),
        charge -> {
          json.number("peak", charge.peak());
          json.number("cost", charge.cost());
        });
    json.series(element.series());
    if (!element.shadowPrices().isEmpty()) {
      json.object("shadow_prices", element.shadowPrices(), json::series);
    }
  }

  private void issue(Issue issue) throws IOException {
    json.text("code", issue.code());
    json.text("path", issue.path());
    json.text("message", issue.message());
    Issue.Shortfall where = issue.shortfall();
    if (where != null) {
      json.text("element", where.element());
      out.writeNumberField("period", where.period());
      out.writeNumberField("last_period", where.lastPeriod());
      json.text("time", where.time());
      json.number("amount", where.amount());
      json.text("unit", where.amount() == null ? null : where.unit());
      json.listIfAny(
          "limits",
          where.limits(),
          limit -> {
            json.text("element", limit.element());
            json.text("field", limit.field());
            json.text("path", limit.path());
            json.number("value", limit.value());
          });
    }
  }
}
