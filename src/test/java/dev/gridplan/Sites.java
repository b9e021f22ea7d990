package dev.gridplan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.input.syntax.Documents;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Short ways to write a problem and to read its result. Elements are written in YAML's flow style.
 */
public final class Sites {
  public static final ObjectMapper JSON = new ObjectMapper();
  public static final String HOME = "{type: node, name: home}";
  private static final Optimizer OPTIMIZER = new Optimizer();

  private Sites() {}

  public static String grid(String fields) {
    return on("grid", "grid", fields);
  }

  public static String load(String forecast) {
    return on("load", "load", "forecast: " + forecast);
  }

  public static String solar(String forecast) {
    return on("solar", "solar", "forecast: " + forecast);
  }

  /** A 10 kWh battery with no early-charge incentive. */
  public static String battery(double percent, String fields) {
    return on(
        "battery",
        "battery",
        "capacity: 10, early_charge_incentive: 0, initial_charge_percentage: "
            + percent
            + ", "
            + fields);
  }

  /** A 40 kWh car at 50%. */
  public static String car(String fields) {
    return on(
        "ev",
        "car",
        "capacity: 40, early_charge_incentive: 0, initial_charge_percentage: 50, " + fields);
  }

  /** An element that connects to the home. */
  public static String on(String type, String name, String fields) {
    return "{type: " + type + ", name: " + name + ", connection: home, " + fields + "}";
  }

  /** Hourly periods from midnight on Monday 1 June 2026 in Berlin, the home, and these elements. */
  public static ObjectNode hours(int periods, String... elements) {
    return site(
        "start: '2026-06-01T00:00:00+02:00', time_zone: Europe/Berlin, periods: [{count: "
            + periods
            + ", minutes: 60}]",
        elements);
  }

  public static ObjectNode site(String horizon, String... elements) {
    return (ObjectNode)
        tree(
            "{horizon: {"
                + horizon
                + "}, elements: ["
                + HOME
                + ", "
                + String.join(", ", elements)
                + "]}");
  }

  public static ObjectNode with(ObjectNode problem, String field, String value) {
    return problem.set(field, tree("value: " + value).get("value"));
  }

  public static JsonNode tree(String text) {
    return Documents.parse(bytes(text));
  }

  public static byte[] bytes(Object text) {
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  public static JsonNode solve(Object document) {
    return json(OPTIMIZER.optimizeToJson(document instanceof byte[] raw ? raw : bytes(document)));
  }

  /** The result, which must be an optimal plan. */
  public static JsonNode plan(Object document) {
    JsonNode result = solve(document);
    assertThat(result.path("status").asText()).as("%s", result.path("errors")).isEqualTo("optimal");
    return result;
  }

  /** The result without the part that is not reproducible. */
  public static JsonNode stable(JsonNode result) {
    return ((ObjectNode) result.deepCopy()).without("solver");
  }

  public static JsonNode json(byte[] bytes) {
    try {
      return JSON.readTree(bytes);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }

  public static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }

  public static List<Path> files(String folder) {
    try (Stream<Path> all = Files.walk(Path.of(folder))) {
      return all.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }

  /** The number, or the numbers, at a pointer. */
  public static double[] numbers(JsonNode result, String pointer) {
    JsonNode found = result.at(pointer);
    assertThat(found.isMissingNode()).as("%s is missing", pointer).isFalse();
    return found.isArray()
        ? found.valueStream().mapToDouble(JsonNode::asDouble).toArray()
        : new double[] {found.asDouble()};
  }

  public static void expect(JsonNode result, String pointer, double... values) {
    assertThat(numbers(result, pointer)).as(pointer).containsExactly(values, within(1e-8));
  }

  public static void expect(JsonNode result, String pointer, String text) {
    assertThat(result.at(pointer).asText()).as(pointer).isEqualTo(text);
  }

  /** Each issue of a list, as "code path". */
  public static List<String> issues(JsonNode result, String list) {
    return result
        .path(list)
        .valueStream()
        .map(issue -> (issue.path("code").asText() + " " + issue.path("path").asText()).strip())
        .toList();
  }

  /** The document must be invalid with exactly this error, whose message has these words. */
  public static void refused(Object document, String codeAndPath, String... words) {
    JsonNode result = solve(document);
    assertThat(issues(result, "errors")).containsExactly(codeAndPath);
    expect(result, "/status", "invalid");
    assertThat(result.at("/errors/0/message").asText()).contains(words);
  }

  /** The example documents, without the data files beside them. */
  public static List<Path> examples() {
    return files("examples").stream().filter(file -> !file.toString().endsWith(".csv")).toList();
  }

  /** An example, carrying the files that it names. */
  public static JsonNode example(Path file) {
    ObjectNode document = (ObjectNode) Documents.parse(read(file));
    for (JsonNode name : document.findValues("file")) {
      document
          .withObjectProperty("files")
          .putObject(name.asText())
          .put("base64", read(file.resolveSibling(name.asText())));
    }
    return document;
  }

  /** A PVGIS year with 250 W from 08:00 to 12:00 UTC. */
  public static String typicalYear() {
    return IntStream.range(0, 8760)
        .mapToObj(h -> LocalDateTime.of(2019, 1, 1, 0, 10).plusHours(h))
        .map(
            time ->
                time.format(DateTimeFormatter.ofPattern("yyyyMMdd:HHmm"))
                    + ","
                    + (time.getHour() / 4 == 2 ? 250 : 0)
                    + ",0,0\n")
        .collect(
            Collectors.joining(
                "", "time,P,G(i),H_sun\n", "\nP: PV system power (W)\nPVGIS (c) European Union\n"));
  }
}
