package dev.gridplan.backtest.site;

import dev.gridplan.problem.Element;
import dev.gridplan.problem.Options;
import dev.gridplan.report.ElementReport;
import dev.gridplan.result.ElementPlan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One element of a simulated site. In each period it gets its orders, the site is balanced, and it
 * settles.
 */
abstract class Part {
  /** Less than this is rounding, in kW, kWh or kelvin. */
  static final double NONE = 1e-6;

  final Element element;
  final Simulation site;
  final ElementReport report;
  private final Map<String, double[]> series = new LinkedHashMap<>();

  Part(Element element, Simulation site) {
    this.element = element;
    this.site = site;
    report = new ElementReport(site.span);
  }

  /**
   * The element as a plan from period t up to {@code end} sees it. {@code ahead} has its series for
   * that time.
   */
  List<Element> ahead(Element ahead, int t, int end) {
    return List.of(ahead);
  }

  /** Sets the powers for period t: by the advice, or with none as a plain controller would. */
  void order(int t, @Nullable Orders orders) {}

  /** Books period t as it went. */
  void settle(int t) {}

  /** Books what is left at the end. */
  void finish() {}

  /** The kW that policies see start here, and end here. */
  double given() {
    return 0;
  }

  double taken() {
    return 0;
  }

  void record(String name, int t, double value) {
    series.computeIfAbsent(name, key -> new double[site.span.periods()])[t - site.from] = value;
  }

  void recordLevel(String name, int boundary, double value) {
    series.computeIfAbsent(name, key -> new double[site.span.periods() + 1])[boundary - site.from] =
        value;
  }

  void exceeded(String field, int t, double amount, String unit) {
    site.exceeded(element.name(), field, t, amount, unit);
  }

  ElementPlan plan(Options.Outputs outputs) {
    series.forEach(report::series);
    return report.plan(element, null, null, outputs);
  }
}
