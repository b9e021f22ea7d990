package dev.gridplan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a plan against the owner's rules that span several periods. Like {@link Physics}, it
 * shares no code with the model.
 */
record RuleChecks(JsonNode problem, JsonNode result, JsonNode e, double slack) {
  private JsonNode plan() {
    return result.get("elements").get(e.get("name").asText());
  }

  private double own(String series, int t) {
    return plan().get(series).get(t).asDouble();
  }

  private double hours(int t) {
    return result.at("/horizon/hours").get(t).asDouble();
  }

  private int periods() {
    return result.at("/horizon/hours").size();
  }

  private double kwh(String series, int t, Predicate<JsonNode> among) {
    return hours(t)
        * problem
            .get("elements")
            .valueStream()
            .filter(among)
            .mapToDouble(
                other ->
                    result
                        .get("elements")
                        .get(other.get("name").asText())
                        .path(series)
                        .path(t)
                        .asDouble())
            .sum();
  }

  private static Predicate<JsonNode> type(String type) {
    return other -> other.get("type").asText().equals(type);
  }

  /** The first so many characters of a boundary's time, or nothing if the horizon has no start. */
  private String stamp(int boundary, int length) {
    String time = result.at("/horizon/boundaries").path(boundary).asText();
    return time.isEmpty() ? "" : time.substring(0, length);
  }

  void check() {
    if (e.has("max_charge_percentage")) {
      floors();
      cycles();
      sun();
      starts();
      holds();
    }
    for (int k = 0; k < e.path("demand_charges").size(); k++) {
      peak(e.get("demand_charges").get(k), plan().get("demand_charges").get(k));
    }
  }

  private void floors() {
    for (int t = 0; t < periods(); t++) {
      double selling =
          kwh("power_export", t, type("grid")) > slack
              ? Physics.at(e, "min_export_percentage", t + 1, 0)
              : 0;
      double floor =
          Math.max(selling, Physics.at(e, "min_discharge_percentage", t + 1, 0))
              * Physics.at(e, "capacity", t + 1, 0)
              / 100;
      assertTrue(
          own("power_discharge", t) < slack || own("energy_stored", t + 1) > floor - slack,
          "a floor in period " + t);
    }
  }

  private double fromCells(int t) {
    return own("power_discharge", t)
        * hours(t)
        * 100
        / Physics.at(e, "discharge_efficiency", t, 100);
  }

  /** A period that crosses midnight is left out, which can only hide a fault. */
  private void cycles() {
    Map<String, Double> days = new HashMap<>();
    for (int t = 0; t < periods(); t++) {
      if (stamp(t, 10).equals(stamp(t + 1, 10)) || stamp(t + 1, 16).endsWith("T00:00")) {
        days.merge(stamp(t, 10), fromCells(t), Double::sum);
      }
    }
    days.forEach(
        (day, kwh) ->
            assertTrue(
                !(kwh
                    > slack
                        + Physics.at(e, "capacity", 0, 0)
                            * Math.max(
                                0,
                                e.get("max_cycles").asDouble()
                                    - (day.equals(stamp(0, 10))
                                        ? e.get("cycles_so_far").asDouble()
                                        : 0))),
                "cycles on " + day));
  }

  /**
   * By no time has the site sold more than the sun gave, the battery held of it, and other sources
   * supplied.
   */
  private void sun() {
    if (!e.path("discharge_to_grid").asText().equals("solar")
        || problem.get("elements").valueStream().filter(type("grid")).count() > 1) {
      return;
    }
    double saleable =
        e.get("initial_solar_percentage").asDouble() * Physics.at(e, "capacity", 0, 0) / 100;
    for (int t = 0; t < periods(); t++) {
      saleable +=
          kwh("power", t, type("solar").or(type("generator")))
              + kwh("power_discharge", t, other -> !other.equals(e))
              - kwh("power_export", t, type("grid"));
      assertTrue(saleable > -10 * slack, "bought energy is sold in period " + t);
    }
  }

  private void starts() {
    long starts =
        IntStream.range(0, periods())
            .filter(
                t ->
                    own("power_charge", t) > slack
                        && (t == 0 || own("power_charge", t - 1) <= slack))
            .count();
    assertTrue(starts <= e.path("max_starts").asInt(Integer.MAX_VALUE), "starts");
  }

  private void holds() {
    for (JsonNode target : e.path("targets")) {
      if (target.has("hold_minutes")
          && !target.has("shortfall_cost")
          && !target.has("held_minutes")) {
        double longest = -1;
        double run = -1;
        for (int b = 0; b <= periods(); b++) {
          boolean there =
              own("energy_stored", b)
                  > target.get("percentage").asDouble() * Physics.at(e, "capacity", b, 0) / 100
                      - slack;
          double goesOn = run < 0 ? 0 : run + 60 * hours(b - 1);
          run = there ? goesOn : -1;
          longest = Math.max(longest, run);
        }
        assertTrue(longest > target.get("hold_minutes").asDouble() - 1e-6, "the hold of " + target);
      }
    }
  }

  /** The last billing period's peak. */
  private void peak(JsonNode charge, JsonNode reported) {
    int month = charge.path("reset").asText().equals("never") ? 0 : 7;
    int last = periods() - 1;
    boolean split =
        IntStream.range(0, periods())
            .anyMatch(
                t ->
                    !stamp(t, month).equals(stamp(t + 1, month))
                        && !stamp(t + 1, 16).endsWith("01T00:00"));
    if (charge.get("interval_minutes").asInt() > 0 || charge.get("peaks").asInt() > 1 || split) {
      return;
    }
    double peak =
        IntStream.range(0, periods())
            .filter(t -> stamp(t, month).equals(stamp(last, month)))
            .mapToDouble(
                t ->
                    Physics.at(charge, "window", t, 1)
                        * own("power_" + charge.get("direction").asText(), t))
            .max()
            .orElseThrow();
    double soFar =
        stamp(0, month).equals(stamp(last, month)) ? charge.get("peak_so_far").asDouble() : 0;
    assertEquals(
        Math.max(peak, Math.max(soFar, charge.get("min_peak").asDouble())),
        reported.get("peak").asDouble(),
        slack);
  }

  /** How many times a job is due. */
  long windows() {
    if (!e.has("repeat")) {
      return 1;
    }
    List<OffsetDateTime> times =
        result
            .at("/horizon/boundaries")
            .valueStream()
            .map(time -> OffsetDateTime.parse(time.asText()))
            .toList();
    OffsetDateTime first = times.get(0).with(LocalTime.parse(e.get("latest").asText()));
    return Stream.iterate(first, due -> !due.isAfter(times.get(periods())), due -> due.plusDays(1))
        .filter(due -> due.isAfter(times.get(0)))
        .count();
  }
}
