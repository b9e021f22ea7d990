package dev.gridplan.function.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.output.DocumentJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A CloudEvent's attributes, checked before Funqy sees it: Funqy answers a broken event with a 500,
 * which a broker would retry.
 *
 * @param fault why this is not a CloudEvent that can be answered
 */
record IncomingEvent(Map<String, String> attributes, boolean structured, Optional<String> fault) {
  static final List<String> ATTRIBUTES = List.of("specversion", "id", "source", "type");
  private static final List<String> ECHOED = EventFunction.ECHOED;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  /** A structured event and its data. */
  record Envelope(IncomingEvent event, byte[] data) {
    /**
     * The event with its data as bytes. Funqy's parser would drop a duplicate key in it without a
     * word.
     */
    byte[] forFunqy() {
      ObjectNode node = JsonNodeFactory.instance.objectNode();
      event.attributes.forEach(node::put);
      return DocumentJson.write(
              node.put("type", EventFunction.PROBLEM_TYPE)
                  .put("datacontenttype", "application/octet-stream")
                  .put("data_base64", Base64.getEncoder().encodeToString(data)))
          .getBytes(StandardCharsets.UTF_8);
    }
  }

  /**
   * An event in binary mode. Header values stay percent-encoded, as they are only echoed into
   * headers.
   */
  static IncomingEvent binary(Function<String, @Nullable String> header) {
    Map<String, String> attributes = new HashMap<>();
    Stream.concat(ATTRIBUTES.stream(), ECHOED.stream())
        .forEach(
            name ->
                Optional.ofNullable(header.apply("ce-" + name))
                    .ifPresent(value -> attributes.put(name, value)));
    return checked(attributes, false);
  }

  static Envelope structured(byte[] body) {
    String text = new String(body, StandardCharsets.UTF_8);
    Map<String, String> attributes = new HashMap<>();
    byte[] data = {};
    try (JsonParser parser = JSON.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return broken(
            "A structured CloudEvent is one JSON object; batches of events are not served. Send {\"problems\": [...]} as one event's data.");
      }
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        JsonToken token = parser.nextToken();
        int from = (int) parser.currentTokenLocation().getCharOffset();
        parser.skipChildren();
        if (key.equals("data")) {
          data =
              (token.isStructStart()
                      ? text.substring(from, (int) parser.currentLocation().getCharOffset())
                      : parser.getText())
                  .getBytes(StandardCharsets.UTF_8);
        } else if (key.equals("data_base64")) {
          data = Base64.getDecoder().decode(parser.getText());
        } else if (token == JsonToken.VALUE_STRING
            && (ATTRIBUTES.contains(key) || ECHOED.contains(key))) {
          attributes.put(key, parser.getText());
        }
      }
      if (parser.nextToken() != null) {
        return broken("There is trailing text after the CloudEvent. Remove it.");
      }
    } catch (IOException | IllegalArgumentException malformed) {
      return broken(
          "The structured CloudEvent is not valid JSON, or its data_base64 is not base64. Mend it, or send the event in binary mode.");
    }
    return new Envelope(checked(attributes, true), data);
  }

  private static Envelope broken(String fault) {
    return new Envelope(new IncomingEvent(Map.of(), true, Optional.of(fault)), new byte[0]);
  }

  private static IncomingEvent checked(Map<String, String> attributes, boolean structured) {
    Optional<String> fault =
        ATTRIBUTES.stream()
            .filter(name -> attributes.getOrDefault(name, "").isEmpty())
            .findFirst()
            .map(
                name ->
                    "The CloudEvent has no \""
                        + name
                        + "\". Give it specversion, id, source and type.")
            .or(
                () ->
                    "1.0".equals(attributes.get("specversion"))
                        ? Optional.empty()
                        : Optional.of(
                            "Only CloudEvents 1.0 is served. Set specversion to \"1.0\"."))
            // Answering our own reply would loop through a broker whose trigger has no filter.
            .or(
                () ->
                    Optional.of(
                            "This event is one of Gridplan's own results. Filter the trigger by type.")
                        .filter(text -> EventFunction.RESULT_TYPE.equals(attributes.get("type"))));
    return new IncomingEvent(Map.copyOf(attributes), structured, fault);
  }
}
