package dev.gridplan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Checks a plan against its problem with plain arithmetic. It shares no code with the model. */
public final class Physics {
  private final JsonNode problem;
  private final JsonNode result;
  private final double slack;
  private final Map<String, Double> net = new HashMap<>();
  private int t;

  private Physics(JsonNode problem, JsonNode result) {
    this.problem = problem;
    this.result = result;
    double largest =
        result.findValues("energy_stored").stream()
            .flatMap(JsonNode::valueStream)
            .mapToDouble(JsonNode::asDouble)
            .max()
            .orElse(0);
    slack = 1e-6 * Math.max(1, largest);
  }

  public static void check(JsonNode problem, JsonNode result) {
    assertThat(result.path("status").asText()).isIn("optimal", "feasible");
    new Physics(Resolved.of(problem, result), result).check();
    double sum = result.get("cost").valueStream().mapToDouble(JsonNode::asDouble).sum();
    assertThat(result.get("objective").asDouble())
        .isCloseTo(sum, within(1e-8 + 1e-9 * Math.abs(sum)));
  }

  private void check() {
    for (t = 0; t < result.at("/horizon/hours").size(); t++) {
      net.clear();
      problem.get("elements").forEach(this::element);
      net.forEach(
          (node, kw) ->
              assertThat(kw)
                  .as("balance of %s in period %d", node, t)
                  .isCloseTo(0, within(slack / Math.min(1, hours(t)))));
    }
    problem.get("elements").forEach(this::totals);
    for (int k = 0; k < problem.path("policies").size(); k++) {
      if (problem.get("policies").get(k).path("forbid").asBoolean()) {
        Sites.expect(result, "/policies/" + k + "/energy", 0);
      }
    }
  }

  private double hours(int period) {
    return result.at("/horizon/hours").get(period).asDouble();
  }

  static double at(JsonNode element, String field, int index, double otherwise) {
    JsonNode value = element.path(field);
    return value.isArray() ? value.get(index).asDouble() : value.asDouble(otherwise);
  }

  private JsonNode planOf(JsonNode element) {
    return result.get("elements").get(element.get("name").asText());
  }

  private double flow(JsonNode element, String series, String limit) {
    double kw = planOf(element).get(series).get(t).asDouble();
    assertThat(kw)
        .as("%s of %s in period %d", series, element, t)
        .isBetween(0.0, at(element, limit, t, Double.MAX_VALUE) + slack);
    return kw;
  }

  private void element(JsonNode e) {
    String name = e.get("name").asText();
    double forth = 0;
    double back = 0;
    switch (e.get("type").asText()) {
      case "grid" -> {
        forth = flow(e, "power_import", "import_limit");
        back = flow(e, "power_export", "export_limit");
      }
      case "solar" -> forth = served(e, !e.path("curtailment").asBoolean(true));
      case "load" -> back = served(e, !e.has("shed_cost"));
      case "generator" -> forth = offOrAtLeast(e, flow(e, "power", "max_power"), "min_power");
      case "heat_store" -> heat(e);
      case "deferrable_load", "appliance", "heat_pump" ->
          back = offOrAtLeast(e, flow(e, "power", "max_power"), "min_power");
      case "battery", "ev" -> {
        forth =
            offOrAtLeast(
                e, flow(e, "power_discharge", "max_discharge_power"), "min_discharge_power");
        back = offOrAtLeast(e, flow(e, "power_charge", "max_charge_power"), "min_charge_power");
        battery(e, back, forth);
      }
      case "battery_section" -> {
        double after = at(planOf(e), "energy_stored", t + 1, 0);
        assertThat(after).isBetween(0.0, at(e, "capacity", t + 1, 0) + slack);
        net.merge(name, (at(planOf(e), "energy_stored", t, 0) - after) / hours(t), Double::sum);
      }
      case "inverter" -> {
        forth = flow(e, "power_dc_to_ac", "max_power_dc_to_ac");
        back = flow(e, "power_ac_to_dc", "max_power_ac_to_dc");
        net.merge(
            name,
            back * at(e, "efficiency_ac_to_dc", t, 100) / 100
                - forth * 100 / at(e, "efficiency_dc_to_ac", t, 100),
            Double::sum);
      }
      case "connection" -> {
        forth = flow(e, "power_source_target", "");
        back = flow(e, "power_target_source", "");
        net.merge(
            e.get("source").asText(), flow(e, "delivered_target_source", "") - forth, Double::sum);
        net.merge(
            e.get("target").asText(), flow(e, "delivered_source_target", "") - back, Double::sum);
      }
      case "node" ->
          assertThat(planOf(e).at("/shadow_prices/power_balance").get(t).isNumber()).isTrue();
      default -> throw new AssertionError("The physics check does not know " + e.get("type"));
    }
    if (e.has("connection")) {
      net.merge(e.get("connection").asText(), forth - back, Double::sum);
    }
    if (problem.at("/options/exclusive_flows").asBoolean(true)) {
      assertThat(Math.min(forth, back)).as("%s both ways in period %d", name, t).isLessThan(slack);
    }
  }

  private double served(JsonNode e, boolean fixed) {
    double kw = flow(e, "power", "forecast");
    assertThat(kw).isGreaterThanOrEqualTo(fixed ? at(e, "forecast", t, 0) - slack : 0);
    return kw;
  }

  private double offOrAtLeast(JsonNode e, double kw, String field) {
    double least = e.path(field).asDouble(0) * at(planOf(e), "run_share", t, 1);
    assertThat(kw < slack || kw > least - slack)
        .as("%s kW against a minimum of %s", kw, least)
        .isTrue();
    return kw;
  }

  /**
   * T(t+1) = a·T(t) + (1 − a)·(ambient + Q / loss), with the heat that the pumps' electric shares
   * give.
   */
  private void heat(JsonNode store) {
    String name = store.get("name").asText();
    double kw = at(store, "gains", t, 0) - at(store, "demand", t, 0);
    for (JsonNode pump : problem.get("elements")) {
      double shares = 0;
      for (JsonNode heats : pump.path("heats")) {
        boolean cools = heats.get("cools").asBoolean();
        double share =
            at(
                planOf(pump),
                (cools ? "cooling_" : "heating_") + heats.get("store").asText(),
                t,
                Double.NaN);
        shares += share;
        kw +=
            heats.get("store").asText().equals(name)
                ? (cools ? -share : share) * at(heats, "cop", t, 1)
                : 0;
      }
      if (pump.has("heats")) {
        assertThat(shares).isCloseTo(at(planOf(pump), "power", t, 0), within(slack));
      }
    }
    double before = at(planOf(store), "temperature", t, 0);
    double capacity = store.get("heat_capacity").asDouble();
    double loss = store.get("loss").asDouble();
    double a = Math.exp(-loss * hours(t) / capacity);
    assertThat(at(planOf(store), "temperature", t + 1, 0))
        .as("temperature of %s after period %d", name, t)
        .isCloseTo(
            loss == 0
                ? before + kw * hours(t) / capacity
                : a * before + (1 - a) * (at(store, "ambient_temperature", t, 20) + kw / loss),
            within(slack * (1 + 10 / capacity)));
  }

  /** The limit of a taper at the mean of the period's first and last level. */
  private double taper(JsonNode e, String field) {
    double level =
        (at(planOf(e), "state_of_charge", t, 0) + at(planOf(e), "state_of_charge", t + 1, 0)) / 2;
    TreeMap<Double, Double> points = new TreeMap<>();
    e.path(field)
        .forEach(
            point -> points.put(point.get("percentage").asDouble(), point.get("power").asDouble()));
    if (points.isEmpty() || at(e, "capacity", t, 0) == 0) {
      return Double.POSITIVE_INFINITY;
    }
    Map.Entry<Double, Double> low =
        Objects.requireNonNullElse(points.floorEntry(level), points.firstEntry());
    Map.Entry<Double, Double> high = Objects.requireNonNullElse(points.higherEntry(level), low);
    double along =
        high.getKey() > low.getKey() ? (level - low.getKey()) / (high.getKey() - low.getKey()) : 0;
    return low.getValue() + along * (high.getValue() - low.getValue());
  }

  private void battery(JsonNode e, double charge, double discharge) {
    double after = at(planOf(e), "energy_stored", t + 1, 0);
    double start = at(planOf(e), "energy_stored", 0, 0);
    double level =
        at(planOf(e), "energy_stored", t, 0)
                * Math.pow(1 - at(e, "self_discharge", t, 0) / 100, hours(t))
            + (charge * at(e, "charge_efficiency", t, 0) / 100
                    - discharge * 100 / at(e, "discharge_efficiency", t, 0)
                    - at(e, "usage", t, 0))
                * hours(t);
    assertThat(after)
        .isCloseTo(
            level - Math.min(Math.max(0, level), at(e, "standby_power", t, 0) * hours(t)),
            within(slack));
    assertThat(charge).isLessThanOrEqualTo(taper(e, "charge_taper") + slack);
    assertThat(discharge).isLessThanOrEqualTo(taper(e, "discharge_taper") + slack);
    boolean leaks = at(e, "self_discharge", t, 0) + at(e, "standby_power", t, 0) > 0;
    double kwh = at(e, "capacity", t + 1, 0) / 100;
    double floor =
        kwh * at(e, "undercharge_percentage", t + 1, at(e, "min_charge_percentage", t + 1, 0));
    double floating =
        e.path("targets")
            .valueStream()
            .filter(target -> target.has("earliest"))
            .mapToDouble(target -> target.get("percentage").asDouble())
            .max()
            .orElse(0);
    double ceiling =
        kwh
            * Math.max(
                floating,
                at(e, "overcharge_percentage", t + 1, at(e, "max_charge_percentage", t + 1, 100)));
    assertThat(after)
        .isBetween(
            (discharge > slack ? floor : Math.min(floor, leaks ? 0 : start)) - slack,
            (charge > slack && floating == 0 ? ceiling : Math.max(ceiling, start)) + slack);
    assertThat(at(e, "available", t, 1) > 0 || charge + discharge == 0).isTrue();
    assertThat(
            e.path("charge_from_grid").asBoolean(true)
                || charge < slack
                || metered("power_import") < slack
                || (metered("power_ac_to_dc") < slack
                    && behindInverter(e.get("connection").asText())))
        .isTrue();
    assertThat(
            e.path("discharge_to_grid").asBoolean(true)
                || discharge < slack
                || metered("power_export") < slack)
        .isTrue();
  }

  private boolean behindInverter(String point) {
    return problem
            .get("elements")
            .valueStream()
            .anyMatch(
                e ->
                    e.get("type").asText().equals("inverter")
                        && e.get("name").asText().equals(point))
        || problem
            .get("elements")
            .valueStream()
            .anyMatch(
                link ->
                    link.path("source").asText().equals(point)
                        && behindInverter(link.get("target").asText()));
  }

  private double metered(String series) {
    return result.findValues(series).stream().mapToDouble(values -> values.get(t).asDouble()).sum();
  }

  private void totals(JsonNode e) {
    JsonNode plan = planOf(e);
    RuleChecks rules = new RuleChecks(problem, result, e, slack);
    rules.check();
    if (e.has("energy")
        || (e.has("profile") && !e.has("started") && !plan.get("skipped").asBoolean())) {
      double wanted =
          e.path("energy").asDouble()
              + e.path("profile")
                  .valueStream()
                  .mapToDouble(
                      step -> step.get("minutes").asDouble() * step.get("power").asDouble() / 60)
                  .sum();
      double taken =
          IntStream.range(0, plan.get("power").size())
              .mapToDouble(period -> at(plan, "power", period, 0) * hours(period))
              .sum();
      assertThat(taken + (e.has("shortfall_cost") ? plan.get("shortfall").asDouble() : 0))
          .isCloseTo(wanted * rules.windows() - e.path("energy_so_far").asDouble(), within(slack));
    }
    boolean soft = !e.path("targets").findValues("shortfall_cost").isEmpty();
    for (JsonNode target : plan.path("targets")) {
      int b = target.get("boundary").asInt();
      double reached =
          Math.max(
              at(plan, "state_of_charge", b, 0),
              plan.has("run_share") || b == 0 ? target.get("reached_percentage").asDouble() : 0);
      assertThat(
              (soft && target.get("shortfall").asDouble() > 0)
                  || reached > target.get("percentage").asDouble() - 1e-3
                  || at(e, "capacity", b, 0) == 0)
          .as("%s", target)
          .isTrue();
    }
  }
}
