package dev.gridplan.reference;

import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.solve;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.gridplan.CasesTest;
import dev.gridplan.RandomSite;
import dev.gridplan.Sites;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the published schemas and the manual in step with the reader and with real results. */
class SchemaTest {
  private static final JsonNode PROBLEM =
      json(read(Path.of("src/main/resources/schema/problem.json")));
  private static final JsonNode RESULT =
      json(read(Path.of("src/main/resources/schema/result.json")));
  private static final JsonSchema PROBLEMS =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(PROBLEM);
  private static final JsonSchema RESULTS =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(RESULT);

  @Test
  void examplesCasesAndRandomSitesFitBothSchemas() {
    Stream.of(
            Sites.examples().stream().map(file -> json(bytes(Sites.example(file)))),
            CasesTest.cases().stream().map(file -> json(read(file)).get("problem")),
            IntStream.range(0, 150).<JsonNode>mapToObj(RandomSite::any))
        .flatMap(problems -> problems)
        .forEach(
            problem -> {
              JsonNode result = solve(problem);
              assertThat(RESULTS.validate(result)).isEmpty();
              if (!result.path("status").asText().equals("invalid")) {
                assertThat(PROBLEMS.validate(problem)).isEmpty();
              }
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"misspelt-field", "efficiency-as-fraction", "null-reading", "unavailable-reading"})
  void theSchemaRefusesWhatTheReaderDoes(String name) {
    assertThat(
            PROBLEMS.validate(
                json(read(Path.of("src/test/resources/cases/input/" + name + ".json")))
                    .get("problem")))
        .isNotEmpty();
  }

  /** These readers name their fields themselves, and list them when they meet an unknown one. */
  @Test
  void readersOfFormsHaveExactlyTheDeclaredFields() {
    Map<String, String> places = new LinkedHashMap<>();
    places.put("problem", "{%s}");
    places.put("batch", "{problems: [], %s}");
    places.put("horizon", "{horizon: {periods: [], %s}}");
    places.put("tier", "{horizon: {periods: [{%s}]}}");
    places.put("backtest", "{horizon: {hours: 720, minutes: 60}, backtest: {%s}}");
    String site =
        "{horizon: {start: 1780000000, periods: [{count: 1, minutes: 1}]}, elements: [{type: ";
    places.put("daily_entry", site + "load, forecast: {daily: [{value: 1, %s}]}}]}");
    places.put("point", site + "load, forecast: {points: [{time: 1780000000, value: 1, %s}]}}]}");
    places.put(
        "spaced", site + "load, forecast: {start: 1780000000, minutes: 5, values: [1], %s}}]}");

    Map.of(
            "values",
            "1",
            "sum",
            "[1]",
            "daily",
            "[{from: '00:00', value: 1}]",
            "points",
            "[{time: 1780000000, value: 1}], beyond: hold",
            "entity",
            "{state: 1}",
            "scenarios",
            "[1]",
            "quantiles",
            "{'50': 1}",
            "csv",
            "\"t,v\\n1780000000,1\\n1780000600,1\"")
        .forEach(
            (form, value) ->
                places.put(
                    form,
                    "{horizon: {start: 1780000000, periods: [{count: 1, minutes: 1}]}, elements: [{type: load, forecast: {"
                        + form
                        + ": "
                        + value
                        + ", %s}}]}"));
    places.forEach(
        (definition, template) -> {
          String listed =
              solve(template.replace("%s", "zzz: 1"))
                  .get("errors")
                  .valueStream()
                  .filter(error -> error.get("path").asText().endsWith("/zzz"))
                  .findFirst()
                  .orElseThrow()
                  .get("message")
                  .asText();
          assertThat(PROBLEM.get("$defs").get(definition).get("properties").fieldNames())
              .toIterable()
              .as(definition)
              .containsExactlyInAnyOrder(
                  listed.replaceFirst(".*The fields are: (.*)\\.", "$1").split(", ", -1));
        });
  }

  @Test
  void thePageListsEveryExampleAndNoneHasAWarning() {
    assertThat(json(read(Path.of("src/main/resources/web/examples.json"))).fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(
            Sites.examples().stream().map(file -> file.getFileName().toString()).toList());
    // The comparison is of a grid meter's four weeks, and says so.
    Sites.examples().stream()
        .filter(file -> !file.endsWith("compare.yaml"))
        .forEach(
            file ->
                assertThat(solve(read(file)).findValues("warnings"))
                    .as("%s", file)
                    .allMatch(JsonNode::isEmpty));
  }
}
