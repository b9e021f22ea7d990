package dev.gridplan.function;

import dev.gridplan.input.Limits;
import java.time.Duration;
import java.util.Optional;

/** The operator's limit on a whole request, whatever its problems ask for. */
public record Ceiling(Duration request) {
  /** Long enough for the longest time limit. */
  public static final Ceiling NONE =
      new Ceiling(Duration.ofSeconds(2L * Limits.TIME_LIMIT_SECONDS));

  public static Ceiling ofSeconds(Optional<Double> seconds) {
    if (seconds.isPresent() && !(seconds.get() > 0)) {
      throw new IllegalArgumentException(
          "GRIDPLAN_MAX_SECONDS must be above 0. Unset it for no ceiling.");
    }
    return seconds
        .map(given -> new Ceiling(Duration.ofMillis((long) Math.ceil(Math.min(given, 1e6) * 1000))))
        .orElse(NONE);
  }
}
