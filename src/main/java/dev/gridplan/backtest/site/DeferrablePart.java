package dev.gridplan.backtest.site;

import dev.gridplan.problem.Element;
import java.util.Objects;
import java.util.Optional;

/**
 * A deferrable load. Where a plan ends inside its window, that plan takes its share of the energy
 * by time.
 */
final class DeferrablePart extends JobPart {
  private final Element.DeferrableLoad load;
  private double done;
  private double missed;

  DeferrablePart(Element.DeferrableLoad load, Simulation site) {
    super(load, load.rules(), load.window(), site);
    this.load = load;
  }

  @Override
  Optional<Element> copy(
      Element ahead, String name, Element.Window window, boolean present, double length) {
    double left = Math.max(0, load.energy() - (present ? done : 0));
    double opens = Math.max(0, window.earliest());
    double step =
        Math.max(NONE, load.minPower() * Math.max(site.hours, load.rules().minRunMinutes() / 60));
    double energy =
        window.latest() <= length
            ? left
            : step * Math.floor(left * (length - opens) / (window.latest() - opens) / step);
    return energy < NONE
        ? Optional.empty()
        : Optional.of(
            new Element.DeferrableLoad(
                name,
                load.connection(),
                energy,
                ((Element.DeferrableLoad) ahead).maxPower(),
                load.minPower(),
                new Element.Window(window.earliest(), Math.min(length, window.latest())),
                load.shortfallCost(),
                present
                    ? rules()
                    : load.rules()
                        .from(false, Double.POSITIVE_INFINITY, load.rules().maxStarts())));
  }

  @Override
  double atOnce(int t, Element.Window window) {
    return Math.max(
        0,
        Math.min(
            (load.energy() - done) / site.hours,
            load.maxPower().at(t)
                * (site.horizon.shareBefore(t, window.latest())
                    - site.horizon.shareBefore(t, window.earliest()))));
  }

  @Override
  void settle(int t) {
    done += port.kw * site.hours;
    super.settle(t);
  }

  @Override
  void close(int t) {
    double shortfall = Math.max(0, load.energy() - done);
    missed += shortfall;
    // Anything over was taken for the window that opens as this one closes.
    done = Math.max(0, done - load.energy());
    report.unserved(shortfall * Objects.requireNonNullElse(load.shortfallCost(), 0.0));
    exceeded("energy", t, load.shortfallCost() == null ? shortfall : 0, "kWh");
  }

  @Override
  void finish() {
    report.shortfall(missed);
  }
}
