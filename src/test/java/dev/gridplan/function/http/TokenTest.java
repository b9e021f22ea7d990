package dev.gridplan.function.http;

import static io.restassured.RestAssured.given;

import dev.gridplan.Sites;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.QuarkusTestProfile;
import io.quarkus.test.junit.TestProfile;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@TestProfile(TokenTest.WithToken.class)
class TokenTest {
  public static class WithToken implements QuarkusTestProfile {
    @Override
    public Map<String, String> getConfigOverrides() {
      return Map.of("gridplan.token", "open-sesame");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', 401",
    "Bearer open, 401",
    "Basic open-sesame, 401",
    "Bearer open-sesame, 200",
    "bearer open-sesame, 200"
  })
  void solvingNeedsTheToken(String header, int status) {
    Stream.of("/", "/optimize")
        .forEach(
            path ->
                given()
                    .header("Authorization", header)
                    .body(Sites.bytes(HttpTest.PROBLEM))
                    .post(path)
                    .then()
                    .statusCode(status));
  }

  @Test
  void healthAndThePageDoNot() {
    given().get("/q/health").then().statusCode(200);
    given().get("/").then().statusCode(200);
  }
}
