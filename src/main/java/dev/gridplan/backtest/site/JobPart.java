package dev.gridplan.backtest.site;

import dev.gridplan.device.report.Report;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.RunRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A load that has work to do in a window, or in one on each day. A plan gets a copy of it for each
 * window that it reaches.
 */
abstract class JobPart extends MachinePart {
  /** Those that have not closed, in seconds after the record's start. */
  private final List<Element.Window> windows;

  /** The names of the copies in the latest plan. */
  private List<String> copies = List.of();

  JobPart(Element.Attached element, RunRules rules, Element.Window window, Simulation site) {
    super(element, rules, site);
    double from = site.horizon.seconds().at(site.from);
    windows =
        window.daily().isEmpty()
            ? new ArrayList<>(window.latest() > from ? List.of(window) : List.of())
            : window.daily().stream()
                .filter(day -> day.earliest() >= from)
                .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * The job of one window, whose times count from the plan's start; empty if the plan need not know
   * of it.
   */
  abstract Optional<Element> copy(
      Element ahead, String name, Element.Window window, boolean present, double length);

  /** The kW in period t if it runs as soon as it may. */
  abstract double atOnce(int t, Element.Window window);

  /** Books what the present window has left undone, and starts afresh. */
  abstract void close(int t);

  @Override
  List<Element> ahead(Element ahead, int t, int end) {
    double now = site.horizon.seconds().at(t);
    double length = site.horizon.seconds().at(end) - now;
    List<Element> all = new ArrayList<>();
    for (int k = 0; k < windows.size() && windows.get(k).earliest() < now + length; k++) {
      // No document's name has a null character.
      copy(
              ahead,
              k == 0 ? element.name() : element.name() + '\0' + k,
              new Element.Window(windows.get(k).earliest() - now, windows.get(k).latest() - now),
              k == 0,
              length)
          .ifPresent(all::add);
    }
    copies = all.stream().map(Element::name).toList();
    return all;
  }

  List<String> copies() {
    return copies;
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    port.kw =
        orders != null
            ? copies.stream().mapToDouble(name -> orders.value(name, "power")).sum()
            : windows.isEmpty() ? 0 : atOnce(t, windows.get(0));
  }

  @Override
  void settle(int t) {
    report.cost(Report.Account.OPERATING, run(t));
    if (!windows.isEmpty() && windows.get(0).latest() <= site.horizon.seconds().at(t + 1) + 5e-4) {
      windows.remove(0);
      close(t);
      newRound();
    }
  }
}
