package dev.gridplan.element.report;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.problem.Options;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Issue;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects one element's outputs as result records. */
public final class Report {
  /** The parts of the objective. */
  public enum Account {
    IMPORT,
    EXPORT,
    DEMAND,
    OPERATING,
    PENALTIES,
    INCENTIVES,
    SALVAGE,
    STANDING,
    INVESTMENT
  }

  /** The name by which {@code options.outputs} asks for a series, where that is not its own. */
  private final Map<String, String> families = new HashMap<>();

  private final Map<String, double[]> series = new LinkedHashMap<>();
  public final Map<Account, Double> costs = new EnumMap<>(Account.class);
  private final Map<String, Supplier<double[]>> shadowPrices = new LinkedHashMap<>();
  private final List<ElementPlan.Target> targets = new ArrayList<>();
  private final List<ElementPlan.DemandCharge> demandCharges = new ArrayList<>();
  private final Horizon horizon;
  private @Nullable Double shortfall;
  private OptionalDouble salvageValue = OptionalDouble.empty();
  private ElementPlan.@Nullable Run run;
  private @Nullable Boolean skipped;
  private OptionalDouble start = OptionalDouble.empty();
  private @Nullable Runs runs;
  public double unserved;
  public double fuel;
  public final Map<String, Double> figures = new LinkedHashMap<>();
  private final Map<String, Double> next = new LinkedHashMap<>();
  public boolean cyclic;

  public double cost(Account account) {
    return costs.getOrDefault(account, 0.0);
  }

  /**
   * What counts against savings besides the bill: unserved load and fuel, less what is left in
   * store.
   */
  public double besidesTheBill() {
    return unserved + fuel + cost(Account.SALVAGE);
  }

  public double heatLeft;

  /** Each with the field that it is about as its path. */
  public final List<Issue> warnings = new ArrayList<>();

  public Report(Horizon horizon) {
    this.horizon = horizon;
  }

  public void series(String name, double[] values) {
    series.put(name, Decimals.round(values));
  }

  /** One of several series that {@code options.outputs} asks for by one name. */
  public void series(String name, String family, double[] values) {
    series(name, values);
    families.put(name, family);
  }

  /** The values are worked out only if the caller wants them. */
  public void shadowPrice(String name, Supplier<double[]> values) {
    shadowPrices.put(name, values);
  }

  public void cost(Account account, double amount) {
    costs.merge(account, amount, Double::sum);
  }

  /** A target, the percentage reached and the kWh short of it. */
  public void target(int boundary, double percentage, double reached, double missed, double cost) {
    targets.add(
        new ElementPlan.Target(
            boundary,
            horizon.iso(boundary),
            percentage,
            Decimals.round(reached),
            Decimals.round(missed),
            Decimals.round(cost)));
  }

  public void demandCharge(double peak, double cost) {
    demandCharges.add(new ElementPlan.DemandCharge(Decimals.round(peak), Decimals.round(cost)));
  }

  public void shortfall(double energy) {
    shortfall = Decimals.round(energy);
  }

  public void run(OptionalDouble from, double minutes) {
    start = from;
    skipped = from.isEmpty();
    from.ifPresent(
        at ->
            run =
                new ElementPlan.Run(
                    Math.max(0, horizon.boundaryBy(at)),
                    horizon.isoAfter(at).orElse(null),
                    horizon.isoAfter(at + 60 * minutes).orElse(null)));
  }

  /** When an appliance's run starts, in seconds. */
  public OptionalDouble start() {
    return start;
  }

  public void runs(Runs reported) {
    runs = reported;
    if (reported.inParts()) {
      series("run_share", reported.share().clone());
    }
  }

  public Optional<Runs> runs() {
    return Optional.ofNullable(runs);
  }

  /**
   * The price of a load or a target that goes unserved. It is a penalty, and counts against
   * savings.
   */
  public void unserved(double cost) {
    unserved += cost;
    cost(Account.PENALTIES, cost);
  }

  /** What a generator costs to run. It is an operating cost, and counts against savings. */
  public void fuel(double cost) {
    fuel += cost;
    cost(Account.OPERATING, cost);
  }

  public void heatLeft(double value) {
    heatLeft = value;
  }

  public void warn(Code code, String field, String message) {
    warnings.add(code.issue(field, message));
  }

  /** A single number of the element's result. */
  public void figure(String name, double value) {
    figures.put(name, Decimals.round(value));
  }

  /** What a field that holds state will be after the first period, by its path in the element. */
  public void next(String field, double value) {
    next.put(field, Decimals.round(value));
  }

  /** One of the element's series. */
  public double[] get(String name) {
    return Objects.requireNonNull(series.get(name));
  }

  /** The element's plan, cut to what the caller asked for. */
  public ElementPlan plan(
      Element element,
      ElementPlan.@Nullable Now now,
      ElementPlan.@Nullable Caps caps,
      List<ElementPlan.Slot> schedule,
      Options.Outputs outputs) {
    Set<String> wanted = outputs.series();
    Map<String, double[]> prices = new LinkedHashMap<>();
    if (outputs.shadowPrices()) {
      shadowPrices.forEach((name, values) -> prices.put(name, Decimals.round(values.get())));
    }
    int dropped = Math.max(0, horizon.periods() - outputs.periods());
    return new ElementPlan(
        element.type().label(),
        element.links(),
        cut(
            series,
            name -> wanted == null || wanted.contains(families.getOrDefault(name, name)),
            dropped),
        cut(prices, name -> true, dropped),
        List.copyOf(targets),
        List.copyOf(demandCharges),
        shortfall,
        run,
        now,
        caps,
        skipped,
        schedule,
        Collections.unmodifiableMap(figures),
        Collections.unmodifiableMap(next));
  }

  private static Map<String, double[]> cut(
      Map<String, double[]> all, Predicate<String> wanted, int dropped) {
    Map<String, double[]> kept = new LinkedHashMap<>();
    all.forEach(
        (name, values) -> {
          if (wanted.test(name)) {
            kept.put(name, dropped == 0 ? values : Arrays.copyOf(values, values.length - dropped));
          }
        });
    return Collections.unmodifiableMap(kept);
  }

  /**
   * Says that the element stores electricity, what a kWh left in it is worth, and whether it ends
   * as it starts.
   */
  public void salvageValue(double perKwh, boolean endsAsItStarts) {
    cyclic = endsAsItStarts;
    salvageValue = OptionalDouble.of(perKwh);
  }

  /** The worth of a kWh left, for an element that stores electricity. */
  public OptionalDouble salvageValue() {
    return salvageValue;
  }
}
