package dev.gridplan.input.series;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.gridplan.code.Code;
import dev.gridplan.element.Catalogue;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.NumberForms;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the horizon. */
public final class HorizonReader {
  /** A tenth of a second. Times are kept to the millisecond. */
  private static final double SHORTEST_MINUTES = 0.1 / 60 * (1 - 1e-9);

  /** A count of periods that is this near a whole number is whole. */
  private static final double WHOLE = 1e-9;

  private record Tier(int count, double minutes) {}

  private HorizonReader() {}

  /** The context in which the rest of the problem is read. */
  public static Context read(
      Value document, Findings findings, Catalogue catalogue, NumberForms forms) {
    Value given = document.get("horizon");
    Value value =
        given.exists() || !hasRecord(document)
            ? given
            : new Value(JsonNodeFactory.instance.objectNode(), given.path());
    Context none = new Context(findings, null, true, forms);
    return findings.attempt(() -> read(new Fields(value, none), document, catalogue), none);
  }

  /** A study may leave the horizon to its record. */
  private static boolean hasRecord(Value document) {
    return document.node().has("backtest")
        || document.node().has("compare")
        || document.get("elements").node().findValue("size") != null;
  }

  /**
   * The most periods that the limits allow. One plan of the whole record holds fewer than a
   * backtest does.
   */
  private static long mostPeriods(Value document) {
    boolean replayed =
        document.node().has("backtest")
            && document.get("elements").node().findValue("size") == null;
    return Math.min(
        Limits.PERIODS,
        (replayed ? Limits.RECORD_SIZE : Limits.SIZE)
            / (document.get("elements").node().size() + 1));
  }

  private static Context read(Fields fields, Value document, Catalogue catalogue) {
    Findings findings = fields.context.findings;
    Optional<ZoneId> zone =
        fields.optional("time_zone", value -> Optional.of(Times.zone(value)), Optional.empty());
    boolean zoneRefused = fields.has("time_zone") && zone.isEmpty();
    Optional<OffsetDateTime> start =
        fields.optional(
            "start",
            value ->
                Optional.of(Times.read(value, zoneRefused ? ZoneOffset.UTC : zone.orElse(null))),
            Optional.empty());
    int errors = findings.errorCount();
    boolean even = Stream.of("end", "hours", "minutes").filter(fields::has).count() > 0;
    List<Tier> tiers;
    if (fields.has("periods") || !(even || hasRecord(document))) {
      if (even) {
        fields.error(
            "periods",
            Code.CONFLICT,
            "Give either \"periods\", or \"minutes\" with \"end\" or \"hours\".");
      }
      tiers =
          fields.each(
              "periods",
              Limits.PERIODS,
              tier ->
                  new Tier(
                      tier.required("count", value -> count(value), 0),
                      tier.required("minutes", HorizonReader::minutes, 1.0)));
    } else {
      ZoneId known = zone.orElse(start.map(OffsetDateTime::getOffset).orElse(null));
      boolean whole =
          (start.isPresent() && fields.has("minutes") && (fields.has("end") || fields.has("hours")))
              || !hasRecord(document);
      Optional<RecordSpan> fine =
          whole
              ? Optional.empty()
              : RecordSpan.of(document, known, catalogue, fields.context.forms);
      Optional<RecordSpan> span =
          fine.map(
              record ->
                  Stream.of("minutes", "start", "end", "hours").anyMatch(fields::has)
                      ? record
                      : record.within(mostPeriods(document)));
      if (!span.equals(fine)) {
        findings.warn(
            Code.COARSE_RECORD,
            fields.get("minutes").path(),
            "The record has too many rows for the limits, so it is averaged from "
                + Value.show(fine.orElseThrow().minutes())
                + " to "
                + Value.show(span.orElseThrow().minutes())
                + " minutes. Short peaks then count for less.");
      }
      start = start.or(() -> span.map(record -> record.start().atOffset(ZoneOffset.UTC)));
      tiers = even(fields, start, known, span);
    }
    boolean refused = findings.errorCount() > errors;
    fields.finish();
    if (refused) {
      throw Refusal.reported();
    }
    long periods = tiers.stream().mapToLong(Tier::count).sum();
    Value where = fields.get("periods");
    if (periods == 0) {
      throw where.refuse(
          Code.EMPTY,
          "The horizon needs at least one period, as in [{\"count\": 48, \"minutes\": 30}].");
    }
    requireSize(
        (double) periods,
        tiers.stream().mapToDouble(tier -> tier.count * tier.minutes).sum(),
        where);
    double[] minutes =
        tiers.stream()
            .flatMapToDouble(tier -> DoubleStream.generate(tier::minutes).limit(tier.count))
            .toArray();
    ZoneId clock = zone.orElse(start.map(OffsetDateTime::getOffset).orElse(ZoneOffset.UTC));
    if (zone.isEmpty() && start.isPresent() && !fields.has("start")) {
      findings.warn(
          Code.NO_TIME_ZONE,
          fields.get("time_zone").path(),
          "Days and times of day are taken in UTC. Set horizon.time_zone, as in \"Europe/Berlin\".");
    }
    return new Context(
        findings,
        Horizon.ofMinutes(minutes, start.map(OffsetDateTime::toInstant).orElse(null), clock),
        fields.has("start"),
        fields.context.forms);
  }

  /**
   * Periods of one width. A typed length may end in a shorter one; a record is cut to whole
   * periods.
   */
  private static List<Tier> even(
      Fields fields,
      Optional<OffsetDateTime> start,
      @Nullable ZoneId zone,
      Optional<RecordSpan> span) {
    double width =
        fields.has("minutes") || span.isEmpty()
            ? minutes(fields.get("minutes"))
            : span.get().minutes();
    if (fields.has("end") && (fields.has("hours") || start.isEmpty())) {
      throw fields.get("end").refuse(Code.CONFLICT, "Give \"start\" and \"end\", or \"hours\".");
    }
    double total;
    if (fields.has("end")) {
      total =
          Duration.between(start.orElseThrow(), Times.read(fields.get("end"), zone)).toMillis()
              / 60e3;
    } else if (fields.has("hours") || span.isEmpty()) {
      total = 60 * fields.get("hours").number();
    } else {
      double seconds =
          span.get().seconds()
              - Duration.between(span.get().start(), start.orElseThrow()).toSeconds();
      total = width * Math.floor(seconds / 60 / width + WHOLE);
    }
    if (total < SHORTEST_MINUTES) {
      throw fields
          .get(fields.has("hours") ? "hours" : "end")
          .refuse(Code.OUT_OF_ORDER, "The horizon ends no later than it starts. Give it a length.");
    }
    requireSize(total / width, total, fields.object);
    int whole = (int) (total / width + WHOLE);
    double rest = total - whole * width;
    return rest < SHORTEST_MINUTES
        ? List.of(new Tier(whole, width))
        : List.of(new Tier(whole, width), new Tier(1, rest));
  }

  public static void requireSize(double periods, double minutes, Value where) {
    if (periods > Limits.PERIODS) {
      throw Refusal.tooLarge(
          where.path(),
          "The number of periods is",
          Limits.PERIODS,
          "Use wider periods further ahead.");
    }
    if (minutes > Limits.HORIZON_DAYS * 1440.0) {
      throw Refusal.tooLarge(
          where.path(),
          "The horizon's length in days is",
          Limits.HORIZON_DAYS,
          "Shorten it; period widths are in minutes.");
    }
  }

  private static int count(Value value) {
    requireSize(value.number(), 0, value);
    return value.whole(1, Integer.MAX_VALUE);
  }

  public static double minutes(Value value) {
    double minutes = value.number();
    if (minutes < SHORTEST_MINUTES) {
      throw value.refuse(
          Code.OUT_OF_RANGE,
          value.shown() + " minutes is too short. Give at least a tenth of a second (0.0017).");
    }
    return minutes;
  }
}
