package dev.gridplan.input.document;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.code.Code;
import dev.gridplan.element.Catalogue;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.Salvage;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.input.Fault;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.NumberForms;
import dev.gridplan.input.file.FileSeries;
import dev.gridplan.input.file.Library;
import dev.gridplan.input.haeo.HaeoImport;
import dev.gridplan.input.series.HorizonReader;
import dev.gridplan.input.series.SeriesReader;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Policy;
import dev.gridplan.problem.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one problem document, or HAEO diagnostics, and finds every fault in it. */
final class ProblemReader {
  private static final int VERSION = 1;

  private final Findings findings = new Findings();
  private final Map<String, String> paths = new LinkedHashMap<>();
  private final Set<String> unread = new LinkedHashSet<>();
  private Reading.@Nullable Label id;
  private final Catalogue catalogue;
  private @Nullable Backtest backtest;

  private final FileSeries files;

  /** The horizon that the combinations of a comparison share; null for any other problem. */
  private @Nullable Context shared;

  private ProblemReader(Catalogue catalogue, Library library) {
    files = new FileSeries(library);
    this.catalogue = catalogue;
  }

  /** {@code prefix} is where the document stands in the request. */
  static Reading read(JsonNode document, String prefix, Catalogue catalogue, Library library) {
    return new ProblemReader(catalogue, library).readAny(document, prefix, prefix::concat);
  }

  /** Reads one combination of a comparison. */
  static Reading read(
      Variant variant, String prefix, Catalogue catalogue, Library library, Context shared) {
    ProblemReader reader = new ProblemReader(catalogue, library);
    reader.shared = shared;
    return reader.readAny(variant.document, prefix, path -> prefix + variant.locate(path));
  }

  private Reading readAny(JsonNode document, String prefix, UnaryOperator<String> place) {
    Findings imported = new Findings();
    UnaryOperator<String> locate = place;
    Problem problem = null;
    Findings current = imported;
    try {
      JsonNode plain = document;
      if (HaeoImport.recognises(document)) {
        Value label = new Value(document, "").get("id");
        id = label.exists() ? label(label) : null;
        HaeoImport haeo = new HaeoImport(document, imported);
        plain = haeo.convert();
        locate = path -> prefix + haeo.locate(path);
      }
      current = findings;
      problem = imported.errors.isEmpty() ? problem(new Value(plain, "")) : null;
    } catch (Refusal refusal) {
      if (!refusal.fault().code().isEmpty()) {
        current.errors.add(0, refusal.fault());
      }
    }
    List<Fault> errors = located(imported.errors, named(findings.errors), prefix, locate);
    return new Reading(
        id,
        errors.isEmpty() ? problem : null,
        backtest,
        located(imported.warnings, named(findings.warnings), prefix, locate),
        errors,
        locate);
  }

  /** A path says where a fault is, but people look for a name. */
  private List<Fault> named(List<Fault> faults) {
    return faults.stream()
        .map(
            fault ->
                paths.entrySet().stream()
                    .filter(
                        element ->
                            (fault.path() + "/").startsWith(element.getValue() + "/")
                                && !element.getValue().equals("/elements"))
                    .map(element -> Value.quote(element.getKey()))
                    .filter(name -> !fault.message().startsWith(name))
                    .findFirst()
                    .map(
                        name ->
                            new Fault(
                                fault.code(), fault.path(), "In " + name + ": " + fault.message()))
                    .orElse(fault))
        .toList();
  }

  /**
   * The name of the site's only balance point, which need not be listed; empty if it has several.
   */
  private String onlyBus(Value elements) {
    List<Value> all = elements.node().isArray() ? elements.items("") : List.of();
    List<Value> points =
        all.stream()
            .filter(
                element ->
                    catalogue.is(element.get("type").keyword(), ElementType.Feature.BALANCE_POINT))
            .toList();
    if (!points.isEmpty()) {
      return points.size() == 1
              && catalogue.is(points.get(0).get("type").keyword(), ElementType.Feature.BUS)
          ? points.get(0).get("name").node().asText()
          : "";
    }
    Set<String> taken =
        all.stream()
            .map(element -> element.get("name").node().asText())
            .collect(Collectors.toSet());
    return Stream.iterate("home", name -> name + " bus")
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<Fault> located(
      List<Fault> imported, List<Fault> own, String prefix, UnaryOperator<String> locate) {
    return Stream.concat(
            imported.stream()
                .map(fault -> new Fault(fault.code(), prefix + fault.path(), fault.message())),
            own.stream()
                .map(fault -> new Fault(fault.code(), locate.apply(fault.path()), fault.message())))
        .toList();
  }

  private Problem problem(Value document) {
    if (!document.node().isObject()) {
      String twice =
          document.node().asText().strip().startsWith("{")
              ? " It seems to have been encoded as JSON twice."
              : "";
      throw document.refuse(
          Code.WRONG_TYPE,
          "Expected a problem document, an object with \"horizon\" and \"elements\", but found "
              + document.shown()
              + "."
              + (document.node().isArray()
                  ? " Send several problems as {\"problems\": [...]}."
                  : twice));
    }
    Value label = document.get("id");
    if (label.exists()) {
      // Known first, so that even a refusal by size echoes it.
      id =
          findings
              .attempt(() -> Optional.of(label(label)), Optional.<Reading.Label>empty())
              .orElse(null);
    }
    NumberForms forms = SeriesReader.forms(files);
    Context context =
        shared == null
            ? HorizonReader.read(document, findings, catalogue, forms)
            : new Context(findings, shared.horizon(), shared.lacksZone(), forms);
    context.describeSite(
        onlyBus(document.get("elements")),
        Math.max(
            0,
            Math.min(
                Limits.OUTCOMES,
                document.node().has("backtest")
                    ? 0
                    : document.node().at("/options/scenarios").asInt())),
        document.node().has("backtest"));
    Fields fields = new Fields(document, context);
    header(fields);
    fields.has("horizon");
    if (fields.has("compare")) {
      fields.error(
          "compare",
          Code.CONFLICT,
          "This works on one problem, not on a comparison. Remove \"compare\".");
    }
    Requests.checkFiles(fields);
    long size =
        context.periods()
            * Math.max(
                1,
                fields
                    .get("elements")
                    .node()
                    .valueStream()
                    .filter(
                        element ->
                            !catalogue.is(
                                new Value(element, "").get("type").keyword(),
                                ElementType.Feature.BUS))
                    .count());
    if (!context.isBacktest()) {
      requireSize(size, "/elements");
    } else if (size > Limits.RECORD_SIZE) {
      throw Refusal.tooLarge(
          "/elements",
          "Periods × elements is",
          Limits.RECORD_SIZE,
          "Replay a shorter record, or use wider periods.");
    }
    List<Element> elements =
        new ArrayList<>(fields.each("elements", Limits.ELEMENTS, this::element));
    if (!paths.containsKey(context.onlyBus())
        && elements.stream().anyMatch(element -> element.links().containsValue(context.onlyBus()))
        && !context.onlyBus().isEmpty()) {
      elements.add(0, catalogue.bus(context.onlyBus()));
      paths.put(context.onlyBus(), "/elements");
    }

    if (fields.get("elements").node().isArray() && fields.get("elements").node().isEmpty()) {
      fields.error(
          "elements", Code.EMPTY, "A site needs elements. Start with a node, a grid and a load.");
    }
    Set<String> seen = new HashSet<>();
    List<Element> named =
        elements.stream()
            .filter(element -> !element.name().isEmpty() && seen.add(element.name()))
            .map(element -> context.lifeGoesOn() ? Salvage.lifeGoesOn(element) : element)
            .toList();
    SiteCheck site = new SiteCheck(named, paths, unread, document, context);
    new Topology(site).check();
    List<Policy> policies =
        fields.has("policies")
            ? fields.each("policies", Limits.ITEMS, new PolicyReader(site)::read)
            : List.of();
    Options options =
        fields.optional(
            "options",
            value -> OptionsReader.read(new Fields(value, context), paths.keySet(), catalogue),
            OptionsReader.defaults(context));
    backtest =
        fields
            .optional(
                "backtest",
                value ->
                    Optional.of(
                        BacktestReader.read(new Fields(value, context), named, shared != null)),
                Optional.<Backtest>empty())
            .orElse(null);
    fields.finish();
    Problem problem =
        new Problem(context.horizon(), named, policies, options, paths, context.weights());
    requireSize(
        backtest == null || !problem.sizes().isEmpty()
            ? problem.size()
            : problem.size()
                * Math.min(backtest.lookAhead(), context.periods())
                / context.periods()
                * Math.max(1, options.scenarios()),
        policies.isEmpty() ? "/elements" : "/policies");
    if (findings.errors.isEmpty()) {
      context.warnOfBarePrices();
      files.check(findings, problem.sizes().keySet().stream().map(problem::pathOf).toList());
      files.unused().stream()
          .limit(1)
          .forEach(
              file ->
                  findings.warn(
                      Code.FILE_UNUSED,
                      file.path(),
                      "No series names this file. Name it as a \"file\", or leave it out."));
      named.forEach(element -> element.checkPlausible(site));
      policies.stream()
          .filter(policy -> options.exclusiveFlows())
          .forEach(policy -> PolicyReader.warnIfIdle(policy, findings));
    }
    return problem;
  }

  private static void requireSize(long size, String path) {
    if (size > Limits.SIZE) {
      throw Refusal.tooLarge(
          path,
          "Periods × elements × outcomes"
              + (path.equals("/policies")
                  ? ", counted again for each origin that a policy follows,"
                  : "")
              + " is",
          Limits.SIZE,
          "Use wider periods further ahead, or merge elements that are alike.");
    }
  }

  private Element element(Fields fields) {
    String name = fields.object.get("name").node().asText();
    if (!name.isEmpty() && paths.putIfAbsent(name, fields.object.path()) != null) {
      fields.error(
          "name",
          Code.DUPLICATE_NAME,
          "Another element is already called " + Value.quote(name) + ". Give each its own name.");
    }
    unread.add(name);
    Element element = catalogue.read(fields);
    if (!element.name().isEmpty()) {
      unread.remove(name);
    }
    return element;
  }

  /** Reads the fields that a problem and a batch share, and returns the id. */
  static Optional<Reading.Label> header(Fields fields) {
    fields.optional("$schema", Value::text, "");
    if (fields.optional("version", Value::number, (double) VERSION) != VERSION) {
      fields.error(
          "version",
          Code.UNKNOWN_VERSION,
          "This Gridplan reads version "
              + VERSION
              + " documents only. Set version to "
              + VERSION
              + ", or upgrade Gridplan.");
    }
    return fields.optional("id", value -> Optional.of(label(value)), Optional.empty());
  }

  private static Reading.Label label(Value value) {
    return new Reading.Label(Fields.name(value), value.node().isNumber());
  }
}
