package dev.gridplan.input.syntax;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML 1.2 into the same tree as JSON. {@code 07:00} and {@code no} stay text; anchors and
 * merge keys work.
 */
final class YamlTree {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Pattern WHOLE = Pattern.compile("-?(?:0|[1-9]\\d{0,17})");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d++\\.\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

  /** YAML takes a non-breaking space as part of the key, which moves that key to another level. */
  private static final Pattern HARD_INDENT = Pattern.compile("(?m)^[ -]*+[\\u00a0\\u202f]");

  private final Iterator<Event> events;
  private final Documents.Meter meter = new Documents.Meter();
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int deepest;

  /**
   * An alias counts as all that it stands for, so that aliases of aliases cannot outgrow the
   * limits.
   */
  private record Anchored(JsonNode node, long values, int depth) {}

  private YamlTree(String text) {
    // The scanner copies its buffer at each refill, so the buffer grows with the text.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Limits.BODY_BYTES)
            .setBufferSize(Math.max(1024, text.length() / 16))
            .build();
    events = new Parse(settings).parseString(text).iterator();
  }

  static JsonNode parse(String text) {
    Matcher hardSpace = HARD_INDENT.matcher(text);
    if (hardSpace.find()) {
      throw Code.MALFORMED.refusal(
          "",
          "Line "
              + text.substring(0, hardSpace.end()).lines().count()
              + " is indented with a non-breaking space, as text copied from a web page can be. Replace each with a plain space.");
    }
    try {
      return new YamlTree(text).document();
    } catch (MarkedYamlEngineException broken) {
      String where =
          broken
              .getProblemMark()
              .map(
                  mark -> " at line " + (mark.getLine() + 1) + ", column " + (mark.getColumn() + 1))
              .orElse("");
      throw Code.MALFORMED.refusal(
          "",
          "The text does not open with { as JSON does, and cannot be read as YAML"
              + where
              + ": "
              + broken.getProblem()
              + ". Check the indentation (spaces, not tabs) and the quotes there.");
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException broken) {
      throw Code.MALFORMED.refusal(
          "",
          "The text is neither JSON nor YAML: it holds control characters or a broken escape. Send a problem document as plain text.");
    }
  }

  private JsonNode document() {
    JsonNode found = NODES.nullNode();
    while (events.hasNext()) {
      if (events.next() instanceof DocumentStartEvent start) {
        JsonNode next = read(events.next(), "", 0);
        if (!found.isNull() && !next.isNull()) {
          throw Code.TRAILING_TEXT.refusal(
              "",
              "A second YAML document starts on line "
                  + line(start)
                  + ". Remove it; to send several problems, list them under \"problems\".");
        }
        found = next.isNull() ? found : next;
      }
    }
    return found;
  }

  private JsonNode read(Event event, String path, int depth) {
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw Code.MALFORMED.refusal(
            path,
            "The alias on line "
                + line(event)
                + " has no anchor before it. Define the anchor first.");
      }
      count(anchored.values, depth + anchored.depth);
      return anchored.node;
    }
    long before = meter.values();
    int outer = deepest;
    deepest = 0;
    count(1, depth);
    Optional<String> tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    if (tag.filter(name -> !name.startsWith("tag:yaml.org,2002:")).isPresent()) {
      throw Code.MALFORMED.refusal(
          path,
          "The tag "
              + Value.quote(tag.get())
              + " on line "
              + line(event)
              + " means something only to Home Assistant. Write the value itself.");
    }
    JsonNode node;
    if (event instanceof ScalarEvent scalar) {
      node = scalar(scalar);
    } else {
      node =
          event instanceof MappingStartEvent ? mapping(path, depth + 1) : sequence(path, depth + 1);
    }
    Anchored anchored = new Anchored(node, meter.values() - before, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(outer, deepest);
    return node;
  }

  private void count(long values, int depth) {
    meter.count(values, depth);
    deepest = Math.max(deepest, depth);
  }

  private JsonNode sequence(String path, int depth) {
    ArrayNode array = NODES.arrayNode();
    for (Event event = events.next();
        !(event instanceof CollectionEndEvent);
        event = events.next()) {
      array.add(read(event, path + "/" + array.size(), depth));
    }
    return array;
  }

  private JsonNode mapping(String path, int depth) {
    ObjectNode object = NODES.objectNode();
    for (Event event = events.next();
        !(event instanceof CollectionEndEvent);
        event = events.next()) {
      if (!(event instanceof ScalarEvent key)) {
        throw Code.MALFORMED.refusal(
            path,
            "The key on line "
                + line(event)
                + " is not plain text. If it is a {{ template }}, render it first.");
      }
      String inner =
          path
              + "/"
              + Value.escape(key.getValue().length() > Limits.NAME_LENGTH ? "" : key.getValue());
      if (object.has(key.getValue())) {
        throw Documents.duplicate(inner, key.getValue(), line(event));
      }
      count(1, depth);
      object.set(key.getValue(), read(events.next(), inner, depth));
    }
    JsonNode merged = object.remove("<<");
    for (JsonNode source : oneOrMany(merged)) {
      if (!source.isObject()) {
        throw Code.MALFORMED.refusal(
            path + "/<<", "A merge key takes a mapping, or a list of them.");
      }
      source.properties().forEach(entry -> object.putIfAbsent(entry.getKey(), entry.getValue()));
    }
    return object;
  }

  private static JsonNode scalar(ScalarEvent scalar) {
    String text = scalar.getValue();
    if (!scalar.isPlain()) {
      return NODES.textNode(text);
    }
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> NODES.nullNode();
      case "true", "True", "TRUE" -> NODES.booleanNode(true);
      case "false", "False", "FALSE" -> NODES.booleanNode(false);
      default -> numberOrText(text);
    };
  }

  private static int line(Event event) {
    return event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
  }

  private static Iterable<JsonNode> oneOrMany(@Nullable JsonNode node) {
    if (node == null) {
      return List.of();
    }
    return node.isArray() ? node : List.of(node);
  }

  private static JsonNode numberOrText(String text) {
    if (WHOLE.matcher(text).matches()) {
      return NODES.numberNode(Long.parseLong(text));
    }
    return DECIMAL.matcher(text).matches()
        ? NODES.numberNode(Double.parseDouble(text))
        : NODES.textNode(text);
  }
}
