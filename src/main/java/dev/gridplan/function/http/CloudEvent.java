package dev.gridplan.function.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A CloudEvent 1.0 over HTTP, and its reply in the same mode. The data stays bytes, so that a fault
 * in it reaches the optimizer's reader and comes back as a reply event.
 *
 * @param fault why this is not a CloudEvent that can be answered
 */
record CloudEvent(Map<String, String> attributes, boolean structured, Optional<String> fault) {
  static final List<String> ATTRIBUTES = List.of("specversion", "id", "source", "type");
  private static final List<String> ECHOED =
      List.of("subject", "correlationid", "traceparent", "tracestate", "partitionkey");
  private static final String RESULT_TYPE = "dev.gridplan.result";
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  /** A structured event and its data. */
  record Envelope(CloudEvent event, byte[] data) {}

  /**
   * An event in binary mode. Header values stay percent-encoded, as they are only echoed into
   * headers.
   */
  static CloudEvent binary(Function<String, @Nullable String> header) {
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
    return new Envelope(new CloudEvent(Map.of(), true, Optional.of(fault)), new byte[0]);
  }

  private static CloudEvent checked(Map<String, String> attributes, boolean structured) {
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
                            "Only CloudEvents 1.0 is served. Set specversion to \"1.0\"."));
    return new CloudEvent(Map.copyOf(attributes), structured, fault);
  }

  boolean isResult() {
    return RESULT_TYPE.equals(attributes.get("type"));
  }

  /**
   * Sets the reply's headers and returns its body. A redelivered request gets the same reply id, so
   * consumers can drop repeats.
   */
  String reply(String status, String document, BiConsumer<String, String> header) {
    String id = attributes.getOrDefault("id", "");
    String source = attributes.getOrDefault("source", "");
    Map<String, String> reply = new LinkedHashMap<>();
    reply.put("specversion", "1.0");
    reply.put(
        "id",
        UUID.nameUUIDFromBytes((source + "\n" + id).getBytes(StandardCharsets.UTF_8)).toString());
    reply.put("source", "/gridplan");
    reply.put("type", RESULT_TYPE);
    reply.put("subject", id);
    reply.put("requestid", id);
    reply.put("requestsource", source);
    reply.put("status", status);
    ECHOED.stream()
        .filter(attributes::containsKey)
        .forEach(name -> reply.put(name, attributes.getOrDefault(name, "")));
    if (!structured) {
      reply.forEach((name, value) -> header.accept("ce-" + name, value));
      return document;
    }
    header.accept("Content-Type", "application/cloudevents+json");
    StringBuilder envelope = new StringBuilder("{");
    reply.forEach(
        (name, value) ->
            envelope
                .append('"')
                .append(name)
                .append("\":\"")
                .append(JsonStringEncoder.getInstance().quoteAsString(value))
                .append("\","));
    return envelope
        .append("\"datacontenttype\":\"application/json\",\"data\":")
        .append(document)
        .append('}')
        .toString();
  }
}
