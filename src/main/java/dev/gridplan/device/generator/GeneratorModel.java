package dev.gridplan.device.generator;

import static dev.gridplan.device.generator.Generator.FUEL_COST;
import static dev.gridplan.device.generator.Generator.MAX_POWER;
import static dev.gridplan.device.generator.Generator.RUNNING_COST;
import static dev.gridplan.element.RunRules.MIN_POWER;

import dev.gridplan.element.RunRules;
import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Machine;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.Meter;
import java.util.Optional;
import java.util.function.Consumer;

/** A generator: a flow that costs fuel · power + running cost for each hour that it is on. */
final class GeneratorModel implements ElementModel {
  private final Generator generator;
  private final Flow flow;
  private final Machine machine;

  GeneratorModel(Generator generator, Site site) {
    this.generator = generator;
    flow =
        site.network()
            .add(
                new Flow(generator.name(), Role.GENERATOR)
                    .to(site.node(generator.connection()))
                    .limit("max_power", generator.get(MAX_POWER)::at)
                    .price(generator.get(FUEL_COST)::at));
    machine =
        new Machine(
            site,
            flow,
            generator.get(MIN_POWER),
            generator.get(RUNNING_COST),
            RunRules.of(generator),
            t -> 1,
            false,
            Double.POSITIVE_INFINITY);
  }

  @Override
  public void report(Plan plan, Report report) {
    machine.reportNext(plan, report);
    double[] power = flow.power(plan);
    report.runs(Runs.of(power, t -> 1, t -> 0, t -> 0));
    report.series("power", power);
    report.fuel(flow.total(plan, generator.get(FUEL_COST)::at) + machine.cost(plan));
  }

  @Override
  public void violations(Plan plan, Consumer<Violation> found) {
    machine.violations(plan, found);
  }

  @Override
  public Advice advice(Steering steering, Report own) {
    return Advice.runOrWait(steering.horizon(), own.runs().orElseThrow());
  }

  @Override
  public Optional<Meter> listedPrices() {
    return Optional.of(generator.asSupply(flow));
  }
}
