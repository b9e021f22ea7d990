package dev.gridplan.function;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import dev.gridplan.Optimizer;
import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.output.ResultJson;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Contents;
import dev.gridplan.result.Issue;
import dev.gridplan.result.Result;
import dev.gridplan.result.Status;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One AWS Lambda invocation: a problem sent directly, or an HTTP event from a Function URL, API
 * Gateway or a load balancer.
 */
public final class Invocation {
  /** Lambda's limit on a buffered response. */
  static final int MOST_BYTES = 6 << 20;

  /** An Application Load Balancer's, which AWS gives as 1 MB. */
  static final int MOST_ALB_BYTES = 1_000_000;

  /** Time to write and post the answer. */
  private static final long RESERVE_MILLIS = 250;

  /**
   * Top-level keys of AWS's other events: SQS, S3, SNS, streams, EventBridge, logs, Kafka, batches,
   * Cognito, stacks.
   */
  private static final List<String> OTHER_EVENTS =
      List.of(
          "Records",
          "records",
          "detail-type",
          "awslogs",
          "eventSource",
          "invocationSchemaVersion",
          "Items",
          "triggerSource",
          "RequestType",
          "requestContext",
          "alarmArn");

  private final OptimizeFunction function;
  private final String id;
  private final long began = System.nanoTime();
  private final byte[] event;
  private final Duration available;

  private int mostBytes = MOST_BYTES;

  /** A load balancer that sends lists of header values reads only those. */
  private boolean headerLists;

  public Invocation(
      OptimizeFunction function, byte[] event, long remainingMillis, @Nullable String requestId) {
    this.function = function;
    this.event = event;
    id = Replies.requestId(requestId);
    available =
        Duration.ofMillis(
            Math.max(1, remainingMillis - Math.min(RESERVE_MILLIS, remainingMillis / 4)));
  }

  /** The response. Throws for an event that is not served, so that its source keeps the message. */
  public byte[] answer() {
    JsonNode tree;
    try {
      tree = Documents.parse(event);
    } catch (Refusal refusal) {
      return reply(Optimizer.refusal(refusal), 0, false);
    }
    JsonNode method =
        tree.has("httpMethod")
            ? tree.path("httpMethod")
            : tree.path("requestContext").path("http").path("method");
    if (tree.path("requestContext").has("elb")) {
      mostBytes = MOST_ALB_BYTES;
      headerLists = tree.has("multiValueHeaders");
    }
    if (method.asText().equals("POST")
        && tree.path(tree.has("rawPath") ? "rawPath" : "path").asText().endsWith("/read")) {
      return read(tree);
    }
    if (method.isTextual()) {
      return method.asText().equals("POST")
          ? reply(http(tree), 0, true)
          : reply(Code.METHOD.result(Status.INVALID, "Send the problem with POST."), 405, true);
    }
    // EventBridge Pipes sends a bare list of records.
    JsonNode record = tree.isArray() ? tree.path(0) : tree;
    Optional<String> marker = OTHER_EVENTS.stream().filter(record::has).findFirst();
    if (marker.isPresent()) {
      Replies.log(
          new Replies.Trace("lambda", id, began, 0),
          500,
          Code.UNSUPPORTED_EVENT.result(Status.INVALID, ""),
          event.length,
          0);
      throw new UnsupportedOperationException(
          "Gridplan does not serve this event (it has \""
              + marker.get()
              + "\"), and would have nowhere to send the plan. Invoke it with a problem document, or through a Function URL or API Gateway.");
    }
    return reply(function.optimize(tree, available), 0, false);
  }

  private Answer http(JsonNode request) {
    try {
      return function.optimize(body(request), available);
    } catch (Refusal refusal) {
      return Optimizer.refusal(refusal);
    }
  }

  private byte[] read(JsonNode request) {
    try {
      Contents contents = function.read(Documents.parse(body(request)));
      Answer summary = Replies.summary(contents);
      byte[] bytes = wrap(ResultJson.writeContents(contents), Replies.httpStatus(summary));
      Replies.log(
          new Replies.Trace("lambda-http", id, began, 0),
          Replies.httpStatus(summary),
          summary,
          event.length,
          bytes.length);
      return bytes;
    } catch (Refusal refusal) {
      return reply(Optimizer.refusal(refusal), 0, true);
    }
  }

  private static byte[] body(JsonNode request) {
    String body = request.path("body").asText("");
    try {
      return Gzip.decode(
          request.path("isBase64Encoded").asBoolean()
              ? Base64.getDecoder().decode(body)
              : body.getBytes(StandardCharsets.UTF_8),
          encoding(request));
    } catch (IllegalArgumentException notBase64) {
      throw Code.ENCODING.refusal(
          "",
          "The event says that its body is base64, but it is not. Encode it, or set isBase64Encoded to false.");
    }
  }

  private static String encoding(JsonNode request) {
    return Stream.of("headers", "multiValueHeaders")
        .flatMap(key -> request.path(key).propertyStream())
        .filter(header -> header.getKey().equalsIgnoreCase("Content-Encoding"))
        .map(header -> header.getValue().path(0).asText(header.getValue().asText()))
        .findFirst()
        .orElse("");
  }

  /** A status of 0 means the answer's own. */
  private byte[] reply(Answer answer, int status, boolean http) {
    int code = status == 0 ? Replies.httpStatus(answer) : status;
    byte[] bytes = http ? wrap(ResultJson.write(answer), code) : ResultJson.write(answer);
    if (bytes.length > mostBytes) {
      Issue issue =
          Code.RESULT_TOO_LARGE.issue(
              answer instanceof Result ? "/options/outputs" : "/problems",
              "The result has "
                  + bytes.length
                  + " bytes, over "
                  + (mostBytes == MOST_BYTES ? "Lambda's" : "the load balancer's")
                  + " response limit of "
                  + mostBytes
                  + ". Ask for less with options.outputs, as in {\"periods\": 48, \"shadow_prices\": false}, or send a smaller batch.");
      return reply(
          new Result(
              answer.id(), Status.INVALID, null, List.of(), List.of(issue), Result.Solver.NONE),
          0,
          http);
    }
    Replies.log(
        new Replies.Trace(http ? "lambda-http" : "lambda", id, began, 0),
        code,
        answer,
        event.length,
        bytes.length);
    return bytes;
  }

  /** The response shape that payload formats 1.0 and 2.0 share. */
  private byte[] wrap(byte[] document, int status) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(document.length + document.length / 16);
    out.writeBytes(
        ("{\"statusCode\":"
                + status
                + (headerLists ? ",\"multiValueHeaders\":{" : ",\"headers\":{")
                + header("Content-Type", "application/json")
                + ","
                + header("X-Request-Id", id)
                + (status == 405 ? "," + header("Allow", "POST") : "")
                + "},\"isBase64Encoded\":false,\"body\":\"")
            .getBytes(StandardCharsets.UTF_8));
    out.writeBytes(
        JsonStringEncoder.getInstance().quoteAsUTF8(new String(document, StandardCharsets.UTF_8)));
    out.writeBytes("\"}".getBytes(StandardCharsets.UTF_8));
    return out.toByteArray();
  }

  private String header(String name, String value) {
    return '"' + name + "\":" + (headerLists ? "[\"" + value + "\"]" : '"' + value + '"');
  }
}
