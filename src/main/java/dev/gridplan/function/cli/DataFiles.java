package dev.gridplan.function.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Documents;
import dev.gridplan.input.syntax.Value;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts each file that a document names, but does not carry, into its {@code files}. Only the
 * command line does this; the function opens no path.
 */
final class DataFiles {
  private final Path folder;
  private final ObjectNode root;
  private long bytes;

  DataFiles(Path folder, ObjectNode root) {
    this.folder = folder;
    this.root = root;
  }

  /** The document, with paths taken from {@code folder}. */
  static JsonNode resolve(byte[] request, Path folder) {
    JsonNode document = Documents.parse(request);
    if (document instanceof ObjectNode root
        && (!root.has("files") || root.get("files").isObject())) {
      new DataFiles(folder, root).visit(new Value(document, ""), root);
    }
    return document;
  }

  private void visit(Value value, JsonNode problem) {
    Value file = value.get("file");
    if (value.node() instanceof ObjectNode form
        && (file.node().isTextual()
            || (file.node().isArray()
                && file.node().valueStream().allMatch(JsonNode::isTextual)))) {
      ArrayNode names = form.arrayNode();
      for (Value name : file.node().isArray() ? file.items("") : List.of(file)) {
        (isCarried(problem, name.text()) ? List.of(name.text()) : add(name)).forEach(names::add);
      }
      form.set("file", names.size() == 1 && file.node().isTextual() ? names.get(0) : names);
    }
    // What Home Assistant or HAEO wrote is data, whatever its keys are.
    value.keys().stream()
        .filter(
            key -> !Set.of("entity", "response", "data", "config", "inputs", "files").contains(key))
        .forEach(
            key -> visit(value.get(key), value.node().has("elements") ? value.node() : problem));
    if (value.node().isArray() && value.node().valueStream().anyMatch(JsonNode::isContainerNode)) {
      value.items("").forEach(item -> visit(item, problem));
    }
  }

  private boolean isCarried(JsonNode problem, String name) {
    return Stream.of(problem, root)
        .map(owner -> owner.path("files").path(name))
        .anyMatch(entry -> entry.has("text") || entry.has("base64"));
  }

  /**
   * Adds a file, or each file of a folder, and returns their names. An entry that has only hints
   * keeps them.
   */
  List<String> add(Value name) {
    try {
      List<String> names = List.of(name.text());
      if (Files.isDirectory(folder.resolve(name.text()))) {
        try (Stream<Path> all = Files.list(folder.resolve(name.text()))) {
          names =
              all.filter(Files::isRegularFile)
                  .map(Path::getFileName)
                  .filter(each -> !each.toString().startsWith("."))
                  .map(each -> Path.of(name.text()).resolve(each).toString())
                  .sorted()
                  .toList();
        }
      }
      for (String each : names) {
        JsonNode entry = root.path("files").path(each);
        if (!isCarried(root, each) && (entry.isMissingNode() || entry.isObject())) {
          root.withObjectProperty("files").withObjectProperty(each).put("base64", read(each, name));
        }
      }
      return names;
    } catch (IOException | InvalidPathException unreadable) {
      throw name.refuse(
          Code.NO_FILE,
          "The file "
              + name.shown()
              + " cannot be read. Give its path from the document's folder.");
    }
  }

  private byte[] read(String name, Value where) throws IOException {
    Path path = folder.resolve(name);
    try (InputStream in = Files.newInputStream(path)) {
      byte[] all =
          bytes + Files.size(path) > Limits.FILE_BYTES
              ? null
              : in.readNBytes((int) (Limits.FILE_BYTES - bytes) + 1);
      if (all == null || bytes + all.length > Limits.FILE_BYTES) {
        throw Refusal.tooLarge(
            where.path(),
            "The size of the files in bytes is",
            Limits.FILE_BYTES,
            "Cut them to the time that is needed.");
      }
      bytes += all.length;
      return all;
    }
  }
}
