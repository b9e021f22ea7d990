package dev.gridplan.input.file;

import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.grid;
import static dev.gridplan.Sites.json;
import static dev.gridplan.Sites.load;
import static dev.gridplan.Sites.numbers;
import static dev.gridplan.Sites.plan;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.site;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Optimizer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Downloads in the layouts of real meters, inverters and markets. Their numbers are invented. */
class ExportsTest {
  private static final Path FOLDER = Path.of("src/test/resources/exports");

  static Stream<Arguments> samples() {
    return json(read(FOLDER.resolve("truth.json")))
        .valueStream()
        .flatMap(
            sample ->
                sample
                    .get("quantities")
                    .propertyStream()
                    .map(
                        quantity ->
                            Arguments.of(
                                sample.get("file").asText(),
                                quantity.getKey(),
                                sample.get("time_zone").asText(),
                                quantity.getValue())));
  }

  private static ObjectNode problem(
      String file, byte[] bytes, String quantity, String zone, JsonNode truth, boolean hinted) {
    ObjectNode problem =
        site(
            "start: '"
                + truth.get("start").asText()
                + "', time_zone: "
                + zone
                + ", periods: [{count: "
                + truth.get("values").size()
                + ", minutes: "
                + truth.get("minutes")
                + "}]",
            grid("import_price: 1"),
            load("0"));
    ObjectNode series =
        ((ObjectNode) problem.at(quantity.equals("price") ? "/elements/1" : "/elements/2"))
            .putObject(quantity.equals("price") ? "import_price" : "forecast")
            .put("file", file)
            .put("quantity", quantity);
    if (hinted && truth.has("given")) {
      series.setAll((ObjectNode) truth.get("given"));
    }
    problem.putObject("files").putObject(file).put("base64", bytes);
    return problem;
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("samples")
  void eachIsReadRightAndNeverInSilenceWithoutItsHints(
      String file, String quantity, String zone, JsonNode truth) {
    byte[] bytes = read(FOLDER.resolve(file));
    assertThat(
            numbers(
                plan(problem(file, bytes, quantity, zone, truth, true)),
                quantity.equals("price") ? "/elements/grid/import_price" : "/elements/load/power"))
        .containsExactly(numbers(truth, "/values"), within(1e-4));
    if (truth.has("given")) {
      JsonNode bare = solve(problem(file, bytes, quantity, zone, truth, false));
      assertThat(bare.at("/errors/0/code").asText(bare.at("/warnings/0/code").asText()))
          .isIn("unit_assumed", "missing_field");
    }
  }

  /** {@code -Dfuzz=N} damages each sample N times rather than 6. */
  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("samples")
  void noDamageEndsInAFaultOfOurOwn(String file, String quantity, String zone, JsonNode truth) {
    Random random = new Random((file + quantity).hashCode());
    byte[] whole = read(FOLDER.resolve(file));
    for (int round = 0; round < Integer.getInteger("fuzz", 6); round++) {
      ObjectNode problem =
          problem(file, damaged(whole, random), quantity, zone, truth, random.nextBoolean());
      problem
          .withObjectProperty("horizon")
          .withArrayProperty("periods")
          .set(0, tree("{count: 2, minutes: 60}"));
      assertThat(solve(problem).get("status").asText())
          .as("round %d", round)
          .isIn("optimal", "invalid");
      assertThat(
              json(new Optimizer()
                      .readToJson(bytes(problem.retain("files").put("time_zone", zone))))
                  .get("status")
                  .asText())
          .isIn("read", "invalid");
    }
  }

  private static byte[] damaged(byte[] whole, Random random) {
    StringBuilder text =
        new StringBuilder(
            new String(
                whole,
                0,
                random.nextInt(3) == 0
                    ? whole.length
                    : random.nextInt(Math.min(whole.length, 3000)),
                StandardCharsets.ISO_8859_1));
    List<String> pieces =
        List.of(
            "",
            ",",
            ";",
            "\n",
            "\"",
            "-",
            "0",
            "99",
            ":",
            " ",
            "24:00",
            "kWh",
            "1e99",
            "2025-10-26 02:30",
            "\0",
            "<",
            "+99:00");
    for (int edit = random.nextInt(6); edit > 0 && !text.isEmpty(); edit--) {
      int at = random.nextInt(Math.min(text.length(), random.nextBoolean() ? 400 : text.length()));
      text.replace(
          at,
          at + random.nextInt(random.nextInt(4) == 0 ? 60 : 3),
          pieces.get(random.nextInt(pieces.size())));
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
