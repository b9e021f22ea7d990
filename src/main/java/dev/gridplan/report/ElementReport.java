package dev.gridplan.report;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Runs;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Options;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Issue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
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
public final class ElementReport implements Report {
  final Map<String, double[]> series = new LinkedHashMap<>();
  final Map<Account, Double> costs = new EnumMap<>(Account.class);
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
  double unserved;
  double fuel;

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

  double heatLeft;

  /** Each with the field that it is about as its path. */
  final List<Issue> warnings = new ArrayList<>();

  public ElementReport(Horizon horizon) {
    this.horizon = horizon;
  }

  @Override
  public void series(String name, double[] values) {
    series.put(name, Decimals.round(values));
  }

  @Override
  public void shadowPrice(String name, Supplier<double[]> values) {
    shadowPrices.put(name, values);
  }

  @Override
  public void cost(Account account, double amount) {
    costs.merge(account, amount, Double::sum);
  }

  @Override
  public void target(Element.Target target, double reached, double missed, double cost) {
    targets.add(
        new ElementPlan.Target(
            target.boundary(),
            horizon.iso(target.boundary()),
            target.percentage(),
            Decimals.round(reached),
            Decimals.round(missed),
            Decimals.round(cost)));
  }

  @Override
  public void demandCharge(double peak, double cost) {
    demandCharges.add(new ElementPlan.DemandCharge(Decimals.round(peak), Decimals.round(cost)));
  }

  @Override
  public void shortfall(double energy) {
    shortfall = Decimals.round(energy);
  }

  @Override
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
  OptionalDouble start() {
    return start;
  }

  @Override
  public void runs(Runs reported) {
    runs = reported;
    if (reported.inParts()) {
      series("run_share", reported.share().clone());
    }
  }

  Optional<Runs> runs() {
    return Optional.ofNullable(runs);
  }

  @Override
  public void unserved(double cost) {
    unserved += cost;
    cost(Account.PENALTIES, cost);
  }

  @Override
  public void fuel(double cost) {
    fuel += cost;
    cost(Account.OPERATING, cost);
  }

  @Override
  public void heatLeft(double value) {
    heatLeft = value;
  }

  @Override
  public void warn(String code, String field, String message) {
    warnings.add(new Issue(code, field, message));
  }

  /** One of the element's series. */
  double[] get(String name) {
    return Objects.requireNonNull(series.get(name));
  }

  /** The element's plan, cut to what the caller asked for. */
  public ElementPlan plan(
      Element element,
      ElementPlan.@Nullable Now now,
      ElementPlan.@Nullable Caps caps,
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
            name ->
                wanted == null
                    || wanted.contains(
                        name.replaceFirst("(?s)^(heating|cooling)_.*", "power")
                            .replaceFirst("_\\d+$", "")),
            dropped),
        cut(prices, name -> true, dropped),
        List.copyOf(targets),
        List.copyOf(demandCharges),
        shortfall,
        run,
        now,
        caps,
        skipped);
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

  @Override
  public void salvageValue(double perKwh) {
    salvageValue = OptionalDouble.of(perKwh);
  }

  /** The worth of a kWh left, for an element that stores electricity. */
  OptionalDouble salvageValue() {
    return salvageValue;
  }
}
