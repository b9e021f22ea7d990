package dev.gridplan.input.file;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.NumberForms;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.input.table.Channel;
import dev.gridplan.input.table.Meaning;
import dev.gridplan.result.Contents;
import dev.gridplan.result.Issue;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what each file of a request holds, and what the files hold together. */
public final class Survey {
  private final Library library;
  private final Value document;
  private final @Nullable ZoneId zone;
  private final NumberForms forms;

  /** {@code zone} is the site's, or null if it is not known. */
  public Survey(Value document, @Nullable ZoneId zone, NumberForms forms) {
    this.document = document;
    this.zone = zone;
    this.forms = forms;
    library = new Library(document.get("files"), null);
  }

  public Contents read() {
    List<Contents.File> files =
        library.names().stream()
            .map(name -> read(name, List.of(name), library.entry(name).path()))
            .toList();
    List<String> good =
        files.stream()
            .filter(file -> file.errors().isEmpty() && !file.series().isEmpty())
            .map(Contents.File::name)
            .toList();
    Contents.File all = good.isEmpty() ? null : read("", good, document.get("files").path());
    return new Contents(files, all, List.of());
  }

  private Contents.File read(String title, List<String> names, String path) {
    Findings findings = new Findings();
    ZoneId clock = Objects.requireNonNullElse(zone, ZoneOffset.UTC);
    Fields form =
        new Fields(
            new Value(JsonNodeFactory.instance.objectNode(), path),
            new Context(findings, null, true, forms));
    List<Source> sources =
        findings.attempt(
            () ->
                Source.of(
                    library,
                    names.stream().map(name -> new Value(TextNode.valueOf(name), path)).toList(),
                    form,
                    zone),
            List.<Source>of());
    Holdings holdings = new Holdings(sources, form, clock);
    List<Contents.Series> series = new ArrayList<>();
    Optional<Flows> flows =
        findings.attempt(() -> Optional.of(holdings.flows(false)), Optional.<Flows>empty());
    for (Meaning meaning : Meaning.QUANTITIES) {
      Quantity quantity = meaning == Meaning.PRICE ? Quantity.PRICE : Quantity.POWER;
      Supplier<Optional<Measured>> find =
          meaning == Meaning.PRICE
              ? () -> holdings.price(quantity, false)
              : () ->
                  flows.flatMap(
                      known ->
                          known
                              .get(meaning)
                              .or(
                                  () ->
                                      meaning == Meaning.LOAD
                                          ? known.derivedLoad()
                                          : Optional.empty()));
      findings
          .attempt(find, Optional.<Measured>empty())
          .ifPresent(
              measured -> {
                FileSeries.warn(measured, form, quantity);
                series.add(describe(meaning, measured, clock, title.isEmpty()));
              });
    }
    List<String> columns =
        sources.stream()
            .flatMap(source -> source.channels().all().stream())
            .map(Channel::label)
            .distinct()
            .toList();
    if (title.isEmpty()
        && flows.isPresent()
        && findings.errors.isEmpty()
        && flows.get().export().isPresent()
        && flows.get().measuredSun().isEmpty()) {
      findings.warn(
          Code.GRID_METER_ONLY,
          path,
          "There is only a grid meter. That is enough to choose a tariff or a battery, but it does not show the home's whole load or sun.");
    }
    String layout =
        sources.stream()
            .map(source -> source.channels().table().sheet().layout())
            .distinct()
            .collect(Collectors.joining(", "));
    return new Contents.File(
        title,
        layout,
        columns,
        series,
        sources.stream().flatMap(Survey::peakPower).findFirst().orElse(null),
        questions(findings, series, columns, sources),
        issues(findings.warnings),
        issues(findings.errors));
  }

  private static List<Issue> issues(List<Fault> faults) {
    return faults.stream()
        .map(fault -> new Issue(fault.code(), fault.path(), fault.message()))
        .toList();
  }

  /** The size of the panels that a typical year was worked out for. */
  private static Stream<Double> peakPower(Source source) {
    return source.channels().table().notes().stream()
        .map(cells -> String.join(" ", cells))
        .filter(note -> note.matches("(Nominal power|DC System Size).*\\s\\d{1,6}(\\.\\d+)?\\s*"))
        .map(note -> Double.valueOf(note.strip().replaceFirst(".*\\s", "")));
  }

  /** Each names the field of the file's entry that answers it. */
  private static List<Contents.Question> questions(
      Findings findings, List<Contents.Series> series, List<String> columns, List<Source> sources) {
    Set<String> codes =
        Stream.concat(findings.warnings.stream(), findings.errors.stream())
            .map(Fault::code)
            .collect(Collectors.toSet());
    List<Contents.Question> open = new ArrayList<>();
    BiConsumer<Code, Contents.Question> ask =
        (code, question) -> {
          if (codes.contains(code.label())) {
            open.add(question);
          }
        };
    boolean prices = series.stream().anyMatch(each -> each.meanPrice() != null);
    ask.accept(
        Code.UNIT_ASSUMED,
        new Contents.Question(
            "unit",
            "Which unit are the values in?",
            prices ? List.of("¤/kWh", "c/kWh", "¤/MWh") : List.of("kWh", "Wh", "kW", "W")));
    ask.accept(
        Code.AMBIGUOUS_DATE,
        new Contents.Question(
            "date_order",
            "Does the day or the month come first?",
            List.of("day_first", "month_first")));
    ask.accept(
        Code.DECIMAL_COMMA,
        new Contents.Question(
            "decimal", "Is the decimal mark a comma or a point?", List.of("comma", "point")));
    ask.accept(
        Code.AMBIGUOUS_TIME,
        new Contents.Question("time_zone", "Which clock does the file keep all year?", List.of()));
    ask.accept(
        Code.NO_TIME_ZONE,
        new Contents.Question("time_zone", "Which time zone are the times in?", List.of()));
    boolean guessed =
        sources.stream()
            .anyMatch(
                source ->
                    source.channels().all().stream()
                        .allMatch(
                            channel ->
                                source.meaningsOf(channel).stream()
                                    .noneMatch(
                                        meaning -> meaning.isFlow() || meaning == Meaning.PRICE)));
    if (!columns.isEmpty() && (guessed || codes.contains(Code.MISSING_FIELD.label()))) {
      open.add(new Contents.Question("columns", "Which column holds what?", columns));
    }
    return open;
  }

  private static Contents.Series describe(
      Meaning meaning, Measured measured, ZoneId zone, boolean together) {
    Curve curve = measured.curve();
    double hours = Curves.hours(curve);
    double mean = Curves.area(curve) / hours;
    List<Curve.Piece> pieces = curve.pieces();
    Map<String, Double> months = new TreeMap<>();
    double[] day = new double[24];
    double[] known = new double[24];
    for (Curve.Piece piece : together ? pieces : List.<Curve.Piece>of()) {
      ZonedDateTime time = Curves.local(piece.start(), zone);
      double width = (piece.end() - piece.start()) / 3600;
      months.merge(YearMonth.from(time).toString(), piece.first() * width, Double::sum);
      day[time.getHour()] += piece.first() * width;
      known[time.getHour()] += width;
    }
    boolean price = meaning == Meaning.PRICE;
    return new Contents.Series(
        meaning.label(),
        measured.labels(),
        together
            ? measured.channels().stream()
                .map(channel -> channel.sheet().name())
                .distinct()
                .toList()
            : List.of(),
        measured.assumed().isEmpty() ? measured.first().unit() : measured.assumed(),
        measured.first().source().marksEnds(),
        measured.isTypical(),
        curve.step() / 60,
        Curves.local(curve.firstPiece().start(), zone)
            .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME),
        Curves.local(curve.lastPiece().end(), zone).format(DateTimeFormatter.ISO_OFFSET_DATE_TIME),
        (int)
            IntStream.range(1, pieces.size())
                .filter(k -> pieces.get(k).start() > pieces.get(k - 1).end() + Curve.INSTANT)
                .count(),
        (curve.lastPiece().end() - curve.firstPiece().start()) / 3600 - hours,
        price ? null : mean * hours,
        price ? null : 24 * mean,
        price ? mean : null,
        price ? Map.of() : months,
        together
            ? IntStream.range(0, 24)
                .mapToObj(hour -> known[hour] == 0 ? 0 : day[hour] / known[hour])
                .toList()
            : List.of());
  }
}
