package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Timeline;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * PVPC: an attribute for each hour of the Spanish day on which the entity was last updated. "_d"
 * marks the repeated autumn hour.
 */
final class Pvpc implements Integration {
  private static final Pattern HOUR = Pattern.compile("price_(next_day_)?([01]\\d|2[0-3])h(_d)?");

  @Override
  public Optional<Forecast> read(Attributes attributes) {
    List<Curve.Point> points = new ArrayList<>();
    for (String key : attributes.all().keys()) {
      Matcher hour = HOUR.matcher(key);
      if (hour.matches()) {
        Timeline timeline = attributes.timeline();
        double updated = timeline.elapsed(attributes.state().get("last_updated"));
        ZonedDateTime start =
            timeline
                .horizon()
                .timeAfter(updated)
                .orElseThrow()
                .toLocalDate()
                .plusDays(hour.group(1) == null ? 0 : 1)
                .atTime(Integer.parseInt(hour.group(2)), 0)
                .atZone(timeline.horizon().zone());
        double time = timeline.elapsed(start.toInstant()) + (hour.group(3) == null ? 0 : 3600);
        points.add(
            new Curve.Point(time, time + 3600, attributes.get(key).number(), attributes.get(key)));
      }
    }
    return points.isEmpty() ? Optional.empty() : Forecast.steps(points, attributes.unit("€/kWh"));
  }
}
