package dev.gridplan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** A seeded random site. Coarse values make ties and kinks common. */
public final class RandomSite {
  private final Random random;
  private final ObjectNode problem = Sites.JSON.createObjectNode();
  private final ArrayNode elements = problem.putArray("elements");
  private final List<String> points = new ArrayList<>(List.of("home"));
  private final int periods;
  private double kw = 1;
  private double money = 1;
  private double hours;

  private RandomSite(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    periods = 1 + random.nextInt(7);
  }

  /** A plain linear program with no period-based terms, as the properties of prices need. */
  public static ObjectNode linear(long seed) {
    RandomSite site = new RandomSite(seed);
    site.problem.putObject("options").put("exclusive_flows", false);
    return site.build(false, new double[] {15, 30, 60});
  }

  /** Every element and rule, at scales from watts to megawatts and from 1e-4 to 1e4 a kWh. */
  public static ObjectNode any(long seed) {
    RandomSite site = new RandomSite(seed);
    site.kw = site.pick(1, 1, 1, 1e-3, 1e3);
    site.money = site.pick(1, 1, 1, 1e-3, 2e4);
    site.problem.putObject("options").put("exclusive_flows", site.chance(0.8));
    return site.build(
        true, site.chance(0.2) ? new double[] {1 / 60.0, 5, 240} : new double[] {15, 30, 60});
  }

  private ObjectNode build(boolean rules, double[] widths) {
    ArrayNode tiers = problem.putObject("horizon").putArray("periods");
    for (int t = 0; t < periods; t++) {
      double minutes = pick(widths);
      tiers.addObject().put("count", 1).put("minutes", minutes);
      hours += minutes / 60;
    }
    elements.addObject().put("type", "node").put("name", "home");
    network(rules);
    for (int k = (int) pick(0, 1, 1, 1, 1, 1, 1, 2); k > 0; k--) {
      grid("grid" + k, rules);
    }
    ObjectNode solar = add("solar", "solar").put("curtailment", chance(0.85));
    series(solar, 1, "forecast", -3, 7, kw);
    ObjectNode load = add("load", "load");
    series(load, 1, "forecast", -0.5, 3, kw);
    series(load, 0.3, "shed_cost", 0.1, 1, money);
    for (int k = random.nextInt(3); k > 0; k--) {
      battery("battery" + k, rules);
    }
    if (rules) {
      flexible();
      equipment();
      ownersRules();
    }
    return problem;
  }

  private void network(boolean rules) {
    if (chance(0.5)) {
      ObjectNode inverter = add("inverter", "dc");
      for (String way : List.of("dc_to_ac", "ac_to_dc")) {
        series(inverter, 0.7, "max_power_" + way, 0, 8, kw);
        series(inverter, 0.6, "efficiency_" + way, 85, 100, 1);
      }
      points.add("dc");
    }
    if (chance(0.3)) {
      elements.addObject().put("type", "node").put("name", "barn");
      for (int k = random.nextInt(2); k >= 0; k--) {
        link("cable" + k, "barn");
      }
      points.add("barn");
    }
    if (chance(0.25)) {
      section("lower");
      link("lead", "lower");
      if (rules && chance(0.6)) {
        section("upper");
        ObjectNode balance =
            elements
                .addObject()
                .put("type", "connection")
                .put("name", "order")
                .put("source", "upper")
                .put("target", "lower")
                .putArray("segments")
                .addObject()
                .put("type", "battery_balance");
        number(balance, 0.4, "slack_penalty", 0.1, 1, money);
      }
    }
  }

  private void section(String name) {
    elements
        .addObject()
        .put("type", "battery_section")
        .put("name", name)
        .put("capacity", value(2, 6) * kw)
        .put("initial_charge", value(0, 2) * kw);
  }

  private void link(String name, String source) {
    ArrayNode segments =
        elements
            .addObject()
            .put("type", "connection")
            .put("name", name)
            .put("source", source)
            .put("target", point())
            .putArray("segments");
    ObjectNode loss = segments.addObject().put("type", "efficiency");
    ObjectNode limit = segments.insertObject(random.nextInt(2)).put("type", "power_limit");
    ObjectNode price = segments.insertObject(random.nextInt(3)).put("type", "pricing");
    for (String way : List.of("source_target", "target_source")) {
      series(loss, 0.5, "efficiency_" + way, 70, 100, 1);
      series(limit, 0.7, "max_power_" + way, 0, 6, kw);
      series(price, 0.3, "price_" + way, 0, 0.1, money);
    }
  }

  private void grid(String name, boolean rules) {
    ObjectNode grid = add("grid", name);
    double shift = chance(0.3) ? 0.3 : 0;
    grid.set("import_price", values(() -> (value(0.1, 0.5) - shift) * money));
    grid.set("export_price", values(() -> (value(0, 0.1 + shift) - shift) * money));
    series(grid, 0.6, "import_limit", 2, 12, kw);
    series(grid, 0.6, "export_limit", 0, 8, kw);
    if (rules && chance(0.2)) {
      grid.putArray("demand_charges")
          .addObject()
          .put("price", value(0, 2) * money)
          .put("peak_so_far", value(0, 3) * kw)
          .set("window", values(() -> pick(0, 1, 1)));
    }
  }

  private void battery(String name, boolean rules) {
    ObjectNode battery =
        add(rules && chance(0.25) ? "ev" : "battery", name)
            .put("capacity", pick(0, 5, 10, 13.5) * kw)
            .put(
                "initial_charge_percentage",
                rules ? pick(0, 100, 50, value(0, 100)) : pick(30, 50, 70))
            .put("early_charge_incentive", rules ? pick(0, 0.001) * money : 0);
    number(battery, 0.5, "min_charge_percentage", 10, 30, 1);
    number(battery, 0.4, "max_charge_percentage", 70, 90, 1);
    series(battery, 0.7, "efficiency", 80, 100, 1);
    number(battery, 0.7, "max_charge_power", 2, 6, kw);
    series(battery, 0.7, "max_discharge_power", 0, 6, kw);
    series(battery, 0.3, "discharge_cost", 0, 0.1, money);
    number(battery, 0.5, "salvage_value", 0, 0.4, money);
    if (!rules) {
      return;
    }
    if (battery.has("min_charge_percentage") && chance(0.4)) {
      series(battery.put("undercharge_percentage", 5), 1, "undercharge_cost", 0, 0.3, money);
    }
    battery
        .put("charge_from_grid", chance(0.8))
        .put("discharge_to_grid", chance(0.8))
        .set("available", values(() -> pick(1, 1, 1, 1, 0)));
    series(battery, 0.1, "usage", -0.6, 0.6, kw);
    number(battery, 0.25, "min_charge_power", 0.5, 2, kw);
    if (chance(0.3)) {
      number(
          battery
              .putArray("targets")
              .addObject()
              .put("boundary", 1 + random.nextInt(periods))
              .put("percentage", value(20, 80)),
          0.6,
          "shortfall_cost",
          0,
          3,
          money);
    }
  }

  private void flexible() {
    if (chance(0.25)) {
      ObjectNode load =
          add("deferrable_load", "tank")
              .put("energy", value(0, hours) * kw)
              .put("max_power", value(2, 4) * kw);
      number(load, 0.5, "min_power", 0.5, 2, kw);
      number(load, 0.5, "shortfall_cost", 0, 1, money);
    }
    if (chance(0.25)) {
      add("appliance", "washer")
          .putArray("profile")
          .addObject()
          .put("minutes", pick(10, 30, 45))
          .put("power", value(0, 3) * kw);
    }
    if (chance(0.3)) {
      List<String> stores =
          elements.findValuesAsText("name").stream()
              .filter(name -> name.startsWith("grid") || name.startsWith("battery"))
              .toList();
      ObjectNode policy =
          problem
              .putArray("policies")
              .addObject()
              .put("name", "rule")
              .put("from", any(stores, "solar"))
              .put("to", any(stores, "load"));
      if (chance(0.4)) {
        policy.put("forbid", true);
      } else {
        series(policy, 1, "price", 0, 0.2, money);
      }
    }
  }

  private void equipment() {
    if (chance(0.2)) {
      ObjectNode generator =
          add("generator", "diesel")
              .put("max_power", 4 * kw)
              .put("fuel_cost", value(0.1, 0.6) * money);
      number(generator, 0.5, "running_cost", 0, 0.3, money * kw);
      runRules(generator);
    }
    if (chance(0.2)) {
      ObjectNode store =
          elements
              .addObject()
              .put("type", "heat_store")
              .put("name", "rooms")
              .put("heat_capacity", value(0.3, 4) * kw)
              .put("initial_temperature", value(17, 24))
              .put("min_temperature", 19)
              .put("max_temperature", 23)
              .put("discomfort_cost", value(0.1, 2) * money * kw);
      number(store, 0.7, "loss", 0.1, 0.3, kw);
      series(store, 0.5, "demand", -1, 3, kw);
      series(store, 0.3, "gains", -1, 3, kw);
      ObjectNode pump = add("heat_pump", "pump").put("max_power", 3 * kw);
      series(
          pump.putArray("heats").addObject().put("store", "rooms").put("cools", chance(0.15)),
          0.7,
          "cop",
          1,
          4,
          1);
      runRules(pump);
    }
    for (JsonNode element : elements) {
      ObjectNode each = (ObjectNode) element;
      if (each.has("initial_charge_percentage") && chance(0.2)) {
        ArrayNode taper = each.putArray(chance(0.7) ? "charge_taper" : "discharge_taper");
        for (int percentage : new int[] {20, 70, 95}) {
          taper.addObject().put("percentage", percentage).put("power", value(0.3, 5) * kw);
        }
      }
      if (each.has("import_price") && chance(0.15)) {
        each.put("netting_minutes", 60).put("netting_so_far", value(-1, 1) * kw);
      }
    }
  }

  /**
   * The horizon may cross the end of a month, so that billing periods and days start again inside
   * it.
   */
  private void ownersRules() {
    boolean dated = chance(0.4);
    if (dated) {
      problem
          .withObjectProperty("horizon")
          .put("start", "2026-03-31T23:00:00+02:00")
          .put("time_zone", "Europe/Brussels");
    }
    for (JsonNode element : elements) {
      ObjectNode each = (ObjectNode) element;
      switch (each.get("type").asText()) {
        case "battery", "ev" -> batteryRules(each, dated);
        case "grid" -> tariffRules(each, dated);
        case "heat_store" -> {
          if (chance(0.4)) {
            each.putArray("targets")
                .add(
                    floating()
                        .put("temperature", value(21, 25))
                        .put("shortfall_cost", value(1, 5) * money * kw));
          }
        }
        case "deferrable_load", "appliance" -> {
          if (dated && chance(0.5)) {
            each.put("latest", "00:30").put("repeat", "daily");
          }
        }
        default -> {}
      }
    }
  }

  private ObjectNode floating() {
    return Sites.JSON
        .createObjectNode()
        .put("earliest", 0)
        .put("boundary", periods)
        .put("hold_minutes", Math.floor(pick(0, 20, 40) * hours));
  }

  private void batteryRules(ObjectNode battery, boolean dated) {
    number(battery, 0.15, "min_export_percentage", 30, 80, 1);
    number(battery, 0.15, "min_discharge_percentage", 30, 60, 1);
    if (chance(0.15)) {
      number(battery.put("max_cycles", value(0.1, 0.6)), 0.5, "cycles_so_far", 0, 0.3, 1);
    }
    if (chance(0.15)) {
      number(battery.put("discharge_to_grid", "solar"), 0.5, "initial_solar_percentage", 0, 60, 1);
    }
    if (!battery.has("targets") && chance(0.15)) {
      ObjectNode target =
          dated && chance(0.3)
              ? Sites.JSON.createObjectNode().put("time", "00:00").put("repeat", "daily")
              : floating();
      battery.putArray("targets").add(target.put("percentage", pick(60, 80, 100)));
      number(target, 0.6, "shortfall_cost", 0, 3, money);
    }
    if (battery.get("type").asText().equals("ev")
        && battery.has("max_charge_power")
        && chance(0.4)) {
      battery.put("min_charge_power", kw).put("max_starts", 1);
      number(battery, 0.4, "start_cost", 0, 0.3, money * kw);
    }
  }

  private void tariffRules(ObjectNode grid, boolean dated) {
    if (dated && !grid.has("netting_minutes") && chance(0.2)) {
      grid.put("netting_period", chance(0.5) ? "monthly" : "yearly")
          .put("netting_so_far", value(-3, 3) * kw);
    }
    if (!grid.has("demand_charges") && chance(0.15)) {
      ObjectNode charge =
          grid.putArray("demand_charges")
              .addObject()
              .put("price", value(0, 2) * money)
              .put("direction", chance(0.5) ? "export" : "import")
              .put("min_peak", value(0, 2) * kw);
      charge.set("window", values(() -> pick(0.5, 1, 1)));
    }
  }

  private void runRules(ObjectNode machine) {
    if (chance(0.5)) {
      machine.put("min_power", value(0.5, 2) * kw);
      number(machine, 0.4, "min_run_minutes", 20, 120, 1);
      number(machine, 0.4, "min_off_minutes", 20, 120, 1);
      number(machine, 0.3, "start_cost", 0, 0.3, money * kw);
    }
  }

  private String any(List<String> names, String other) {
    int index = random.nextInt(names.size() + 1);
    return index < names.size() ? names.get(index) : other;
  }

  private ObjectNode add(String type, String name) {
    return elements
        .addObject()
        .put("type", type)
        .put("name", name)
        .put("connection", chance(0.5) ? "home" : point());
  }

  private String point() {
    return points.get(random.nextInt(points.size()));
  }

  private void number(
      ObjectNode element, double odds, String field, double low, double high, double unit) {
    if (chance(odds)) {
      element.put(field, value(low, high) * unit);
    }
  }

  /** Values below zero become zero. */
  private void series(
      ObjectNode element, double odds, String field, double low, double high, double unit) {
    if (chance(odds)) {
      element.set(field, values(() -> Math.max(0, value(low, high)) * unit));
    }
  }

  private ArrayNode values(DoubleSupplier next) {
    ArrayNode values = Sites.JSON.createArrayNode();
    boolean flat = chance(0.35);
    double first = next.getAsDouble();
    IntStream.range(0, periods).forEach(t -> values.add(flat ? first : next.getAsDouble()));
    return values;
  }

  private double value(double low, double high) {
    double grain = pick(10, 10, 1000);
    return Math.rint((low + (high - low) * random.nextDouble()) * grain) / grain;
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean chance(double odds) {
    return random.nextDouble() < odds;
  }
}
