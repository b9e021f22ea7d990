package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.device.report.Runs;
import dev.gridplan.device.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.problem.Element;
import java.util.function.Consumer;

/** A generator: a flow that costs fuel · power + running cost for each hour that it is on. */
final class GeneratorDevice implements Device {
  private final Element.Generator generator;
  private final Flow flow;
  private final Machine machine;

  GeneratorDevice(Element.Generator generator, Site site) {
    this.generator = generator;
    flow =
        site.network()
            .add(
                new Flow(generator.name(), Role.GENERATOR)
                    .to(site.node(generator.connection()))
                    .limit("max_power", generator.maxPower()::at)
                    .price(generator.fuelCost()::at));
    machine =
        new Machine(
            site,
            flow,
            generator.minPower(),
            generator.runningCost(),
            generator.rules(),
            t -> 1,
            false,
            Double.POSITIVE_INFINITY);
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] power = flow.power(plan);
    report.runs(Runs.of(power, t -> 1, t -> 0, t -> 0));
    report.series("power", power);
    report.fuel(flow.total(plan, generator.fuelCost()::at) + machine.cost(plan));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    machine.violations(plan, found);
  }
}
