package dev.gridplan.problem;

import org.jspecify.annotations.Nullable;

/** One stage of a connection. Forward is from source to target. */
public sealed interface Segment {
  /** Keeps a percentage of the power. */
  record Efficiency(Series forward, Series backward) implements Segment {}

  /** Limits the power that reaches it. */
  record PowerLimit(Series forward, Series backward) implements Segment {}

  /** Prices the power that reaches it. */
  record Pricing(Series forward, Series backward) implements Segment {}

  /** Prices a section's energy below one threshold or above another. */
  record SocPricing(@Nullable Threshold below, @Nullable Threshold above, boolean perHour)
      implements Segment {}

  /** Keeps a lower section filled from an upper one: exactly, or with penalised slacks. */
  record BatteryBalance(@Nullable Double slackPenalty) implements Segment {}

  /** An energy level at the end of each period, and the price of each kWh past it. */
  record Threshold(Series energy, Series price) {}
}
