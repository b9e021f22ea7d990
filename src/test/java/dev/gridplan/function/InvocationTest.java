package dev.gridplan.function;

import static dev.gridplan.Sites.JSON;
import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.solar;
import static dev.gridplan.Sites.tree;
import static dev.gridplan.Sites.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Logs;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lambda's events, without a runtime. */
class InvocationTest {
  private static final ObjectNode PROBLEM =
      hours(1, grid("import_price: 0.3, import_limit: 5"), load("2"));

  private static JsonNode invoke(Object event) {
    return json(
        new Invocation(new OptimizeFunction(Ceiling.NONE), bytes(event), 60_000, "test").answer());
  }

  private static ObjectNode v2(String method, Object body) {
    return ((ObjectNode)
            tree(
                "{version: '2.0', rawPath: /, requestContext: {http: {method: "
                    + method
                    + "}}, isBase64Encoded: false}"))
        .put("body", body.toString());
  }

  private static JsonNode body(JsonNode response, int status) {
    expect(response, "/statusCode", status);
    expect(response, "/headers/Content-Type", "application/json");
    return json(bytes(response.get("body").asText()));
  }

  @Test
  void aDirectInvocationGetsTheResultItself() {
    expect(invoke(PROBLEM), "/objective", 0.6);
    expect(invoke("{}"), "/status", "invalid");
    expect(invoke("{\"a\": 1, \"a\": 2}"), "/errors/0/code", "duplicate_key");
  }

  @Test
  void httpEventsGetTheirStatusCodes() {
    expect(body(invoke(v2("POST", PROBLEM)), 200), "/objective", 0.6);
    expect(body(invoke(v2("POST", hours(1, load("2")))), 422), "/status", "infeasible");
    expect(body(invoke(v2("POST", "{")), 400), "/status", "invalid");
    expect(body(invoke(v2("GET", "")), 405), "/errors/0/code", "method");
    expect(
        body(invoke("{\"httpMethod\": \"POST\", \"requestContext\": {}, \"body\": null}"), 400),
        "/errors/0/code",
        "empty");
  }

  @Test
  void aBase64BodyKeepsItsOwnEncoding() {
    ObjectNode v1 = JSON.createObjectNode().put("httpMethod", "POST").put("isBase64Encoded", true);
    expect(
        body(
            invoke(
                v1.put(
                    "body",
                    Base64.getEncoder()
                        .encodeToString(PROBLEM.toString().getBytes(StandardCharsets.UTF_16)))),
            200),
        "/objective",
        0.6);
    expect(body(invoke(v1.put("body", "%%%")), 400), "/errors/0/code", "encoding");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{Records: [{eventSource: 'aws:sqs', body: '{}'}]}",
        "{Records: [{eventSource: 'aws:s3'}]}",
        "{detail-type: Scheduled Event}",
        "[{eventSource: 'aws:sqs'}]"
      })
  void otherEventsFailTheInvocation(String event) {
    assertThat(
            Logs.during(
                "gridplan.request",
                () ->
                    assertThatThrownBy(() -> invoke(event))
                        .hasMessageContaining("does not serve this event")))
        .singleElement()
        .asString()
        .contains("unsupported_event");
  }

  @Test
  void theTimeLimitShrinksToTheRemainingTime() {
    expect(
        json(
            new Invocation(
                    new OptimizeFunction(Ceiling.NONE),
                    bytes(hours(30_000, grid("import_price: 0.3"), load("1"), battery(50, ""))),
                    0,
                    "test")
                .answer()),
        "/status",
        "timeout");
  }

  @Test
  void aResultOverTheResponseLimitSaysHowToAskForLess() {
    ObjectNode large =
        hours(
            40_000,
            grid("import_price: 0.123456789, export_price: 0.012345678"),
            solar("3.123456789"));
    large = JSON.createObjectNode().set("problems", JSON.createArrayNode().add(large).add(large));
    JsonNode refusal = body(invoke(v2("POST", large)), 413);
    assertThat(refusal.at("/errors/0/message").asText()).contains("options.outputs");
    large
        .get("problems")
        .forEach(problem -> with((ObjectNode) problem, "options", "{outputs: {periods: 4}}"));
    expect(invoke(large), "/results/1/status", "optimal");
  }

  @Test
  void aLoadBalancerGetsNoMoreThanItCarries() {
    ObjectNode event =
        ((ObjectNode) tree("{httpMethod: POST, requestContext: {elb: {}}, multiValueHeaders: {}}"))
            .put("body", hours(20_000, grid("import_price: 0.3"), load("2")).toString());
    JsonNode response = invoke(event);
    expect(response, "/statusCode", 413);
    expect(response, "/multiValueHeaders/X-Request-Id/0", "test");
    assertThat(response.get("body").asText()).contains("load balancer");
  }
}
