package dev.gridplan.input.file;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.input.table.Channel;
import dev.gridplan.input.table.Meaning;
import dev.gridplan.input.table.Words;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The flows of a home that some files hold: which column is which, where their words leave that
 * open.
 */
final class Flows {
  private final Map<Meaning, List<Measured>> byMeaning = new EnumMap<>(Meaning.class);
  private final Map<Meaning, Optional<Measured>> merged = new EnumMap<>(Meaning.class);
  private final Fields form;
  private final ZoneId zone;

  private record Found(Measured measured, Set<Meaning> meanings) {}

  /** {@code sunWanted} says that a lone column that is dark at night may be the export. */
  Flows(List<Source> sources, Fields form, ZoneId zone, boolean sunWanted) {
    this.form = form;
    this.zone = zone;
    List<Found> found = sources.stream().flatMap(this::flowsOf).toList();
    Map<List<Object>, List<Measured>> tracks = new LinkedHashMap<>();
    for (Found each : found) {
      Channel channel = each.measured.first();
      for (Meaning meaning : each.meanings) {
        tracks
            .computeIfAbsent(
                List.of(
                    settle(meaning, each.measured, found, sunWanted),
                    channel.source().table().names(),
                    channel.column(),
                    channel.label()),
                key -> new ArrayList<>())
            .add(each.measured);
      }
    }
    tracks.forEach((key, files) -> list((Meaning) key.get(0)).add(Measured.joined(files, form)));
    list(Meaning.SOLAR).replaceAll(sun -> sun.with(Curves.withDarkNights(sun.curve(), zone)));
    list(Meaning.EXPORT)
        .replaceAll(
            export ->
                Curves.highest(export.curve()) <= 0
                    ? export.with(export.curve().map(Math::abs))
                    : export);
    settleGeneration();
    settleConsumption();
    splitNet();
  }

  private List<Measured> list(Meaning meaning) {
    return byMeaning.computeIfAbsent(meaning, none -> new ArrayList<>());
  }

  /**
   * A column whose header says nothing counts only if it is the one such column, and stands alone
   * or beside the export.
   */
  private Stream<Found> flowsOf(Source source) {
    List<Channel> all = source.channels().all();
    Set<Meaning> meanings =
        all.stream()
            .flatMap(channel -> source.meaningsOf(channel).stream())
            .filter(Meaning::isFlow)
            .collect(Collectors.toSet());
    boolean lone =
        Set.of(Meaning.EXPORT).containsAll(meanings)
            && all.stream()
                    .filter(channel -> source.meaningsOf(channel).contains(Meaning.UNKNOWN))
                    .count()
                == 1;
    // A meter counts energy.
    String unsaid =
        meanings.contains(Meaning.EXPORT)
                && !meanings.contains(Meaning.SOLAR)
                && !meanings.contains(Meaning.LOAD)
            ? "kWh"
            : "kW";
    return all.stream()
        .filter(
            channel ->
                source.meaningsOf(channel).stream()
                    .anyMatch(meaning -> meaning.isFlow() || (lone && meaning == Meaning.UNKNOWN)))
        .map(
            channel ->
                new Found(
                    Measured.of(channel, Quantity.POWER, unsaid, form),
                    source.meaningsOf(channel)));
  }

  /**
   * Some suppliers call the export's file "consumption" too. Its name or its dark nights tell it
   * from the import's.
   */
  private Meaning settle(Meaning meaning, Measured own, List<Found> all, boolean sunWanted) {
    if (meaning != Meaning.UNKNOWN && meaning != Meaning.CONSUMPTION) {
      return meaning;
    }
    if (all.stream()
            .filter(other -> other.measured.first().source().equals(own.first().source()))
            .count()
        > 1) {
      return Meaning.CONSUMPTION;
    }
    Set<Meaning> named = Words.meanings(own.file());
    List<Measured> rivals =
        all.stream()
            .filter(
                other ->
                    !other.measured.file().equals(own.file())
                        && !Collections.disjoint(
                            other.meanings,
                            Set.of(
                                Meaning.UNKNOWN,
                                Meaning.CONSUMPTION,
                                Meaning.IMPORT,
                                Meaning.LOAD)))
            .map(Found::measured)
            .filter(other -> Curves.overlap(other.curve(), own.curve()))
            .toList();
    boolean dark =
        (!rivals.isEmpty() || sunWanted || meaning == Meaning.UNKNOWN)
            && Curves.isDarkAtNight(own.curve(), zone);
    if (meaning == Meaning.UNKNOWN && dark && !named.contains(Meaning.EXPORT)) {
      return Meaning.SOLAR;
    }
    boolean export =
        named.contains(Meaning.EXPORT)
            && rivals.stream()
                .anyMatch(
                    other ->
                        !Words.meanings(other.file()).contains(Meaning.EXPORT)
                            && Curves.difference(other.curve(), own.curve()) > 0.02);
    return dark || export ? Meaning.EXPORT : Meaning.CONSUMPTION;
  }

  /**
   * Where a file's consumption stops whenever its generation is high, it is a meter's, and the
   * generation is the export.
   */
  private void settleGeneration() {
    for (Measured sun : List.copyOf(list(Meaning.SOLAR))) {
      Predicate<Measured> beside = other -> other.first().source().equals(sun.first().source());
      if (list(Meaning.EXPORT).stream().noneMatch(beside)
          && list(Meaning.IMPORT).stream().noneMatch(beside)
          && list(Meaning.CONSUMPTION).stream()
              .anyMatch(use -> beside.test(use) && Curves.stopsDuring(use.curve(), sun.curve()))) {
        list(Meaning.SOLAR).remove(sun);
        list(Meaning.EXPORT).add(sun);
      }
    }
  }

  /**
   * Consumption is the load beside an import, or if it goes on while measured sun is high.
   * Otherwise it is the import.
   */
  private void settleConsumption() {
    List<Measured> meters =
        Stream.concat(list(Meaning.IMPORT).stream(), list(Meaning.NET).stream()).toList();
    for (Measured use : list(Meaning.CONSUMPTION)) {
      boolean sunny =
          list(Meaning.SOLAR).stream()
              .anyMatch(sun -> !sun.isTypical() && Curves.overlap(sun.curve(), use.curve()));
      List<Measured> signs =
          list(Meaning.EXPORT).stream().anyMatch(export -> Curves.highest(export.curve()) > 0)
              ? list(Meaning.EXPORT)
              : list(Meaning.SOLAR);
      boolean net =
          list(Meaning.EXPORT).stream()
              .anyMatch(export -> export.first().source().equals(use.first().source()));
      boolean load =
          meters.stream()
                  .anyMatch(
                      meter ->
                          Curves.overlap(meter.curve(), use.curve())
                              && !(net && list(Meaning.NET).contains(meter)))
              || (sunny
                  && signs.stream()
                      .noneMatch(sign -> Curves.stopsDuring(use.curve(), sign.curve())));
      list(load ? Meaning.LOAD : Meaning.IMPORT).add(use);
    }
  }

  /** A flow with a sign gives both directions. It imports at night, whichever sign that has. */
  private void splitNet() {
    Optional<Measured> signed =
        list(Meaning.IMPORT).stream()
            .filter(
                each ->
                    20L * each.curve().pieces().stream().filter(piece -> piece.first() < 0).count()
                            > each.curve().pieces().size()
                        && Curves.highest(each.curve().times(-1))
                            > 0.02 * Curves.highest(each.curve())
                        && Curves.highest(each.curve()) > 0)
            .findFirst();
    if (list(Meaning.EXPORT).isEmpty() && list(Meaning.IMPORT).size() == 1 && signed.isPresent()) {
      list(Meaning.NET).add(0, list(Meaning.IMPORT).remove(0));
    }
    if (list(Meaning.IMPORT).isEmpty() && !list(Meaning.NET).isEmpty()) {
      Measured net = new Registers(form).merge(list(Meaning.NET), "grid's flow");
      double sign = Curves.area(Curves.nights(net.curve(), zone)) < 0 ? -1 : 1;
      list(Meaning.IMPORT).add(net.with(net.curve().map(kw -> Math.max(0, sign * kw))));
      if (list(Meaning.EXPORT).isEmpty()) {
        list(Meaning.EXPORT).add(net.with(net.curve().map(kw -> Math.max(0, -sign * kw))));
      }
    }
  }

  /**
   * What was measured. A typical year counts only for the sun, and only where none was measured.
   */
  Optional<Measured> get(Meaning meaning) {
    return merged.computeIfAbsent(
        meaning,
        key -> {
          List<Measured> real = list(meaning).stream().filter(each -> !each.isTypical()).toList();
          List<Measured> all = real.isEmpty() ? list(meaning) : real;
          return all.isEmpty()
              ? Optional.empty()
              : Optional.of(new Registers(form).merge(all, meaning.label()));
        });
  }

  /** The export, if there ever was any. */
  Optional<Measured> export() {
    return get(Meaning.EXPORT).filter(export -> Curves.highest(export.curve()) > 0);
  }

  Optional<Measured> measuredSun() {
    return get(Meaning.SOLAR).filter(sun -> !sun.isTypical());
  }

  /** import − export + solar + discharge − charge, where the files have the sun. */
  Optional<Measured> derivedLoad() {
    if (get(Meaning.IMPORT).isEmpty() || measuredSun().isEmpty()) {
      return Optional.empty();
    }
    if (get(Meaning.EXPORT).isEmpty()) {
      form.context.findings.warn(
          Code.EXPORT_LEFT_OUT,
          form.object.path(),
          "The files have the import and the sun but no export, so all the sun counts as used at home. Add the export's file.");
    }
    List<Meaning> meanings =
        Stream.of(
                Meaning.IMPORT,
                Meaning.EXPORT,
                Meaning.SOLAR,
                Meaning.DISCHARGE,
                Meaning.CHARGE,
                Meaning.BATTERY)
            .filter(
                meaning ->
                    get(meaning).isPresent()
                        && (meaning != Meaning.BATTERY || get(Meaning.CHARGE).isEmpty()))
            .toList();
    List<Measured> parts = meanings.stream().map(meaning -> get(meaning).orElseThrow()).toList();
    // A battery's sign is the one that leaves the least impossible load.
    Curve load =
        DoubleStream.of(1, -1)
            .limit(meanings.contains(Meaning.BATTERY) ? 2 : 1)
            .mapToObj(
                sign ->
                    Curves.combined(
                        parts.stream().map(Measured::curve).toList(),
                        meanings.stream()
                            .mapToDouble(
                                meaning ->
                                    Map.of(
                                            Meaning.EXPORT,
                                            -1.0,
                                            Meaning.CHARGE,
                                            -1.0,
                                            Meaning.BATTERY,
                                            sign)
                                        .getOrDefault(meaning, 1.0))
                            .toArray()))
            .min(Comparator.comparingDouble(Flows::negative))
            .orElseThrow();
    if (load.pieces().isEmpty()) {
      throw form.object.refuse(
          Code.FORECAST_TOO_SHORT,
          "The meter's and the inverter's files share no time. Download the same days from both.");
    }
    if (negative(load) > 0.001 * Curves.area(load)) {
      form.context.findings.warn(
          Code.SMALL_NEGATIVES,
          form.object.path(),
          "The export is at times more than the sun gives, by "
              + Value.show(Math.rint(10 * negative(load)) / 10)
              + " kWh in all, and the load then counts as 0. If that is much, check that both files keep the same clock, and whether a battery's flow is missing.");
    }
    return Optional.of(Measured.from(load.map(kw -> Math.max(0, kw)), parts));
  }

  private static double negative(Curve load) {
    return Curves.area(load.map(kw -> Math.max(0, -kw)));
  }
}
