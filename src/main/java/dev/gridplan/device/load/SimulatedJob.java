package dev.gridplan.device.load;

import dev.gridplan.element.Element;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.SimulatedMachine;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.element.simulation.Timer;
import dev.gridplan.time.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A load that has work to do in a window, or in one on each day. A plan gets a copy of it for each
 * window that it reaches.
 */
abstract class SimulatedJob extends SimulatedMachine {
  /** Those that have not closed, in seconds after the record's start. */
  private final List<Window> windows;

  /** The names of the copies in the latest plan. */
  private List<String> copies = List.of();

  SimulatedJob(Element element, RunRules rules, Window window, Simulation site) {
    super(element, rules, site);
    double from = site.horizon.seconds().at(site.from);
    Stream<Window> open =
        window.daily() == null
            ? Stream.of(window).filter(only -> only.latest() > from)
            : window.each().stream().filter(day -> day.earliest() >= from);
    windows = open.collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * The job of one window, whose times count from the plan's start; empty if the plan need not know
   * of it.
   */
  abstract Optional<Element> copy(Element ahead, Window window, boolean present, double length);

  /** The kW in period t if it runs as soon as it may. */
  abstract double atOnce(int t, Window window);

  /** Books what the present window has left undone, and starts afresh. */
  abstract void close(int t);

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    double now = site.horizon.seconds().at(t);
    double length = site.horizon.seconds().at(end) - now;
    List<Element> all = new ArrayList<>();
    for (int k = 0; k < windows.size() && windows.get(k).earliest() < now + length; k++) {
      Window window = new Window(windows.get(k).earliest() - now, windows.get(k).latest() - now);
      // No document's name has a null character.
      Element job =
          ahead
              .with(Element.NAME, k == 0 ? element.name() : element.name() + '\0' + k)
              .with(Window.FIELD, new Window(window.earliest(), Math.min(length, window.latest())));
      copy(job, window, k == 0, length).ifPresent(all::add);
    }
    copies = all.stream().map(Element::name).toList();
    return all;
  }

  @Override
  public List<String> plannedAs() {
    return Stream.concat(Stream.of(element.name()), copies.stream()).toList();
  }

  @Override
  public boolean hasJobs() {
    return true;
  }

  List<String> copies() {
    return copies;
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    if (orders != null) {
      port.kw = copies.stream().mapToDouble(name -> orders.value(name, "power")).sum();
    } else {
      port.kw =
          windows.isEmpty() || waitsForTimer(t, windows.get(0)) ? 0 : atOnce(t, windows.get(0));
    }
  }

  /** A job waits for the timer's window for as long as it can still finish after that. */
  private boolean waitsForTimer(int t, Window window) {
    Timer.Window timed = site.timer.charge();
    return timed.exists()
        && !timed.holds(site.minuteOfDay())
        && site.horizon.seconds().at(t + 1) + secondsLeft(t) <= window.latest();
  }

  /** How long it still has to run; infinity if it cannot be held back. */
  abstract double secondsLeft(int t);

  @Override
  public Set<Timer.Setting> settings() {
    return Set.of(Timer.Setting.CHARGE_WINDOW);
  }

  @Override
  public void settle(int t) {
    report.cost(Report.Account.OPERATING, run(t));
    if (!windows.isEmpty()
        && windows.get(0).latest() <= site.horizon.seconds().at(t + 1) + Horizon.SAME_TIME) {
      windows.remove(0);
      close(t);
      state.newRound();
    }
  }
}
