package dev.gridplan;

import static dev.gridplan.Sites.files;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.solve;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.problem.Options;
import dev.gridplan.result.ElementPlan;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
            files("examples").stream().map(file -> Documents.parse(read(file))),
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

  /**
   * The reader lists its fields when it meets an unknown one, and refuses an object that lacks a
   * required one.
   */
  @Test
  void theReaderHasExactlyTheSchemasFields() {
    Map<String, String> places = new LinkedHashMap<>();
    places.put("problem", "{%s}");
    places.put("batch", "{problems: [], %s}");
    places.put("horizon", "{horizon: {periods: [], %s}}");
    places.put("tier", "{horizon: {periods: [{%s}]}}");
    places.put("options", "{options: {%s}}");
    places.put("outputs", "{options: {outputs: {%s}}}");
    places.put("risk", "{options: {risk: {%s}}}");
    places.put("backtest", "{horizon: {hours: 720, minutes: 60}, backtest: {%s}}");
    places.put("size", "{elements: [{type: solar, size: {%s}}]}");
    places.put("allowance", "{elements: [{type: grid, allowances: [{%s}]}]}");
    places.put("peak_step", "{elements: [{type: grid, demand_charges: [{steps: [{%s}]}]}]}");
    places.put("taper_point", "{elements: [{type: ev, charge_taper: [{%s}]}]}");
    places.put("heats", "{elements: [{type: heat_pump, heats: [{%s}]}]}");
    places.put("policy", "{policies: [{%s}]}");
    places.put("target", "{elements: [{type: ev, targets: [{%s}]}]}");
    places.put("step", "{elements: [{type: appliance, profile: [{%s}]}]}");
    places.put("demand_charge", "{elements: [{type: grid, demand_charges: [{price: 1, %s}]}]}");
    PROBLEM
        .at("/$defs/element/properties/type/enum")
        .forEach(
            type ->
                places.put(
                    type.asText().equals("ev") ? "battery" : type.asText(),
                    "{elements: [{type: " + type + ", %s}]}"));
    PROBLEM
        .at("/$defs/segment/properties/type/enum")
        .forEach(
            type ->
                places.put(
                    type.asText(),
                    "{elements: [{type: connection, segments: [{type: " + type + ", %s}]}]}"));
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
    String manual =
        Stream.of("problem", "series", "tariffs", "equipment", "backtest", "sizing")
            .map(page -> new String(read(Path.of("docs/" + page + ".md")), StandardCharsets.UTF_8))
            .collect(Collectors.joining());

    places.forEach(
        (definition, template) -> {
          JsonNode errors = solve(template.replace("%s", "zzz: 1")).get("errors");
          JsonNode unknown =
              errors
                  .valueStream()
                  .filter(error -> error.get("path").asText().endsWith("/zzz"))
                  .findFirst()
                  .orElseThrow();
          String[] fields =
              unknown
                  .get("message")
                  .asText()
                  .replaceFirst(".*The fields are: (.*)\\.", "$1")
                  .split(", ", -1);
          JsonNode schema = PROBLEM.get("$defs").get(definition);
          assertThat(schema.get("properties").fieldNames())
              .toIterable()
              .as(definition)
              .containsExactlyInAnyOrder(fields);
          assertThat(manual).contains(fields);
          String object = unknown.get("path").asText().replace("/zzz", "/");
          errors
              .valueStream()
              .filter(
                  error ->
                      error.get("message").asText().startsWith("This field is required")
                          && error.get("path").asText().matches(Pattern.quote(object) + "\\w+"))
              .forEach(
                  error ->
                      assertThat(
                              schema.path("required").toString()
                                  + schema.path("anyOf")
                                  + "\"connection\"")
                          .as(definition)
                          .contains(
                              '"' + error.get("path").asText().substring(object.length()) + '"'));
        });
    assertThat(solve("{elements: [{type: zzz}]}").get("errors").toString())
        .contains(
            PROBLEM
                    .at("/$defs/element/properties/type/enum")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(Collectors.joining(", "))
                + ".");
  }

  @Test
  void everySeriesAndActionIsInTheSchemasAndTheManual() {
    assertThat(
            PROBLEM
                .at("/$defs/outputs/properties/series/items/enum")
                .valueStream()
                .map(JsonNode::asText))
        .containsExactlyElementsOf(Options.Outputs.SERIES);
    assertThat(
            RESULT.at("/$defs/element/properties").properties().stream()
                .filter(field -> field.getValue().path("$ref").asText().endsWith("numbers"))
                .map(Map.Entry::getKey))
        .containsExactlyElementsOf(Options.Outputs.SERIES);
    List<String> actions =
        Arrays.stream(ElementPlan.Action.values()).map(ElementPlan.Action::label).toList();
    assertThat(
            RESULT
                .at("/$defs/element/properties/now/properties/action/enum")
                .valueStream()
                .map(JsonNode::asText))
        .containsExactlyElementsOf(actions);
    assertThat(new String(read(Path.of("docs/result.md")), StandardCharsets.UTF_8))
        .contains(Options.Outputs.SERIES)
        .contains(actions);
  }

  @Test
  void thePageListsEveryExampleAndNoneHasAWarning() {
    assertThat(json(read(Path.of("src/main/resources/web/examples.json"))).fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(
            files("examples").stream().map(file -> file.getFileName().toString()).toList());
    files("examples")
        .forEach(
            file ->
                assertThat(solve(read(file)).findValues("warnings"))
                    .as("%s", file)
                    .allMatch(JsonNode::isEmpty));
  }
}
