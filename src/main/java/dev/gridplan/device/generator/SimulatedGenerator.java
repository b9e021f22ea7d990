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
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A generator. Whatever the plan said, it starts before a load goes without. */
final class SimulatedGenerator extends SimulatedMachine {
  final Generator generator;

  SimulatedGenerator(Generator generator, Simulation site) {
    super(generator, RunRules.of(generator), site);
    this.generator = generator;
  }

  @Override
  public List<Element> ahead(Element ahead, int t, int end) {
    return List.of(dailyRules(t, end).applyTo(ahead));
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    double unplanned =
        held(true) ? Math.min(generator.get(MIN_POWER), generator.get(MAX_POWER).at(t)) : 0;
    port.kw = -(orders == null ? unplanned : orders.value(generator.name(), "power"));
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
    if (endsDay(t)) {
      newRound();
    }
  }
}
