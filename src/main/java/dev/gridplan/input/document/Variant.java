package dev.gridplan.input.document;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A problem document as some options change it, and the way back from its paths to the original's.
 */
final class Variant {
  final ObjectNode document;
  final List<Fault> warnings = new ArrayList<>();

  /** Where each changed or moved part stands in the original. */
  private final Map<String, String> origins = new HashMap<>();

  private final Set<String> removed = new HashSet<>();

  Variant(ObjectNode original, List<Choices.Option> options) {
    options.forEach(option -> removed.addAll(option.removed()));
    document = shallow(original).without("compare");
    ArrayNode elements = document.putArray("elements");
    for (Value element : new Value(original, "").get("elements").items("objects")) {
      if (!removed.contains(element.get("name").node().asText())) {
        String path = "/elements/" + elements.size();
        origins.put(path, element.path());
        elements.add(
            element.node() instanceof ObjectNode own
                ? changed(own, path, options)
                : element.node());
      }
    }
    if (!removed.isEmpty()) {
      dropMentions(new Value(original, ""));
    }
  }

  private ObjectNode changed(ObjectNode original, String path, List<Choices.Option> options) {
    ObjectNode element = shallow(original);
    for (Choices.Option option : options) {
      Value fields = option.set().get(original.path("name").asText());
      for (String field : fields.keys()) {
        Value value = fields.get(field);
        String earlier = origins.put(new Value(original, path).get(field).path(), value.path());
        if (earlier != null) {
          warnings.add(
              Code.SET_TWICE.fault(
                  value.path(),
                  "An earlier choice sets this field too, at "
                      + earlier
                      + ", and this one takes its place. Set it in one choice only."));
        }
        // A null for a field that no element has is left in, so that a misspelling is refused.
        if (value.node().isNull() && element.has(field)) {
          element.remove(field);
        } else {
          element.set(field, value.node());
        }
      }
    }
    return element;
  }

  /** A policy, a forecast or an output that names a removed element goes with it. */
  private void dropMentions(Value original) {
    if (original.get("policies").node().isArray()) {
      ArrayNode policies = document.putArray("policies");
      for (Value policy : original.get("policies").items("objects")) {
        JsonNode copy = policy.node().deepCopy();
        if (keepsAny(copy, "from") && keepsAny(copy, "to")) {
          origins.put("/policies/" + policies.size(), policy.path());
          policies.add(copy);
        }
      }
    }
    if (document.get("backtest") instanceof ObjectNode backtest
        && backtest.get("forecasts") instanceof ObjectNode forecasts) {
      document.set(
          "backtest", shallow(backtest).set("forecasts", shallow(forecasts).remove(removed)));
    }
    if (document.get("options") instanceof ObjectNode options) {
      document.set("options", options.deepCopy());
      if (document.at("/options/outputs") instanceof ObjectNode outputs
          && !keepsAny(outputs, "elements")) {
        outputs.remove("elements");
      }
    }
  }

  /** Takes the removed elements out of a name or a list of names. False if that leaves none. */
  private boolean keepsAny(JsonNode owner, String field) {
    if (owner.get(field) instanceof ArrayNode names && !names.isEmpty()) {
      return !names.removeIf(name -> removed.contains(name.asText())).isEmpty();
    }
    return !removed.contains(owner.path(field).asText());
  }

  private static ObjectNode shallow(ObjectNode original) {
    return original.objectNode().setAll(original);
  }

  /** The path in the original of a path in this document. */
  String locate(String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      String origin = origins.get(path.substring(0, end));
      if (origin != null) {
        return origin + path.substring(end);
      }
    }
    return path;
  }
}
