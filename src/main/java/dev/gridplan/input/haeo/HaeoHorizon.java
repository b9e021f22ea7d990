package dev.gridplan.input.haeo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.code.Code;
import dev.gridplan.input.field.Times;
import dev.gridplan.input.series.HorizonReader;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * HAEO's horizon: its tiers or its preset, from {@code horizon_start} floored to the shortest
 * period.
 */
final class HaeoHorizon {
  private static final Pattern PRESET = Pattern.compile("([1-9]\\d{0,2})_days?");

  record Tier(int count, double minutes) {}

  private HaeoHorizon() {}

  /** Writes the problem's horizon into {@code out}, and returns it. */
  static Horizon convert(Value data, ObjectNode out) {
    Value environment = data.get("environment");
    Value named = environment.get("timezone");
    ZoneId zone = named.given() ? Times.zone(named) : null;
    // Older downloads have only the time at which they were made.
    Value asked =
        environment.get("horizon_start").given() || !environment.get("timestamp").given()
            ? environment.get("horizon_start")
            : environment.get("timestamp");
    OffsetDateTime time = Times.read(asked, zone);
    ZoneId clock = zone == null ? time.getOffset() : zone;
    List<Tier> tiers = tiers(data.get("config"), time.atZoneSameInstant(clock).getMinute());
    long shortest =
        Math.round(60_000 * tiers.stream().mapToDouble(Tier::minutes).min().orElseThrow());
    Instant start =
        Instant.ofEpochMilli(Math.floorDiv(time.toInstant().toEpochMilli(), shortest) * shortest);

    Horizon horizon =
        Horizon.ofMinutes(
            tiers.stream()
                .flatMapToDouble(tier -> DoubleStream.generate(tier::minutes).limit(tier.count))
                .toArray(),
            start,
            clock);
    out.put("start", horizon.iso(0));
    if (zone != null) {
      out.put("time_zone", zone.getId());
    }
    ArrayNode periods = out.putArray("periods");
    tiers.forEach(
        tier ->
            periods
                .addObject()
                .put("count", tier.count)
                .set("minutes", HaeoValues.number(tier.minutes)));
    return horizon;
  }

  /** The tiers, for a start this many minutes past the hour. */
  static List<Tier> tiers(Value config, int minute) {
    Value preset = setting(config, "common", "horizon_preset");
    List<Tier> tiers = new ArrayList<>();
    if (preset.given() && !preset.keyword().equals("custom") && !preset.keyword().isEmpty()) {
      Matcher days = PRESET.matcher(preset.keyword());
      if (!days.matches()) {
        throw preset.wrongType("a preset such as \"5_days\", or \"custom\"");
      }
      tiers.addAll(aligned(minute, 1440 * Integer.parseInt(days.group(1))));
    } else {
      for (int tier = 1; setting(config, "tiers", "tier_" + tier + "_count").exists(); tier++) {
        tiers.add(
            new Tier(
                setting(config, "tiers", "tier_" + tier + "_count").whole(0, Integer.MAX_VALUE),
                HorizonReader.minutes(setting(config, "tiers", "tier_" + tier + "_duration"))));
      }
    }
    tiers.removeIf(tier -> tier.count == 0);
    if (tiers.isEmpty()) {
      throw config.refuse(
          Code.MISSING_FIELD,
          "The configuration has neither a horizon_preset nor tiers. Download the diagnostics again from HAEO's integration page.");
    }
    HorizonReader.requireSize(
        tiers.stream().mapToDouble(Tier::count).sum(),
        tiers.stream().mapToDouble(tier -> tier.count * tier.minutes).sum(),
        config);
    return tiers;
  }

  /**
   * Minutes, then 5 minutes, then half hours, each run ending where the next width starts on the
   * clock; then hours.
   */
  private static List<Tier> aligned(int minute, int total) {
    int ones = 5 + Math.floorMod(-minute, 5);
    int fives = 6 + Math.floorMod(-(minute + ones), 30) / 5;
    int halves = 12 + Math.floorMod(-(minute + ones + 5 * fives), 60) / 30;
    int rest = total - ones - 5 * fives - 30 * halves;
    return List.of(
        new Tier(ones, 1),
        new Tier(fives, 5),
        new Tier(halves, 30),
        new Tier(rest / 60, 60),
        new Tier(rest % 60 == 0 ? 0 : 1, rest % 60));
  }

  /** Newer configurations keep a setting in a section, older ones at the top. */
  private static Value setting(Value config, String section, String key) {
    return config.get(section).get(key).exists() ? config.get(section).get(key) : config.get(key);
  }
}
