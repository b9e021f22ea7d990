package dev.gridplan.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.input.table.Channel;
import dev.gridplan.input.table.Channels;
import dev.gridplan.input.table.Hints;
import dev.gridplan.input.table.Meaning;
import dev.gridplan.input.table.Table;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One table of a file, read with what the user said of it.
 *
 * @param meanings what the user says that some channels hold
 */
record Source(Channels channels, Map<Channel, Meaning> meanings) {
  String name() {
    return channels.table().sheet().name();
  }

  /**
   * The tables of some files, or of one text if the form has {@code csv}. Faults are the form's
   * own.
   */
  static List<Source> of(Library library, List<Value> names, Fields form, @Nullable ZoneId zone) {
    record Part(Library library, Table table, Hints hints, Value columns) {}
    List<Part> parts = new ArrayList<>();
    for (Value name : names) {
      boolean inline = form.object.get("csv").exists();
      Library owner = inline ? library : library.holding(name);
      Value entry = inline ? name.get("") : owner.entry(name.text());
      Hints hints = (inline ? Hints.NONE : hints(new Fields(entry, form.context))).with(form);
      String title = inline ? "" : name.text();
      Library.Opened file =
          blaming(
              title,
              form.object,
              () ->
                  inline
                      ? owner.open("\n" + name.text(), () -> name.text().getBytes(UTF_8))
                      : owner.open(title, () -> Library.bytes(entry)));
      file.tables()
          .forEach(table -> parts.add(new Part(owner, table, hints, entry.get("columns"))));
      file.skipped().stream()
          .filter(part -> !part.equals(title))
          .findFirst()
          .ifPresent(
              part ->
                  form.context.findings.warn(
                      Code.ROWS_SKIPPED,
                      form.object.path(),
                      Value.quote(part)
                          + " has no rows with a date and a number, so it was left out."));
    }
    // One day's file cannot show whether the day or the month comes first, but another from the
    // same source can.
    Map<List<String>, String> orders = new HashMap<>();
    parts.stream()
        .filter(part -> parts.size() > 1)
        .forEach(
            part ->
                orders.compute(
                    part.table.names(),
                    (key, known) ->
                        known == null || known.isEmpty()
                            ? Channels.provenOrder(part.table)
                            : known));
    return parts.stream()
        .map(
            part ->
                blaming(
                    part.table.sheet().name(),
                    form.object,
                    () -> {
                      String proven = parts.size() > 1 ? Channels.provenOrder(part.table) : "";
                      Channels channels =
                          part.library.channels(
                              part.table,
                              part.hints.orDateOrder(
                                  proven.isEmpty()
                                      ? orders.getOrDefault(part.table.names(), "")
                                      : proven),
                              zone);
                      return new Source(channels, meanings(channels, part.columns));
                    }))
        .toList();
  }

  private static Hints hints(Fields entry) {
    Stream.of("text", "base64", "columns").forEach(entry::has);
    Hints hints = Hints.NONE.with(entry);
    entry.finish();
    return hints;
  }

  private static Map<Channel, Meaning> meanings(Channels channels, Value columns) {
    if (columns.exists() && !columns.node().isObject()) {
      throw columns.wrongType("an object such as {\"Value\": \"export\"}");
    }
    Map<Channel, Meaning> meanings = new HashMap<>();
    for (String name : columns.keys()) {
      if (channels.named(name).isEmpty()) {
        throw columns
            .get(name)
            .refuse(
                Code.UNKNOWN_NAME,
                Names.unknown(
                    name, channels.all().stream().map(Channel::label).toList(), "a column"));
      }
      channels.named(name).forEach(channel -> meanings.put(channel, Meaning.of(columns.get(name))));
    }
    return meanings;
  }

  /**
   * The channels that the user did not name are set aside where they would clash with one that was.
   */
  Set<Meaning> meaningsOf(Channel channel) {
    if (meanings.containsKey(channel)) {
      return Set.of(Objects.requireNonNull(meanings.get(channel)));
    }
    return Collections.disjoint(channel.meanings(), meanings.values())
        ? channel.meanings()
        : Set.of(Meaning.OTHER);
  }

  /** A table knows neither its place in the request nor its file, so its refusals get both here. */
  static <T> T blaming(String file, Value where, Supplier<T> read) {
    try {
      return read.get();
    } catch (Refusal refusal) {
      Fault fault = located(refusal.fault(), file, where);
      throw new Refusal(fault.code(), fault.path(), fault.message());
    }
  }

  static Fault located(Fault fault, String file, Value where) {
    if (fault.path().lastIndexOf('/') > 0 || fault.code().isEmpty()) {
      return fault;
    }
    boolean inline = file.isEmpty() || file.startsWith("\n");
    // The path names the field that mends it only if the series has that field, or must have it.
    String field =
        fault.path().equals("/column")
                || where.get(fault.path().replace("/", "")).exists()
                || !inline
            ? fault.path()
            : "";
    return new Fault(
        fault.code(),
        where.path() + field,
        (inline ? "" : Value.quote(file) + ": ") + fault.message());
  }
}
