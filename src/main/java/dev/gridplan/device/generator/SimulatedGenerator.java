package dev.gridplan.device.generator;

import static dev.gridplan.device.generator.Generator.FUEL_COST;
import static dev.gridplan.device.generator.Generator.MAX_POWER;
import static dev.gridplan.device.generator.Generator.RUNNING_COST;
import static dev.gridplan.element.RunRules.MIN_POWER;
import static dev.gridplan.element.RunRules.NONE;

import dev.gridplan.element.Element;
import dev.gridplan.element.RunRules;
import dev.gridplan.element.simulation.Bus;
import dev.gridplan.element.simulation.Controller;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.SimulatedMachine;
import dev.gridplan.element.simulation.Simulation;
import dev.gridplan.element.simulation.Timer;
import dev.gridplan.result.ElementPlan;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A generator. Whatever the plan said, it starts before a load goes without. */
final class SimulatedGenerator extends SimulatedMachine {
  final Generator generator;

  /**
   * Whether it follows advice. A start between two plans then charges at full load, as on a timer.
   */
  private boolean steered;

  SimulatedGenerator(Generator generator, Simulation site) {
    super(generator, RunRules.of(generator), site);
    this.generator = generator;
  }

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    return List.of(state.dailyRules(t, end).applyTo(ahead));
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    double unplanned =
        state.held(true) ? Math.min(generator.get(MIN_POWER), generator.get(MAX_POWER).at(t)) : 0;
    boolean filling = state.isOn() && site.percentage(t) < site.timer.stopLevel();
    double timed = filling ? generator.get(MAX_POWER).at(t) : unplanned;
    steered = orders != null && !orders.exact();
    port.kw = -(orders == null ? timed : ordered(orders));
  }

  /**
   * A plan on the true series is kept to. Otherwise it does what it was told for as long as that
   * lasts.
   */
  private double ordered(Orders orders) {
    ElementPlan.Now now = Objects.requireNonNull(orders.of(generator).now());
    double minutes = 60 * site.hours * orders.period();
    double planned = orders.value(generator.name(), "power");
    if (!orders.exact()
        && minutes < now.minutes()
        && (minutes < now.powerMinutes() || planned < generator.get(MIN_POWER))) {
      return now.power();
    }
    return planned > NONE ? Math.max(planned, generator.get(MIN_POWER)) : 0;
  }

  @Override
  public boolean apply(Controller.Remedy remedy, Bus top, double target, int t) {
    switch (remedy) {
      case GENERATE -> {
        return cover(top, target, t);
      }
      case THROTTLE -> port.steer(top, target, Math.max(port.kw, -generator.get(MIN_POWER)));
      case STOP -> port.steer(top, target, 0);
      default -> {}
    }
    return false;
  }

  /**
   * Covers what {@code top} draws above a limit; true if that takes it to its minimum, which is
   * more than was needed.
   */
  private boolean cover(Bus top, double limit, int t) {
    port.steer(top, limit, -generator.get(MAX_POWER).at(t));
    if ((site.timer.stopLevel() > 0 || steered) && given() > NONE) {
      port.kw = -generator.get(MAX_POWER).at(t);
      return true;
    }
    boolean low = given() > NONE && given() < generator.get(MIN_POWER) - NONE;
    port.kw = low ? -Math.min(generator.get(MIN_POWER), generator.get(MAX_POWER).at(t)) : port.kw;
    return low;
  }

  @Override
  public void settle(int t) {
    exceeded("min_power", t, given() > NONE ? generator.get(MIN_POWER) - given() : 0, "kW");
    report.fuel(
        run(t)
            + site.hours
                * (given() * generator.get(FUEL_COST).at(t)
                    + (given() > NONE ? generator.get(RUNNING_COST) : 0)));
    if (site.endsDay(t)) {
      state.newRound();
    }
  }

  @Override
  public Set<Timer.Setting> settings() {
    return Set.of(Timer.Setting.STOP_LEVEL);
  }
}
