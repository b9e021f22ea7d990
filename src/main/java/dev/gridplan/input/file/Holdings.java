package dev.gridplan.input.file;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.input.table.Channel;
import dev.gridplan.input.table.Meaning;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.UnitWords;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds in some files the quantity or the column that a series asks for. */
final class Holdings {
  private final List<Source> sources;
  private final Fields form;
  private final ZoneId zone;

  /** How far a series is what its field means. */
  enum Basis {
    MEASURED,
    /** The import stands for the load, and there is export too. */
    IMPORT_FOR_LOAD,
    EXPORT_FOR_SUN
  }

  record Choice(Measured measured, Basis basis) {}

  Holdings(List<Source> sources, Fields form, ZoneId zone) {
    this.sources = sources;
    this.form = form;
    this.zone = zone;
  }

  private List<Channel> having(Meaning meaning) {
    return sources.stream()
        .flatMap(
            source ->
                source.channels().all().stream()
                    .filter(channel -> source.meaningsOf(channel).contains(meaning)))
        .toList();
  }

  private List<Channel> all() {
    return sources.stream().flatMap(source -> source.channels().all().stream()).toList();
  }

  private static boolean isOne(List<Channel> channels) {
    return channels.stream()
            .map(channel -> List.of(channel.column(), channel.label()))
            .distinct()
            .count()
        == 1;
  }

  /** The one price, or else the one column that could be it. */
  Optional<Measured> price(Quantity quantity, boolean any) {
    List<Channel> prices = having(Meaning.PRICE);
    if (prices.isEmpty()) {
      List<Channel> lone =
          isOne(all()) && !UnitWords.isElectric(all().get(0).unit())
              ? all()
              : having(Meaning.UNKNOWN);
      return any && isOne(lone) ? Optional.of(read(lone, quantity)) : Optional.empty();
    }
    if (prices.stream().map(Channel::source).distinct().count() < prices.size()) {
      throw new Registers(form).ask(prices, "There are several prices. ");
    }
    return Optional.of(read(prices, quantity));
  }

  private Measured read(List<Channel> channels, Quantity quantity) {
    return Measured.joined(
        channels.stream().map(channel -> Measured.of(channel, quantity, "kW", form)).toList(),
        form);
  }

  /**
   * {@code wanted} is null for a field that has no quantity of its own, and takes a file's one
   * column.
   */
  Choice of(@Nullable Meaning wanted, Quantity quantity) {
    boolean silent =
        isOne(all())
            && sources.stream().allMatch(source -> source.meanings().isEmpty())
            && all().get(0).meanings().stream()
                .noneMatch(meaning -> meaning.isFlow() || meaning == Meaning.PRICE);
    if (wanted == null || silent) {
      if (!isOne(all())) {
        throw new Registers(form).ask(all(), "");
      }
      return new Choice(asWanted(read(all(), quantity), wanted), Basis.MEASURED);
    }
    Optional<Choice> found =
        wanted == Meaning.PRICE
            ? price(quantity, true).map(price -> new Choice(price, Basis.MEASURED))
            : flow(flows(wanted == Meaning.SOLAR || wanted == Meaning.EXPORT), wanted);
    return found.orElseThrow(
        () ->
            new Registers(form)
                .ask(all(), "No column is known to hold the " + wanted.label() + ". "));
  }

  Flows flows(boolean sunWanted) {
    return new Flows(sources, form, zone, sunWanted);
  }

  private Measured asWanted(Measured measured, @Nullable Meaning meaning) {
    return meaning == Meaning.SOLAR
        ? measured.with(Curves.withDarkNights(measured.curve(), zone))
        : measured;
  }

  Optional<Choice> flow(Flows flows, Meaning wanted) {
    Optional<Measured> own = flows.get(wanted);
    if (wanted == Meaning.LOAD && own.isEmpty()) {
      return flows
          .derivedLoad()
          .map(load -> new Choice(load, Basis.MEASURED))
          .or(
              () ->
                  flows
                      .get(Meaning.IMPORT)
                      .map(
                          meter ->
                              new Choice(
                                  meter,
                                  flows.export().isPresent()
                                      ? Basis.IMPORT_FOR_LOAD
                                      : Basis.MEASURED)));
    }
    if (wanted == Meaning.SOLAR && own.isEmpty()) {
      return flows.get(Meaning.EXPORT).map(export -> new Choice(export, Basis.EXPORT_FOR_SUN));
    }
    return own.map(
        measured ->
            new Choice(
                measured,
                basis(
                    measured.first().meanings().contains(Meaning.EXPORT) || wanted == Meaning.EXPORT
                        ? Meaning.EXPORT
                        : wanted,
                    wanted == Meaning.IMPORT && flows.export().isPresent())));
  }

  private Basis basis(Meaning held, boolean besideExport) {
    if (held == Meaning.EXPORT && form.context.is(Trait.SUN)) {
      return Basis.EXPORT_FOR_SUN;
    }
    return besideExport && form.context.is(Trait.LOAD) ? Basis.IMPORT_FOR_LOAD : Basis.MEASURED;
  }

  /** The sum of the columns, registers or entities that the user names. */
  Choice named(List<Value> names, @Nullable Meaning wanted, Quantity quantity) {
    List<Measured> parts = names.stream().map(name -> named(name, wanted, quantity)).toList();
    Set<Meaning> meanings = parts.get(0).first().meanings();
    // A register has no rows while another counts, and is 0 then.
    Stream<Curve> others =
        all().stream()
            .filter(
                other ->
                    other.meanings().equals(meanings)
                        && meanings.stream().anyMatch(Meaning::isFlow)
                        && other.sheet().timing() == Sheet.Timing.INTERVALS
                        && parts.stream()
                            .flatMap(part -> part.channels().stream())
                            .anyMatch(
                                own ->
                                    own.source().equals(other.source())
                                        && own.column() == other.column()
                                        && own.register() != other.register()))
            .map(other -> other.read(true).curve().times(0));
    Curve sum = Curve.sum(Stream.concat(parts.stream().map(Measured::curve), others).toList());
    boolean meter =
        quantity == Quantity.POWER
            && form.context.is(Trait.LOAD)
            && (meanings.contains(Meaning.IMPORT)
                || (meanings.contains(Meaning.CONSUMPTION)
                    && having(Meaning.IMPORT).isEmpty()
                    && having(Meaning.SOLAR).isEmpty()))
            && !having(Meaning.EXPORT).isEmpty();
    return new Choice(
        asWanted(Measured.from(sum, parts), wanted),
        basis(meanings.contains(Meaning.EXPORT) ? Meaning.EXPORT : Meaning.UNKNOWN, meter));
  }

  private Measured named(Value name, @Nullable Meaning wanted, Quantity quantity) {
    List<Channel> found =
        sources.stream()
            .flatMap(
                source ->
                    Source.blaming(
                        source.name(), form.object, () -> source.channels().named(name.text()))
                        .stream())
            .toList();
    if (found.isEmpty()) {
      throw name.refuse(
          Code.UNKNOWN_NAME,
          Names.unknown(
              name.text(),
              all().stream().map(Channel::label).distinct().toList(),
              "a column of values"));
    }
    if (found.stream().map(Channel::source).distinct().count() == found.size()) {
      return read(found, quantity);
    }
    if (found.stream().map(Channel::meanings).distinct().count() == 1
        && quantity == Quantity.POWER) {
      return new Registers(form)
          .merge(
              found.stream()
                  .collect(
                      Collectors.groupingBy(
                          Channel::label, LinkedHashMap::new, Collectors.toList()))
                  .values()
                  .stream()
                  .map(files -> read(files, quantity))
                  .toList(),
              "column");
    }
    throw new Registers(form)
        .ask(
            found,
            name.shown()
                + " holds several registers"
                + (wanted == null
                    ? ". "
                    : ". Leave \"column\" out to take the " + wanted.label() + ". Or: "));
  }
}
