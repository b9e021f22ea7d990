package dev.gridplan.input.haeo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.series.SeriesReader;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Turns a HAEO diagnostics download into a problem document. What cannot be carried over is named
 * in a fault.
 */
public final class HaeoImport {
  private final Value data;
  private final Value options;
  private final Findings findings;

  /** Where each part of the problem document came from. */
  private final NavigableMap<String, String> sources = new TreeMap<>();

  public HaeoImport(JsonNode document, Findings findings) {
    this.findings = findings;
    data = data(document);
    options = new Value(document, "").get("options");
    sources.put("", data.get("config").path());
  }

  private static Value data(JsonNode document) {
    Value root = new Value(document, "");
    return document.has("config") ? root : root.get("data");
  }

  public static boolean recognises(JsonNode document) {
    return !document.has("elements") && data(document).node().has("config");
  }

  /** Periods × elements, near enough to weigh a batch. */
  public static double size(JsonNode document) {
    Value config = data(document).get("config");
    return new Findings()
            .attempt(
                () ->
                    HaeoHorizon.tiers(config, 0).stream()
                        .mapToDouble(HaeoHorizon.Tier::count)
                        .sum(),
                0.0)
        * config.get("participants").node().size();
  }

  public ObjectNode convert() {
    ObjectNode problem = JsonNodeFactory.instance.objectNode().put("version", 1);
    Horizon horizon = HaeoHorizon.convert(data, problem.putObject("horizon"));
    Value participants = data.get("config").get("participants");
    if (!participants.node().isObject()) {
      throw participants.wrongType("HAEO's elements, by name");
    }
    if (participants.node().size() > Limits.ELEMENTS) {
      throw Refusal.tooLarge(
          participants.path(),
          "The number of elements is",
          Limits.ELEMENTS,
          "Merge what is alike.");
    }
    sources.put("/elements", participants.path());
    HaeoElements elements =
        new HaeoElements(
            new HaeoValues(
                data.get("inputs"), new Context(findings, horizon, false, SeriesReader.forms())),
            problem,
            sources,
            findings);
    for (String name : participants.keys()) {
      findings.attempt(() -> elements.convert(name, participants.get(name)), false);
    }
    elements.finish();
    // Gridplan's own options may stand beside the download.
    if (options.exists()) {
      problem.set("options", options.node());
    }
    return problem;
  }

  /** The place in the diagnostics that a path in the converted document came from. */
  public String locate(String path) {
    if (path.startsWith(options.path())) {
      return path;
    }
    String known = path;
    while (!sources.containsKey(known)) {
      known = known.substring(0, Math.max(0, known.lastIndexOf('/')));
    }
    return sources.get(known);
  }
}
