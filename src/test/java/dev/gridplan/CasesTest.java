package dev.gridplan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The worked cases, whose answers were confirmed with HiGHS, on both solver paths. */
public class CasesTest {
  public static List<Path> cases() {
    return Sites.files("src/test/resources/cases");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void engineGivesTheWorkedAnswer(Path file) {
    check(file, "auto");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void simplexGivesTheWorkedAnswer(Path file) {
    check(file, "simplex");
  }

  private static void check(Path file, String solver) {
    JsonNode worked = Sites.json(Sites.read(file));
    JsonNode expect = worked.get("expect");
    ObjectNode problem = (ObjectNode) worked.get("problem");
    problem.withObjectProperty("options").put("solver", solver);
    // The reference solver needs minutes for a case that is there to test the search.
    Assumptions.assumeTrue(solver.equals("auto") || !file.getParent().endsWith("search"));
    JsonNode result = Sites.solve(problem);

    assertThat(expect.get("status").toString())
        .as("%s", result.get("errors"))
        .contains(result.get("status").toString());
    if (expect.has("objective")) {
      double best = expect.get("objective").asDouble();
      assertThat(result.get("objective").asDouble())
          .isBetween(
              best - expect.path("below").asDouble(1e-6),
              best + expect.path("above").asDouble(1e-6));
      Sites.expect(result, "/solver/path", solver.equals("auto") ? "barrier" : "simplex");
    }
    if (result.has("objective")
        && !problem.at("/options/outputs").isObject()
        && !problem.has("compare")
        && Set.of("optimal", "feasible").contains(result.get("status").asText())) {
      Physics.check(problem, result);
    }
    expect
        .path("values")
        .properties()
        .forEach(
            value -> {
              if (value.getValue().isTextual()) {
                Sites.expect(result, value.getKey(), value.getValue().asText());
              } else {
                Sites.expect(result, value.getKey(), Sites.numbers(value.getValue(), ""));
              }
            });
    expect
        .path("ranges")
        .properties()
        .forEach(
            range ->
                assertThat(Sites.numbers(result, range.getKey())[0])
                    .as(range.getKey())
                    .isBetween(
                        range.getValue().get(0).asDouble(), range.getValue().get(1).asDouble()));
    if (expect.has("flagged")) {
      assertThat(result.findValuesAsText("path"))
          .anyMatch(path -> path.startsWith(expect.get("flagged").asText()));
    }
    if (expect.has("warning")) {
      assertThat(result.get("warnings").findValuesAsText("code"))
          .contains(expect.get("warning").asText());
    }
    if (expect.has("error_path")) {
      assertThat(result.get("errors").findValuesAsText("path"))
          .anyMatch(path -> path.startsWith(expect.get("error_path").asText()));
    }
  }
}
