package dev.gridplan.function.http;

import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.tree;
import static dev.gridplan.Sites.with;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cloudevents.CloudEvent;
import io.cloudevents.core.builder.CloudEventBuilder;
import io.cloudevents.http.HttpMessageFactory;
import io.cloudevents.http.impl.HttpMessageWriter;
import io.cloudevents.jackson.JsonFormat;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Knative's events, with the CloudEvents Java SDK as the client. */
@QuarkusTest
class CloudEventsTest {
  @TestHTTPResource("/")
  URI root;

  private CloudEvent send(boolean structured, String contentType, byte[] data)
      throws IOException, InterruptedException {
    CloudEvent event =
        CloudEventBuilder.v1()
            .withId("request-7")
            .withSource(URI.create("/fleet/site-1"))
            .withType("dev.gridplan.problem")
            .withExtension("correlationid", "abc")
            .withData(contentType, data)
            .build();
    HttpRequest.Builder request = HttpRequest.newBuilder(root);
    HttpMessageWriter writer =
        HttpMessageFactory.createWriter(
            request::header, body -> request.POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    if (structured) {
      writer.writeStructured(event, new JsonFormat());
    } else {
      writer.writeBinary(event);
    }
    HttpResponse<byte[]> response =
        HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(response.headers().firstValue("ce-id").isPresent()).isNotEqualTo(structured);
    return HttpMessageFactory.createReaderFromMultimap(response.headers().map(), response.body())
        .toEvent();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theReplyCanBeMatchedToItsRequest(boolean structured) throws Exception {
    CloudEvent reply = send(structured, "application/json", bytes(HttpTest.PROBLEM));
    assertThat(reply.getType()).isEqualTo("dev.gridplan.result");
    assertThat(
            Stream.of("requestid", "requestsource", "correlationid", "status")
                .map(reply::getExtension))
        .containsExactly("request-7", "/fleet/site-1", "abc", "optimal");
    assertThat(reply.getId())
        .isNotEqualTo("request-7")
        .isEqualTo(send(structured, "application/json", bytes(HttpTest.PROBLEM)).getId());
    expect(json(reply.getData().toBytes()), "/objective", 0.5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProblemWithNoPlanIsStillAReplyEvent(boolean structured) throws Exception {
    assertThat(
            send(structured, "application/yaml", read(Path.of("examples/out-of-reach.yaml")))
                .getExtension("status"))
        .isEqualTo("infeasible");
    expect(
        json(
            send(structured, "application/json", bytes("{\"a\": 1, \"a\": 2}"))
                .getData()
                .toBytes()),
        "/errors/0/code",
        "duplicate_key");
    assertThat(send(structured, "text/plain", bytes("{")).getExtension("status"))
        .isEqualTo("invalid");
  }

  @Test
  void aTimeoutIsRetriedAndDoesNotTakeThePlansId() {
    Function<Object, Response> post =
        problem ->
            given()
                .headers(
                    "ce-id",
                    "9",
                    "ce-source",
                    "/site",
                    "ce-specversion",
                    "1.0",
                    "ce-type",
                    "dev.gridplan.problem")
                .body(bytes(problem))
                .post("/");
    Response late =
        post.apply(
            with(
                (ObjectNode) tree(HttpTest.PROBLEM.toString()),
                "options",
                "{time_limit_seconds: 1e-9}"));
    assertThat(late.statusCode()).isEqualTo(503);
    assertThat(late.header("ce-status")).isEqualTo("timeout");
    assertThat(post.apply(HttpTest.PROBLEM).header("ce-id")).isNotEqualTo(late.header("ce-id"));
  }

  @Test
  void whatIsNoEventOrIsOurOwnReplyGetsNoReplyEvent() {
    given().header("ce-id", "1").body(bytes(HttpTest.PROBLEM)).post("/").then().statusCode(400);
    given()
        .contentType("application/cloudevents-batch+json")
        .body(bytes("[]"))
        .post("/")
        .then()
        .statusCode(400);
    assertThat(
            given()
                .headers(
                    "ce-id",
                    "1",
                    "ce-source",
                    "/gridplan",
                    "ce-specversion",
                    "1.0",
                    "ce-type",
                    "dev.gridplan.result")
                .body(bytes("{}"))
                .post("/")
                .header("ce-id"))
        .isNull();
  }
}
