package dev.gridplan.input;

import static dev.gridplan.Sites.bytes;
import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.solve;
import static dev.gridplan.Sites.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Sites;
import dev.gridplan.input.syntax.Documents;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * No input gives an internal fault or a stack trace: seeded damage to the examples' values and
 * bytes.
 */
class MutationTest {
  private static final int ROUNDS = Integer.getInteger("mutations", 3000);
  private static final List<JsonNode> ODD =
      tree("""
      [null, true, "", " ", "x", "home", "unavailable", "07:00", "2026-02-30", "9999-12-31T23:59:59Z", "0001-01-01", 0, -1, 1, 2, 0.5, 1e-9, 1e-300, 1e6, 1e12, 1e300, 99999999999999999999999,
       [], {}, [[]], [null], [1, 2], {"sum": []}, {"values": []}, {"points": []}, {"daily": [{}]}, {"entity": {}}, {"entity": []}, {"type": "entity"}, "\\ud800", "a/b~c", "1,5"]
      """)
          .valueStream()
          .toList();

  private static void survives(byte[] request, int seed) {
    JsonNode answer = solve(request);
    assertThat(answer.has("status") || answer.has("results")).isTrue();
    assertThat(answer.findValuesAsText("status"))
        .as("seed %d: %s", seed, answer.findValues("errors"))
        .doesNotContain("failed");
    assertThat(answer.findValuesAsText("message"))
        .as("seed %d", seed)
        .noneMatch(
            message ->
                message.matches("(?s).*(Exception|\\bjava\\.|fasterxml|snakeyaml|Feature).*"));
  }

  @Test
  void damagedValues() {
    List<JsonNode> examples = quickExamples().map(file -> Documents.parse(read(file))).toList();
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      JsonNode document = examples.get(seed % examples.size()).deepCopy();
      for (int damage = random.nextInt(2); damage >= 0 && !document.isEmpty(); damage--) {
        List<JsonNode> containers = new ArrayList<>();
        collect(document, containers);
        JsonNode victim = containers.get(random.nextInt(containers.size()));
        JsonNode odd =
            (random.nextInt(6) == 0
                    ? containers.get(random.nextInt(containers.size()))
                    : ODD.get(random.nextInt(ODD.size())))
                .deepCopy();
        int index = random.nextInt(victim.size());
        if (victim instanceof ObjectNode object) {
          String key = new ArrayList<>(object.properties()).get(index).getKey();
          object.set(key, odd);
          object.remove(random.nextInt(6) == 0 ? key : "");
        } else {
          ((ArrayNode) victim).set(index, odd);
        }
      }
      survives(bytes(document), seed);
    }
  }

  private static void collect(JsonNode node, List<JsonNode> containers) {
    if (!node.isEmpty()) {
      containers.add(node);
      // Long lists of points would otherwise take most of the damage.
      node.valueStream()
          .limit(node.size() > 20 ? 2 : 20)
          .forEach(child -> collect(child, containers));
    }
  }

  @Test
  void damagedBytes() {
    List<byte[]> examples = quickExamples().map(Sites::read).toList();
    byte[] symbols = bytes("{}[]:,\"'\\#&*!|>-?%@`\n\t 0.e\0é");
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      byte[] request = examples.get(seed % examples.size()).clone();
      for (int damage = random.nextInt(3); damage >= 0; damage--) {
        request[random.nextInt(random.nextInt(10) == 0 ? 4 : request.length)] =
            symbols[random.nextInt(symbols.length)];
      }
      survives(
          random.nextInt(5) == 0 ? Arrays.copyOf(request, random.nextInt(request.length)) : request,
          seed);
    }
  }

  /** A replay and a year of sizes take seconds each. */
  private static Stream<Path> quickExamples() {
    return Sites.examples().stream()
        .filter(file -> !file.toString().matches(".*(backtest|sizing|compare).*"));
  }
}
