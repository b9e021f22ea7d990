package dev.gridplan.input.homeassistant;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.input.syntax.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds an attribute that looks like a forecast but that no integration read. Planning on the state
 * alone would look right and be wrong.
 */
final class UnknownShapes {
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i).*(forecast|prediction).*|(raw_)?(today|tomorrow)|prices|rates|timeseries");
  private static final Pattern TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?:\\d\\d.*|\\d{10,13}");
  private static final Pattern NUMBERED = Pattern.compile(".*\\d.*");

  /** So many numbers in a row are a series. */
  private static final int SERIES = 6;

  private UnknownShapes() {}

  static Optional<String> find(Value attributes) {
    JsonNode all = attributes.node();
    Map<String, Integer> stems = new HashMap<>();
    for (String key : attributes.keys()) {
      JsonNode value = all.path(key);
      boolean unread =
          value.isContainerNode() || value.isNull() || value.asText().matches("(?s)\\s*[\\[{].*");
      boolean numbered =
          value.isNumber()
              && NUMBERED.matcher(key).matches()
              && stems.merge(key.replaceAll("\\d+", ""), 1, Integer::sum) == SERIES;
      if ((NAMED.matcher(key).matches() && unread)
          || TIME.matcher(key).matches()
          || numbered
          || holdsSeries(value)) {
        return Optional.of(key);
      }
    }
    return Optional.empty();
  }

  private static boolean holdsSeries(JsonNode node) {
    if (node.isArray()) {
      return node.path(0).isContainerNode() || (node.size() >= SERIES && node.path(0).isNumber());
    }
    return node.propertyStream()
        .anyMatch(
            field ->
                TIME.matcher(field.getKey()).matches()
                    || (field.getKey().matches("\\d+") && node.size() >= SERIES)
                    || holdsSeries(field.getValue())
                    || (NAMED.matcher(field.getKey()).matches()
                        && field.getValue().isContainerNode()));
  }
}
