package dev.gridplan.input.field;

import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Horizon;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the readers of one problem share: its findings and its horizon. */
public final class Context {
  public final Findings findings;
  private final @Nullable Horizon horizon;
  private final boolean startRefused;
  final NumberForms forms;
  private final Map<String, String> currencies = new TreeMap<>();
  private long expanded;

  /** The horizon is null if it was refused; the rest is then checked as far as it can be. */
  public Context(
      Findings findings, @Nullable Horizon horizon, boolean startRefused, NumberForms forms) {
    this.findings = findings;
    this.forms = forms;
    this.horizon = horizon;
    this.startRefused = startRefused;
  }

  public boolean hasHorizon() {
    return horizon != null;
  }

  public Horizon horizon() {
    if (horizon == null) {
      throw Refusal.reported();
    }
    return horizon;
  }

  /** How many periods there are to check. */
  public int periods() {
    return horizon == null ? 1 : horizon.periods();
  }

  /** The timeline, for a value that names a time. */
  public Timeline timeline(Value user) {
    Instant start = horizon().start();
    if (start == null) {
      throw startRefused
          ? Refusal.reported()
          : user.refuse(
              "no_start",
              "This names a time, so the horizon needs a start. Set horizon.start, as in \"2026-06-01T00:00:00+02:00\".");
    }
    return new Timeline(horizon(), start);
  }

  /** Counts values that a short text expands to. */
  public void expand(long values, Value cause) {
    expanded += values;
    if (expanded > Limits.SERIES_VALUES) {
      throw Refusal.tooLarge(
          cause.path(),
          "The number of values that the series expand to is",
          Limits.SERIES_VALUES,
          "Add series up before sending them, or use fewer periods.");
    }
  }

  public Unit unit(String text, Quantity quantity, Value where) {
    Unit unit = Unit.of(text, quantity, where);
    if (!unit.currency().isEmpty()
        && currencies.putIfAbsent(unit.currency(), where.path()) == null
        && currencies.size() > 1) {
      findings.warn(
          "mixed_currencies",
          where.path(),
          "Prices are in "
              + String.join(" and ", currencies.keySet())
              + ", and nothing converts between them. Use one currency, or convert with \"scale\".");
    }
    return unit;
  }
}
