package dev.gridplan.input.syntax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;

/**
 * Reads JSON as people type it. What has one meaning is accepted; what has two is refused with its
 * cause.
 */
final class JsonTree {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
              // NaN is let through, to be refused with the path of its field.
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          // Keys can be timestamps, so a table of them shared between requests would only grow.
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();
  private static final Pattern COMMA_IN_NUMBER = Pattern.compile(":\\s*-?\\d+,\\d+");

  private final JsonParser parser;
  private final Documents.Meter meter = new Documents.Meter();

  private JsonTree(JsonParser parser) {
    this.parser = parser;
  }

  static JsonNode parse(String text) {
    try (JsonParser parser = JSON.createParser(text)) {
      JsonNode tree = new JsonTree(parser).read(parser.nextToken(), 0);
      requireEnd(parser);
      return tree;
    } catch (JsonProcessingException broken) {
      throw explain(broken, text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static void requireEnd(JsonParser parser) throws IOException {
    int line = parser.currentLocation().getLineNr();
    boolean more;
    try {
      more = parser.nextToken() != null;
    } catch (JsonProcessingException junk) {
      more = true;
    }
    if (more) {
      throw Code.TRAILING_TEXT.refusal(
          "",
          "There is trailing text after the document, which ends on line "
              + line
              + ". Remove it; to send several problems, use {\"problems\": [...]}.");
    }
  }

  private JsonNode read(JsonToken token, int depth) throws IOException {
    meter.count(1, depth);
    return switch (token) {
      case START_OBJECT -> object(depth + 1);
      case START_ARRAY -> array(depth + 1);
      case VALUE_STRING -> NODES.textNode(parser.getText());
      case VALUE_NUMBER_INT ->
          parser.getTextLength() < 19
              ? NODES.numberNode(parser.getLongValue())
              : NODES.numberNode(parser.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT -> decimal();
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
      default -> NODES.nullNode();
    };
  }

  /**
   * The lenient parser lets a lone "." or ".e5" through. As text, it is refused with the path of
   * its field.
   */
  private JsonNode decimal() throws IOException {
    try {
      return NODES.numberNode(parser.getDoubleValue());
    } catch (NumberFormatException noDigits) {
      return NODES.textNode(parser.getText());
    }
  }

  private JsonNode object(int depth) throws IOException {
    ObjectNode object = NODES.objectNode();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      if (object.has(key)) {
        throw Documents.duplicate(
            parser.getParsingContext().pathAsPointer().toString(),
            key,
            parser.currentLocation().getLineNr());
      }
      meter.count(1, depth);
      object.set(key, read(parser.nextToken(), depth));
    }
    return object;
  }

  private JsonNode array(int depth) throws IOException {
    ArrayNode array = NODES.arrayNode();
    for (JsonToken token = parser.nextToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      array.add(read(token, depth));
    }
    return array;
  }

  private static Refusal explain(JsonProcessingException broken, String text) {
    JsonLocation location = broken.getLocation();
    if (broken instanceof StreamConstraintsException || location == null) {
      return Code.MALFORMED.refusal(
          "", "A number or a key in the JSON is thousands of characters long. Shorten it.");
    }
    int at = (int) Math.max(0, Math.min(text.length(), location.getCharOffset()));
    String near = text.substring(Math.max(0, at - 24), Math.min(text.length(), at + 12));
    String where =
        "line "
            + location.getLineNr()
            + ", column "
            + location.getColumnNr()
            + ", near "
            + Value.quote(near.strip().replaceAll("\\s+", " "));
    String reason = broken.getOriginalMessage();
    if (COMMA_IN_NUMBER.matcher(near).find()
        || (reason.contains("Leading zeroes") && near.matches("(?s).*\\d,0\\d.*"))) {
      return Code.DECIMAL_COMMA.refusal(
          "",
          "A number at "
              + where
              + " seems to have a decimal comma. Write it with a point, as in 0.25.");
    }
    String cause;
    if (broken instanceof JsonEOFException || reason.contains("end-of-input")) {
      cause =
          "it ends too early. Close every bracket and quote, and check that the whole text was sent.";
    } else if (near.chars().anyMatch(c -> "\u201c\u201d\u2018\u2019\u201e".indexOf(c) >= 0)) {
      cause = "it has curly quotes. Use straight ones (\").";
    } else if (near.indexOf('\u00a0') >= 0 || near.indexOf('\u200b') >= 0) {
      cause = "it has a non-breaking or invisible space. Use plain spaces.";
    } else if (near.contains("{{") || near.contains("{%")) {
      cause = "it holds a template that was not rendered.";
    } else {
      // Jackson's message goes on to name its own settings.
      cause =
          reason.split("\\(for |: enable |: expected a valid|: was expecting \\(|\\R", 2)[0].strip()
              + ". Check the commas, quotes and brackets there.";
    }
    return Code.MALFORMED.refusal("", "The JSON cannot be read at " + where + ": " + cause);
  }
}
