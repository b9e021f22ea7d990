package dev.gridplan.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning.
 *
 * @param path a JSON Pointer into the request
 * @param shortfall for an infeasible or unbounded problem, where and by how much
 */
public record Issue(String code, String path, String message, @Nullable Shortfall shortfall) {
  public Issue(String code, String path, String message) {
    this(code, path, message, null);
  }

  /**
   * An element, a run of periods, the largest amount in it ({@code unit} is kW or kWh) and the
   * limits that bind.
   */
  public record Shortfall(
      String element,
      int period,
      int lastPeriod,
      @Nullable String time,
      @Nullable Double amount,
      String unit,
      List<Limit> limits) {}

  /** A limit that binds: an element or policy, its field and, for a power limit, its kW. */
  public record Limit(String element, String field, String path, @Nullable Double value) {}
}
