package dev.gridplan.input.homeassistant;

import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Timeline;
import dev.gridplan.input.field.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Volcast: watts under Solcast's list name. It leaves out the periods with no sun, so the rest of
 * each day that it names is 0.
 */
final class Volcast implements Integration {
  /** Its own periods, in seconds. */
  private static final double USUAL_STEP = 300;

  /** It forecasts a week. A longer list is some other thing, whose gaps get the usual warning. */
  private static final double MOST_DAYS = 16;

  @Override
  public Optional<Forecast> read(Attributes attributes) {
    if (!attributes.listHas("detailedForecast", "power_w")) {
      return Optional.empty();
    }
    List<Curve.Point> points = attributes.points("detailedForecast", "period_start", "", "power_w");
    return Optional.of(
        new Forecast(
            points.isEmpty() ? points : withNights(points, attributes.timeline()),
            Curve.Shape.STEP,
            true,
            "W"));
  }

  private static List<Curve.Point> withNights(List<Curve.Point> given, Timeline timeline) {
    double[] times = given.stream().mapToDouble(Curve.Point::time).sorted().distinct().toArray();
    double step =
        IntStream.range(1, times.length)
            .mapToDouble(k -> times[k] - times[k - 1])
            .min()
            .orElse(USUAL_STEP);
    double from = timeline.plusDays(timeline.next(0, times[0]), -1);
    double to = timeline.next(0, times[times.length - 1]);
    if (step < USUAL_STEP || to - from > MOST_DAYS * Times.DAY) {
      return given;
    }
    List<Curve.Point> points = new ArrayList<>(given);
    for (double at = times[0] - step * Math.floor((times[0] - from) / step); at < to; at += step) {
      int found = Arrays.binarySearch(times, at);
      if (found < 0 && (found == -1 || at >= times[-found - 2] + step)) {
        points.add(new Curve.Point(at, Double.NaN, 0, given.get(0).source()));
      }
    }
    return points;
  }
}
