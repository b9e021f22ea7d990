package dev.gridplan.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.BinaryNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Spelling;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.input.table.Channels;
import dev.gridplan.input.table.Hints;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.Table;
import dev.gridplan.input.table.shape.FileLayout;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@code files} of a request. Each is unpacked and read once, however many fields, problems or
 * rows use it.
 */
public final class Library {

  private final Value files;
  private final @Nullable Library outer;
  private final Allowance allowance = new Allowance();
  private final Map<String, Opened> opened = new HashMap<>();
  private final Map<List<Object>, Channels> read = new HashMap<>();

  /** A file's tables and the names of its parts that hold none, or why it cannot be read. */
  record Opened(List<Table> tables, List<String> skipped, @Nullable Refusal refusal) {}

  /** A problem of a batch finds its own files first, and then those of the {@code outer} batch. */
  public Library(Value files, @Nullable Library outer) {
    this.files = files;
    this.outer = outer;
  }

  List<String> names() {
    return files.keys();
  }

  /** The library that has the file that a value names. */
  Library holding(Value name) {
    if (files.get(name.text()).exists()) {
      return this;
    }
    if (outer != null && outer.files.get(name.text()).exists()) {
      return outer;
    }
    throw name.refuse(
        Code.NO_FILE,
        "No file "
            + name.shown()
            + " was sent."
            + Spelling.suggest(name.text(), names())
            + " Add it to \"files\" with its \"text\" or \"base64\", or use the command line or the page.");
  }

  Value entry(String name) {
    return files.get(name);
  }

  synchronized Opened open(String name, Supplier<byte[]> bytes) {
    Opened file =
        opened.computeIfAbsent(
            name,
            key -> {
              try {
                return tables(new Unpacker(allowance).sheets(name, bytes.get()));
              } catch (Refusal refusal) {
                return new Opened(List.of(), List.of(), refusal);
              }
            });
    if (file.refusal != null) {
      throw file.refusal;
    }
    return file;
  }

  private Opened tables(List<Sheet> sheets) {
    List<Table> tables = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    for (Sheet sheet : sheets) {
      Sheet plain = FileLayout.plain(sheet);
      Table.of(plain.cells().count() > 2 * sheet.cells().count() ? allowance.count(plain) : plain)
          .ifPresentOrElse(tables::add, () -> skipped.add(sheet.name()));
    }
    if (tables.isEmpty()) {
      throw Code.MALFORMED.refusal(
          "",
          "No row has a date and a number, so it seems to be a summary rather than readings. Download the readings by hour or finer, as rows such as 2026-06-01 07:00,0.25.");
    }
    return new Opened(tables, skipped, null);
  }

  synchronized Channels channels(Table table, Hints hints, @Nullable ZoneId zone) {
    return read.computeIfAbsent(
        List.of(table, hints, Optional.ofNullable(zone)), key -> new Channels(table, hints, zone));
  }

  /** The bytes of an entry. The command line puts them there as they are. */
  static byte[] bytes(Value entry) {
    if (entry.get("base64").node() instanceof BinaryNode binary) {
      return binary.binaryValue();
    }
    if (entry.get("text").exists() == entry.get("base64").exists()) {
      throw Code.MISSING_FIELD.refusal("", "Give it either its \"text\" or its \"base64\".");
    }
    try {
      return entry.get("text").exists()
          ? entry.get("text").text().getBytes(UTF_8)
          : Base64.getDecoder()
              .decode(entry.get("base64").text().replace("\n", "").replace("\r", ""));
    } catch (IllegalArgumentException notBase64) {
      throw Code.ENCODING.refusal(
          "",
          "Its \"base64\" is not base64. Encode the file's bytes, with no \"data:\" before them.");
    }
  }
}
