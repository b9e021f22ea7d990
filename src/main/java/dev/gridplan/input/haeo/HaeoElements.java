package dev.gridplan.input.haeo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The mapping from each HAEO element type to Gridplan's. In HAEO, source to target is from the
 * element to the network.
 */
final class HaeoElements {
  private static final List<String> TYPES =
      List.of(
          "node",
          "junction",
          "grid",
          "solar",
          "photovoltaics",
          "load",
          "inverter",
          "battery",
          "battery_section",
          "connection",
          "policy");
  private static final String OUT = "power_limits.max_power_source_target";
  private static final String IN = "power_limits.max_power_target_source";
  private static final String OUT_PRICE = "pricing.price_source_target";
  private static final String IN_PRICE = "pricing.price_target_source";
  private static final String OUT_EFFICIENCY = "efficiency.efficiency_source_target";
  private static final String IN_EFFICIENCY = "efficiency.efficiency_target_source";

  private final HaeoValues values;
  private final ObjectNode problem;
  private final ArrayNode elements;
  private final Map<String, String> sources;
  private final Findings findings;
  private final List<Value> rules = new ArrayList<>();

  /** For each node that is a source or a sink, the free grid that stands for that role. */
  private final Map<String, String> roles = new HashMap<>();

  HaeoElements(
      HaeoValues values, ObjectNode problem, Map<String, String> sources, Findings findings) {
    this.values = values;
    this.problem = problem;
    this.sources = sources;
    this.findings = findings;
    elements = problem.putArray("elements");
  }

  boolean convert(String name, Value config) {
    Value kind = config.get("element_type");
    if (!TYPES.contains(kind.keyword())) {
      throw kind.refuse(
          Code.NOT_CONVERTED,
          Value.quote(name)
              + " has the element type "
              + kind.shown()
              + ", which cannot be converted, and a plan without it would be wrong. Remove it from the download, run convert, and add it to the document by hand.");
    }
    String type = kind.keyword().replace("photovoltaics", "solar").replace("junction", "node");
    HaeoElement element =
        type.equals("policy")
            ? new HaeoElement(config, problem.objectNode(), "/policies", values, sources, findings)
            : add(config, type, name);
    Stream.of("element_type", "name", "common.name").forEach(element::setting);
    if (!Set.of("node", "battery_section", "connection", "policy").contains(type)) {
      element.link("connection", "connection");
    }
    switch (type) {
      case "node" -> node(element, name);
      case "grid" -> grid(element);
      case "solar" -> solar(element);
      case "load" -> load(element);
      case "inverter" -> inverter(element);
      case "battery" -> battery(element);
      case "battery_section" -> section(element);
      case "connection" -> connection(element);
      default ->
          rules.addAll(
              element.isSet("rules") ? element.setting("rules").items("rules") : List.of());
    }
    element.nameTheRest();
    return true;
  }

  private HaeoElement add(Value config, String type, String name) {
    return new HaeoElement(
        config,
        elements.addObject().put("type", type).put("name", name),
        "/elements/" + (elements.size() - 1),
        values,
        sources,
        findings);
  }

  /** A source or a sink gives or takes any power for nothing. */
  private void node(HaeoElement node, String name) {
    boolean source = node.flag("role.is_source", false);
    boolean sink = node.flag("role.is_sink", false);
    if (source || sink) {
      String role = name + roleSuffix(source, sink);
      roles.put(name, role);
      ObjectNode grid =
          add(node.config, "grid", role).out.put("connection", name).put("import_price", 0);
      if (!source || !sink) {
        grid.put(source ? "export_limit" : "import_limit", 0);
      }
    }
  }

  private void grid(HaeoElement grid) {
    if (!grid.isSet(OUT_PRICE)) {
      grid.out.put("import_price", 0);
      findings.warn(
          Code.NO_IMPORT_PRICE,
          grid.config.path(),
          "This grid has no import price, so the plan takes its power as free. Set "
              + OUT_PRICE
              + ".");
    }
    grid.series("import_price", OUT_PRICE, Quantity.PRICE);
    grid.series("export_price", IN_PRICE, Quantity.PRICE);
    grid.series("import_limit", OUT, Quantity.POWER);
    grid.series("export_limit", IN, Quantity.POWER);
  }

  private static void solar(HaeoElement solar) {
    solar.series("forecast", "forecast.forecast", Quantity.POWER);
    solar.out.put("curtailment", solar.flag("curtailment.curtailment", true));
    solar.series("production_cost", OUT_PRICE, Quantity.PRICE);
  }

  /** HAEO rewards a sheddable load for running; shedding it costs that reward. */
  private static void load(HaeoElement load) {
    load.series("forecast", "forecast.forecast", Quantity.POWER);
    if (load.flag("curtailment.curtailment", false)) {
      load.out.put("shed_cost", 0);
      load.series("shed_cost", IN_PRICE, Quantity.PRICE);
    } else {
      load.leaveOut(IN_PRICE, "the load cannot be shed, so its value does not change the plan.");
    }
  }

  private static void inverter(HaeoElement inverter) {
    inverter.series("efficiency_dc_to_ac", OUT_EFFICIENCY, Quantity.EFFICIENCY);
    inverter.series("max_power_dc_to_ac", OUT, Quantity.POWER);
    inverter.limitBeforeLoss(
        "max_power_ac_to_dc",
        IN,
        inverter.series("efficiency_ac_to_dc", IN_EFFICIENCY, Quantity.EFFICIENCY));
  }

  private static void battery(HaeoElement battery) {
    battery.levels("capacity", "storage.capacity", Quantity.ENERGY);
    battery.scalar(
        "initial_charge_percentage", "storage.initial_charge_percentage", Quantity.PERCENT);
    battery.levels("min_charge_percentage", "limits.min_charge_percentage", Quantity.PERCENT);
    battery.levels("max_charge_percentage", "limits.max_charge_percentage", Quantity.PERCENT);
    battery.series("discharge_efficiency", OUT_EFFICIENCY, Quantity.EFFICIENCY);
    battery.series("max_discharge_power", OUT, Quantity.POWER);
    battery.limitBeforeLoss(
        "max_charge_power",
        IN,
        battery.series("charge_efficiency", IN_EFFICIENCY, Quantity.EFFICIENCY));
    battery.scalar("salvage_value", "pricing.salvage_value", Quantity.PRICE);
    battery.out.put("early_charge_incentive", 0);
    // This only shows or hides a page of HAEO's set-up.
    battery.setting("partitioning.configure_partitions");
    for (String band : List.of("undercharge", "overcharge")) {
      if (battery.isSet(band + ".cost") && battery.isSet(band + ".percentage")) {
        battery.levels(band + "_percentage", band + ".percentage", Quantity.PERCENT);
        battery.series(band + "_cost", band + ".cost", Quantity.PRICE);
        battery.out.put("soc_cost_per", "hour");
      } else {
        Stream.of(".cost", ".percentage")
            .forEach(
                half ->
                    battery.leaveOut(
                        band + half,
                        "HAEO uses the band only when it has both a percentage and a cost."));
      }
    }
    Stream.of(OUT_PRICE, IN_PRICE)
        .forEach(
            price ->
                battery.leaveOut(
                    price,
                    "HAEO prices battery power through policies and no longer reads it. For wear, set discharge_cost."));
  }

  private static void section(HaeoElement section) {
    section.levels("capacity", "storage.capacity", Quantity.ENERGY);
    section.scalar("initial_charge", "storage.initial_charge", Quantity.ENERGY);
  }

  /** One way: the loss, then the limit, then the price. */
  private static void connection(HaeoElement connection) {
    // Mirroring orders only the segments of the way back, which HAEO's connections do not have.
    connection.setting("segment_order.mirror_segment_order");
    connection.link("source", "endpoints.source");
    connection.link("target", "endpoints.target");
    if (connection.isSet(OUT_EFFICIENCY)) {
      connection
          .segment("efficiency")
          .series("efficiency_source_target", OUT_EFFICIENCY, Quantity.EFFICIENCY);
    }
    HaeoElement limit = connection.segment("power_limit");
    limit.series("max_power_source_target", OUT, Quantity.POWER);
    limit.out.put("max_power_target_source", 0);
    if (connection.isSet(OUT_PRICE)) {
      connection.segment("pricing").series("price_source_target", OUT_PRICE, Quantity.PRICE);
    }
    Stream.of(IN, IN_PRICE, IN_EFFICIENCY)
        .forEach(back -> connection.leaveOut(back, "HAEO's connections carry power one way only."));
  }

  /** Converts the policy rules, which refer to the elements. */
  void finish() {
    Set<String> names = new HashSet<>();
    Set<String> valued = new HashSet<>();
    for (Value config : rules) {
      ObjectNode policy = problem.objectNode();
      HaeoElement rule =
          new HaeoElement(
              config,
              policy,
              "/policies/" + problem.path("policies").size(),
              values,
              sources,
              findings);
      if (!rule.flag("enabled", true) || !rule.isSet("price")) {
        findings.warn(
            Code.NOT_CONVERTED,
            config.path(),
            "The rule "
                + config.get("name").shown()
                + " is switched off or has no price, so it was not carried over.");
        continue;
      }
      String name = rule.setting("name").node().asText("rule");
      String unique = name;
      for (int copy = 2; !names.add(unique); copy++) {
        unique = name + " " + copy;
      }
      policy.put("name", unique);
      ends(rule, "source", "from");
      ends(rule, "target", "to");
      double[] price = rule.series("price", "price", Quantity.PRICE);
      // The first rule from anywhere to one load is that load's value, which HAEO keeps negative
      // for a constant and turns for an entity.
      String target = policy.path("to").path(0).asText();
      if (!policy.has("from")
          && policy.path("to").size() == 1
          && isLoad(target)
          && valued.add(target)
          && price.length > 0
          && !HaeoValues.isConstant(rule.setting("price"))) {
        policy.set("price", HaeoValues.toJson(Arrays.stream(price).map(value -> -value).toArray()));
      }
      rule.nameTheRest();
      if (problem.withArrayProperty("policies").add(policy).size() > Limits.ITEMS) {
        throw Refusal.tooLarge(
            config.path(), "The number of policies is", Limits.ITEMS, "Merge what is alike.");
      }
    }
  }

  private boolean isLoad(String name) {
    return elements
        .valueStream()
        .anyMatch(
            element ->
                element.path("name").asText().equals(name)
                    && element.path("type").asText().equals("load"));
  }

  /** HAEO writes any element as "*", or as no list at all. */
  private void ends(HaeoElement rule, String setting, String field) {
    Value list = rule.setting(setting);
    List<String> names;
    if (!rule.isSet(setting)) {
      names = List.of("*");
    } else {
      names =
          (list.node().isArray() ? list.items("names") : List.of(list))
              .stream().map(Value::text).toList();
    }
    if (!names.contains("*")) {
      ArrayNode out = rule.out.putArray(field);
      names.forEach(name -> out.add(roles.getOrDefault(name, name)));
    }
  }

  private static String roleSuffix(boolean source, boolean sink) {
    if (source && sink) {
      return " (source and sink)";
    }
    return source ? " (source)" : " (sink)";
  }
}
