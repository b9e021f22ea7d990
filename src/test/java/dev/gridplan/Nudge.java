package dev.gridplan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.IntStream;

/**
 * Moves the one bound or demand that a shadow price belongs to, by editing the problem document.
 */
record Nudge(ObjectNode problem, int index, String price, int t) {
  /**
   * The optimal cost with this many kWh added; NaN if the document cannot say that, or then has no
   * plan.
   */
  double cost(double kwh) {
    ObjectNode moved = problem.deepCopy();
    ObjectNode element = (ObjectNode) moved.get("elements").get(index);
    int periods = moved.at("/horizon/periods").size();
    double kw = kwh * 60 / moved.at("/horizon/periods").get(t).get("minutes").asDouble();
    boolean battery = element.get("type").asText().equals("battery");
    double capacity = element.path("capacity").asDouble();
    double extra = 0;
    switch (price) {
      case "power_balance" -> {
        if (battery) {
          add(element, "usage", periods, t, 0, kw);
        } else {
          inject(moved, element.get("name").asText(), periods, -kw);
        }
      }
      case "soc_max" ->
          add(
              element,
              battery ? "max_charge_percentage" : "capacity",
              periods + 1,
              t + 1,
              100,
              battery ? 100 * kwh / capacity : kwh);
      case "soc_min" -> {
        if (!battery) {
          return Double.NaN;
        }
        add(element, "min_charge_percentage", periods + 1, t + 1, 0, 100 * kwh / capacity);
        // Salvage counts from the lower bound, which has moved.
        extra = t + 1 == periods ? -element.path("salvage_value").asDouble() * kwh : 0;
      }
      case "energy_in_flow", "energy_out_flow" -> {
        if (!battery) {
          return Double.NaN;
        }
        // A floor on a flow is a fixed flow beside it. Only a drain on the store can be written:
        // less charge, or more discharge.
        boolean in = price.equals("energy_in_flow");
        double efficiency = element.path("efficiency").path(t).asDouble(100) / 100;
        add(element, "usage", periods, t, 0, in ? -kw * efficiency : kw / efficiency);
        add(element, in ? "max_charge_power" : "max_discharge_power", periods, t, 1e6, -kw);
        inject(moved, element.get("connection").asText(), periods, in ? -kw : kw);
        extra = in ? 0 : kwh * element.path("discharge_cost").path(t).asDouble();
        return sideOfFloor(moved, in) + extra;
      }
      default -> {
        ObjectNode holder =
            element.has("segments")
                ? (ObjectNode)
                    element
                        .get("segments")
                        .valueStream()
                        .filter(segment -> segment.get("type").asText().equals("power_limit"))
                        .findFirst()
                        .orElseThrow()
                : element;
        add(holder, price, periods, t, 1e6, kw);
      }
    }
    return Sites.solve(moved).path("objective").asDouble(Double.NaN) + extra;
  }

  /**
   * With its limit moved too, the nudge is of the floor alone only while that limit does not bind.
   */
  private double sideOfFloor(ObjectNode moved, boolean in) {
    JsonNode element = problem.get("elements").get(index);
    JsonNode limit = element.path(in ? "max_charge_power" : "max_discharge_power");
    return (limit.isArray() ? limit.get(t) : limit).asDouble(1) == 0
        ? Double.NaN
        : Sites.solve(moved).path("objective").asDouble(Double.NaN);
  }

  private void inject(ObjectNode moved, String point, int periods, double kw) {
    ObjectNode probe =
        moved
            .withArrayProperty("elements")
            .addObject()
            .put("type", kw > 0 ? "solar" : "load")
            .put("name", "probe")
            .put("connection", point);
    add(kw > 0 ? probe.put("curtailment", false) : probe, "forecast", periods, t, 0, Math.abs(kw));
  }

  private static void add(
      ObjectNode element, String field, int length, int at, double otherwise, double amount) {
    JsonNode old = element.path(field);
    ArrayNode values = element.putArray(field);
    IntStream.range(0, length)
        .forEach(
            i ->
                values.add(
                    (old.isArray() ? old.get(i) : old).asDouble(otherwise)
                        + (i == at ? amount : 0)));
  }
}
