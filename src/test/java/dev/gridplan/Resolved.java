package dev.gridplan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.device.Devices;
import dev.gridplan.element.Declared;
import dev.gridplan.element.Element;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Values;
import dev.gridplan.input.document.Request;
import dev.gridplan.problem.Problem;
import dev.gridplan.time.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A problem with every field as a number or an array in its own unit, whatever form it was typed
 * in.
 */
final class Resolved {
  private Resolved() {}

  /**
   * The problem is taken at the sizes that the result chose, and under the outcome that it shows.
   */
  static ObjectNode of(JsonNode document, JsonNode result) {
    Request request = new Request(document, Devices.ALL);
    Map<String, Double> sizes = new HashMap<>();
    result
        .at("/sizing/sizes")
        .properties()
        .forEach(size -> sizes.put(size.getKey(), size.getValue().asDouble()));
    Problem problem =
        request
            .read(0)
            .problem()
            .sized(sizes)
            .outcome(result.path("outcomes").findValuesAsText("shown").indexOf("true"));
    JsonNode typed = request.converted();
    ObjectNode resolved = Sites.JSON.createObjectNode();
    resolved.putObject("options").put("exclusive_flows", problem.options().exclusiveFlows());
    resolved.set("policies", typed.path("policies"));
    ArrayNode elements = resolved.putArray("elements");
    for (Element element : problem.elements()) {
      ObjectNode plain = object(element.values()).put("type", element.type().label());
      // Lists of plain records, such as tapers, profiles and targets, are taken as they were typed.
      typed.at(problem.pathOf(element.name())).properties().stream()
          .filter(field -> !plain.has(field.getKey()))
          .forEach(field -> plain.set(field.getKey(), field.getValue()));
      elements.add(plain);
    }
    return resolved;
  }

  private static ObjectNode object(Values values) {
    ObjectNode object = Sites.JSON.createObjectNode();
    for (Field<?> field : values.shape().fields()) {
      Object value = values.find(field);
      if (value instanceof Series series) {
        object.set(
            field.name(),
            Sites.JSON.valueToTree(
                series.size() == 1 ? (Object) series.at(0) : series.toArray(series.size())));
      } else if (value instanceof List<?> list
          && list.stream().allMatch(Declared.class::isInstance)) {
        ArrayNode items = object.putArray(field.name());
        list.forEach(item -> items.add(object(((Declared) item).values())));
      } else if (value instanceof Number
          || value instanceof String
          || (value instanceof Boolean && field.kind() == Kind.Plain.FLAG)) {
        object.set(field.name(), Sites.JSON.valueToTree(value));
      }
    }
    return object;
  }
}
