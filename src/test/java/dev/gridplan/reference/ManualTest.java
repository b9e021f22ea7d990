package dev.gridplan.reference;

import static dev.gridplan.Sites.battery;
import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.files;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.on;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Sites;
import dev.gridplan.function.cli.Cli;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's examples, and follows its links. Those for Home Assistant, and the curl
 * commands, have tests of their own.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("```(\\w+)\n(.*?)```", Pattern.DOTALL);
  private static final Pattern LINK =
      Pattern.compile("(?:]\\(|src=\")(?!http)([^)\"#]*)(?:#([^)]+))?[)\"]");
  private static final Set<String> OTHERS_RUN = Set.of("home-assistant.md", "blueprint.md");

  @TempDir Path folder;

  static List<Path> pages() {
    return Stream.concat(
            Stream.of(Path.of("README.md")),
            files("docs").stream().filter(file -> file.toString().endsWith(".md")))
        .toList();
  }

  private static String text(Path file) {
    return new String(read(file), StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyExampleRuns(Path page) throws IOException {
    Files.copy(Path.of("examples/meter.csv"), folder.resolve("meter.csv"));
    Files.writeString(folder.resolve("sun.csv"), Sites.typicalYear());
    String printed = null;
    for (MatchResult block :
        OTHERS_RUN.contains(page.getFileName().toString())
            ? List.<MatchResult>of()
            : BLOCK.matcher(text(page)).results().toList()) {
      String body = block.group(2);
      switch (block.group(1)) {
        case "yaml", "json" -> plans(body);
        case "java" -> compiles(body);
        case "sh" ->
            printed =
                body.startsWith("gridplan ")
                    ? run(body.strip().substring("gridplan ".length()).split(" "))
                    : null;
        case "text" -> {
          if (printed != null) {
            assertThat(printed).containsIgnoringWhitespaces(body);
          }
        }
        default -> assertThat(block.group(1)).isEqualTo("log");
      }
    }
  }

  /**
   * A block that begins with a file's name is saved under it. A list of elements joins a small
   * home, by their names.
   */
  private void plans(String body) throws IOException {
    String name = body.startsWith("# ") ? body.substring(2, body.indexOf('\n')) : "block.yaml";
    Files.writeString(
        folder.resolve(name),
        body.startsWith("- ")
            ? inAHome(tree("elements:\n" + body).get("elements")).toString()
            : body);
    assertThat(json(bytes(run("solve", name))).findValuesAsText("code"))
        .as(body)
        .isSubsetOf(
            "grid_meter_only",
            "short_record",
            "short_for_sizing",
            "no_salvage_value",
            name.equals("slip.yaml") ? "looks_like_fraction" : "");
  }

  private static ObjectNode inAHome(JsonNode given) {
    ObjectNode home =
        site(
            "start: '2026-03-10 00:00', time_zone: Europe/London, hours: 24, minutes: 30",
            grid("import_price: 0.3"),
            on("load", "house", "forecast: 0.5"),
            battery(50, "max_charge_power: 5, max_discharge_power: 5"));
    ArrayNode elements = (ArrayNode) home.get("elements");
    for (JsonNode element : given) {
      ObjectNode own =
          (ObjectNode)
              elements
                  .valueStream()
                  .filter(each -> each.get("name").equals(element.get("name")))
                  .findFirst()
                  .orElseGet(elements::addObject);
      own.setAll((ObjectNode) element);
      if (!Set.of("node", "connection", "heat_store").contains(own.get("type").asText())
          && !own.has("connection")) {
        own.put("connection", "home");
      }
    }
    return home;
  }

  private String run(String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String[] args =
        Arrays.stream(words)
            .map(
                word ->
                    Files.isRegularFile(folder.resolve(word))
                        ? folder.resolve(word).toString()
                        : word)
            .toArray(String[]::new);
    int code = new Cli(InputStream.nullInputStream(), out, out, false).run(args);
    String printed = out.toString(StandardCharsets.UTF_8);
    assertThat(code).as(printed).isEqualTo(words[1].contains("out-of-reach") ? 3 : 0);
    return printed;
  }

  /** A declaration is quoted from the source, and anything else is run. */
  private static void compiles(String body) {
    if (body.startsWith("static final")) {
      assertThat(files("src/main/java/dev/gridplan/device"))
          .anySatisfy(file -> assertThat(text(file)).containsIgnoringWhitespaces(body));
      return;
    }
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      shell.addToClasspath("target/classes");
      Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .forEach(shell::addToClasspath);
      Stream.of("java.nio.file", "dev.gridplan", "dev.gridplan.result")
          .forEach(each -> shell.eval("import " + each + ".*;"));
      assertThat(shell.eval("{" + body + "}"))
          .singleElement()
          .matches(event -> event.status() == Snippet.Status.VALID && event.exception() == null);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) {
    assertThat(
            LINK.matcher(BLOCK.matcher(text(page)).replaceAll(""))
                .results()
                .filter(
                    link -> {
                      Path target =
                          link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                      return !Files.exists(target)
                          || (link.group(2) != null
                              && text(target)
                                  .lines()
                                  .filter(line -> line.startsWith("#"))
                                  .noneMatch(
                                      line ->
                                          line.replaceFirst("#+ ", "")
                                              .toLowerCase(Locale.ROOT)
                                              .replaceAll("[^\\w -]", "")
                                              .replace(' ', '-')
                                              .equals(link.group(2))));
                    })
                .map(MatchResult::group))
        .isEmpty();
  }

  @Test
  void theIndexListsEveryPageAndTheWarningsThatItExplainsExist() {
    assertThat(
            pages().stream()
                .map(page -> page.getFileName().toString())
                .filter(name -> !name.equals("README.md")))
        .allMatch(name -> text(Path.of("docs/README.md")).contains("(" + name + ")"));
    assertThat(
            text(Path.of("docs/warnings.md"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(
                    line ->
                        Pattern.compile("`\\w+`")
                            .matcher(line.substring(0, line.indexOf(" | ")))
                            .results())
                .map(MatchResult::group))
        .isNotEmpty()
        .allMatch(text(Path.of("docs/reference-codes.md"))::contains);
  }
}
