package dev.gridplan.input.haeo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * One HAEO element on its way into a problem document. It remembers which settings were carried
 * over.
 */
final class HaeoElement {
  final Value config;
  final ObjectNode out;
  private final String path;
  private final HaeoValues values;
  private final Map<String, String> sources;
  private final Findings findings;
  private final Set<String> used;

  /** {@code path} is where {@code out} stands in the problem document. */
  HaeoElement(
      Value config,
      ObjectNode out,
      String path,
      HaeoValues values,
      Map<String, String> sources,
      Findings findings) {
    this(config, out, path, values, sources, findings, new HashSet<>());
  }

  private HaeoElement(
      Value config,
      ObjectNode out,
      String path,
      HaeoValues values,
      Map<String, String> sources,
      Findings findings,
      Set<String> used) {
    this.config = config;
    this.out = out;
    this.path = path;
    this.values = values;
    this.sources = sources;
    this.findings = findings;
    this.used = used;
    sources.put(path, config.path());
  }

  /** A new segment of this connection. */
  HaeoElement segment(String type) {
    ArrayNode segments = out.withArrayProperty("segments");
    return new HaeoElement(
        config,
        segments.addObject().put("type", type),
        path + "/segments/" + (segments.size() - 1),
        values,
        sources,
        findings,
        used);
  }

  /** A setting, as "section.key" or "key". Asking for it counts as carrying it over. */
  Value setting(String name) {
    int dot = name.indexOf('.');
    Value setting =
        dot < 0
            ? config.get(name)
            : config.get(name.substring(0, dot)).get(name.substring(dot + 1));
    used.add(setting.path());
    return setting;
  }

  boolean isSet(String name) {
    return HaeoValues.isSet(setting(name));
  }

  void link(String field, String name) {
    Value setting =
        isSet(name) || !isSet("common." + name) ? setting(name) : setting("common." + name);
    sources.put(path + "/" + field, setting.path());
    out.put(field, findings.attempt(HaeoValues.content(setting)::text, ""));
  }

  boolean flag(String name, boolean otherwise) {
    return isSet(name) ? findings.attempt(() -> values.flag(setting(name)), otherwise) : otherwise;
  }

  void scalar(String field, String name, Quantity quantity) {
    carry(field, name, setting -> new double[] {values.scalar(setting, quantity)});
  }

  /** Returns the values, or none if the setting is not set. */
  double[] series(String field, String name, Quantity quantity) {
    return carry(field, name, setting -> values.series(setting, quantity, false));
  }

  void levels(String field, String name, Quantity quantity) {
    carry(field, name, setting -> values.series(setting, quantity, true));
  }

  /** HAEO limits what is left after the loss; Gridplan's field limits what goes in. */
  void limitBeforeLoss(String field, String name, double[] efficiency) {
    carry(
        field,
        name,
        setting -> {
          double[] limit = values.series(setting, Quantity.POWER, false);
          double[] before = new double[Math.max(limit.length, efficiency.length)];
          Arrays.setAll(
              before,
              t ->
                  limit[t % limit.length]
                      * (efficiency.length == 0
                          ? 1
                          : 100 / Math.max(1, efficiency[t % efficiency.length])));
          return before;
        });
  }

  private double[] carry(String field, String name, Function<Value, double[]> read) {
    Value setting = setting(name);
    sources.put(path + "/" + field, setting.path());
    double[] found =
        isSet(name) ? findings.attempt(() -> read.apply(setting), new double[0]) : new double[0];
    if (found.length > 0) {
      out.set(field, HaeoValues.toJson(found));
    }
    return found;
  }

  /** Names a setting that is left out on purpose. */
  void leaveOut(String name, String reason) {
    if (isSet(name)) {
      findings.warn(
          Code.NOT_CONVERTED,
          setting(name).path(),
          "The setting " + name + " was not carried over: " + reason);
    }
  }

  /** Names every setting that nothing asked for. */
  void nameTheRest() {
    for (String key : config.keys()) {
      Value section = config.get(key);
      boolean nested =
          section.node().isObject()
              && !section.node().has("type")
              && !used.contains(section.path());
      for (Value setting :
          nested ? section.keys().stream().map(section::get).toList() : List.of(section)) {
        if (!used.contains(setting.path()) && HaeoValues.isSet(setting)) {
          findings.warn(
              Code.NOT_CONVERTED,
              setting.path(),
              "The setting "
                  + Value.quote(
                      setting.path().substring(config.path().length() + 1).replace('/', '.'))
                  + " was not carried over: Gridplan does not know it. If it matters, run convert and add its effect to the document.");
        }
      }
    }
  }
}
