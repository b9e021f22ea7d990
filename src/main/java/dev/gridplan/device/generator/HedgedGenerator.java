package dev.gridplan.device.generator;

import static dev.gridplan.device.generator.Generator.FUEL_COST;
import static dev.gridplan.device.generator.Generator.MAX_POWER;
import static dev.gridplan.device.generator.Generator.RUNNING_COST;

import dev.gridplan.element.RunRules;
import dev.gridplan.element.model.Advice;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.model.Steering;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.hedge.GeneratorRun;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.control.Meter;
import dev.gridplan.result.ElementPlan;
import dev.gridplan.time.Horizon;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An island's generator in the plan that the site is steered by. Fuel that is burnt early may turn
 * out to be needless, so it starts only when the plan cannot do without it. It then has a whole
 * battery to fill at full load, where a kWh costs least.
 */
final class HedgedGenerator implements ElementModel {
  /**
   * Fuel counts this share dearer at the start than at the end, so that the plan uses it as late as
   * it can.
   */
  private static final double EARLY = 0.05;

  /** A battery that lasts this many seconds lasts until the next call. */
  private static final double NEXT_CALL = 300;

  private final Generator generator;
  private final RunRules rules;
  private final Flow flow;
  private final Horizon horizon;

  HedgedGenerator(Generator generator, Site site) {
    this.generator = generator;
    rules = RunRules.of(generator);
    horizon = site.horizon;
    double restsFor = rules.on() ? 0 : rules.heldSeconds();
    boolean startsLeft = rules.on() || rules.maxStarts() > 0;
    flow =
        site.network()
            .add(
                new Flow(generator.name(), Role.GENERATOR)
                    .to(site.node(generator.connection()))
                    .limit(
                        MAX_POWER.name(),
                        t ->
                            startsLeft && horizon.seconds().at(t) >= restsFor
                                ? generator.get(MAX_POWER).at(t)
                                : 0)
                    .price(
                        t ->
                            generator.bestPrice(t)
                                * (1 + EARLY * (1 - horizon.seconds().at(t) / horizon.length()))));
  }

  @Override
  public void report(Plan plan, Report report) {
    report.series("power", flow.power(plan));
    report.fuel(flow.total(plan, flow::priceAt));
  }

  @Override
  public Optional<Meter> listedPrices() {
    return Optional.of(generator.asSupply(flow));
  }

  @Override
  public Advice advice(Steering steering, Report own) {
    double[] needed = own.get("power");
    int wait =
        IntStream.range(0, needed.length)
            .filter(t -> needed[t] > Runs.NONE)
            .findFirst()
            .orElse(needed.length);
    GeneratorRun run =
        steering
            .runOf(
                generator.asSupply(flow),
                new GeneratorRun.Generator(
                    generator.get(RunRules.MIN_POWER),
                    generator.get(MAX_POWER)::at,
                    generator.get(FUEL_COST)::at,
                    generator.get(RUNNING_COST),
                    rules.startCost(),
                    rules.minRunMinutes() / 60))
            .orElseThrow();
    if (!rules.on() && wait == 0 && run.secondsLeft() > NEXT_CALL) {
      return Advice.of(
          horizon, ElementPlan.Action.WAIT, 0, run.secondsLeft(), run.secondsLeft(), null);
    }
    double held = rules.on() ? rules.heldSeconds() : 60 * rules.minRunMinutes();
    int fewest =
        Math.min(
            horizon.periods(),
            Math.max(wait == 0 ? 1 : 0, horizon.boundaryBy(held - 2 * Horizon.SAME_TIME) + 1));
    GeneratorRun.Run best =
        rules.on() || wait == 0 ? run.cheapest(fewest) : new GeneratorRun.Run(0, 0);
    int periods = best.periods();
    double seconds = horizon.seconds().at(periods > 0 ? periods : wait);
    double kw = Math.max(needed[0], best.power());
    return periods > 0 && kw > 0
        ? Advice.of(horizon, ElementPlan.Action.RUN, kw, seconds, horizon.seconds().at(1), null)
        : Advice.of(horizon, ElementPlan.Action.WAIT, 0, seconds, seconds, null);
  }
}
