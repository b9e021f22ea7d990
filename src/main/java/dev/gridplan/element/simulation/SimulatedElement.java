package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;
import dev.gridplan.element.report.Report;
import dev.gridplan.problem.Options;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.result.Replay;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One element of a simulated site. In each period it gets its orders, the site is balanced, and it
 * settles.
 */
public abstract class SimulatedElement {
  /** Less than this is rounding, in kW, kWh or kelvin. */
  public static final double NONE = 1e-6;

  public final Element element;
  public final Simulation site;
  public final Report report;

  /** For a battery or a car, how hard it was worked. It is set when the replay ends. */
  protected Replay.@Nullable Use use;

  private final Map<String, double[]> series = new LinkedHashMap<>();
  private final Map<String, String> families = new HashMap<>();

  public SimulatedElement(Element element, Simulation site) {
    this.element = element;
    this.site = site;
    report = new Report(site.span);
  }

  /**
   * The element as a plan from period t up to {@code end} sees it. {@code ahead} has its series for
   * that time.
   */
  public List<Element> ahead(Element ahead, int t, int end) {
    return List.of(ahead);
  }

  /** Sets the powers for period t: by the advice, or with none as a plain controller would. */
  public void order(int t, @Nullable Orders orders) {}

  /**
   * Moves its power toward what brings {@code top}'s draw to a target, if it has this remedy. True
   * if it had to overshoot.
   */
  public boolean apply(Controller.Remedy remedy, Bus top, double target, int t) {
    return false;
  }

  /** Books period t as it went. */
  public void settle(int t) {}

  /** Books what depends on how other elements settled in period t. */
  public void afterAllSettled(int t) {}

  /** The settings of a timer that change what it does. */
  public Set<Timer.Setting> settings() {
    return Set.of();
  }

  /** For a home battery, how full it is now; otherwise NaN. */
  public double percentage(int boundary) {
    return Double.NaN;
  }

  /** The names under which the latest plan knows it. */
  public List<String> plannedAs() {
    return List.of(element.name());
  }

  /** Whether it has work to do that recurs. */
  public boolean hasJobs() {
    return false;
  }

  /** Books what is left at the end. */
  public void finish() {}

  /** The kW that policies see start here, and end here. */
  public double given() {
    return 0;
  }

  public double taken() {
    return 0;
  }

  public void record(String name, int t, double value) {
    if (site.records) {
      series.computeIfAbsent(name, key -> new double[site.span.periods()])[t - site.from] = value;
    }
  }

  public void recordLevel(String name, int boundary, double value) {
    if (site.records) {
      series
              .computeIfAbsent(name, key -> new double[site.span.periods() + 1])[
              boundary - site.from] =
          value;
    }
  }

  public void exceeded(String field, int t, double amount, String unit) {
    site.exceeded(element.name(), field, t, amount, unit);
  }

  /** A series that {@code options.outputs} asks for by another name. */
  public void record(String name, String family, int t, double value) {
    record(name, t, value);
    families.put(name, family);
  }

  ElementPlan plan(Options.Outputs outputs) {
    int unlived = site.from + site.span.periods() - site.end();
    series.forEach(
        (name, values) ->
            report.series(
                name,
                families.getOrDefault(name, name),
                Arrays.copyOf(values, values.length - unlived)));
    return report.plan(
        element, null, null, List.of(), outputs.within(site.end() - site.from, unlived));
  }
}
