package dev.gridplan.reference;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.element.Catalogue;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Shape;
import dev.gridplan.input.Limits;
import dev.gridplan.input.document.Requests;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.series.Forms;
import dev.gridplan.output.layout.Content;
import dev.gridplan.output.layout.ContentsLayouts;
import dev.gridplan.output.layout.ResultLayouts;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes JSON Schemas from the declarations. {@code prefix} is where its references point. */
public final class Schemas {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** A number in quotes, which may have a currency sign before it and a unit after it. */
  private static final String QUOTED = "^\\s*[+-]?([A-Z]{0,3}[$£€¥] ?[+-]?)?(\\d|\\.\\d)";

  private final Catalogue catalogue;
  private final String prefix;
  private final ObjectNode definitions = JSON.objectNode();

  public Schemas(Catalogue catalogue, String prefix) {
    this.catalogue = catalogue;
    this.prefix = prefix;
  }

  public static ObjectNode problem(Catalogue catalogue) {
    Schemas schemas = new Schemas(catalogue, "#/$defs/");
    return schemas.document(
        "Gridplan request",
        "A problem, HAEO diagnostics or a batch. Units: kW, kWh, hours, percent, and money per kWh.",
        schemas.request());
  }

  public static ObjectNode result(Catalogue catalogue) {
    Schemas schemas = new Schemas(catalogue, "#/$defs/");
    return schemas.document(
        "Gridplan result", "The answer to a problem or to a batch.", schemas.answer());
  }

  private ObjectNode document(String title, String description, ObjectNode body) {
    ObjectNode root =
        JSON.objectNode()
            .put("$schema", "https://json-schema.org/draft/2020-12/schema")
            .put("title", title)
            .put("description", description);
    root.setAll(body);
    return root.set("$defs", definitions);
  }

  ObjectNode definitions() {
    return definitions;
  }

  ObjectNode request() {
    return anyOf(
        Stream.of(Requests.PROBLEM, Requests.BATCH, Requests.HAEO)
            .map(shape -> object(shape, false)));
  }

  ObjectNode answer() {
    return anyOf(Stream.of(ResultLayouts.RESULT, ResultLayouts.BATCH).map(this::of));
  }

  void defineReading() {
    var unused = List.of(object(Requests.READ, false), of(ContentsLayouts.CONTENTS));
  }

  /** A reference to a definition, which is made the first time that it is asked for. */
  private ObjectNode define(String name, Supplier<ObjectNode> make) {
    if (!definitions.has(name)) {
      definitions.putObject(name);
      definitions.set(name, make.get());
    }
    return JSON.objectNode().put("$ref", prefix + name);
  }

  private static ObjectNode type(String name) {
    return JSON.objectNode().put("type", name);
  }

  private static ObjectNode anyOf(Stream<ObjectNode> options) {
    ObjectNode schema = JSON.objectNode();
    options.forEach(schema.putArray("anyOf")::add);
    return schema;
  }

  private static ObjectNode listOf(ObjectNode item) {
    return type("array").set("items", item);
  }

  private static ObjectNode words(List<String> words) {
    ObjectNode schema = type("string");
    words.forEach(schema.putArray("enum")::add);
    return schema;
  }

  private ObjectNode quoted() {
    return define(
        "quoted_number",
        () ->
            type("string")
                .put("pattern", QUOTED)
                .put("description", "A number in quotes, which may name its unit."));
  }

  private ObjectNode of(Kind kind) {
    if (kind instanceof Kind.Amount amount) {
      return define(
          name(amount.quantity()) + "_amount",
          () ->
              anyOf(
                  Stream.concat(
                      Stream.of(inRange(amount.quantity()), quoted()),
                      Forms.SCALAR.stream().map(shape -> object(shape, false)))));
    }
    if (kind instanceof Kind.PerPeriod series) {
      return series(series.quantity());
    }
    if (kind instanceof Kind.PerBoundary series) {
      return series(series.quantity());
    }
    if (kind instanceof Kind.Whole whole) {
      return anyOf(
          Stream.of(
              type("integer").put("minimum", whole.least()).put("maximum", whole.most()),
              quoted()));
    }
    if (kind instanceof Kind.Keyword keyword) {
      return words(keyword.words());
    }
    if (kind instanceof Kind.ObjectOf object) {
      return object(object.shape(), false);
    }
    if (kind instanceof Kind.ListOf list) {
      return listOf(of(list.item()));
    }
    if (kind instanceof Kind.MapOf map) {
      return type("object").set("additionalProperties", of(map.value()));
    }
    if (kind instanceof Kind.AnyOf any) {
      return anyOf(any.kinds().stream().map(this::of));
    }
    if (kind instanceof Kind.ByType choice) {
      return define(
          choice.name(), () -> anyOf(choice.shapes().stream().map(shape -> object(shape, true))));
    }
    return switch ((Kind.Plain) kind) {
      case FLAG ->
          define(
              "flag",
              () ->
                  anyOf(
                      Stream.of(
                          type("boolean"),
                          words(List.of("on", "off", "true", "false", "yes", "no")),
                          object(Forms.SCALAR.get(1), false))));
      case NAME ->
          define(
              "name",
              () ->
                  anyOf(
                      Stream.of(
                          type("string").put("minLength", 1).put("maxLength", Limits.NAME_LENGTH),
                          type("integer"))));
      case NAMES -> anyOf(Stream.of(of(Kind.Plain.NAME), listOf(of(Kind.Plain.NAME))));
      case TEXT -> type("string");
      case NUMBER -> anyOf(Stream.of(type("number"), quoted()));
      case TIME, MOMENT -> anyOf(Stream.of(type("string"), type("number")));
      case SERIES ->
          define(
              "series",
              () -> forms(Stream.of(type("number"), quoted(), of(Kind.Plain.FLAG)).toList()));
      case SCALAR ->
          define(
              "scalar",
              () ->
                  anyOf(
                      Stream.concat(
                          Stream.of(type("number"), quoted()),
                          Forms.SCALAR.stream().map(shape -> object(shape, false)))));
      case ELEMENT ->
          of(
              new Kind.ByType(
                  "element", catalogue.types().stream().map(ElementType::shape).toList()));
      case ANYTHING, DERIVED -> JSON.objectNode();
    };
  }

  private static String name(Quantity quantity) {
    return quantity.name().toLowerCase(Locale.ROOT);
  }

  private static ObjectNode inRange(Quantity quantity) {
    boolean efficiency = quantity == Quantity.EFFICIENCY;
    return type("number")
        .put(efficiency ? "exclusiveMinimum" : "minimum", efficiency ? 1 : (long) quantity.least())
        .put("maximum", (long) quantity.most());
  }

  private ObjectNode series(Quantity quantity) {
    List<ObjectNode> one =
        quantity == Quantity.SHARE
            ? List.of(inRange(quantity), quoted(), of(Kind.Plain.FLAG))
            : List.of(inRange(quantity), quoted());
    return define(name(quantity) + "_series", () -> forms(one));
  }

  private ObjectNode forms(List<ObjectNode> one) {
    return anyOf(
        Stream.concat(
            one.stream(),
            Stream.of(
                listOf(anyOf(one.stream())).put("minItems", 1),
                define(
                    "series_form",
                    () -> anyOf(Forms.SERIES.stream().map(shape -> object(shape, false)))))));
  }

  private ObjectNode object(Shape shape, boolean typed) {
    return define(
        shape.name(),
        () -> {
          ObjectNode schema = type("object").put("description", shape.description());
          if (shape.equals(Requests.HAEO)) {
            schema.set("not", required("elements"));
            return schema.setAll(anyOf(Stream.of(required("config"), required("data"))));
          }
          ObjectNode properties = schema.putObject("properties");
          ArrayNode required = schema.putArray("required");
          if (typed) {
            properties.set("type", words(List.of(shape.name())).put("description", "The type."));
            required.add("type");
          }
          for (Field<?> field : Reference.typed(shape)) {
            properties.set(
                field.name(), of(field.kind()).put("description", Reference.sentence(field)));
            if (Reference.isRequired(field)) {
              required.add(field.name());
            }
          }
          return schema.put("additionalProperties", false);
        });
  }

  private static ObjectNode required(String field) {
    ObjectNode schema = JSON.objectNode();
    schema.putArray("required").add(field);
    return schema;
  }

  private ObjectNode of(Content content) {
    if (content.equals(Content.LABEL)) {
      return anyOf(Stream.of(type("string"), type("integer")));
    }
    if (content instanceof Content.Plain plain) {
      return plain.words().isEmpty() ? type(plain.type()) : words(plain.words());
    }
    if (content instanceof Content.ListOf list) {
      return listOf(of(list.item()));
    }
    if (content instanceof Content.MapOf map) {
      return type("object").set("additionalProperties", of(map.value()));
    }
    Content.Layout<?> layout = (Content.Layout<?>) content;
    return define(
        layout.name(),
        () -> {
          ObjectNode schema = type("object").put("description", layout.description());
          ObjectNode properties = schema.putObject("properties");
          ArrayNode required = schema.putArray("required");
          schema.put("additionalProperties", false);
          for (Content.Member<?> member : Reference.flat(layout)) {
            if (member.name().isEmpty()) {
              addSeries(schema, properties);
            } else {
              properties.set(
                  member.name(), of(member.content()).put("description", member.description()));
            }
          }
          layout.members().stream()
              .filter(Content.Member::always)
              .forEach(member -> required.add(member.name()));
          return schema;
        });
  }

  /** Some series are named after the user's own elements, or numbered. */
  private void addSeries(ObjectNode schema, ObjectNode properties) {
    for (String name : catalogue.outputs()) {
      String description =
          catalogue.types().stream()
              .filter(type -> type.outputs().containsKey(name))
              .map(type -> type.outputs().get(name))
              .distinct()
              .collect(Collectors.joining(" Or: "));
      properties.set(name, of(Content.NUMBERS).put("description", description));
    }
    schema
        .putObject("patternProperties")
        .set("^(heating|cooling)_|_slack_\\d+$", of(Content.NUMBERS));
  }
}
