package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.Salvage;
import dev.gridplan.element.report.Report;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Policy;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Replay;
import dev.gridplan.result.Schedule;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A site that lives through a record, one period at a time. */
public final class Simulation {
  public final Horizon horizon;

  /** The part of the record that is replayed, from period {@link #from} on. */
  public final Horizon span;

  public final int from;
  public final double hours;

  /** Whether its plans are made on the true series, which needs no incentive to charge early. */
  public final boolean exact;

  private final Problem record;
  private final Map<String, Bus> buses = new HashMap<>();
  private final Map<String, SimulatedElement> elements = new TreeMap<>();
  private final Map<List<String>, Replay.Exceeded> exceeded = new LinkedHashMap<>();
  private final List<SimulatedMeter> grids;
  private final List<SimulatedLink> links;
  private final Controller controller;
  private final Map<Long, Double> days = new TreeMap<>();
  private final double[][] policies;
  private double billed;

  /** What it does where it has no orders. */
  public final Timer timer;

  /** Whether it keeps each period's powers and levels. */
  final boolean records;

  private final Problem valued;
  private final Map<Long, Double> fuel = new TreeMap<>();
  private double burnt;
  private int end;
  private int minute;

  /** How a site is run. */
  public enum Driver {
    /** It obeys advice, and keeps its series. */
    ADVICE,
    /** It keeps to the powers of plans that were made on the true series. */
    FORESIGHT,
    /** It has only its timer. */
    TIMER
  }

  /**
   * {@code valued} is the record with a number for each salvage value, by which what is left is
   * counted.
   */
  public Simulation(Problem record, Problem valued, int from, int to, Driver driver, Timer timer) {
    this.valued = valued;
    this.timer = timer;
    records = driver == Driver.ADVICE;
    end = from;
    this.record = record;
    this.from = from;
    exact = driver == Driver.FORESIGHT;
    horizon = record.horizon();
    span = horizon.slice(from, to);
    hours = horizon.hours().at(0);
    policies = new double[record.policies().size()][2];
    record
        .elements()
        .forEach(element -> elements.put(element.name(), ((Simulated) element).simulate(this)));
    grids = Controller.all(elements.values(), SimulatedMeter.class);
    links = Controller.all(elements.values(), SimulatedLink.class);
    Bus root =
        grids.isEmpty()
            ? bus(
                record.elements().stream()
                    .filter(element -> element.is(ElementType.Feature.BALANCE_POINT))
                    .min(Comparator.comparing(element -> !element.is(ElementType.Feature.BUS)))
                    .orElseThrow()
                    .name())
            : grids.get(0).port.bus;
    grow(root, root);
    controller = new Controller(root, grids.isEmpty() ? null : grids.get(0), elements.values());
  }

  private void grow(Bus bus, Bus root) {
    for (SimulatedLink link : links) {
      Bus other = link.source.bus == bus ? link.target.bus : link.source.bus;
      if ((link.source.bus == bus || link.target.bus == bus)
          && other != root
          && other.parent == null) {
        other.parent = bus;
        link.child = other;
        bus.children.add(other);
      }
    }
    bus.children.forEach(child -> grow(child, root));
  }

  public Bus bus(String name) {
    return buses.computeIfAbsent(name, key -> new Bus());
  }

  public SimulatedElement element(String name) {
    return Objects.requireNonNull(elements.get(name));
  }

  /**
   * The problem from period t up to {@code end}, from the state that the site is in. {@code known}
   * puts forecasts in place of the true series.
   */
  public Problem ahead(
      int t, int end, UnaryOperator<Element> known, Options options, List<Double> weights) {

    List<Element> planned = new ArrayList<>();
    for (Element element : record.elements()) {
      planned.addAll(
          element(element.name())
              .ahead(known.apply(element.withValues(element.values().slice(t, end))), t, end));
    }
    List<Policy> rules =
        record.policies().stream()
            .map(
                policy ->
                    policy.at(
                        policy.price().slice(t, end),
                        policy.to().stream()
                            .flatMap(name -> element(name).plannedAs().stream())
                            .collect(Collectors.toSet())))
            .toList();
    return new Problem(horizon.slice(t, end), planned, rules, options, record.paths(), weights);
  }

  /** Lives through period t: by the orders, or with none as a plain inverter. */
  public void live(int t, @Nullable Orders orders) {
    double wallClock = horizon.wallClock(horizon.seconds().at(t)) + Horizon.SAME_TIME;
    long day = (long) Math.floor(wallClock / 86_400);
    minute = (int) (wallClock / 60 - 1440 * day);
    end = t + 1;
    for (SimulatedElement each : elements.values()) {
      each.order(t, orders);
    }
    exceeded(record.elements().get(0).name(), "balance", t, Math.abs(controller.balance(t)), "kW");
    for (SimulatedElement each : elements.values()) {
      each.settle(t);
    }
    elements.values().forEach(each -> each.afterAllSettled(t));
    for (int k = 0; k < policies.length; k++) {
      follow(record.policies().get(k), policies[k], t);
    }
    double before = billed;
    billed = 0;
    for (SimulatedMeter grid : grids) {
      billed += grid.billed();
    }
    days.merge(day, billed - before, Double::sum);
    double earlier = burnt;
    burnt = 0;
    for (SimulatedElement each : elements.values()) {
      burnt += each.report.fuel;
    }
    if (burnt != earlier) {
      fuel.merge(day, burnt - earlier, Double::sum);
    }
  }

  /** The local time at which the present period starts, in minutes after midnight. */
  public int minuteOfDay() {
    return minute;
  }

  /** Whether a local day ends with a period. */
  public boolean endsDay(int t) {
    return horizon.day(horizon.seconds().at(t)) != horizon.day(horizon.seconds().at(t + 1));
  }

  /** Whether reserves give way before loads do. */
  public boolean bestEffort() {
    return record.options().bestEffort();
  }

  /** The kWh of the present period, over some of the elements. */
  public double energy(Predicate<Element> among, ToDoubleFunction<SimulatedElement> kw) {
    return hours
        * elements.values().stream().filter(each -> among.test(each.element)).mapToDouble(kw).sum();
  }

  /** The boundary that it has reached. */
  public int end() {
    return end;
  }

  /** The mean level of its home batteries. */
  public double percentage(int boundary) {
    return elements.values().stream()
        .mapToDouble(each -> each.percentage(boundary))
        .filter(Double::isFinite)
        .average()
        .orElse(100);
  }

  /** The worth of a kWh that is left in a store. One that was judged is reported. */
  public double salvageValue(SimulatedElement store) {
    double value =
        valued.elements().stream()
            .filter(each -> each.name().equals(store.element.name()))
            .findFirst()
            .orElseThrow()
            .get(Salvage.FIELD)
            .value();
    if (store.element.get(Salvage.FIELD).auto()) {
      store.report.figure("salvage_value", value);
    }
    return value;
  }

  public Set<Timer.Setting> settings() {
    return elements.values().stream()
        .flatMap(each -> each.settings().stream())
        .collect(Collectors.toSet());
  }

  public Optional<SimulatedMeter> meter() {
    return grids.stream().findFirst();
  }

  /** How hard each battery and car was worked. */
  public Map<String, Replay.Use> uses() {
    Map<String, Replay.Use> uses = new LinkedHashMap<>();
    elements.forEach(
        (name, each) -> Optional.ofNullable(each.use).ifPresent(use -> uses.put(name, use)));
    return Collections.unmodifiableMap(uses);
  }

  /** What its generators cost on a local day. */
  public double fuel(long day) {
    return Decimals.round(fuel.getOrDefault(day, 0.0));
  }

  public double fuel() {
    return Decimals.round(burnt);
  }

  /** What its batteries' wear, its starts and its policies cost. */
  public double wear() {
    return total(Report.Account.OPERATING)
        - burnt
        + Arrays.stream(policies).mapToDouble(use -> use[1]).sum();
  }

  /** Real power carries no label, so a policy meets the least that must have taken its route. */
  private void follow(Policy policy, double[] use, int t) {
    double given =
        elements.values().stream()
            .filter(each -> policy.from().isEmpty() || policy.from().contains(each.element.name()))
            .mapToDouble(SimulatedElement::given)
            .sum();
    double others = elements.values().stream().mapToDouble(SimulatedElement::given).sum() - given;
    double kw =
        policy.to().isEmpty()
            ? given
            : Math.max(
                0,
                policy.to().stream().map(this::element).mapToDouble(SimulatedElement::taken).sum()
                    - others);
    use[0] += kw * hours;
    use[1] += kw * hours * policy.price().at(t);
    exceeded(policy.name(), "forbid", t, policy.forbid() ? kw : 0, "kW");
  }

  void exceeded(String element, String field, int t, double amount, String unit) {
    if (amount > 10 * SimulatedElement.NONE) {
      exceeded.merge(
          List.of(element, field),
          new Replay.Exceeded(
              element, field, 1, t - from, horizon.iso(t), Decimals.round(amount), unit),
          (first, next) ->
              new Replay.Exceeded(
                  element,
                  field,
                  first.periods() + 1,
                  first.firstPeriod(),
                  first.firstTime(),
                  Math.max(first.amount(), next.amount()),
                  unit));
    }
  }

  public boolean hasJobs() {
    return elements.values().stream().anyMatch(SimulatedElement::hasJobs);
  }

  /** Call it once, after the last period. */
  public Simulation finish() {
    elements.values().forEach(SimulatedElement::finish);
    return this;
  }

  public List<Replay.Exceeded> exceeded() {
    return List.copyOf(exceeded.values());
  }

  /** Each local day's bill, by its number from 1970. */
  public Map<Long, Double> days() {
    return days;
  }

  public double bill() {
    return Decimals.round(billed);
  }

  /** The bill with unserved load and fuel, less the worth of what is left: what savings compare. */
  public double outlay() {
    return billed
        + elements.values().stream().mapToDouble(each -> each.report.besidesTheBill()).sum();
  }

  private double total(Report.Account account) {
    return Decimals.round(
        elements.values().stream().mapToDouble(each -> each.report.cost(account)).sum());
  }

  /** The money that moves either way: what is bought, sold and burnt. */
  public double turnover() {
    return Stream.of(Report.Account.IMPORT, Report.Account.EXPORT, Report.Account.DEMAND)
            .mapToDouble(account -> Math.abs(total(account)))
            .sum()
        + burnt;
  }

  /** What happened, as a plan. */
  public Schedule schedule(Replay replay) {
    Options.Outputs outputs = record.options().outputs();
    Map<String, ElementPlan> plans = new LinkedHashMap<>();
    record.elements().stream()
        .filter(outputs::wants)
        .forEach(element -> plans.put(element.name(), element(element.name()).plan(outputs)));
    List<Schedule.PolicyUse> uses =
        IntStream.range(0, policies.length)
            .mapToObj(
                k ->
                    new Schedule.PolicyUse(
                        record.policies().get(k).name(),
                        Decimals.round(policies[k][0]),
                        Decimals.round(policies[k][1])))
            .toList();
    Schedule.Cost cost =
        new Schedule.Cost(
            total(Report.Account.IMPORT),
            total(Report.Account.EXPORT),
            total(Report.Account.DEMAND),
            Decimals.round(
                total(Report.Account.OPERATING)
                    + uses.stream().mapToDouble(Schedule.PolicyUse::cost).sum()),
            total(Report.Account.PENALTIES),
            0,
            total(Report.Account.SALVAGE),
            total(Report.Account.STANDING),
            0);
    int periods = Math.min(end - from, outputs.periods());
    return new Schedule(
        cost.total(),
        0,
        cost,
        span.hours().toArray(periods),
        span.isoUpTo(periods),
        Collections.unmodifiableMap(plans),
        uses,
        null,
        List.of(),
        replay,
        null);
  }
}
