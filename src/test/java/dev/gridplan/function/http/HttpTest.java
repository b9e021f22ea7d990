package dev.gridplan.function.http;

import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.hours;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.with;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.is;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Logs;
import dev.gridplan.Sites;
import dev.gridplan.input.Limits;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class HttpTest {
  static final ObjectNode PROBLEM = hours(1, grid("import_price: 0.25"), load("2"));

  @Inject Capacity capacity;

  private static ValidatableResponse post(Object body) {
    return given()
        .contentType("application/json")
        .body(body instanceof byte[] raw ? raw : bytes(body))
        .post("/optimize")
        .then()
        .contentType("application/json");
  }

  @Test
  void everyAnswerIsAResultDocumentWithItsStatusCode() {
    post(PROBLEM).statusCode(200).body("objective", is(0.5f));
    post("").statusCode(400).body("errors[0].code", is("empty"));
    post("{\"horizon\": ").statusCode(400).body("errors[0].code", is("malformed"));
    post(PROBLEM + " junk").statusCode(400).body("errors[0].code", is("trailing_text"));
    post(hours(1, load("2"))).statusCode(422).body("status", is("infeasible"));
    post(hours(
            1,
            grid("import_price: 0.1"),
            on("grid", "other", "import_price: 1, export_price: 0.5")))
        .statusCode(422)
        .body("status", is("unbounded"));
    post(with(PROBLEM.deepCopy(), "options", "{time_limit_seconds: 1e-9}"))
        .statusCode(422)
        .body("status", is("timeout"));
    post(new byte[Limits.BODY_BYTES + 1]).statusCode(413).body("errors[0].code", is("too_large"));
    post(hours(50_000)).statusCode(413);
    post("{\"problems\": [" + PROBLEM + ", {}]}")
        .statusCode(200)
        .body("results.status", contains("optimal", "invalid"));
    given()
        .get("/optimize")
        .then()
        .statusCode(405)
        .header("Allow", "POST")
        .body("status", is("invalid"));
    given()
        .get("/examples/../application.properties")
        .then()
        .statusCode(404)
        .body("errors[0].code", is("not_found"));
  }

  @Test
  void aChunkedBodyIsReadAndHeldToTheSameLimit() {
    given().body(new ByteArrayInputStream(bytes(PROBLEM))).post("/optimize").then().statusCode(200);
    given()
        .body(new ByteArrayInputStream(new byte[Limits.BODY_BYTES + 100_000]))
        .post("/optimize")
        .then()
        .statusCode(413);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/plain",
        "application/octet-stream",
        "application/yaml",
        "application/json; charset=latin1"
      })
  void theContentTypeDoesNotMatter(String type) {
    given()
        .contentType(type)
        .body(read(Path.of("examples/car.yaml")))
        .post("/optimize")
        .then()
        .statusCode(200)
        .body("status", is("optimal"));
  }

  @Test
  void healthSchemasAndThePageAreServed() {
    Stream.of("/q/health", "/q/health/live", "/q/health/ready")
        .forEach(path -> given().get(path).then().statusCode(200).body("status", is("UP")));
    given().get("/schema/problem.json").then().body("title", is("Gridplan request"));
    given().get("/schema/result.json").then().body("title", is("Gridplan result"));
    given().get("/openapi.json").then().body("paths", hasKey("/optimize"));
    given()
        .get("/")
        .then()
        .contentType("text/html")
        .header("Content-Security-Policy", containsString("default-src 'self'"));
    given().get("/uplot.js").then().statusCode(200).contentType("text/javascript");
  }

  @Test
  void aFullQueueAnswers429WhileHealthStaysUp() {
    List<Capacity.Ticket> taken =
        Stream.generate(() -> capacity.new Ticket())
            .takeWhile(ticket -> ticket.enqueue(() -> {}))
            .toList();
    try {
      post(PROBLEM).statusCode(429).header("Retry-After", "1").body("errors[0].code", is("busy"));
      given().get("/q/health").then().statusCode(200);
    } finally {
      taken.forEach(Capacity.Ticket::release);
    }
    // More requests than there are places: each must give its place back.
    IntStream.rangeClosed(0, taken.size())
        .forEach(i -> post(i % 2 == 0 ? PROBLEM : "{").statusCode(i % 2 == 0 ? 200 : 400));
  }

  @Test
  void eachRequestLogsOneJsonLineWithoutTheCallersText() {
    List<String> lines =
        Logs.during(
            "gridplan.request",
            () ->
                post(hours(1, on("load", "secret", "forecast: secret")).put("id", "secret"))
                    .statusCode(400));
    assertThat(lines).hasSize(1).noneMatch(line -> line.contains("secret"));
    expect(json(bytes(lines.get(0))), "/http_status", 400);
  }

  @Test
  void readSaysWhatAFileHoldsOrWhyItCannot() {
    JsonNode files = Sites.example(Path.of("examples/compare.yaml")).get("files");
    given()
        .body("{\"time_zone\": \"UTC\", \"files\": " + files + "}")
        .post("/read")
        .then()
        .statusCode(200)
        .body("together.quantities.quantity", hasItems("import", "export"));
    given().body("{}").post("/read").then().statusCode(400).body("errors[0].code", is("empty"));
  }

  @Test
  void theManualIsRenderedForABrowserAndKeepsItsAddresses() {
    given()
        .get("/docs/")
        .then()
        .statusCode(200)
        .contentType("text/html")
        .body(containsString("<a href=\"tutorial.md\">"));
    given()
        .redirects()
        .follow(false)
        .get("/docs")
        .then()
        .statusCode(301)
        .header("Location", "docs/");
    given()
        .accept("text/html")
        .get("/docs/running.md")
        .then()
        .body(containsString("<h2 id=\"limits\">"), containsString("<table"));
    given()
        .get("/docs/running.md")
        .then()
        .contentType("text/plain")
        .body(containsString("## Limits"));
  }
}
