package dev.gridplan;

import static dev.gridplan.Sites.files;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The examples of each release, with the results that it gave. Later releases may only add to them.
 */
class ReleasedTest {
  private static final String FOLDER = "src/test/resources/released/";

  static List<Path> examples() {
    return files(FOLDER).stream().filter(file -> file.getParent().endsWith("examples")).toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theStatusTheBillAndEveryFieldSurvive(Path example) {
    JsonNode then =
        json(
            read(example.getParent().resolveSibling("results/" + example.getFileName() + ".json")));
    JsonNode now = solve(read(example));
    survives(then, now, "", !then.has("backtest"));
    // Better advice lowers the bill of a backtest.
    assertThat(now.path("bill").asDouble())
        .isLessThanOrEqualTo(then.path("bill").asDouble() + 1e-6);
  }

  private static void survives(JsonNode then, JsonNode now, String path, boolean sameBill) {
    assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    if (then.isObject()) {
      then.properties()
          .forEach(
              field ->
                  survives(
                      field.getValue(),
                      now.path(field.getKey()),
                      path + "/" + field.getKey(),
                      sameBill));
    } else if (then.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(then.size());
      for (int i = 0; i < then.size(); i++) {
        survives(then.get(i), now.get(i), path + "/" + i, sameBill);
      }
    } else if (path.matches(".*/(status|code|type)")) {
      assertThat(now).as(path).isEqualTo(then);
    } else if (sameBill && path.endsWith("/bill")) {
      assertThat(now.asDouble()).as(path).isCloseTo(then.asDouble(), within(1e-6));
    }
  }
}
