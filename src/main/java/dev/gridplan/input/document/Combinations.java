package dev.gridplan.input.document;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.element.Catalogue;
import dev.gridplan.input.Fault;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.file.FileSeries;
import dev.gridplan.input.file.Library;
import dev.gridplan.input.series.HorizonReader;
import dev.gridplan.input.series.SeriesReader;
import dev.gridplan.input.syntax.Value;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with {@code compare}, as one problem for each combination of its options. All share one
 * horizon.
 */
public final class Combinations {
  private final ObjectNode document;
  private final String prefix;
  private final Catalogue catalogue;
  private final Library library;
  private final Findings findings = new Findings();
  private final Context shared;
  private final List<List<Choices.Option>> rows;

  /** What a combination is called, what it costs to buy, and what that comes to in a year. */
  public record Label(Map<String, String> choices, double price, double annuity) {}

  Combinations(ObjectNode document, String prefix, Catalogue catalogue, Library library) {
    this.document = document;
    this.prefix = prefix;
    this.catalogue = catalogue;
    this.library = library;
    Value root = new Value(document, "");
    Context context =
        new Context(findings, null, true, SeriesReader.forms(new FileSeries(library)));
    List<List<Choices.Option>> all = List.of(List.of());
    try {
      List<List<Choices.Option>> choices = Choices.read(root, context);
      for (List<Choices.Option> options : choices) {
        all =
            all.stream()
                .flatMap(
                    row ->
                        options.stream()
                            .map(option -> Stream.concat(row.stream(), Stream.of(option)).toList()))
                .toList();
      }
      context =
          findings.errors.isEmpty()
              ? HorizonReader.read(root, findings, catalogue, context.forms)
              : context;
    } catch (Refusal refusal) {
      findings.errors.add(0, refusal.fault());
    }
    shared = context;
    rows = findings.errors.isEmpty() ? all : List.of();
  }

  /** The number of combinations. There are none if the choices or the horizon have errors. */
  public int size() {
    return rows.size();
  }

  public Reading.@Nullable Label id() {
    return ProblemReader.header(
            new Fields(
                new Value(document, ""), new Context(new Findings(), null, true, shared.forms)))
        .orElse(null);
  }

  public boolean hasTimeLimit() {
    return document.path("options").has("time_limit_seconds");
  }

  public List<Fault> errors() {
    return located(findings.errors);
  }

  public List<Fault> warnings() {
    return located(findings.warnings);
  }

  public String locate(String path) {
    return prefix + path;
  }

  private List<Fault> located(List<Fault> faults) {
    return faults.stream()
        .map(fault -> new Fault(fault.code(), locate(fault.path()), fault.message()))
        .toList();
  }

  public Label label(int row) {
    Map<String, String> names = new LinkedHashMap<>();
    rows.get(row).forEach(option -> names.put(option.choice(), option.name()));
    return new Label(
        Collections.unmodifiableMap(names),
        rows.get(row).stream().mapToDouble(Choices.Option::price).sum(),
        rows.get(row).stream().mapToDouble(Choices.Option::annuity).sum());
  }

  /** Reads one combination. Safe from many threads. */
  public Reading read(int row) {
    Variant variant = new Variant(document, rows.get(row));
    Reading reading = ProblemReader.read(variant, prefix, catalogue, library, shared);
    Stream<Fault> own = reading.warnings().stream().filter(fault -> !isAboutAFileInUse(fault));
    return new Reading(
        reading.id(),
        reading.problem(),
        reading.backtest(),
        Stream.concat(located(variant.warnings).stream(), own).toList(),
        reading.errors(),
        reading.locate());
  }

  /** A file that only other combinations read is not unused. */
  private boolean isAboutAFileInUse(Fault warning) {
    Value files = new Value(document, prefix).get("files");
    return document.findValues("file").stream()
        .flatMap(names -> names.isArray() ? names.valueStream() : Stream.of(names))
        .anyMatch(
            name ->
                warning.equals(
                    Code.FILE_UNUSED.fault(files.get(name.asText()).path(), warning.message())));
  }

  /**
   * Of each combination's errors, those that are no fault of combining: the site's, if none can be
   * read, or an option's own, if none that has it can be read.
   */
  public List<Fault> refusing(List<List<Fault>> errors) {
    if (errors.stream().noneMatch(List::isEmpty)) {
      return errors.stream().flatMap(List::stream).distinct().limit(Limits.COMBINATIONS).toList();
    }
    return rows.stream()
        .flatMap(List::stream)
        .distinct()
        .flatMap(
            option -> {
              List<List<Fault>> own =
                  IntStream.range(0, size())
                      .filter(row -> rows.get(row).contains(option))
                      .mapToObj(errors::get)
                      .toList();
              return own.stream().anyMatch(List::isEmpty)
                  ? Stream.<Fault>empty()
                  : own.get(0).stream()
                      .filter(
                          fault -> fault.path().startsWith(locate(option.source().path()) + "/"));
            })
        .toList();
  }
}
