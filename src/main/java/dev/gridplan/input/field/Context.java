package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Horizon;
import dev.gridplan.time.Series;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the readers of one problem share: its findings and its horizon. */
public final class Context {
  public final Findings findings;
  private final @Nullable Horizon horizon;
  private final boolean startRefused;
  public final NumberForms forms;
  private final Map<String, String> currencies = new TreeMap<>();
  private final BarePrices barePrices = new BarePrices();
  private int unitsInCents;
  private long expanded;

  /** How many outcomes to make of each forecast; 0 for only its central one. */
  private int scenarios;

  /** The name of the site's only bus, or empty if it has several. */
  private String onlyBus = "";

  /** The traits of the field that is being read. */
  private Set<Trait> traits = Set.of();

  /**
   * Whether the horizon has neither a start nor a zone of its own, so that a local time means
   * nothing.
   */
  public boolean lacksZone() {
    return horizon != null
        && startRefused
        && horizon.start() != null
        && horizon.start().equals(Instant.EPOCH);
  }

  private boolean backtest;

  /** Whether the series are a record to replay, in which times of day recur. */
  public boolean isBacktest() {
    return backtest;
  }

  public int scenarios() {
    return scenarios;
  }

  public String onlyBus() {
    return onlyBus;
  }

  /** Whether the field that is being read has this trait. */
  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** Sets what the rest of the document means for every element. */
  public void describeSite(String bus, int outcomes, boolean replayed) {
    backtest = replayed;
    onlyBus = bus;
    scenarios = outcomes;
  }

  /** The outcomes of the series read so far: those with weights, if any had them. */
  private List<Series.Outcome> outcomes = List.of();

  private boolean history;

  public void noteHistory() {
    history = true;
  }

  /** A history or a backtest says that the site goes on after the horizon. */
  public boolean lifeGoesOn() {
    return history || backtest;
  }

  /** Each outcome's probability; empty if every series is certain. */
  public List<Double> weights() {
    return outcomes.stream()
        .map(outcome -> Double.isNaN(outcome.weight()) ? 1.0 / outcomes.size() : outcome.weight())
        .toList();
  }

  /** Outcomes of different series go together by position. */
  public void noteOutcomes(Series series, Value where) {
    List<Series.Outcome> own = series.outcomes();
    if (!own.isEmpty() && !outcomes.isEmpty() && !Series.Outcome.goTogether(own, outcomes)) {
      throw where.refuse(
          Code.CONFLICT,
          "This series has "
              + own.size()
              + " outcomes, and an earlier one has "
              + outcomes.size()
              + (own.size() == outcomes.size() ? " with other weights" : "")
              + ". They go together by position, so give each the same number and weights; options.scenarios too.");
    }
    outcomes =
        outcomes.isEmpty() || (!own.isEmpty() && !Double.isNaN(own.get(0).weight()))
            ? own
            : outcomes;
  }

  /** Reads a field that has these traits. */
  public <T> T withTraits(Set<Trait> own, Supplier<T> read) {
    Set<Trait> outer = traits;
    traits = own;
    try {
      return read.get();
    } finally {
      traits = outer;
    }
  }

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
              Code.NO_START,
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

  /** Notes a price, so that a bare one can be held against those in cents. */
  public void notePrice(
      Value where, Quantity quantity, double number, boolean cents, boolean bare) {
    if (quantity == Quantity.PRICE && cents) {
      barePrices.noteCents(number);
    } else if (bare
        && !is(Trait.DETERRENT)
        && (quantity == Quantity.PRICE || quantity == Quantity.MONEY_A_DAY)) {
      barePrices.noteBare(where, quantity, number);
    }
  }

  public void warnOfBarePrices() {
    barePrices.warn(findings);
  }

  /** How many units in cents have been read so far. */
  public int unitsInCents() {
    return unitsInCents;
  }

  public Unit unit(String text, Quantity quantity, Value where) {
    Unit unit = Unit.of(text, quantity, where);
    unitsInCents += unit.isCents() ? 1 : 0;
    if (!unit.currency().isEmpty()
        && currencies.putIfAbsent(unit.currency(), where.path()) == null
        && currencies.size() > 1) {
      findings.warn(
          Code.MIXED_CURRENCIES,
          where.path(),
          "Prices are in "
              + String.join(" and ", currencies.keySet())
              + ", and nothing converts between them. Use one currency, or convert with \"scale\".");
    }
    return unit;
  }
}
