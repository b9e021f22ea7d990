package dev.gridplan.problem;

import dev.gridplan.time.Series;
import java.util.HashMap;
import java.util.Map;

/**
 * How to replay a problem whose series are what really happened. Times are boundaries, and lengths
 * are periods.
 *
 * @param advisedFrom the site runs as a plain inverter until here, for want of history
 * @param presentKnown whether a plan's first period has the true load and sun, rather than the last
 *     measured ones
 * @param forecasts what was forecast, by element; the others are learnt
 * @param published the second of the day from which tomorrow's prices are known; −1 if all are
 */
public record Backtest(
    int from,
    int advisedFrom,
    int to,
    int lookAhead,
    int replan,
    boolean presentKnown,
    Map<String, Series> forecasts,
    int published) {
  /** The same, with the forecasts of one unit of solar multiplied. */
  public Backtest sized(Map<String, Double> units) {
    Map<String, Series> scaled = new HashMap<>(forecasts);
    scaled.replaceAll((name, series) -> series.map((t, kw) -> kw * units.getOrDefault(name, 1.0)));
    return new Backtest(from, advisedFrom, to, lookAhead, replan, presentKnown, scaled, published);
  }
}
