package dev.gridplan.function.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.input.syntax.Value;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Puts the text of each {@code "file"} into the document. Only the command line does this; the
 * function reads no file.
 */
final class DataFiles {
  /** Years of minutes. The number of rows has its own limit. */
  private static final int MOST_BYTES = 64 << 20;

  private final Path folder;
  private final Map<String, String> texts = new HashMap<>();

  private DataFiles(Path folder) {
    this.folder = folder;
  }

  /** The document, with paths taken from {@code folder}. */
  static JsonNode resolve(byte[] request, Path folder) {
    JsonNode document = Documents.parse(request);
    new DataFiles(folder).visit(new Value(document, ""));
    return document;
  }

  private void visit(Value value) {
    if (value.node() instanceof ObjectNode form
        && form.path("file").isTextual()
        && !form.has("csv")) {
      form.put(
              "csv",
              texts.computeIfAbsent(value.get("file").text(), name -> read(value.get("file"))))
          .remove("file");
    }
    // What Home Assistant or HAEO wrote is data, whatever its keys are.
    value.keys().stream()
        .filter(key -> !Set.of("entity", "response", "data", "config", "inputs").contains(key))
        .forEach(key -> visit(value.get(key)));
    if (value.node().isArray() && value.node().valueStream().anyMatch(JsonNode::isContainerNode)) {
      value.items("").forEach(this::visit);
    }
  }

  private String read(Value name) {
    try (InputStream in = Files.newInputStream(folder.resolve(name.text()))) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw Refusal.tooLarge(
            name.path(),
            "The file's size in bytes is",
            MOST_BYTES,
            "Cut it to the time that is needed.");
      }
      return Documents.decodeData(bytes);
    } catch (IOException | InvalidPathException unreadable) {
      throw name.refuse(
          Code.NO_FILE,
          "The file "
              + name.shown()
              + " cannot be read. Give its path from the document's folder.");
    } catch (Refusal refusal) {
      throw new Refusal(refusal.fault().code(), name.path(), refusal.fault().message());
    }
  }
}
