package dev.gridplan.device.load;

import static dev.gridplan.device.load.DeferrableLoad.ENERGY;
import static dev.gridplan.device.load.DeferrableLoad.MAX_POWER;
import static dev.gridplan.device.load.DeferrableLoad.SHORTFALL_COST;
import static dev.gridplan.element.RunRules.MIN_POWER;
import static dev.gridplan.element.RunRules.NONE;

import dev.gridplan.element.Element;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.simulation.Simulation;
import java.util.Objects;
import java.util.Optional;

/**
 * A deferrable load. Where a plan ends inside its window, that plan takes its share of the energy
 * by time.
 */
final class SimulatedDeferrable extends SimulatedJob {
  private final DeferrableLoad load;
  private double done;
  private double missed;

  SimulatedDeferrable(DeferrableLoad load, Simulation site) {
    super(load, RunRules.of(load), load.get(Window.FIELD), site);
    this.load = load;
    done = site.from == 0 ? load.get(DeferrableLoad.SO_FAR) : 0;
  }

  @Override
  public Optional<Element> copy(Element ahead, Window window, boolean present, double length) {
    double left = Math.max(0, load.get(ENERGY) - (present ? done : 0));
    double opens = Math.max(0, window.earliest());
    double step =
        Math.max(
            NONE,
            load.get(MIN_POWER) * Math.max(site.hours, RunRules.of(load).minRunMinutes() / 60));
    double energy =
        window.latest() <= length
            ? left
            : step * Math.floor(left * (length - opens) / (window.latest() - opens) / step);
    RunRules rules =
        present
            ? state.rules()
            : RunRules.of(load)
                .from(false, Double.POSITIVE_INFINITY, RunRules.of(load).maxStarts());
    return energy < NONE
        ? Optional.empty()
        : Optional.of(rules.applyTo(ahead.with(ENERGY, energy).with(DeferrableLoad.SO_FAR, 0.0)));
  }

  @Override
  public double atOnce(int t, Window window) {
    return Math.max(
        0,
        Math.min(
            (load.get(ENERGY) - done) / site.hours,
            load.get(MAX_POWER).at(t)
                * (site.horizon.shareBefore(t, window.latest())
                    - site.horizon.shareBefore(t, window.earliest()))));
  }

  @Override
  public void settle(int t) {
    done += port.kw * site.hours;
    super.settle(t);
  }

  @Override
  public void close(int t) {
    double shortfall = Math.max(0, load.get(ENERGY) - done);
    missed += shortfall;
    // Anything over was taken for the window that opens as this one closes.
    done = Math.max(0, done - load.get(ENERGY));
    report.unserved(shortfall * Objects.requireNonNullElse(load.find(SHORTFALL_COST), 0.0));
    exceeded("energy", t, load.find(SHORTFALL_COST) == null ? shortfall : 0, "kWh");
  }

  @Override
  public void finish() {
    report.shortfall(missed);
  }

  @Override
  double secondsLeft(int t) {
    return 3600 * (load.get(ENERGY) - done) / load.get(MAX_POWER).at(t);
  }
}
