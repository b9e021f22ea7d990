package dev.gridplan.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Sites;
import dev.gridplan.element.Catalogue;
import dev.gridplan.input.syntax.Documents;
import java.nio.file.Path;
import java.util.List;

/**
 * Makes the OpenAPI file. It holds its own schemas, since few generators follow references to other
 * files.
 */
final class OpenApi {
  private OpenApi() {}

  static JsonNode of(Catalogue catalogue) {
    ObjectNode root =
        (ObjectNode) Documents.parse(Sites.read(Path.of("src/test/resources/routes.yaml")));
    Schemas schemas = new Schemas(catalogue, "#/components/schemas/");
    ObjectNode request = schemas.request();
    ObjectNode answer = schemas.answer();
    schemas.defineReading();
    ObjectNode all = schemas.definitions();
    all.set("request", request);
    all.set("answer", answer);
    // Generators cannot turn a condition into a type.
    all.withObjectProperty("haeo").retain("type", "description").put("additionalProperties", true);
    all.withObjectProperty("element_result")
        .remove(List.of("patternProperties", "additionalProperties"));
    root.withObjectProperty("components").set("schemas", all);
    JsonNode example =
        root.at("/paths/~1optimize/post/requestBody/content/application~1json/example");
    ObjectNode result = (ObjectNode) Sites.plan(example);
    result.withObjectProperty("solver").put("milliseconds", 1);
    root.withObject("/paths/~1optimize/post/responses/200/content/application~1json")
        .set("example", result);
    return root;
  }
}
