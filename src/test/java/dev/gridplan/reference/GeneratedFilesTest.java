package dev.gridplan.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gridplan.Sites;
import dev.gridplan.code.Code;
import dev.gridplan.device.Devices;
import dev.gridplan.element.Field;
import dev.gridplan.element.Shape;
import dev.gridplan.output.DocumentJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Fails when a generated file has drifted from the declarations. {@code -Dregenerate} writes the
 * files instead.
 */
class GeneratedFilesTest {
  static Map<String, String> files() {
    return Map.of(
        "src/main/resources/schema/problem.json", DocumentJson.write(Schemas.problem(Devices.ALL)),
        "src/main/resources/schema/result.json", DocumentJson.write(Schemas.result(Devices.ALL)),
        "src/main/resources/openapi.json", DocumentJson.write(OpenApi.of(Devices.ALL)),
        "docs/reference-problem.md", Reference.fields(Devices.ALL),
        "docs/reference-result.md", Reference.result(Devices.ALL),
        "docs/reference-codes.md", Reference.codes());
  }

  @Test
  void eachFileIsWhatTheDeclarationsGive() throws IOException {
    for (Map.Entry<String, String> file : files().entrySet()) {
      if (System.getProperty("regenerate") != null) {
        Files.writeString(Path.of(file.getKey()), file.getValue());
      }
      assertThat(Files.readString(Path.of(file.getKey())))
          .as("%s; run ./mvnw test -Dtest=GeneratedFilesTest -Dregenerate", file.getKey())
          .isEqualToNormalizingNewlines(file.getValue());
    }
  }

  @Test
  void everyFieldIsDescribedInSentences() {
    Reference.shapes(Devices.ALL)
        .forEach(
            shape ->
                Reference.typed(shape)
                    .forEach(
                        field ->
                            assertThat(field.description())
                                .as("%s.%s", shape.name(), field.name())
                                .endsWith(".")));
  }

  @Test
  void shapesHaveDistinctNames() {
    assertThat(Reference.shapes(Devices.ALL)).extracting(Shape::name).doesNotHaveDuplicates();
  }

  /**
   * The tests, their cases and the examples, which the tests also run. Stored results do not count.
   */
  private static Set<String> wordsInTests() {
    return Stream.of("src/test/java", "src/test/python", "src/test/resources/cases", "examples")
        .flatMap(folder -> Sites.files(folder).stream())
        .flatMap(
            file ->
                Pattern.compile("[$\\w]+")
                    .matcher(new String(Sites.read(file), StandardCharsets.UTF_8))
                    .results()
                    .map(word -> word.group()))
        .collect(Collectors.toSet());
  }

  @Test
  void everyFieldAndEveryCodeIsUsedInATest() {
    Set<String> used = wordsInTests();
    assertThat(
            Stream.concat(
                    Reference.shapes(Devices.ALL).stream()
                        .flatMap(shape -> Reference.typed(shape).stream())
                        .map(Field::name),
                    Arrays.stream(Code.values()).map(Code::label))
                .distinct()
                .filter(name -> !used.contains(name)))
        .isEmpty();
  }
}
