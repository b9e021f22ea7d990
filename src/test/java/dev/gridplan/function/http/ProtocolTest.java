package dev.gridplan.function.http;

import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.expect;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.read;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gridplan.input.Limits;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** Clients at their defaults, and what an operator sees. */
@QuarkusTest
class ProtocolTest {
  @TestHTTPResource("/optimize")
  URI uri;

  private HttpResponse<byte[]> post(HttpClient client, byte[] body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri).POST(HttpRequest.BodyPublishers.ofByteArray(body));
    return client.send(
        (headers.length > 0 ? request.headers(headers) : request).build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  @Test
  void javasClientUpgradesToHttp2AndStaysThere() throws Exception {
    for (byte[] problem :
        List.of(bytes(HttpTest.PROBLEM), bytes(HttpTest.PROBLEM + " ".repeat(300_000)))) {
      HttpClient client = HttpClient.newHttpClient();
      for (int call = 0; call < 3; call++) {
        HttpResponse<byte[]> response = post(client, problem);
        assertThat(response.version()).isEqualTo(HttpClient.Version.HTTP_2);
        expect(json(response.body()), "/objective", 0.5);
      }
      assertThat(post(client, new byte[0]).statusCode()).isEqualTo(400);
    }
  }

  @Test
  void uploadsThatSendNothingHoldNothing() throws Exception {
    List<Socket> idle = new ArrayList<>();
    try {
      for (int k = 0; k < 50; k++) {
        idle.add(new Socket(uri.getHost(), uri.getPort()));
        idle.get(k)
            .getOutputStream()
            .write(
                bytes(
                    "POST /optimize HTTP/1.1\r\nHost: test\r\nExpect: 100-continue\r\nContent-Length: 8388608\r\n\r\n"));
        assertThat(new String(idle.get(k).getInputStream().readNBytes(12), StandardCharsets.UTF_8))
            .isEqualTo("HTTP/1.1 100");
      }
      assertThat(post(HttpClient.newHttpClient(), bytes(HttpTest.PROBLEM)).statusCode())
          .isEqualTo(200);
    } finally {
      for (Socket socket : idle) {
        socket.close();
      }
    }
  }

  @Test
  void gzipGoesBothWaysWithinTheLimit() throws Exception {
    HttpClient client = HttpClient.newHttpClient();
    HttpResponse<byte[]> large =
        post(
            client,
            gzip(read(Path.of("examples/hybrid.json"))),
            "Content-Encoding",
            "gzip",
            "Accept-Encoding",
            "gzip");
    assertThat(large.headers().firstValue("Content-Encoding")).contains("gzip");
    expect(
        json(new GZIPInputStream(new ByteArrayInputStream(large.body())).readAllBytes()),
        "/status",
        "optimal");
    expect(
        json(post(client, bytes(HttpTest.PROBLEM), "Accept-Encoding", "gzip").body()),
        "/status",
        "optimal");
    assertThat(
            post(client, gzip(new byte[Limits.BODY_BYTES + 1]), "Content-Encoding", "gzip")
                .statusCode())
        .isEqualTo(413);
    expect(
        json(post(client, bytes("{}"), "Content-Encoding", "gzip").body()),
        "/errors/0/code",
        "encoding");
  }

  @Test
  void aRequestHasAnIdAndIsCounted() {
    assertThat(
            given()
                .header("X-Request-Id", "run-7")
                .body(bytes(HttpTest.PROBLEM))
                .post("/optimize")
                .header("X-Request-Id"))
        .isEqualTo("run-7");
    assertThat(
            given()
                .header("X-Request-Id", "a\"b")
                .body(bytes(HttpTest.PROBLEM))
                .post("/")
                .header("X-Request-Id"))
        .matches("[0-9a-f]{16}");
    assertThat(given().get("/q/metrics").asString())
        .contains(
            "gridplan_requests_total{code=\"200\",status=\"optimal\"",
            "gridplan_solve_seconds_bucket",
            "gridplan_queue_wait_seconds",
            "gridplan_gap_bucket",
            "gridplan_fallbacks_total");
  }
}
